#include "generate/endless/root_costs.hpp"

#include "geo/graph/cost_distance.hpp"
#include "model/settlement/region_cost.hpp"
#include "model/settlement/way_prices.hpp"
#include "model/water/river_classes.hpp"

namespace terrane::endless {
namespace {

// Nodes are valley floors. These are the ridges between them, at a ruggedness of 1 and on a divide.
constexpr float hidden_ridge_m = 250;
constexpr float divide_ridge_m = 100;
/// A river counts if it drains this many nodes.
constexpr double root_source_cells = 5;

/// The discharge at a node over that of the least river, or 0 if it is less.
float river_size(const Node& node) {
  const auto least_m3s = static_cast<float>(
      least_river_m3s(root_source_cells * cell_km2(0) * 1e6, 0, usual_runoff_mm));
  return node.streamflow.m3s < least_m3s ? 0 : node.streamflow.m3s / least_m3s;
}

}  // namespace

float root_way_cost(const Node& a, const Node& b, float step_m, Way way, float favour) {
  const WayPrices prices(root_map_m, 1 / root_steepening);
  if (a.is_dry() && b.is_dry()) {
    return prices.over_land(traffic_of(way), {step_m, favour * (1 + a.rugged + b.rugged),
                                              root_steepening * (a.height_m - b.height_m) / step_m,
                                              std::min(river_size(a), river_size(b))});
  }
  if (way == Way::railway) return unreachable;
  return a.is_dry() == b.is_dry() ? prices.afloat(step_m, water_friction)
                                  : prices.landing(step_m, water_friction);
}

float root_region_cost(const Node& from, const Node& to, float step_m) {
  const StepKind kind = from.is_sea() != to.is_sea() ? StepKind::shore
                        : to.is_sea()                ? StepKind::sea
                                                     : StepKind::land;
  const float ridge_m = hidden_ridge_m * to.rugged + (from.mouth == to.mouth ? 0 : divide_ridge_m);
  // The way down from the ridge is the dearer half.
  const float rise_m = std::min(to.height_m - from.height_m, 0.0F) - ridge_m;
  return region_cost({kind, static_cast<float>(step_m / root_map_m), rise_m / root_summit_m,
                      river_size(to), to.key});
}

}  // namespace terrane::endless
