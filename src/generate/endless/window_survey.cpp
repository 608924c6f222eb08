#include "generate/endless/window_survey.hpp"

#include <ogr_spatialref.h>

#include <atomic>
#include <set>
#include <tuple>

#include "generate/endless/land_cover.hpp"
#include "generate/endless/summits.hpp"
#include "generate/endless/towns.hpp"
#include "geo/crs/crs.hpp"
#include "geo/crs/reprojection.hpp"
#include "geo/geometry/clipping.hpp"
#include "geo/geometry/noding.hpp"

namespace terrane::endless {

namespace {

constexpr int block_cells = 192;
constexpr int most_climate_side = 256;
/// A channel that drains this many cells is cut into the grid, which would otherwise miss its bed.
constexpr double least_cut_cells = 60;
/// A city this far off may reach on to the map; on a wider map than the next, that does not show.
constexpr double farthest_suburb_m = 50e3;
constexpr double widest_map_with_suburbs_m = 400e3;

struct RiverEdge {
  Sighting from;
  Sighting to;
};

struct WayLeg {
  Point from;
  Point to;
  Way way = Way::local;
};

/// Cells that one patch fills, from `low` up to `high`, and what it finds there.
struct Block {
  Box cells;
  std::vector<Sighting> towns;
  std::vector<Sighting> lakes;
  std::vector<std::pair<NamedPeak, Point>> peaks;
  std::vector<RiverEdge> reaches;
  std::vector<WayLeg> legs;
};

class Surveying {
 public:
  Surveying(const EndlessWorld& world, WindowSurvey& survey)
      : world_(world),
        survey_(survey),
        ground_(survey.terrain.ground),
        to_crs_(lonlat_crs(ground_.grid().crs), ground_.grid().crs),
        cell_m2_(ground_.shape({ground_.width() / 2.0, ground_.height() / 2.0}).area_m2() /
                 squared(body_scale(ground_))),
        climate_stride_(1 + (std::max(ground_.width(), ground_.height()) - 1) / most_climate_side) {
    while (level_ < finest_relief_level && spacing_m(level_) > 2.2 * std::sqrt(cell_m2_)) ++level_;
    survey.climate = {1 + (ground_.width() - 1) / climate_stride_,
                      1 + (ground_.height() - 1) / climate_stride_};
  }

  void fill(Block& block) const {
    const Area area = area_of(block.cells);
    const Patch patch = world_.patch(area, level_);
    fill_cells(patch, block.cells);
    block.towns =
        sightings(patch, block.cells, [](const Node& node) { return node.population > 0; });
    block.lakes = sightings(patch, block.cells, [](const Node& node) { return node.is_lake(); });
    // Peaks are worth one level more than the cells need.
    for (NamedPeak& peak : level_ + 1 == summit_level
                               ? peaks_in(world_, world_.patch(area, summit_level), area)
                               : peaks_in(world_, patch, area)) {
      const Point at = on_grid({peak.at})[0];
      if (block.cells.contains(at)) block.peaks.emplace_back(std::move(peak), at);
    }
    gather_reaches(patch, block);
    gather_legs(patch, block);
  }

  std::vector<Sighting> towns_beyond() const {
    if (ground_.long_side_m() / body_scale(ground_) > widest_map_with_suburbs_m) return {};
    const Box map = child::frame_of(ground_);
    Area area = area_of(map);
    area.chord += farthest_suburb_m / radius_m;
    const double reach = farthest_suburb_m / std::sqrt(cell_m2_);
    std::vector<Sighting> towns = sightings(
        world_.patch(area, std::min(level_, last_town_level)), widened(map, {reach, reach}),
        [&](const Node& node) { return node.population > 0 && area.distance(node.at) <= 0; });
    std::erase_if(towns, [&](const Sighting& town) { return map.contains(town.at); });
    return towns;
  }

 private:
  Area area_of(const Box& cells) const {
    constexpr int steps = 4;
    Area area{ground_.up(mix(cells.low, cells.high, 0.5)), 0};
    for (int down = 0; down <= steps; ++down) {
      for (int across = 0; across <= steps; ++across) {
        const Point place{mix(cells.low.x, cells.high.x, 1.0 * across / steps),
                          mix(cells.low.y, cells.high.y, 1.0 * down / steps)};
        area.chord = std::max(area.chord, length(ground_.up(place) - area.centre));
      }
    }
    return area;
  }

  /// In cell coordinates; NaN where the CRS has no such place.
  Path on_grid(const std::vector<Vector3>& places) const {
    Path points;
    points.reserve(places.size());
    for (const Vector3 place : places) points.push_back(to_lonlat(place));
    to_crs_.forward(points);
    const double middle_x = ground_.to_crs({ground_.width() / 2.0, 0}).x;
    for (Point& point : points) {
      if (ground_.is_geographic()) point.x += 360 * std::round((middle_x - point.x) / 360);
      point = ground_.from_crs(point);
    }
    return points;
  }

  template <class Test>
  std::vector<Sighting> sightings(const Patch& patch, const Box& cells, Test is_wanted) const {
    std::vector<Sighting> found;
    std::vector<Vector3> places;
    for (const Node& node : patch.nodes) {
      if (!is_wanted(node)) continue;
      found.push_back({node});
      places.push_back(node.at);
    }
    const Path points = on_grid(places);
    for (std::size_t i = 0; i < found.size(); ++i) found[i].at = points[i];
    std::erase_if(found, [&](const Sighting& one) {
      return !cells.contains(one.at) || one.at.x == cells.high.x || one.at.y == cells.high.y;
    });
    return found;
  }

  void fill_cells(const Patch& patch, const Box& cells) const {
    SpotReader reader(patch);
    std::vector<std::uint8_t> biomes(patch.size());
    int triangle = 0;
    const int left = floor_to_int(cells.low.x);
    const int right = floor_to_int(cells.high.x);
    for (int row = floor_to_int(cells.low.y); row < cells.high.y; ++row) {
      for (int step = 0; step < right - left; ++step) {
        const int column = row % 2 == 0 ? left + step : right - 1 - step;
        const Vector3 place = ground_.up({column + 0.5, row + 0.5});
        const Spot spot = reader.at(place);
        survey_.terrain.height.at(column, row) = spot.height_m;
        survey_.terrain.surface.at(column, row) = spot.surface;
        const Blend blend =
            patch.locate(place, triangle)
                .value_or(Blend{{patch.origin[0], patch.origin[0], patch.origin[0]}});
        triangle = blend.triangle;
        // Dry land takes what its nearest dry node has.
        const int corner = std::ranges::max(std::array{0, 1, 2}, {}, [&](int i) {
          return std::pair(patch.nodes[blend.nodes[i]].is_dry(), blend.weights[i]);
        });
        const Node& node = patch.nodes[blend.nodes[corner]];
        std::uint8_t& biome = biomes[blend.nodes[corner]];
        if (biome == 0 && node.is_dry()) biome = static_cast<std::uint8_t>(dry_biome(node));
        survey_.biome.at(column, row) = biome;
        survey_.capital.at(column, row) = node.capital;
        if (column % climate_stride_ == 0 && row % climate_stride_ == 0)
          survey_.climate.at(column / climate_stride_, row / climate_stride_) = node.climate;
      }
    }
  }

  /// Whether a block is the one to keep a segment: that in which it first lies on the map.
  bool owns(const Block& block, Point from, Point to) const {
    const Box map = child::frame_of(ground_);
    const auto shares =
        length(to - from) < block_cells ? shares_within(from, to, map) : std::nullopt;
    if (!shares) return false;
    const Point at = clamped(mix(from, to, (shares->first + shares->second) / 2),
                             {map.low, map.high - Point{1e-6, 1e-6}});
    return block.cells.contains(at) && at.x < block.cells.high.x && at.y < block.cells.high.y;
  }

  void gather_reaches(const Patch& patch, Block& block) const {
    std::vector<const Node*> nodes;
    std::vector<Vector3> ends;
    for (const Node& node : patch.nodes) {
      if (node.receiver == no_node || node.is_sea() ||
          node.streamflow.km2 * 1e6 < least_cut_cells * cell_m2_)
        continue;
      nodes.push_back(&node);
      ends.insert(ends.end(), {node.at, patch.nodes[node.receiver].at});
    }
    const Path points = on_grid(ends);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      if (owns(block, points[2 * i], points[2 * i + 1]))
        block.reaches.push_back(
            {{*nodes[i], points[2 * i]}, {patch.nodes[nodes[i]->receiver], points[2 * i + 1]}});
    }
  }

  void gather_legs(const Patch& patch, Block& block) const {
    std::vector<Vector3> ends;
    for (const Leg& leg : patch.legs) ends.insert(ends.end(), {leg.from.at, leg.to.at});
    const Path points = on_grid(ends);
    for (std::size_t i = 0; i < patch.legs.size(); ++i) {
      if (owns(block, points[2 * i], points[2 * i + 1]))
        block.legs.push_back({points[2 * i], points[2 * i + 1], patch.legs[i].way});
    }
  }

  const EndlessWorld& world_;
  WindowSurvey& survey_;
  const Ground& ground_;
  Reprojection to_crs_;
  double cell_m2_;
  int climate_stride_;
  int level_ = 0;
};

std::vector<Block> blocks_of(const Ground& ground) {
  std::vector<Block> blocks;
  for (int row = 0; row < ground.height(); row += block_cells) {
    for (int column = 0; column < ground.width(); column += block_cells) {
      blocks.push_back({{{1.0 * column, 1.0 * row},
                         {1.0 * std::min(column + block_cells, ground.width()),
                          1.0 * std::min(row + block_cells, ground.height())}}});
    }
  }
  return blocks;
}

std::vector<child::Stream> streams_of(const EndlessWorld& world, const std::vector<Block>& blocks) {
  std::map<Point, const RiverEdge*, PointOrder> leaving;
  for (const Block& block : blocks) {
    for (const RiverEdge& reach : block.reaches) leaving[reach.from.at] = &reach;
  }
  const auto next_of = [&](const RiverEdge& reach) -> const RiverEdge* {
    const auto next = leaving.find(reach.to.at);
    return next != leaving.end() &&
                   next->second->from.node.river.bits() == reach.from.node.river.bits()
               ? next->second
               : nullptr;
  };
  std::set<const RiverEdge*> continued;
  for (const auto& [at, reach] : leaving) continued.insert(next_of(*reach));
  std::vector<child::Stream> streams;
  for (const auto& [at, first] : leaving) {
    if (continued.contains(first)) continue;
    const Node& source = first->from.node;
    child::Stream stream{
        world.names().water(source.river), {at}, {source.surface_m()}, {source.streamflow.m3s}};
    for (const RiverEdge* reach = first; reach != nullptr; reach = next_of(*reach)) {
      stream.line.push_back(reach->to.at);
      stream.bed_m.push_back(reach->to.node.surface_m());
      stream.m3s.push_back(reach->from.node.outflow.m3s);
    }
    streams.push_back(std::move(stream));
  }
  return streams;
}

std::vector<std::pair<Way, Path>> ways_of(const std::vector<Block>& blocks,
                                          const std::vector<Sighting>& towns) {
  std::set<Point, PointOrder> stops;
  for (const Sighting& town : towns) stops.insert(town.at);
  std::vector<std::pair<Way, Path>> ways;
  for (const bool are_tracks : {false, true}) {
    // Of roads between the same two places, the most important.
    std::map<std::array<double, 4>, Way> legs;
    for (const Block& block : blocks) {
      for (const WayLeg& leg : block.legs) {
        const auto [low, high] = std::minmax(leg.from, leg.to, PointOrder());
        if ((leg.way == Way::railway) != are_tracks || low == high) continue;
        Way& way = legs.try_emplace({low.x, low.y, high.x, high.y}, leg.way).first->second;
        way = std::max(way, leg.way);
      }
    }
    std::vector<Path> lines;
    std::vector<Way> kinds;
    for (const auto& [ends, way] : legs) {
      lines.push_back({{ends[0], ends[1]}, {ends[2], ends[3]}});
      kinds.push_back(way);
    }
    const auto joins = [&](int one, int other, Point at) {
      return kinds[one] == kinds[other] && (are_tracks || !stops.contains(at));
    };
    for (const LinePiece& chain : chained(lines, joins))
      ways.emplace_back(kinds[chain.line], rounded(chain.points));
  }
  return ways;
}

}  // namespace

double body_scale(const Ground& ground) {
  const double ratio = spatial_reference(ground.grid().crs).GetSemiMajor() / radius_m;
  return std::abs(ratio - 1) < 0.01 ? 1 : ratio;
}

WindowSurvey survey_window(const EndlessWorld& world, const Ground& ground, Progress& progress) {
  const int width = ground.width();
  const int height = ground.height();
  WindowSurvey survey{{ground, {width, height}, {width, height}}, {width, height}, {width, height}};
  std::vector<Block> blocks = blocks_of(ground);
  const Surveying surveying(world, survey);
  std::atomic<int> done = 0;
  parallel_for(static_cast<int>(blocks.size()), [&](int block) {
    surveying.fill(blocks[block]);
    progress.advance(++done / static_cast<double>(blocks.size()));
  });
  survey.towns = surveying.towns_beyond();
  std::map<std::uint64_t, const Sighting*> inmost;
  for (const Block& block : blocks) {
    std::ranges::copy(block.towns, std::back_inserter(survey.towns));
    std::ranges::copy(block.peaks, std::back_inserter(survey.peaks));
    for (const Sighting& lake : block.lakes) {
      const Sighting*& best = inmost[lake.node.body.bits()];
      const auto depth = [](const Sighting& one) {
        return std::pair(one.node.shore_m, one.node.key.bits());
      };
      if (best == nullptr || depth(lake) < depth(*best)) best = &lake;
    }
  }
  for (const auto& [body, lake] : inmost) survey.lakes.push_back(*lake);
  std::ranges::sort(survey.towns, {}, [](const Sighting& town) {
    return std::pair(-town.node.population, town.node.key.bits());
  });
  std::ranges::sort(survey.peaks, {}, [](const auto& peak) {
    return std::pair(-peak.first.prominence_m, peak.first.id);
  });
  survey.streams = streams_of(world, blocks);
  survey.ways = ways_of(blocks, survey.towns);
  return survey;
}

}  // namespace terrane::endless
