#include "model/transport/rail_crossings.hpp"

#include "geo/crs/measured_line.hpp"
#include "geo/geometry/crossings.hpp"

namespace terrane {
namespace {

/// In cells: more than a point is moved by rounding.
constexpr double crossing_tolerance = 1e-7;

/// Lines that have a level crossing already meet at a vertex, and so with four pairs of segments.
std::vector<LineCrossing> distinct_crossings(const Path& track, const std::vector<Path>& roads,
                                             const SegmentIndex& index) {
  std::vector<LineCrossing> distinct;
  for (LineCrossing one : find_crossings(track, roads, index)) {
    const Path& road = roads[one.line];
    for (const Point vertex : {track[one.segment], track[one.segment + 1], road[one.line_segment],
                               road[one.line_segment + 1]}) {
      if (length(vertex - one.at) < crossing_tolerance) one.at = vertex;
    }
    if (std::ranges::count(distinct, one.at, &LineCrossing::at) == 0) distinct.push_back(one);
  }
  return distinct;
}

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
      crossings[track] = distinct_crossings(tracks.ways[track].line, lines, index);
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

void square_crossings(const Ground& ground, const WayNetwork& tracks, WayNetwork& roads) {
  constexpr double least_sine = 0.26;  // Just over the 15 degrees that count as running along.
  constexpr double widest_kink_m = 3;
  constexpr int most_halvings = 6;
  std::vector<Path> lines;
  for (const Way& track : tracks.ways) lines.push_back(track.line);
  const SegmentIndex index(lines);
  std::vector<Path> others;
  for (const Way& road : roads.ways) others.push_back(road.line);
  const SegmentIndex other_index(others);
  for (int road = 0; road < std::ssize(roads.ways); ++road) {
    Path& line = roads.ways[road].line;
    std::vector<LineCrossing> crossings = find_crossings(line, lines, index);
    // From the end back, so that each finds the road before it as it was.
    std::ranges::stable_sort(crossings, std::greater(), [&](const LineCrossing& one) {
      return std::pair(one.segment, length(one.at - line[one.segment]));
    });
    for (const LineCrossing& crossing : crossings) {
      const Point at = crossing.at;
      const Point from = line[crossing.segment];
      const Point to = line[crossing.segment + 1];
      const CellShape shape = ground.shape(at);
      const auto in_metres = [&](Point step) {
        return Point{step.x * shape.width_m, step.y * shape.height_m};
      };
      const Path& track = lines[crossing.line];
      const Point along =
          in_metres(track[crossing.line_segment + 1] - track[crossing.line_segment]);
      const Point way = in_metres(others[road][crossing.segment + 1] - from);
      const double sine = cross(along, way) / length(along) / length(way);
      const double room_m = std::min(shape.length_m(at - from), shape.length_m(at - to));
      if (std::abs(sine) >= least_sine || room_m == 0) continue;
      // A little ahead too, so that the two points have an order along the road.
      const Point step_m = (Point{-along.y, along.x} * (std::copysign(1, sine) / length(along)) +
                            way * (1 / length(way))) *
                           std::min(widest_kink_m, room_m / 4);
      Point step{step_m.x / shape.width_m, step_m.y / shape.height_m};
      const auto meets_another = [&] {
        return std::ranges::any_of(
            find_crossings({from, at - step, at + step, to}, others, other_index),
            [&](const LineCrossing& met) {
              return met.line != road &&
                     std::min(length(met.at - from), length(met.at - to)) > crossing_tolerance;
            });
      };
      for (int halving = 0; halving < most_halvings && meets_another(); ++halving)
        step = step * 0.5;
      line.insert(line.begin() + crossing.segment + 1, {at - step, at + step});
    }
  }
}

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
