#include "model/relief/shores.hpp"

#include "model/water/drainage.hpp"

namespace terrane {
namespace {

constexpr float awash_m = 0.05F;

void reclaim(Terrain& terrain, int cell) {
  if (terrain.surface[cell] == Surface::sea) terrain.height[cell] = awash_m;
  terrain.surface[cell] = Surface::dry;
}

void keep_lakes_from_sea(Terrain& terrain, const GridGraph& graph) {
  for (const Component& lake : find_components(terrain, Surface::lake)) {
    lake.for_each_cell([&](int cell) {
      bool by_sea = false;
      graph.for_each_neighbour(cell, [&](int other, float) { by_sea |= !terrain.is_land(other); });
      if (by_sea) reclaim(terrain, cell);
    });
  }
}

/// Where four cells meet as a checkerboard, the shallower of the two wet ones becomes dry.
void undo_checkerboards(Terrain& terrain, const GridGraph& graph) {
  const auto wet_cell_of_checkerboard = [&](int north_west) {
    const int south_east = graph.neighbour(north_west, 1);
    if (south_east == no_node) return no_node;
    const int north_east = graph.neighbour(north_west, 0);
    const int south_west = graph.neighbour(north_west, 2);
    const bool falling = terrain.is_dry(north_west);
    if (terrain.is_dry(south_east) != falling || terrain.is_dry(north_east) == falling ||
        terrain.is_dry(south_west) == falling) {
      return no_node;
    }
    const int a = falling ? north_east : north_west;
    const int b = falling ? south_west : south_east;
    return terrain.height[a] >= terrain.height[b] ? a : b;
  };
  const Array2D<Surface>& surface = terrain.surface;
  std::vector<int> suspects;
  for (int cell = 0; cell + surface.width < surface.size(); ++cell) {
    if (surface[cell] != surface[cell + surface.width]) suspects.push_back(cell);
  }
  while (!suspects.empty()) {
    const int wet = wet_cell_of_checkerboard(suspects.back());
    suspects.pop_back();
    if (wet == no_node) continue;
    reclaim(terrain, wet);
    for (const int corner :
         {wet, graph.neighbour(wet, 4), graph.neighbour(wet, 5), graph.neighbour(wet, 6)}) {
      if (corner != no_node) suspects.push_back(corner);
    }
  }
}

void sink_islets(Terrain& terrain, int fewest) {
  for (const Component& component :
       find_components(terrain.ground.width(), terrain.ground.height(), terrain.ground.wrap(),
                       [&](int cell) { return terrain.is_land(cell); })) {
    if (component.kind == 0 || component.size >= fewest) continue;
    component.for_each_cell([&](int cell) {
      terrain.surface[cell] = Surface::sea;
      terrain.height[cell] = -awash_m;
    });
  }
}

void fill_ponds(Terrain& terrain, SmallestComponents smallest) {
  const std::vector<Component> seas = find_components(terrain, Surface::sea);
  int largest = 0;
  for (const Component& sea : seas) largest = std::max(largest, sea.size);
  const auto fill = [&](int cell) { reclaim(terrain, cell); };
  for (const Component& sea : seas) {
    if (!sea.touches_edge && sea.size < std::min(largest, smallest.enclosed_sea))
      sea.for_each_cell(fill);
  }
  for (const Component& lake : find_components(terrain, Surface::lake)) {
    if (lake.size < smallest.lake) lake.for_each_cell(fill);
  }
}

}  // namespace

SmallestComponents specks(const Ground& ground) {
  // A planet has inland seas; elsewhere, sea that is cut off is a flaw.
  return {.islet = 3,
          .lake = 6,
          .enclosed_sea = ground.size() / (ground.wrap() == Wrap::around ? 4000 : 200)};
}

void tidy_shores(Terrain& terrain, SmallestComponents smallest) {
  const GridGraph graph(terrain.ground);
  keep_lakes_from_sea(terrain, graph);
  undo_checkerboards(terrain, graph);
  sink_islets(terrain, smallest.islet);
  fill_ponds(terrain, smallest);
}

}  // namespace terrane
