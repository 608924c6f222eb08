#include "generate/import/void_relief.hpp"

#include "geo/noise/noise.hpp"
#include "geo/raster/distance.hpp"
#include "model/water/routing.hpp"

namespace terrane {
namespace {

/// The blur, in cells, that parts one level's relief from that of the coarser levels.
constexpr double level_sigma = 1.5;
/// That within which a level's valleys must fit.
constexpr double valley_sigma = 4;

/// An array's cells as squares, whatever they are on the ground.
struct PixelGraph {
  int width = 0;
  int height = 0;

  int size() const { return width * height; }
  bool on_edge(int cell) const {
    return cell < width || cell >= size() - width || cell % width == 0 || cell % width == width - 1;
  }

  template <class Visit>
  void for_each_neighbour(int cell, Visit visit) const {
    const int column = cell % width;
    const int row = cell / width;
    for (int y = std::max(row - 1, 0); y <= std::min(row + 1, height - 1); ++y) {
      for (int x = std::max(column - 1, 0); x <= std::min(column + 1, width - 1); ++x) {
        if (x != column || y != row)
          visit(y * width + x, x != column && y != row ? 1.41421F : 1.0F);
      }
    }
  }
};

Flow flow_over(const Array2D<float>& heights, Random random) {
  constexpr float jitter = 0.6F;
  const PixelGraph graph{heights.width, heights.height};
  const auto role_of = [&](int cell) {
    if (heights[cell] <= 0) return Role::outlet;
    return graph.on_edge(cell) ? Role::edge : Role::inland;
  };
  return route_flow(graph, heights.cells, role_of, {jitter, random});
}

Array2D<float> finest_part(const Array2D<float>& array, double sigma, Wrap wrap) {
  Array2D<float> fine = blurred(array, sigma, wrap);
  for (int cell = 0; cell < fine.size(); ++cell) fine[cell] = array[cell] - fine[cell];
  return fine;
}

/// The mean size of an array's finest relief among the cells that `count`: of those nearby, or of
/// all where none is near.
template <class Test>
Array2D<float> relief_among(const Array2D<float>& array, Test counts, Wrap wrap) {
  constexpr double nearby_sigma = 6;
  constexpr float weight_of_all = 0.05F;
  Array2D<float> sizes = finest_part(array, level_sigma, wrap);
  Array2D<float> weights(array.width, array.height);
  double sum = 0;
  double count = 1e-9;
  for (int cell = 0; cell < array.size(); ++cell) {
    count += weights[cell] = counts(cell) ? 1 : 0;
    sum += sizes[cell] = weights[cell] * std::abs(sizes[cell]);
  }
  sizes = blurred(std::move(sizes), nearby_sigma, wrap);
  weights = blurred(std::move(weights), nearby_sigma, wrap);
  const auto mean = static_cast<float>(sum / count);
  for (int cell = 0; cell < array.size(); ++cell)
    sizes[cell] = (sizes[cell] + weight_of_all * mean) / (weights[cell] + weight_of_all);
  return sizes;
}

/// Lifts the voids by `relief` and erodes them, again and again, but keeps their broad heights.
void cut_streams(Array2D<float>& surface, const Array2D<float>& known, const Array2D<float>& relief,
                 Random random) {
  constexpr int rounds = 6;
  constexpr float uplift = 2;
  constexpr float erodibility = 0.3F;
  constexpr float strongest_step = 4;
  const Array2D<float> start = surface;
  for (int round = 0; round < rounds; ++round) {
    const Flow flow = flow_over(surface, random.of(round));
    std::vector<float> area(surface.size(), 1);
    accumulate(flow, area);
    flow.sweep_up([&](int cell, int receiver) {
      if (!std::isnan(known[cell])) return;
      const float step = std::min(erodibility * std::sqrt(area[cell]), strongest_step);
      surface[cell] =
          (surface[cell] + uplift * relief[cell] + step * std::max(surface[receiver], 0.0F)) /
          (1 + step);
    });
    for (int cell = 0; cell < surface.size(); ++cell) surface[cell] -= start[cell];
    surface = finest_part(surface, valley_sigma, Wrap::none);
    for (int cell = 0; cell < surface.size(); ++cell) {
      const bool moves = std::isnan(known[cell]) && start[cell] > 0;
      surface[cell] = start[cell] + (moves ? std::max(surface[cell], -start[cell] / 2) : 0);
    }
  }
}

/// Bends the valleys of the coarser levels, which run along the grid's lines.
void bend_valleys(Array2D<float>& filled, const Array2D<float>& into_void, Wrap wrap,
                  Random random) {
  constexpr double reach_cells = 1.3;
  constexpr double bends_a_cell = 0.07;
  const Array2D<float> straight = filled;
  for_each_cell(filled.width, filled.height, [&](int column, int row, int cell) {
    if (into_void[cell] <= 1 || straight[cell] <= 0) return;
    const Point at{column + 0.5, row + 0.5};
    const Point shift{noise(random.of(0), at * bends_a_cell),
                      noise(random.of(1), at * bends_a_cell)};
    const Point from = at + shift * (reach_cells * smoothstep(1, 4, into_void[cell]));
    filled[cell] = std::max(straight[cell] / 2, sample_cubic(straight, from, wrap));
  });
}

/// Cuts through the dams in made-up ground, so that no lake stands in it.
void breach_voids(Array2D<float>& filled, const Array2D<float>& known, Random random) {
  flow_over(filled, random).walk_down([&](int cell, int receiver) {
    if (std::isnan(known[receiver]) && filled[receiver] > 0)
      filled[receiver] = std::min(filled[receiver], filled[cell] - smallest_drop(filled[cell], 0));
  });
}

}  // namespace

void add_void_relief(Array2D<float>& filled, const Array2D<float>& known, Wrap wrap,
                     Random random) {
  // Smaller voids hold no valley that is worth routing the whole map for.
  constexpr int cells_a_routed_void = 200;
  const Array2D<float> into_void = signed_distance(
      make_array<std::uint8_t>(known.width, known.height,
                               [&](int, int, int cell) { return std::isnan(known[cell]); }),
      wrap);
  const auto is_made_up = [&](int cell) { return into_void[cell] > 1 && filled[cell] > 0; };
  bend_valleys(filled, into_void, wrap, random.of("bends"));
  // Cells at the rim are means of what part of them is known, and so too rough on a slope.
  const float rim = std::max(-2.0F, std::ranges::min(into_void.cells));
  const Array2D<float> wanted = relief_among(
      filled, [&](int cell) { return into_void[cell] <= rim && filled[cell] > 0; }, wrap);
  const Array2D<float> present = relief_among(filled, is_made_up, wrap);

  Array2D<float> detail =
      blurred(make_array<float>(known.width, known.height,
                                [&](int, int, int cell) { return random.of(cell).between(-1, 1); }),
              0.8, wrap);
  int made_up = 0;
  for (int cell = 0; cell < filled.size(); ++cell) {
    made_up += is_made_up(cell) ? 1 : 0;
    detail[cell] =
        filled[cell] +
        (is_made_up(cell) ? std::max(2 * wanted[cell] * detail[cell], -filled[cell] / 2) : 0);
  }
  const bool is_routed = made_up > filled.size() / cells_a_routed_void;
  if (is_routed) cut_streams(detail, known, wanted, random.of("streams"));
  for (int cell = 0; cell < filled.size(); ++cell) detail[cell] -= filled[cell];
  detail = finest_part(blurred(std::move(detail), 0.7, wrap), valley_sigma, wrap);

  const Array2D<float> offered = relief_among(detail, is_made_up, wrap);
  for (int cell = 0; cell < filled.size(); ++cell) {
    if (!is_made_up(cell) || !(offered[cell] > 0)) continue;
    const double lacking = std::sqrt(std::max(0.0, squared(wanted[cell]) - squared(present[cell])));
    const double change =
        detail[cell] * lacking / offered[cell] * smoothstep(0.5, 3, into_void[cell]);
    filled[cell] += static_cast<float>(std::max<double>(change, -filled[cell] / 2));
  }
  if (is_routed) breach_voids(filled, known, random.of("breach"));
}

}  // namespace terrane
