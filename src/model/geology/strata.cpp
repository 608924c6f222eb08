#include "model/geology/strata.hpp"

#include <array>
#include <numeric>

#include "geo/raster/array2d.hpp"

namespace terrane {
namespace {

constexpr int bed_pairs = 16;
constexpr int steps_a_pair = 256;
constexpr int pile_steps = bed_pairs * steps_a_pair;

// Within one pair: the share of the ground (x) and of the height (y) at the foot and the brow of
// the cliff, and the ground up to which the bench is bare.
constexpr Point cliff_foot{0.23, 0.36};
constexpr Point cliff_brow{0.33, 0.93};
constexpr double bare_bench = 0.85;
constexpr double least_spread = 0.008;  // In pairs; it rounds the brow.

struct Bedding {
  double pair_m = 1;    ///< The mean thickness of a weak bed and a strong one.
  double contrast = 0;  ///< From 0, where they wear alike, to 1.
  Rock weak = Rock::shale;
  Rock strong = Rock::none;  ///< `none` for the pile's own sandstones and limestones.
  Rock body = Rock::granite;
};

constexpr std::array<Bedding, land_kind_count> beddings{{
    {2000, 0.06, Rock::schist, Rock::gneiss},
    {150, 0.5},
    {230, 1},
    {170, 0.17, Rock::shale, Rock::shale, Rock::quartzite},
    {1, 0, Rock::till, Rock::till},
    {200, 0.2, Rock::gravel, Rock::gravel, Rock::limestone},
    {60, 0.6, Rock::clay, Rock::clay, Rock::sandstone},
    {1, 0, Rock::basalt, Rock::basalt, Rock::basalt},
}};

const Bedding& bedding_of(LandKind kind) { return beddings[static_cast<std::size_t>(kind)]; }

double worn_height(double share) {
  if (share < cliff_foot.x) {
    const double up = share / cliff_foot.x;
    return cliff_foot.y * up * mix(0.15, 1.0, up);
  }
  if (share < cliff_brow.x)
    return mix(cliff_foot.y, cliff_brow.y, (share - cliff_foot.x) / (cliff_brow.x - cliff_foot.x));
  return mix(cliff_brow.y, 1.0, (share - cliff_brow.x) / (1 - cliff_brow.x));
}

}  // namespace

Strata::Strata(Random random) {
  std::vector<double> etch;
  for (int pair = 0; pair < bed_pairs; ++pair) {
    // Two pairs share a fixed thickness unevenly, so the pile's is always the same.
    const int uneven = random.of(pair / 2).below(steps_a_pair) - steps_a_pair / 2;
    const int steps = steps_a_pair + (pair % 2 == 0 ? uneven : -uneven);
    const Rock strong = random.of("rock").of(pair).chance(0.5) ? Rock::sandstone : Rock::limestone;
    for (int step = 0; step < steps; ++step) {
      const double share = (step + 0.5) / steps;
      etch.push_back((worn_height(share) - share) * steps / steps_a_pair);
      beds_.push_back(share > cliff_foot.x && share < bare_bench ? strong : Rock::none);
    }
  }
  const double mean = std::accumulate(etch.begin(), etch.end(), 0.0) / pile_steps;
  sums_.push_back(0);
  for (const double value : etch) sums_.push_back(sums_.back() + (value - mean) / steps_a_pair);
}

double Strata::summed(double pairs) const {
  const int step = floor_to_int(pairs * steps_a_pair);
  const int within = step & (pile_steps - 1);
  return mix(sums_[within], sums_[within + 1], pairs * steps_a_pair - step);
}

double Strata::etch_m(LandKind kind, double level_m, double spread_m) const {
  const Bedding& bedding = bedding_of(kind);
  if (bedding.contrast == 0) return 0;
  const double level = level_m / bedding.pair_m;
  const double spread = least_spread + spread_m / bedding.pair_m;
  return bedding.contrast * bedding.pair_m * (summed(level + spread) - summed(level - spread)) /
         (2 * spread);
}

Rock Strata::rock(LandKind kind, double level_m, double body) const {
  const Bedding& bedding = bedding_of(kind);
  if (body > exposed_body) return bedding.body;
  const Rock bed = beds_[floor_to_int(level_m / bedding.pair_m * steps_a_pair) & (pile_steps - 1)];
  if (bed == Rock::none) return bedding.weak;
  return bedding.strong == Rock::none ? bed : bedding.strong;
}

Rock unbedded_rock(LandKind kind, double body) {
  const Bedding& bedding = bedding_of(kind);
  if (body <= exposed_body) return bedding.weak;
  if (bedding.strong != Rock::none) return bedding.body;
  return kind == LandKind::plateau ? Rock::limestone : Rock::sandstone;
}

}  // namespace terrane
