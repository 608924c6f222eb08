#include "model/water/watersheds.hpp"

#include "geo/raster/components.hpp"

namespace terrane {

Watersheds find_watersheds(const Terrain& terrain, const Hydrology& water,
                           const std::vector<Reach>& reaches) {
  const Ground& ground = terrain.ground;
  Array2D<int> basin(ground.width(), ground.height(), no_node);
  std::vector<int> outlets;
  for (int cell = 0; cell < ground.size(); ++cell) {
    const int receiver = water.flow.receiver[cell];
    if (!terrain.is_land(cell) || (receiver != no_node && terrain.is_land(receiver))) continue;
    basin[cell] = static_cast<int>(outlets.size());
    outlets.push_back(cell);
  }
  std::vector<int> cells(outlets.size(), 1);
  water.flow.walk_up([&](int cell, int receiver) {
    if (basin[cell] == no_node) ++cells[basin[cell] = basin[receiver]];
  });

  const int large = std::clamp(ground.size() / 2000, 8, 2000);
  std::vector<bool> alone(outlets.size());
  for (std::size_t i = 0; i < outlets.size(); ++i)
    alone[i] = cells[i] >= large || !terrain.is_dry(outlets[i]);
  for (const Reach& reach : reaches) alone[basin[reach.last_cell()]] = true;

  Watersheds watersheds;
  std::vector<int> merged(outlets.size());
  for (std::size_t i = 0; i < outlets.size(); ++i) {
    if (!alone[i]) continue;
    merged[i] = static_cast<int>(watersheds.all.size());
    watersheds.all.push_back({outlets[i]});
  }
  const auto is_coastal = [&](int cell) { return basin[cell] != no_node && !alone[basin[cell]]; };
  for (const Component& strip :
       find_components(ground.width(), ground.height(), ground.wrap(), is_coastal)) {
    if (strip.kind == 0) continue;
    const int index = static_cast<int>(watersheds.all.size());
    strip.for_each_cell([&](int cell) {
      if (outlets[basin[cell]] != cell) return;
      if (std::ssize(watersheds.all) == index) watersheds.all.push_back({cell, true});
      merged[basin[cell]] = index;
    });
  }
  for (int& label : basin.cells) label = label == no_node ? no_node : merged[label];
  watersheds.of_cell = std::move(basin);
  return watersheds;
}

}  // namespace terrane
