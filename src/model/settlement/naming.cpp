#include "model/settlement/naming.hpp"

#include "geo/raster/components.hpp"

namespace terrane {
namespace {

/// For each seat, the index of the seat whose language it speaks.
std::vector<int> share_languages(const Country& plan, const std::vector<int>& seats) {
  constexpr double language_reach_m = 3500e3;
  const Ground& ground = plan.terrain.ground;
  std::vector<int> landmass(ground.size());
  const auto is_land = [&](int cell) { return plan.terrain.is_land(cell); };
  for (const Component& component :
       find_components(ground.width(), ground.height(), ground.wrap(), is_land)) {
    component.for_each_cell([&](int cell) { landmass[cell] = component.runs.front().first; });
  }
  std::vector<int> homelands;
  std::vector<int> speaks;
  for (const int seat : seats) {
    std::pair<double, int> nearest{language_reach_m, static_cast<int>(speaks.size())};
    for (const int home : homelands) {
      if (landmass[seats[home]] != landmass[seat]) continue;
      nearest = std::min(
          nearest, {ground.distance_m(ground.centre(seat), ground.centre(seats[home])), home});
    }
    if (nearest.second == std::ssize(speaks)) homelands.push_back(nearest.second);
    speaks.push_back(nearest.second);
  }
  return speaks;
}

}  // namespace

Array2D<int> find_valleys(const Country& plan) {
  const Hydrology& water = plan.water;
  std::vector<int> main_donor(plan.graph.size(), no_node);
  water.flow.walk_down([&](int cell, int receiver) {
    int& donor = main_donor[receiver];
    if (donor == no_node || water.flux[cell] > water.flux[donor]) donor = cell;
  });
  // Only a fair-sized river lends its name.
  const auto is_river = [&](int cell) { return water.flux[cell] >= 3 * plan.river_threshold_m3s; };
  auto valley = make_array<int>(water.flux.width, water.flux.height, [&](int, int, int cell) {
    return is_river(cell) ? cell : no_node;
  });
  water.flow.walk_up([&](int cell, int receiver) {
    const bool continues = main_donor[receiver] == cell && plan.terrain.is_land(receiver);
    if (continues || !is_river(cell)) valley[cell] = valley[receiver];
  });
  return valley;
}

std::unique_ptr<Language> numbered_language(std::string_view style, int number, Random random) {
  return style == "english" ? english_language()
                            : generated_language(random.of("language").of(number));
}

Gazetteer make_gazetteer(const Country& plan, const std::vector<int>& seats,
                         const Array2D<int>& region_of, std::string_view style, Random random) {
  std::vector<std::unique_ptr<Language>> languages(std::max<std::size_t>(1, seats.size()));
  languages[0] = numbered_language(style, 0, random);
  Array2D<int> language_of(region_of.width, region_of.height);
  if (plan.terrain.ground.wrap() == Wrap::around && style != "english" && !seats.empty()) {
    const std::vector<int> speaks = share_languages(plan, seats);
    for (const int home : speaks) {
      if (!languages[home]) languages[home] = numbered_language(style, home, random);
    }
    for (int cell = 0; cell < region_of.size(); ++cell) language_of[cell] = speaks[region_of[cell]];
  }
  return {std::move(languages), std::move(language_of), find_valleys(plan), random};
}

}  // namespace terrane
