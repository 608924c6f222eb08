#include "model/relief/refine.hpp"

#include "geo/raster/bilinear.hpp"

namespace terrane {
namespace {

constexpr double warp_cells = 0.5;
constexpr double bump_share_of_rise = 0.5;
/// The share of the warp that is left on a smooth hillside, so that its streams still wander.
constexpr double least_warp = 0.12;

/// Near a planet's poles, cells are narrow; this is how many of them make up one square.
double cells_a_square(const Ground& ground, int row) {
  if (ground.wrap() == Wrap::none) return 1;
  const CellShape shape = ground.shape({0.5, row + 0.5});
  return std::max(1.0, shape.height_m / shape.width_m);
}

/// Random values from -1 to 1, one for each square of ground.
Array2D<float> white_noise(const Ground& ground, Random random) {
  Array2D<float> array(ground.width(), ground.height());
  parallel_for(array.height, [&](int row) {
    const Random own = random.of(row);
    const int squares = std::max(3, static_cast<int>(array.width / cells_a_square(ground, row)));
    for (int column = 0; column < array.width; ++column) {
      if (squares == array.width) {
        array.at(column, row) = static_cast<float>(own.of(column).between(-1, 1));
        continue;
      }
      const double at = 1.0 * column * squares / array.width;
      const int square = floor_to_int(at);
      array.at(column, row) =
          static_cast<float>(mix(own.of(square).between(-1, 1),
                                 own.of((square + 1) % squares).between(-1, 1), at - square));
    }
  });
  return array;
}

/// Noise that is smooth over a couple of cells, with a deviation near 1.
Array2D<float> smooth_noise(const Ground& ground, Random random) {
  Array2D<float> array = blurred(white_noise(ground, random), 1, ground.wrap());
  for (float& value : array.cells) value *= 6;
  return array;
}

/// The coarse level, as arrays that can be interpolated.
struct Blend {
  Array2D<float> height;
  Array2D<float> land_height;  ///< With the sea at 0, so that depth does not drag the coast.
  Array2D<float> uplift;
  Array2D<float> sea;  ///< The share of each cell.
  Array2D<float> lake;
};

Blend prepare(Landscape land, int width, int height) {
  const Terrain& terrain = land.terrain;
  const auto shrunk = [&](auto value) {
    return resampled(make_array<float>(terrain.height.width, terrain.height.height,
                                       [&](int, int, int cell) { return value(cell); }),
                     width, height, terrain.ground.wrap());
  };
  return {shrunk([&](int cell) { return terrain.height[cell]; }),
          shrunk([&](int cell) { return terrain.is_land(cell) ? terrain.height[cell] : 0; }),
          shrunk([&](int cell) { return land.uplift[cell]; }),
          shrunk([&](int cell) { return terrain.surface[cell] == Surface::sea; }),
          shrunk([&](int cell) { return terrain.surface[cell] == Surface::lake; })};
}

constexpr float far_from_shore = 1.22F;

/// About how many cells each cell lies out in the water, or if negative inland, up to 1.25.
/// Blurring takes the stairs out of the shore and noise adds coves, but no cell changes sides.
Array2D<float> distance_offshore(const Blend& coarse, Wrap wrap, double new_detail, Random random) {
  const auto water = [&](int cell) { return coarse.sea[cell] + coarse.lake[cell]; };
  Array2D<float> distance =
      blurred(make_array<float>(coarse.sea.width, coarse.sea.height,
                                [&](int, int, int cell) { return water(cell); }),
              1, wrap);
  constexpr double cove = 0.7;
  for_each_cell(distance.width, distance.height, [&](int column, int row, int cell) {
    const float side = water(cell) > 0.5F ? 1 : -1;
    double smooth = 2.5 * (distance[cell] - 0.5);
    if (std::abs(smooth) < far_from_shore) {
      const Array2D<float>& uplift = coarse.uplift;
      const float rugged = std::max(
          {uplift[cell], uplift.near(column + 1, row, wrap), uplift.near(column - 1, row, wrap),
           uplift.near(column, row + 1, wrap), uplift.near(column, row - 1, wrap)});
      const double rocky = 0.4 * smoothstep(beach_uplift, delta_uplift, rugged) +
                           0.6 * smoothstep(0.01, 0.1, rugged);
      smooth += cove * new_detail * rocky * (1 - std::abs(smooth) / far_from_shore) *
                random.of(cell).between(-2, 2);
    }
    distance[cell] = side * std::max(0.12F, side * static_cast<float>(smooth));
  });
  return distance;
}

/// The level of the lake nearest to a place that lies in or beside one.
float lake_level(const Blend& coarse, Point at, Wrap wrap) {
  float share = -1;
  float level = 0;
  for (int corner = 0; corner < 4; ++corner) {
    const int column = floor_to_int(at.x - 0.5) + corner % 2;
    const int row = floor_to_int(at.y - 0.5) + corner / 2;
    if (coarse.lake.near(column, row, wrap) <= share) continue;
    share = coarse.lake.near(column, row, wrap);
    level = coarse.land_height.near(column, row, wrap);
  }
  return level;
}

/// About how much the land rises across one cell.
[[gnu::flatten]] inline float local_rise(const Array2D<float>& height, Point at, Wrap wrap) {
  const int column = floor_to_int(at.x);
  const int row = floor_to_int(at.y);
  const float here = height.near(column, row, wrap);
  const auto step = [&](int across, int down) {
    return std::abs(height.near(column + across, row + down, wrap) - here);
  };
  return (step(1, 0) + step(-1, 0) + step(0, 1) + step(0, -1)) / 4;
}

}  // namespace

Ground next_level(const Landscape& land, const Ground& goal) {
  const auto next = [](int cells, int wanted) {
    return wanted <= 2.6 * cells ? wanted : 2 * cells;
  };
  return goal.resized(next(land.uplift.width, goal.width()),
                      next(land.uplift.height, goal.height()));
}

Landscape regrid(Landscape land, const Ground& ground, Random random,
                 const Array2D<SlopeForm>& forms) {
  const Wrap wrap = ground.wrap();
  const Ground from = land.terrain.ground.resized(std::min(ground.width(), land.uplift.width),
                                                  std::min(ground.height(), land.uplift.height));
  const Blend coarse = prepare(std::move(land), from.width(), from.height());
  // 0 where no detail is gained, 1 for a doubling.
  const double new_detail = std::min(1.0, std::sqrt(1.0 * ground.size() / from.size()) - 1);
  Array2D<float> push_x;
  Array2D<float> push_y;
  Array2D<float> offshore;
  Landscape fine{{ground}};
  // Side by side, since a new array is cleared on one thread.
  parallel_do({[&] { push_x = smooth_noise(from, random.of("x")); },
               [&] { push_y = smooth_noise(from, random.of("y")); },
               [&] { offshore = distance_offshore(coarse, wrap, new_detail, random.of("coves")); },
               [&] { fine.terrain.height = white_noise(ground, random.of("bumps")); },
               [&] {
                 fine.terrain.surface = {ground.width(), ground.height()};
               },
               [&] {
                 fine.uplift = {ground.width(), ground.height()};
               }});
  const double cell_m = cell_side_m(ground);
  const Array2D<SlopeForm> rough(1, 1, {.hillslope_m = static_cast<float>(cell_m)});
  const ByForm<float> dissected(forms.empty() ? rough : forms, ground,
                                [&](const SlopeForm& form) { return form.dissected(cell_m); });
  const double warp = warp_cells * new_detail;
  const double bump = bump_share_of_rise * new_detail;
  for_each_cell(fine.terrain, [&](int column, int row, int cell) {
    constexpr float shallowest = 0.05F;
    Point at = ground.on(coarse.height, {column + 0.5, row + 0.5});
    float& height = fine.terrain.height[cell];
    const float chance = height;
    float wet = offshore.at(floor_to_int(at.x), floor_to_int(at.y));
    fine.uplift[cell] = coarse.uplift.at(floor_to_int(at.x), floor_to_int(at.y));
    if (std::abs(wet) < far_from_shore) {
      const double ragged = fine.uplift[cell] > 2 * beach_uplift ? 0.1 * new_detail : 0;
      wet = sample_cubic(offshore, at, wrap) + static_cast<float>(ragged) * chance;
    }
    if (wet > 0) {
      const Bilinear share(coarse.height, at, wrap);
      const bool lake = share(coarse.lake) > share(coarse.sea);
      fine.terrain.surface[cell] = lake ? Surface::lake : Surface::sea;
      height = lake ? lake_level(coarse, at, wrap)
                    : std::min(sample_cubic(coarse.height, at, wrap), -shallowest);
      return;
    }
    // Shores are not pushed, so that the land stays the same at every size.
    const double cut = dissected.at(column, row);
    const double push = warp * std::max(cut, least_warp) * smoothstep(0, -far_from_shore, wet);
    const Bilinear straight(coarse.height, at, wrap);
    at = at + Point{straight(push_x), straight(push_y)} * push;
    const Bilinear pushed(coarse.height, at, wrap);
    fine.uplift[cell] = pushed(coarse.uplift);
    const float level = pushed(coarse.land_height);
    height = sample_cubic(coarse.land_height, at, wrap) +
             static_cast<float>(bump * cut * chance * local_rise(coarse.land_height, at, wrap));
    if (level >= 0) height = std::max({height, level / 2, shallowest});
  });
  return fine;
}

}  // namespace terrane
