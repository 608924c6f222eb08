#include "model/relief/planet_relief.hpp"

#include "geo/noise/noise.hpp"
#include "model/climate/climate.hpp"
#include "model/relief/erosion.hpp"
#include "model/relief/lakes.hpp"
#include "model/relief/refine.hpp"
#include "model/relief/shores.hpp"

#include "model/water/drainage.hpp"

namespace terrane {
namespace {

constexpr SmallestComponents planet_specks{.islet = 2, .lake = 4, .enclosed_sea = 8};
/// In cells of the sketch; about the Caspian's size.
constexpr int smallest_inland_sea = 300;
constexpr float shore_height_m = 0.5F;
/// Of the rate at which rivers cut a regional map.
constexpr double erosion_share = 0.3;

// The size of the finest relief: on plains, at an uplift of 1, and across the shore.
constexpr double hillock_m = 25;
constexpr double crag_m = 900;
constexpr double cove_m = 50;

/// Cells narrow toward the poles. Detail that only the rows can hold would show as rays there, so
/// each row is blurred to what its columns resolve.
Array2D<float> without_rays(Array2D<float> array) {
  parallel_for(array.height, [&](int row) {
    const double widening = 1 / std::sin(pi * (row + 0.5) / array.height);
    if (widening < 1.3) return;
    Array2D<float> line(array.width, 1);
    std::copy_n(&array.at(0, row), array.width, line.cells.begin());
    const double sigma = std::min(0.6 * std::sqrt(widening * widening - 1.6), array.width / 4.0);
    std::ranges::copy(blurred(std::move(line), sigma, Wrap::around).cells, &array.at(0, row));
  });
  return array;
}

/// An enclosed sea that is small fills with fresh water.
void freshen_small_seas(Terrain& terrain) {
  for (const Component& sea : find_components(terrain, Surface::sea)) {
    if (sea.size >= smallest_inland_sea) continue;
    sea.for_each_cell([&](int cell) {
      terrain.surface[cell] = Surface::lake;
      terrain.height[cell] = 4 * shore_height_m;
    });
  }
}

/// Where ice sheets came and went, and left lakes behind.
Array2D<float> once_glaciated(const Ground& ground, const Settings& settings) {
  const Ground rows = ground.resized(1, 32);
  const auto share = make_array<float>(1, rows.height(), [&](int, int, int row) {
    const double temperature_c = sea_level_temperature_c(settings, rows, rows.centre(row));
    return 0.6 * smoothstep(12, 4, temperature_c) * smoothstep(-14, -6, temperature_c);
  });
  return resampled(share, ground.width(), ground.height(), Wrap::around);
}

/// Erodes, then gives back all that was lost but the valleys themselves.
void notch_valleys(Landscape& land, const ReliefModel& model, int rounds, Random random) {
  Terrain& terrain = land.terrain;
  const Array2D<float> before = terrain.height;
  erode(land, model, rounds, random);
  const auto lost = make_array<float>(before.width, before.height, [&](int, int, int cell) {
    return terrain.is_dry(cell) ? before[cell] - terrain.height[cell] : 0;
  });
  const Array2D<float> lift = blurred(lost, 1.5, Wrap::around);
  for_each_cell(terrain, [&](int, int, int cell) {
    float& height = terrain.height[cell];
    if (terrain.is_dry(cell)) height += std::clamp(lift[cell], -height / 2, height / 2);
  });
  const Array2D<float> even = without_rays(terrain.height);
  for_each_cell(terrain, [&](int, int, int cell) {
    float& height = terrain.height[cell];
    if (terrain.is_dry(cell)) height = std::max(even[cell], height / 2);
  });
}

Landscape erode_sketch(const Sketch& sketch, const Ground& ground, const Settings& settings,
                       const ReliefModel& model) {
  const Array2D<float> height = without_rays(sketch.height);
  const auto surface = make_array<Surface>(
      ground.width(), ground.height(),
      [&](int, int, int cell) { return height[cell] > 0 ? Surface::dry : Surface::sea; });
  Landscape land{{ground, height, surface}, without_rays(sketch.uplift)};
  freshen_small_seas(land.terrain);
  sink_lake_basins(land, sketch.lakes);
  tidy_shores(land.terrain, planet_specks);
  for (int pass = 0; pass < 2; ++pass) {
    notch_valleys(land, model, 2, model.random.of("valleys").of(pass));
  }
  dam_valleys(land, once_glaciated(ground, settings), model);
  tidy_shores(land.terrain, planet_specks);
  return land;
}

/// A factor on the depth: low hills everywhere, and seamounts in a few clusters.
double sea_hills(Random random, Vector3 up) {
  const double hills = noise(random.of(0), up * 110);
  const double peak = smoothstep(0.4, 0.95, hills);
  if (peak == 0) return 1 - 0.025 * hills;
  return 1 - 0.025 * hills - 0.5 * peak * smoothstep(0.3, 0.7, noise(random.of(2), up * 7));
}

/// Adds the ridges, coves, islets and sea hills that are too small for the sketch. They are
/// functions of place, so every size has the same.
Landscape sharpen(const Landscape& broad, const Ground& ground, const ReliefModel& model) {
  const Terrain& from = broad.terrain;
  const auto sea = make_array<float>(from.height.width, from.height.height,
                                     [&](int, int, int cell) { return !from.is_land(cell); });
  const Array2D<float> near_sea = blurred(sea, 1, Wrap::around);
  Landscape land = regrid(broad, ground, model.random.of("regrid"));
  const Random random = model.random.of("sharpen");
  std::vector<Vector3> equator(ground.width());
  for (int column = 0; column < ground.width(); ++column) {
    equator[column] = ground.up({column + 0.5, ground.height() / 2.0});
  }

  parallel_for(ground.height(), [&](int row) {
    const double sine = ground.up({0.5, row + 0.5}).z;
    const double cosine = std::sqrt(1 - sine * sine);
    // Ice has cut the coasts of high latitudes into fjords and islets.
    const double inlet_m = cove_m * (1 + smoothstep(0.65, 0.85, std::abs(sine)));
    for (int column = 0; column < ground.width(); ++column) {
      Surface& surface = land.terrain.surface.at(column, row);
      if (surface == Surface::lake) continue;
      float& height = land.terrain.height.at(column, row);
      const Vector3 up{equator[column].x * cosine, equator[column].y * cosine, sine};
      const Point at = ground.on(near_sea, {column + 0.5, row + 0.5});
      const float wet = sample(near_sea, at, Wrap::around);
      if (wet > 0.97F) {
        height *= static_cast<float>(sea_hills(random, up));
        continue;
      }
      const double uplift = sample(broad.uplift, at, Wrap::around);
      const double grain = fractal_noise(random.of(1), up * 85, 2, 0.85);
      const double crests = 0.28 - std::abs(grain);
      const double shore = smoothstep(0.01, 0.15, wet) * smoothstep(0.97, 0.8, wet);
      const double level = mix<double>(height, sample(from.height, at, Wrap::around), shore);
      const double rough = level + crests * std::min(hillock_m + crag_m * uplift, std::abs(level)) +
                           shore * grain * (inlet_m + 0.5 * crag_m * uplift);
      surface = rough > 0 || wet < 0.01F ? Surface::dry : Surface::sea;
      height =
          static_cast<float>(surface == Surface::dry ? std::max<double>(rough, shore_height_m)
                                                     : std::min<double>(rough, -shore_height_m));
      land.uplift.at(column, row) = static_cast<float>(uplift);
    }
  });
  tidy_shores(land.terrain, {.islet = 3, .lake = 6, .enclosed_sea = 60});
  notch_valleys(land, model, 2, random.of("valleys"));
  return land;
}

}  // namespace

Relief shape_planet(const Sketch& sketch, const Ground& plan, const Ground& ground,
                    const Settings& settings, const ReliefModel& model, Progress& progress) {
  ReliefModel gentle = model;
  gentle.erosion *= erosion_share;
  const Ground broad = ground.resized(sketch.height.width, sketch.height.height);
  Landscape land = erode_sketch(sketch, broad, settings, gentle);
  Terrain planned = add_detail(land, plan, gentle, progress).terrain;
  // Other grids start from the usual one, so that they have its coves and islets.
  const Ground usual = ground.resized(2 * broad.width(), 2 * broad.height());
  const bool near_usual = ground.width() > broad.width() && ground.height() > broad.height() &&
                          next_level(land, ground).width() == ground.width();
  const bool is_thumbnail = plan.width() < plan_side;
  if (!is_thumbnail) land = sharpen(land, near_usual ? ground : usual, gentle);
  return {std::move(planned), add_detail(std::move(land), ground, gentle, progress).terrain};
}

}  // namespace terrane
