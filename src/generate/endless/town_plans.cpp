#include "generate/endless/town_plans.hpp"

#include "generate/endless/towns.hpp"

namespace terrane::endless {
namespace {

// Enough for a screen of tiles at the first zoom with streets.
constexpr std::size_t outlines_kept = 256;
constexpr std::size_t wards_kept = 128;

}  // namespace

TownPlans::TownPlans(const EndlessWorld& world)
    : world_(world), outlines_(outlines_kept), wards_(wards_kept) {}

std::vector<Node> TownPlans::towns_reaching(const Area& area) const {
  std::vector<Node> found;
  const auto offer = [&](const Node& town) {
    if (area.distance(town.at) * radius_m < towns::town_reach_m(town.population))
      found.push_back(town);
  };
  // Cities reach the farthest, but the root has them all.
  for (const int city : world_.root().cities) offer(world_.root().mesh.nodes[city]);
  Area around = area;
  around.margin += towns::town_reach_m(least_city_population) / radius_m;
  for (const Node& node : world_.patch(around, last_town_level).nodes) {
    if (node.population > 0 && node.population < least_city_population) offer(node);
  }
  std::ranges::sort(found, {},
                    [](const Node& town) { return std::pair(-town.population, town.key.bits()); });
  return found;
}

std::shared_ptr<const towns::TownOutline> TownPlans::outline(const Node& town) const {
  return outlines_.get(town.key.bits(), [&] {
    const TownPlane plane(town.at);
    const double reach_m = towns::town_reach_m(town.population);
    std::vector<towns::Neighbour> neighbours;
    for (const Node& other : towns_reaching({town.at, reach_m / radius_m})) {
      if (other.key.bits() != town.key.bits())
        neighbours.push_back({plane.to_metres(other.at), static_cast<double>(other.population)});
    }
    return std::make_shared<towns::TownOutline>(town.population, town.key.of("streets"),
                                                rough_survey(world_, plane, reach_m), neighbours);
  });
}

std::shared_ptr<const towns::WardPlan> TownPlans::ward(const Node& town, towns::WardId id) const {
  return wards_.get({town.key.bits(), id}, [&] {
    const auto whole = outline(town);
    return std::make_shared<towns::WardPlan>(
        whole, id, fine_survey(world_, TownPlane(town.at), whole->ward_box(id)),
        [this](Random key, int number) { return world_.names().street_word(key, number); });
  });
}

}  // namespace terrane::endless
