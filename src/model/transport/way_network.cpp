#include "model/transport/way_network.hpp"

#include "geo/crs/measured_line.hpp"

namespace terrane {
namespace {

/// A shorter stretch of open way is taken into the structure beside it.
constexpr double shortest_open_way_m = 15;
constexpr double shortest_structure_m = 1;

/// The whole way, in order, as stretches that each differ from the one before.
std::vector<StructureSpan> stretches_of(const std::vector<StructureSpan>& spans, double length_m,
                                        WayStructure own) {
  std::vector<double> cuts{0, length_m};
  for (const StructureSpan& span : spans) {
    for (const double cut : {span.from_m, span.to_m}) {
      if (cut > 0 && cut < length_m) cuts.push_back(cut);
    }
  }
  std::ranges::sort(cuts);
  std::vector<StructureSpan> stretches;
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    const double middle = (cuts[i - 1] + cuts[i]) / 2;
    WayStructure structure = own;
    for (const StructureSpan& span : spans) {
      if (span.from_m <= middle && middle <= span.to_m) structure = span.structure;
    }
    const bool is_short =
        cuts[i] - cuts[i - 1] <
        (structure == WayStructure::none ? shortest_open_way_m : shortest_structure_m);
    if (!stretches.empty() && (is_short || stretches.back().structure == structure)) {
      stretches.back().to_m = cuts[i];
    } else if (!is_short || i + 1 == cuts.size()) {
      stretches.push_back({stretches.empty() ? 0 : cuts[i - 1], cuts[i], structure});
    }
  }
  return stretches;
}

}  // namespace

std::vector<std::vector<WayArm>> junction_arms(const Ground& ground, const WayNetwork& network) {
  // Far enough to look past the steps of the grid.
  constexpr double sight_m = 150;
  constexpr double sight_cells = 1.5;
  std::vector<std::vector<WayArm>> arms(network.junctions.size());
  for (int index = 0; index < std::ssize(network.ways); ++index) {
    const Way& way = network.ways[index];
    const MeasuredLine line(ground, way.line);
    const double ahead_m = std::min(
        line.length_m() / 2, std::max(sight_m, sight_cells * ground.shape(way.line[0]).height_m));
    const Point first = line.at(ahead_m) - way.line.front();
    const Point last = line.at(line.length_m() - ahead_m) - way.line.back();
    arms[way.source].push_back({index, 0, first * (1 / std::max(length(first), 1e-12))});
    arms[way.target].push_back({index, 1, last * (1 / std::max(length(last), 1e-12))});
  }
  return arms;
}

void build_structures(const Ground& ground, WayNetwork& network,
                      const std::vector<std::vector<StructureSpan>>& spans_by_way) {
  std::vector<Way> pieces;
  for (std::size_t index = 0; index < network.ways.size(); ++index) {
    Way& way = network.ways[index];
    if (spans_by_way[index].empty()) {
      pieces.push_back(std::move(way));
      continue;
    }
    const MeasuredLine line(ground, way.line);
    int source = way.source;
    for (const StructureSpan& stretch :
         stretches_of(spans_by_way[index], line.length_m(), way.structure)) {
      Path part = line.between(stretch.from_m, stretch.to_m);
      int target = way.target;
      if (stretch.to_m < line.length_m()) {
        target = static_cast<int>(network.junctions.size());
        network.junctions.push_back({part.back()});
      }
      pieces.push_back({way.rank, source, target, std::move(part), stretch.structure, way.route,
                        way.is_inherited});
      source = target;
    }
  }
  network.ways = std::move(pieces);
}

}  // namespace terrane
