#include "model/features/hillshade.hpp"

#include "geo/graph/grid_graph.hpp"

namespace terrane {

Array2D<std::uint8_t> shade_relief(const Terrain& terrain, double flatness) {
  const Ground& ground = terrain.ground;
  const GridGraph graph(ground);
  const auto exaggeration = static_cast<float>(std::max(0.8, 1.5 * std::pow(flatness, 0.65)));
  return make_array<std::uint8_t>(
      ground.width(), ground.height(), [&](int column, int row, int cell) {
        // Each side of the coast is shaded as if the other lay at sea level.
        const float side = terrain.is_land(cell) ? 1 : -1;
        const float limit = std::min(0.0F, side * terrain.height[cell]);
        const bool inside =
            column > 0 && row > 0 && column + 1 < ground.width() && row + 1 < ground.height();
        const auto height = [&](int across, int down) {
          const float there = inside
                                  ? terrain.height[cell + down * ground.width() + across]
                                  : terrain.height.near(column + across, row + down, ground.wrap());
          return side * std::max(limit, side * there);
        };
        if (terrain.surface[cell] == Surface::lake) return 180.0F;
        const GridGraph::Steps& steps = graph.steps(column, row);
        const float east = exaggeration * (height(1, 0) - height(-1, 0)) / (2 * steps.length_m[0]);
        const float south = exaggeration * (height(0, 1) - height(0, -1)) / (2 * steps.length_m[2]);
        const float light =
            (0.7071F + 0.5F * (east + south)) / std::sqrt(1 + east * east + south * south);
        return std::max(1.0F, 255 * light);
      });
}

}  // namespace terrane
