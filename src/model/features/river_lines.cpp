#include "model/features/river_lines.hpp"

#include "geo/geometry/geometry.hpp"
#include "geo/geometry/noding.hpp"
#include "geo/graph/grid_graph.hpp"
#include "geo/noise/noise.hpp"
#include "model/features/line_network.hpp"

namespace terrane {
namespace {

constexpr Easing river_easing{.rounds = 3, .reach = 0.6};
constexpr Easing known_river_easing{.rounds = 3, .reach = 0.8};

/// Where a step between two cells is cut, on the side of the cell `near`.
Point cut_point(const Terrain& terrain, const Shoreline& shore, int near, int far,
                bool goes_on = true) {
  const Ground& ground = terrain.ground;
  const Point here = ground.centre(near);
  const Point there = ground.centre(far);
  if (!crosses_seam(ground, near, far)) return shore.between(here, there);
  // A mouth must lie where the other side of the seam is water.
  const double y = goes_on ? (here.y + there.y) / 2 : there.y;
  return {here.x < 1 ? 0.0 : ground.width(), y};
}

Point mouth_point(const Terrain& terrain, const Hydrology& water, const Shoreline& shore,
                  const Reach& reach) {
  const int cell = reach.last_cell();
  const int receiver = water.flow.receiver[cell];
  if (receiver != no_node) return cut_point(terrain, shore, cell, receiver, reach.next != no_node);
  const int direction = direction_off_map(terrain.ground, cell);
  return terrain.ground.centre(cell) +
         Point{0.5 * column_step[direction], 0.5 * row_step[direction]};
}

/// Where the ground is too smooth to turn a river, it meanders within its cells.
Point meander(const Ground& ground, Point before, Point here, Point after) {
  constexpr double swing = 0.3;
  constexpr double cells_a_bend = 3.1;
  const Point along = after - before;
  const Box inner_cells{{1, 1}, {ground.width() - 1.0, ground.height() - 1.0}};
  if (cross(here - before, along) != 0 || !inner_cells.contains(here)) return {};
  return Point{-along.y, along.x} *
         (swing * noise(Random(), here * (1 / cells_a_bend)) / length(along));
}

/// The known line that has a vertex in each of the same cells, as a rebuilt world's river does.
const Path* twin_of(const LineNetwork& network, const std::vector<int>& line,
                    const std::vector<Path>& known, const SegmentIndex& index) {
  constexpr double farthest = 1.01 * known_river_easing.reach;
  const Point head = network.vertices[line[0]].at;
  std::vector<SegmentIndex::Segment> near;
  index.find(segment_bounds(head, head, farthest), near);
  std::pair best{HUGE_VAL, no_node};
  for (const auto [other, start] : near) {
    if (start != 0 || known[other].size() != line.size()) continue;
    double total = 0;
    for (std::size_t i = 0; i < line.size(); ++i) {
      const double apart = length(network.vertices[line[i]].at - known[other][i]);
      total += apart < farthest ? apart : HUGE_VAL;
    }
    best = std::min(best, {total, other});
  }
  return best.second == no_node ? nullptr : &known[best.second];
}

/// Leads each vertex that may move to the nearest known river. Returns whether any lay off one.
bool aim_at_known_rivers(const Ground& ground, LineNetwork& network, const std::vector<Path>& drawn,
                         const KnownRivers& known) {
  constexpr double rounding = 1e-6;
  constexpr double nearly = 0.96;  // Or two reaches could come to lie on each other.
  const Box inner{{0.05, 0.05}, {ground.width() - 0.05, ground.height() - 0.05}};
  const SegmentIndex index(known.lines);
  bool has_strayed = false;
  std::vector<bool> is_aimed(network.vertices.size());
  const auto aim = [&](std::size_t line, std::size_t i, Point goal, double share) {
    LineNetwork::Vertex& vertex = network.vertices[network.lines[line][i]];
    // Ends on a shore or the map's edge are no cell's centre, and stay.
    if (is_aimed[network.lines[line][i]] || vertex.at != ground.centre(ground.cell_at(vertex.at)) ||
        !inner.contains(goal))
      return;
    const bool is_there = length(goal - drawn[line][i]) < rounding;
    vertex.goal = is_there ? drawn[line][i] : mix(drawn[line][i], goal, share);
    is_aimed[network.lines[line][i]] = true;
    has_strayed |= !is_there;
  };
  std::vector<std::size_t> others;
  for (std::size_t line = 0; line < drawn.size(); ++line) {
    const Path* twin =
        known.are_own ? twin_of(network, network.lines[line], known.lines, index) : nullptr;
    if (twin == nullptr) others.push_back(line);
    for (std::size_t i = 0; twin != nullptr && i < twin->size(); ++i) aim(line, i, (*twin)[i], 1);
  }
  for (const std::size_t line : others) {
    std::vector<std::optional<NearestPoint>> found;
    for (const Point point : drawn[line])
      found.push_back(nearest_on_lines(point, 1, known.lines, index));
    // A new stream only ends near a known river.
    if (2 * std::ranges::count_if(found, [](const auto& one) { return !one; }) > std::ssize(found))
      continue;
    for (std::size_t i = 0; i < found.size(); ++i) {
      if (found[i]) aim(line, i, found[i]->at, nearly);
    }
  }
  return has_strayed;
}

}  // namespace

std::vector<Path> draw_rivers(const Terrain& terrain, const Hydrology& water,
                              const std::vector<Reach>& reaches, const Shoreline& shore,
                              const KnownRivers& known) {
  LineNetwork network;
  for (const Reach& reach : reaches) {
    std::vector<int>& line = network.lines.emplace_back();
    if (reach.entered_from != no_node) {
      line.push_back(network.add_vertex(
          cut_point(terrain, shore, water.flow.receiver[reach.entered_from], reach.entered_from)));
    }
    for (const int cell : reach.cells)
      line.push_back(network.add_vertex(terrain.ground.centre(cell)));
  }
  for (std::size_t index = 0; index < reaches.size(); ++index) {
    const Reach& reach = reaches[index];
    std::vector<int>& line = network.lines[index];
    const bool cut_by_seam =
        reach.next != no_node && reaches[reach.next].entered_from != no_node &&
        crosses_seam(terrain.ground, reach.last_cell(), water.flow.receiver[reach.last_cell()]);
    if (reach.next == no_node || cut_by_seam) {
      line.push_back(network.add_vertex(mouth_point(terrain, water, shore, reach)));
    } else {
      line.push_back(network.lines[reach.next].front());
    }
    for (std::size_t i = 1; i + 1 < line.size(); ++i) {
      LineNetwork::Vertex& vertex = network.vertices[line[i]];
      vertex.before = line[i - 1];
      vertex.after = line[i + 1];
      vertex.drift = meander(terrain.ground, network.vertices[vertex.before].at, vertex.at,
                             network.vertices[vertex.after].at);
    }
    // A road may pass through the very centre of a cell, and would only touch a source there.
    if (reach.entered_from == no_node && reach.main_feeder == no_node)
      network.vertices[line[0]].goal =
          mix(network.vertices[line[0]].at, network.vertices[line[1]].at, 0.01);
    // The main stem runs smoothly through a confluence, and draws its tributaries along.
    if (reach.entered_from == no_node && reach.main_feeder != no_node) {
      const std::vector<int>& stem = network.lines[reach.main_feeder];
      network.vertices[line[0]].before = stem[stem.size() - 2];
      network.vertices[line[0]].after = line[1];
    }
  }
  std::vector<Path> lines = smooth_network(network, river_easing, {&shore.lines()});
  if (known.lines.empty() || !aim_at_known_rivers(terrain.ground, network, lines, known))
    return lines;
  return smooth_network(network, known_river_easing, {&shore.lines()});
}

}  // namespace terrane
