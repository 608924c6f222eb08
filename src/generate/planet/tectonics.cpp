#include "generate/planet/tectonics.hpp"

#include <numbers>

#include "base/parallel.hpp"
#include "generate/planet/suited_plates.hpp"
#include "geo/noise/noise.hpp"

namespace terrane {
namespace {

constexpr double shelf_edge_m = 140;
constexpr double slope_breadth = 0.075;
constexpr double lowland_m = 330;
constexpr double highest_range_m = 7000;
constexpr double high_ground_m = 2000;
constexpr double high_ground_share = 0.085;
constexpr double usual_land_share = 0.3;

/// What each noise is for.
enum Purpose {
  warp,
  coast = 3,
  roughness,
  shelf,
  fracture,
  abyss,
  banks,
  swell,
  table,
  hills,
  massif,
  island
};

/// Young floor stands high, and sinks as it cools. Fracture zones cross the ridges and shift them.
double sea_floor_m(const CrustSample& crust, Vector3 place, Random random) {
  const double young = smoothstep(3200, 600, crust.ridge_km);
  const double zone = noise(random.of(fracture), mix(crust.ridge_foot, place, 0.08) * 11);
  const double scar = smoothstep(0.13, 0, std::abs(zone));
  const double age_km =
      std::max(crust.ridge_km + young * 130 * std::clamp(zone * 8, -1.0, 1.0), 0.0);
  const double cooled = -5750 + 3100 * std::exp(-age_km / 1100);
  const double rise = fractal_noise(random.of(banks), place * 4.3, 3, 0.55);
  const double rough = fractal_noise(random.of(abyss), place * 24, 3, 0.7);
  return cooled - 480 * scar * young + 280 * rise +
         2100 * smoothstep(0.55, 0.9, rise + 0.15 * rough) + rough * (110 + 260 * young) +
         1600 * smoothstep(0.75, 1.2, rough);
}

/// Sharp crests and broad hollows, with a mean near 1.
double massifs(Random random, Vector3 place) {
  const auto crest = [&](int octave, double frequency) {
    return squared(1 - std::abs(noise(random.of(octave), place * frequency)));
  };
  const double broad = crest(0, 15);
  const double middling = crest(1, 33);
  return 0.15 + 0.6 * broad + (0.25 + 0.5 * broad) * middling + 0.4 * middling * crest(2, 66);
}

/// The lowest value from `low` to `high` at which `reached(value)` holds.
template <class Test>
double bisect(double low, double high, Test reached) {
  constexpr int halvings = 14;
  for (int i = 0; i < halvings; ++i) {
    const double middle = (low + high) / 2;
    (reached(middle) ? high : low) = middle;
  }
  return high;
}

/// One of `count` places spread evenly over the sphere, on a Fibonacci spiral.
Vector3 spiral_place(int index, int count) {
  const double z = 1 - (2 * index + 1.0) / count;
  const double turn = 2 * pi * index / std::numbers::phi;
  return {std::sqrt(1 - z * z) * std::cos(turn), std::sqrt(1 - z * z) * std::sin(turn), z};
}

}  // namespace

Tectonics::Tectonics(const TectonicOptions& options, Random random)
    : random_(random.of("surface")),
      given_crust_(options.given_crust),
      mesh_(make_spherical_mesh(options.subdivisions, options.irregularity, random.of("tiles"))),
      plates_(given_crust_
                  ? plates_to_suit(given_crust_, mesh_, options.plates, random.of("plates"))
                  : grow_plates(mesh_, options.plates, random.of("plates"))),
      boundaries_(trace_boundaries(mesh_, plates_)),
      crust_(mesh_, plates_, boundaries_, given_crust_, random.of("crust")),
      landforms_(plates_, boundaries_, crust_, mesh_.nodes, random.of("landforms")) {
  set_levels(options.land_share);
}

Tectonics::Survey Tectonics::survey(Vector3 place) const {
  const auto array = [&](Purpose purpose, double frequency, int octaves, double gain = 0.55) {
    return fractal_noise(random_.of(purpose), place * frequency, octaves, gain);
  };
  const auto bend = [&](int axis) { return noise(random_.of(warp + axis), place * 13); };
  const Vector3 bent = normalised(place + Vector3{bend(0), bend(1), bend(2)} * 0.011);
  const MeshPlace located = crust_.locate(bent);
  const CrustSample crust = crust_.at(located);
  const Landforms built = landforms_.at(bent, located.nodes[0]);

  // Some coasts are smooth for thousands of kilometres, and others break into gulfs and islands.
  const double ragged = smoothstep(-0.35, 0.45, array(roughness, 2.2, 1));
  const double outline = fractal_noise(random_.of(coast), bent * 4.6, 2, 0.6);
  const double inlets = array(coast, 18, 4, 0.62);
  Survey survey;
  const double broad =
      crust.thickness + outline * mix(0.16, 0.36, ragged) * (1 - 0.45 * crust.active);
  survey.thickness = broad + inlets * mix(0.05, 0.16, ragged);
  survey.shelf = mix(0.015, 0.16, squared(smoothstep(-0.5, 0.6, array(shelf, 3.1, 1)))) *
                     (1 - 0.8 * crust.active) +
                 0.04 * ragged;
  survey.floor_m = std::min(sea_floor_m(crust, bent, random_) - built.trench_m, -600.0);
  survey.volcanic = std::min(built.volcanic, 1.0);
  survey.island_m = -450 + 2200 * (std::clamp(built.volcanic, 1.0, 1.4) - 1) + 1700 * inlets;

  const double rolling = array(hills, 11, 3, 0.6);
  const double upland = array(swell, 2.5, 2) + 0.16 * rolling;
  const double tableland =
      smoothstep(0.2, 0.36, upland) * smoothstep(-0.2, 0.3, array(table, 2.3, 1));
  const double hilly = smoothstep(-0.25, 0.6, upland);
  survey.inland_m = hilly * (520 + 300 * rolling) + 550 * tableland + 70 * rolling + built.swell_m;

  const double folded_m =
      built.range_m + 420 * hilly * (1 - tableland) * smoothstep(-0.1, 0.5, rolling);
  const double range_m = folded_m > 0 ? folded_m * massifs(random_.of(massif), bent) * 0.8 : 0;
  const double plateau = smoothstep(0.16, 0.52, built.plateau * (1 + 0.7 * rolling));
  survey.mountain_m = range_m * (1 - 0.4 * plateau) +
                      plateau * (2400 + 900 * std::min(built.plateau, 1.0) + 400 * rolling);
  const double escarpment = 4 * tableland * (1 - tableland);
  survey.uplift = std::min(0.03 + hilly * (1 - 0.7 * tableland) * 0.14 + 0.15 * escarpment +
                               std::tanh(range_m / 2400) + 0.15 * plateau +
                               1.4 * plateau * (1 - plateau) + 0.3 * survey.volcanic,
                           1.0);
  survey.lake = built.lake * (1 + 1.1 * inlets + 0.6 * rolling);
  if (given_crust_) {
    // No range or volcano may make land of a sea that is given.
    survey.thickness = given_crust_(place);
    survey.mountain_m *= smoothstep(0, 0.06, survey.thickness);
    survey.island_m = std::min(survey.island_m, -shelf_edge_m);
  }
  return survey;
}

BroadGround Tectonics::shape(const Survey& survey) const {
  const double inland = survey.thickness - shore_thickness_;
  double height_m = 0;
  if (inland > 0) {
    const double rise = inland / (inland + 0.3);
    const double relief = survey.inland_m * smoothstep(0, 0.17, inland);
    // Basins sink toward the sea's level, and never below it.
    height_m = lowland_m * rise;
    height_m = relief > 0 ? height_m + relief : height_m * height_m / (height_m - relief);
  } else {
    const double beyond_shelf = std::max(-inland - survey.shelf, 0.0) / slope_breadth;
    const double sunk = squared(beyond_shelf) / (1 + squared(beyond_shelf));
    height_m = mix(shelf_edge_m * std::max(inland / survey.shelf, -1.0), survey.floor_m, sunk);
  }
  const double standing = std::max(smoothstep(-0.16, 0.1, inland), 0.45 * squared(survey.volcanic));
  height_m += survey.volcanic * std::max(survey.island_m - height_m, 0.0);
  const double mountain = survey.mountain_m * mountain_scale_ * standing / highest_range_m;
  height_m += highest_range_m * mountain / std::sqrt(1 + mountain * mountain);
  return {height_m, survey.uplift, survey.lake * smoothstep(0.04, 0.12, inland)};
}

void Tectonics::set_levels(double land_share) {
  constexpr int batches = 100;
  constexpr int batch = 160;
  std::vector<Survey> surveys(std::size_t{batches} * batch);
  parallel_for(batches, [&](int first) {
    for (int i = first * batch; i < (first + 1) * batch; ++i)
      surveys[i] = survey(spiral_place(i, batches * batch));
  });
  const auto share_above = [&](double height_m) {
    const auto count = std::ranges::count_if(
        surveys, [&](const Survey& one) { return shape(one).height_m > height_m; });
    return static_cast<double>(count) / (batches * batch);
  };
  const auto set_shore = [&](double share) {
    shore_thickness_ = bisect(-3, 3, [&](double thickness) {
      shore_thickness_ = thickness;
      return share_above(0) <= share;
    });
  };
  // The mountains are sized for the usual sea, so that moving it leaves them as they are.
  if (!given_crust_) set_shore(usual_land_share);
  const double sized_share = given_crust_ ? share_above(0) : usual_land_share;
  mountain_scale_ = bisect(0.7, 2, [&](double scale) {
    mountain_scale_ = scale;
    return share_above(high_ground_m) >= high_ground_share * sized_share;
  });
  if (!given_crust_) set_shore(land_share);
}

}  // namespace terrane
