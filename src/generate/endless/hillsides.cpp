#include "generate/endless/hillsides.hpp"

#include "model/climate/zones.hpp"
#include "model/geology/structure.hpp"
#include "model/terrain/ramp.hpp"

namespace terrane::endless {
namespace {

/// On longer edges than this a node founds a province of its own.
constexpr double province_edge_m = 40e3;
/// Rock is looked up on edges between these lengths, and inherited on shorter ones.
constexpr double longest_rock_edge_m = 12e3;
constexpr double shortest_rock_edge_m = 600;

/// Where a node on a steep edge lies, as a share of the way up: at least and at most.
constexpr double hollow_share = 0.3;
constexpr double bulge_share = 0.52;
/// Ranges stand on swells far wider than any slope. This much is added on the longest edges.
constexpr double swell_m = 600;
constexpr Ramp swell_by_length_m{3e3, 40e3};
/// Under an old surface, the valleys' sides are this much steeper.
constexpr double gorge_steepening = 3.5;
constexpr Ramp planing_by_length_m{5e3, 2e3};
constexpr double crease_smoothing = 0.45;  // From the edge's mean height toward Loop's.

/// What each of a node's random draws is for, after those of its landform.
enum RockDraw { nearer_province = 20, hill_rise, hill_hollow };

Structure structure_of(Random province) {
  const auto direction = [](Random own) {
    return normalised(
        {own.of(0).between(-1, 1), own.of(1).between(-1, 1), own.of(2).between(-1, 1)});
  };
  const Random own = province.of(province.bits());
  return {own, direction(own.of(0)), direction(own.of(1)), 1};
}

double lower_end_m(const Parents& parents) {
  return std::min(parents.from.surface_m(), parents.to.surface_m());
}

LandKind kind_of_land(const Node& node, double height_m) {
  return choose_land_kind({height_m, node.rugged, node.climate.annual_c - lapse_c_per_m * height_m,
                           node.climate.rain_mm / potential_evaporation_mm(node.climate)},
                          node.province);
}

}  // namespace

void survey_rock(Node& node, const Parents& parents, double length_m) {
  const Node& parent = node.key.of(nearer_province).chance(0.5) ? parents.from : parents.to;
  node.province = length_m > province_edge_m ? node.key : parent.province;
  node.land = parent.land;
  if (length_m < shortest_rock_edge_m) {
    node.rock_ruggedness = (parents.from.rock_ruggedness + parents.to.rock_ruggedness) / 2;
    node.planed = (parents.from.planed + parents.to.planed) / 2;
    return;
  }
  node.rock_ruggedness = node.rugged;
  if (parents.from.is_sea() && parents.to.is_sea()) return;
  node.land = kind_of_land(node, lower_end_m(parents));
  if (length_m > longest_rock_edge_m) return;
  const Bedrock rock =
      structure_of(node.province).texture(node.land, node.at * radius_m, node.rugged);
  node.rock_ruggedness = static_cast<float>(rock.ruggedness);
  node.planed = static_cast<float>(rock.planed);
}

double hillside_m(const Node& node, const Parents& parents, double length_m) {
  const double lower_m = lower_end_m(parents);
  const double upper_m = std::max(parents.from.surface_m(), parents.to.surface_m());
  const double beside_m = (parents.left.surface_m() + parents.right.surface_m()) / 2.0;
  const double middle_m = (lower_m + upper_m) / 2;
  const double smooth_m = std::max(mix(middle_m, beside_m, crease_smoothing / 4), lower_m);
  const SlopeForm& form = slope_form(node.land);
  const double dissected = form.dissected(length_m / 2);
  if (dissected == 0) return smooth_m;

  const double lowest_m =
      std::min<double>({lower_m, parents.left.surface_m(), parents.right.surface_m()});
  const double inland = std::min(1.0, 0.1 + 2 * node.shore_m / length_m);
  const double rise_m = inland * form.rise_m(node.rock_ruggedness, length_m / 2) *
                        node.key.of(hill_rise).between(0.55, 1.45);
  const double hollow_m =
      mix(lower_m, upper_m, node.key.of(hill_hollow).between(hollow_share, bulge_share));
  const double steady_m = std::max(hollow_m, mix(lowest_m, lower_m, 0.5) + rise_m) +
                          inland * node.rugged * swell_m * swell_by_length_m(length_m);
  const double planed_m =
      std::max(hollow_m, std::min(upper_m, lower_m + gorge_steepening * rise_m));
  return mix(smooth_m, mix(steady_m, planed_m, 0.7 * node.planed * planing_by_length_m(length_m)),
             dissected);
}

}  // namespace terrane::endless
