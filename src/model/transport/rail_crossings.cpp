#include "model/transport/rail_crossings.hpp"

#include "geo/crs/measured_line.hpp"
#include "geo/geometry/crossings.hpp"

namespace terrane {
namespace {

/// For each track, where it crosses a road, and both are open.
std::vector<std::vector<LineCrossing>> open_crossings(const WayNetwork& tracks,
                                                      const WayNetwork& roads) {
  if (tracks.ways.empty()) return {};
  std::vector<Path> lines;
  for (const Way& road : roads.ways)
    lines.push_back(road.structure == WayStructure::none ? road.line : Path());
  const SegmentIndex index(lines);
  std::vector<std::vector<LineCrossing>> crossings(tracks.ways.size());
  for (std::size_t track = 0; track < crossings.size(); ++track) {
    if (tracks.ways[track].structure == WayStructure::none)
      crossings[track] = find_crossings(tracks.ways[track].line, lines, index);
  }
  return crossings;
}

/// Each point goes into the segment that starts at its index.
void insert_vertices(Path& line, std::vector<std::pair<int, Point>> points) {
  std::ranges::stable_sort(points, std::greater(), [&](const std::pair<int, Point>& one) {
    return std::pair(one.first, length(one.second - line[one.first]));
  });
  for (const auto& [segment, point] : points) {
    if (point != line[segment] && point != line[segment + 1])
      line.insert(line.begin() + segment + 1, point);
  }
}

}  // namespace

void bridge_highways(const Ground& ground, WayNetwork& tracks, const WayNetwork& roads) {
  constexpr double half_span_m = 25;
  std::vector<std::vector<StructureSpan>> spans;
  for (const std::vector<LineCrossing>& crossings : open_crossings(tracks, roads)) {
    const MeasuredLine line(ground, tracks.ways[spans.size()].line);
    spans.emplace_back();
    for (const LineCrossing& crossing : crossings) {
      const double at_m = line.along_m(crossing.segment, crossing.at);
      if (roads.ways[crossing.line].rank == RoadClass::highway)
        spans.back().push_back({at_m - half_span_m, at_m + half_span_m});
    }
  }
  build_structures(ground, tracks, spans);
}

std::vector<LevelCrossing> make_level_crossings(WayNetwork& tracks, WayNetwork& roads) {
  const std::vector<std::vector<LineCrossing>> crossings = open_crossings(tracks, roads);
  std::vector<LevelCrossing> made;
  std::vector<std::vector<std::pair<int, Point>>> on_road(roads.ways.size());
  for (int track = 0; track < std::ssize(crossings); ++track) {
    std::vector<std::pair<int, Point>> on_track;
    for (const LineCrossing& crossing : crossings[track]) {
      made.push_back({crossing.at, track});
      on_track.emplace_back(crossing.segment, crossing.at);
      on_road[crossing.line].emplace_back(crossing.line_segment, crossing.at);
    }
    insert_vertices(tracks.ways[track].line, std::move(on_track));
  }
  for (std::size_t road = 0; road < on_road.size(); ++road)
    insert_vertices(roads.ways[road].line, std::move(on_road[road]));
  return made;
}

}  // namespace terrane
