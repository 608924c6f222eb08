#include "model/water/river_network.hpp"

#include <cstdint>
#include <map>

namespace terrane {
namespace {

/// For each cell, 0 off the rivers; on them, 1 plus the number of rivers that flow in.
std::vector<std::uint8_t> count_feeders(const Hydrology& water, double threshold_m3s) {
  auto count = make_array<std::uint8_t>(
      water.flux.width, water.flux.height,
      [&](int, int, int cell) { return water.flux[cell] >= threshold_m3s; });
  for (const Lake& lake : water.lakes) {
    if (!lake.endorheic) continue;
    for (const int cell : lake.cells) count[cell] = 0;
  }
  water.flow.sweep_down([&](int cell, int receiver) {
    if (count[cell] > 0 && count[receiver] > 0) ++count[receiver];
  });
  return std::move(count.cells);
}

void join(std::vector<Reach>& reaches, const std::vector<int>& feeders, Reach& reach,
          const Hydrology& water) {
  int highest = 0;
  int ties = 0;
  for (const int feeder : feeders) {
    Reach& above = reaches[feeder];
    above.next = static_cast<int>(reaches.size());
    ties = above.strahler > highest ? 0 : ties + (above.strahler == highest ? 1 : 0);
    highest = std::max(highest, above.strahler);
    if (reach.main_feeder == no_node ||
        water.flux[above.last_cell()] > water.flux[reaches[reach.main_feeder].last_cell()]) {
      reach.main_feeder = feeder;
    }
  }
  reach.strahler = std::max(1, highest + std::min(ties, 1));
}

}  // namespace

bool crosses_seam(const Ground& ground, int from, int to) {
  return std::abs(from % ground.width() - to % ground.width()) > 1;
}

std::vector<Reach> find_reaches(const Terrain& terrain, const Hydrology& water,
                                double threshold_m3s) {
  const std::vector<std::uint8_t> count = count_feeders(water, threshold_m3s);
  std::vector<Reach> reaches;
  std::map<int, std::vector<int>> arrived;
  for (int source = 0; source < std::ssize(count); ++source) {
    if (count[source] != 1) continue;
    // Follows the river down until it must wait at a confluence for another feeder.
    Reach reach{.cells = {source}, .in_lake = !terrain.is_dry(source)};
    const auto finish = [&](int next_cell, int entered_from, const std::vector<int>& others) {
      std::vector<int> feeders = others;
      feeders.push_back(static_cast<int>(reaches.size()));
      reaches.push_back(std::move(reach));
      reach = {.entered_from = entered_from, .in_lake = !terrain.is_dry(next_cell)};
      join(reaches, feeders, reach, water);
    };
    for (int cell = source;; cell = reach.cells.back()) {
      const int next = water.flow.receiver[cell];
      if (next == no_node || count[next] == 0) {
        // A cell or two of channel on the shore is no river.
        if (reach.main_feeder != no_node || reach.cells.size() > 2 ||
            (next != no_node && terrain.is_land(next))) {
          reaches.push_back(std::move(reach));
        }
        break;
      }
      if (terrain.surface[cell] != terrain.surface[next] ||
          crosses_seam(terrain.ground, cell, next)) {
        finish(next, cell, {});
      }
      if (count[next] > 2) {
        std::vector<int>& waiting = arrived[next];
        if (std::ssize(waiting) + 2 < count[next]) {
          waiting.push_back(static_cast<int>(reaches.size()));
          reaches.push_back(std::move(reach));
          break;
        }
        finish(next, no_node, waiting);
      }
      reach.cells.push_back(next);
    }
  }
  return reaches;
}

}  // namespace terrane
