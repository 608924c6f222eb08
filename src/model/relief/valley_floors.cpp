#include "model/relief/valley_floors.hpp"

#include "geo/graph/grid_graph.hpp"
#include "model/water/routing.hpp"

namespace terrane {
namespace {

constexpr double fill_exponent = 0.3;
constexpr float least_filling_stream_m2 = 0.4e6F;
constexpr float least_filling_stream_cells = 12;
constexpr float largest_filling_stream_m2 = 400e6F;  // Larger ones fill no deeper.
constexpr float fill_thickening = 0.003F;            // Upstream from a mouth, in m for each m.
/// The gradient of the sediment's surface. A large river needs less, or it would bury its basin.
constexpr float floor_gradient = 0.003F;
constexpr float graded_stream_m2 = 2e6F;
/// The surface is evened out over this length, or it would show the paths that the flow took.
constexpr double floor_smoothing_m = 45;

void smooth_floors(Terrain& terrain, const Array2D<float>& thickness, double sigma) {
  const auto buried = [&](auto value) {
    return blurred(make_array<float>(thickness.width, thickness.height,
                                     [&](int, int, int cell) {
                                       return thickness[cell] > 0 ? value(cell) : 0.0F;
                                     }),
                   sigma, Wrap::none);
  };
  const Array2D<float> sum = buried([&](int cell) { return terrain.height[cell]; });
  const Array2D<float> share = buried([](int) { return 1.0F; });
  for_each_cell(terrain, [&](int, int, int cell) {
    float& height = terrain.height[cell];
    if (!terrain.is_dry(cell) || share[cell] < 0.05F) return;
    const float bedrock = height - thickness[cell];
    const float floor = sum[cell] / share[cell];
    // A narrow floor has too few cells to be judged by.
    const auto trust = static_cast<float>(smoothstep(0.05, 0.4, share[cell]));
    height = mix(height, std::max(bedrock, floor), trust);
  });
}

}  // namespace

void fill_hollows(Terrain& terrain, const KindMap& kinds, LandKind kind) {
  constexpr float rise_m = 0.01F;  // From cell to cell.
  const GridGraph graph(terrain.ground);
  const Ground& ground = terrain.ground;
  const Flow flow = route_flow(graph, terrain.height.cells, [&](int cell) {
    if (!terrain.is_dry(cell)) return Role::outlet;
    return graph.on_edge(cell) ? Role::edge : Role::inland;
  });
  flow.sweep_up([&](int cell, int receiver) {
    float& height = terrain.height[cell];
    if (height <= terrain.height[receiver] &&
        kinds.share(kind, ground.share(ground.centre(cell))) > 0.1F)
      height = terrain.height[receiver] + rise_m;
  });
}

Array2D<float> lay_flood_plains(Terrain& terrain, const Streams& streams,
                                const ReliefModel& model) {
  const Ground& ground = terrain.ground;
  const GridGraph graph(ground);
  const double cell_m = cell_side_m(ground);
  const float least_m2 = std::max(least_filling_stream_m2,
                                  least_filling_stream_cells * static_cast<float>(cell_m * cell_m));
  // Low land has little sediment to give.
  const double supply = std::min(model.erosion, 1.5) * std::min(1.0, model.height_scale_m / 100);
  const ByForm<float> fill_m(model.forms, ground, [&](const SlopeForm& form) {
    return static_cast<float>(form.fill_m * supply);
  });

  // The sediment's surface rises gently from each stream, up its side valleys until it meets rock.
  Array2D<float> thickness(ground.width(), ground.height());
  streams.flow.sweep_up([&](int cell, int receiver) {
    const float area = streams.area[cell];
    if (area < least_m2 && thickness[receiver] == 0) return;
    if (!terrain.is_dry(cell) || !terrain.is_dry(receiver)) return;
    float& height = terrain.height[cell];
    const float distance = graph.distance_m(cell, receiver);
    const float carrying = std::sqrt(std::min(1.0F, graded_stream_m2 / area));
    float depth = terrain.height[receiver] + carrying * floor_gradient * distance - height;
    if (area >= least_m2) {
      const double size = std::pow(std::min(area, largest_filling_stream_m2) / 1e6, fill_exponent);
      const float own = fill_m.at(cell % ground.width(), cell / ground.width()) *
                        static_cast<float>(size) * (1 - least_m2 / area);
      depth = std::max(depth, std::min(own, thickness[receiver] + fill_thickening * distance));
    }
    thickness[cell] = std::max(depth, 0.0F);
    height += thickness[cell];
  });
  if (floor_smoothing_m > 0.8 * cell_m)
    smooth_floors(terrain, thickness, floor_smoothing_m / cell_m);
  return thickness;
}

}  // namespace terrane
