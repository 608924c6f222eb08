#include "model/features/ranges.hpp"

#include "geo/geometry/geometry.hpp"
#include "geo/graph/cost_distance.hpp"
#include "geo/graph/grid_graph.hpp"
#include "geo/raster/components.hpp"

namespace terrane {
namespace {

/// The path between a component's two far ends that keeps to its highest ground.
Path find_crest(const Ground& ground, const Array2D<float>& standing, const Component& component) {
  const GridGraph graph(ground);
  std::vector<bool> inside(ground.size());
  component.for_each_cell([&](int cell) { inside[cell] = true; });
  const auto spread_from = [&](int start, auto weight) {
    return cost_distance(graph, {{start}},
                         [&](int from, int to, float distance) {
                           const bool over_seam =
                               std::abs(ground.centre(from).x - ground.centre(to).x) > 1;
                           return inside[to] && !over_seam ? distance * weight(to) : unreachable;
                         })
        .cost;
  };
  const auto farthest_from = [&](int start) {
    const std::vector<float> distance = spread_from(start, [](int) { return 1.0F; });
    int farthest = start;
    component.for_each_cell([&](int cell) {
      if (distance[cell] > distance[farthest]) farthest = cell;
    });
    return farthest;
  };
  const int start = farthest_from(component.runs.front().first);
  const std::vector<float> effort =
      spread_from(start, [&](int cell) { return 1 / (standing[cell] * standing[cell]); });
  Path crest;
  for (int cell = farthest_from(start), before = no_node; cell != before;) {
    crest.push_back(ground.centre(cell));
    before = cell;
    graph.for_each_neighbour(before, [&](int other, float) {
      if (effort[other] < effort[cell]) cell = other;
    });
  }
  return crest;
}

/// Height weighted by steepness, so that a plateau does not pass for a range.
Array2D<float> mountain_heights(const Terrain& plan) {
  const Array2D<float>& height = plan.height;
  return make_array<float>(height.width, height.height, [&](int column, int row, int cell) {
    const auto at = [&](int across, int down) {
      return std::max(0.0F, height.near(column + across, row + down, plan.ground.wrap()));
    };
    return std::sqrt(std::max(0.0F, height[cell]) *
                     length(Point{at(1, 0) - at(-1, 0), at(0, 1) - at(0, -1)}));
  });
}

float highest_within(const Terrain& terrain, const Ground& coarse, const Component& component) {
  float highest = 0;
  component.for_each_cell([&](int cell) {
    const Point low = coarse.on(terrain.height, coarse.centre(cell) - Point{0.5, 0.5});
    const Point high = coarse.on(terrain.height, coarse.centre(cell) + Point{0.5, 0.5});
    for (int row = floor_to_int(low.y); row < high.y; ++row) {
      for (int column = floor_to_int(low.x); column < high.x; ++column) {
        highest = std::max(highest, terrain.height.near(column, row, Wrap::none));
      }
    }
  });
  return highest;
}

}  // namespace

std::vector<Range> find_ranges(const Terrain& plan, const Terrain& terrain) {
  constexpr double shortest_crest_cells = 12;
  const Wrap wrap = plan.ground.wrap();
  const Ground coarse = plan.ground.with_long_side(wrap == Wrap::around ? 256 : 128);
  const Array2D<float> land =
      resampled(mountain_heights(plan), coarse.width(), coarse.height(), wrap);
  Array2D<float> standing = blurred(land, 1.2, wrap);
  const Array2D<float> surroundings = blurred(land, 8, wrap);
  float greatest = 1;
  for (int cell = 0; cell < land.size(); ++cell) {
    standing[cell] -= surroundings[cell];
    greatest = std::max(greatest, standing[cell]);
  }

  // An even slope is steep and high too, but no range.
  const Array2D<float> height = resampled(plan.height, coarse.width(), coarse.height(), wrap);
  const Array2D<float> broad_height = blurred(height, 8, wrap);
  const float least_rise = 0.05F * summit_m(plan);
  const auto rises = [&](const Component& component) {
    float rise = 0;
    component.for_each_cell([&](int cell) {
      rise = std::max(rise, height[cell] - std::max(0.0F, broad_height[cell]));
    });
    return rise > least_rise;
  };

  std::vector<Range> ranges;
  const auto is_high = [&](int cell) { return standing[cell] > 0.2F * greatest; };
  for (const Component& component : find_components(land.width, land.height, Wrap::none, is_high)) {
    if (component.kind == 0 || component.size < shortest_crest_cells || !rises(component)) continue;
    Path crest = find_crest(coarse, standing, component);
    if (length(crest) < shortest_crest_cells) continue;
    crest = rounded(rounded(rounded(simplified(crest, 1.5))));
    for (Point& point : crest) point = coarse.on(terrain.height, point);
    ranges.push_back({std::move(crest), highest_within(terrain, coarse, component)});
  }
  std::stable_sort(ranges.begin(), ranges.end(),
                   [](const Range& a, const Range& b) { return a.summit_m > b.summit_m; });
  return ranges;
}

}  // namespace terrane
