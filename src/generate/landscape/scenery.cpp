#include "generate/landscape/scenery.hpp"

#include "geo/noise/noise.hpp"

namespace terrane {
namespace {

constexpr int scenery_side = 512;

/// Noise with `across` features along the map's longer side, worked out on a coarser grid.
Array2D<float> broad_noise(const Array2D<float>& like, double across, int octaves, Random random) {
  constexpr int coarseness = 2;
  const auto coarse = make_array<float>(
      like.width / coarseness, like.height / coarseness, [&](int column, int row, int) {
        return fractal_noise(random,
                             Point{column + 0.5, row + 0.5} * (across * coarseness / scenery_side),
                             octaves, 0.55);
      });
  return resampled(coarse, like.width, like.height, Wrap::none);
}

/// The mesh on a grid, drawn through a warp so that no blob keeps its round outline.
Array2D<float> warped_heights(const MeshLand& land, Random random) {
  constexpr long narrowest = 16;
  constexpr double warp_cells = 15;
  const auto cells = [&](double side) {
    return static_cast<int>(std::max(narrowest, std::lround(side * scenery_side)));
  };
  const Array2D<float> plain = blurred(
      rasterise(land.mesh, land.height, cells(land.mesh.extent.x), cells(land.mesh.extent.y)), 1.2,
      Wrap::none);
  const Array2D<float> across = broad_noise(plain, 7, 4, random.of("x"));
  const Array2D<float> down = broad_noise(plain, 7, 4, random.of("y"));
  return make_array<float>(plain.width, plain.height, [&](int column, int row, int cell) {
    // The warp fades toward the edges, beyond which there is nothing to draw from.
    const Point room{smoothstep(0, 3 * warp_cells, std::min(column, plain.width - 1 - column)),
                     smoothstep(0, 3 * warp_cells, std::min(row, plain.height - 1 - row))};
    return sample(plain,
                  Point{column + 0.5, row + 0.5} +
                      Point{across[cell] * room.x, down[cell] * room.y} * warp_cells,
                  Wrap::none);
  });
}

/// Heights with the summit at 1, and at 0 the sea's level or else the lowest valleys.
Array2D<float> as_shares(Array2D<float> heights, const MeshLand& land) {
  std::vector<float> sorted = heights.cells;
  const auto valleys = sorted.begin() + std::ssize(sorted) / 50;
  std::ranges::nth_element(sorted, valleys);
  const float top = std::ranges::max(heights.cells);
  const float base = land.has_sea ? 0 : *valleys;
  for (float& height : heights.cells) height = (height - base) / std::max(top - base, 1e-9F);
  return heights;
}

}  // namespace

Sketch sketch_scenery(const MeshLand& land, double summit_m, Random random) {
  // Land with no sea stands on a base that even a glacier does not cut through.
  const double base = land.has_sea ? 0 : 0.14;
  const Array2D<float> share = as_shares(warped_heights(land, random.of("warp")), land);
  const Array2D<float> surroundings = blurred(share, 30, Wrap::none);
  const Array2D<float> hills = broad_noise(share, 6, 3, random.of("hills"));
  Sketch sketch{.height = share, .uplift = share, .summit_m = summit_m};
  for_each_cell(share.width, share.height, [&](int, int, int cell) {
    const double level = share[cell];
    if (level <= 0) {
      const double shelf = 1 - std::exp(level / 0.12);
      const double slope = smoothstep(-0.1, -1.3, std::max<double>(level, surroundings[cell]));
      const double below = land.has_sea ? 0.045 * shelf + 0.7 * slope : 0.015 * shelf;
      sketch.height[cell] = static_cast<float>(summit_m * (base - below));
      sketch.uplift[cell] = 0.03F;
      return;
    }
    // Real land is mostly low: the primitives' even spread of heights is bent to suit.
    const double prominence = smoothstep(0, 0.22, level - surroundings[cell]);
    const double hilly = smoothstep(-0.2, 0.6, hills[cell]) * smoothstep(0, 0.12, level);
    const double upland =
        std::pow(level, 2.6) * mix(0.6, 1.0, prominence) + 0.1 * prominence * std::sqrt(level);
    const double height = 0.1 * level + 0.045 * hilly + 0.78 * upland;
    sketch.height[cell] = static_cast<float>(summit_m * mix(base, 1.0, height));
    sketch.uplift[cell] =
        static_cast<float>(length(Point{0.035 + 0.2 * hilly * hilly, 1.1 * std::pow(upland, 0.8)}));
  });
  return sketch;
}

}  // namespace terrane
