#include <fmt/format.h>

#include <array>
#include <bit>
#include <map>
#include <numeric>

#include "geo/crs/projection.hpp"
#include "output/check/laws.hpp"

namespace terrane::check {
namespace {

/// Columns right and rows down, in the order of the direction codes' bits.
constexpr std::array<std::array<int, 2>, 8> compass{
    {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};

/// The ground size of every cell, measured at the knots of a lattice and interpolated.
class CellSizes {
 public:
  explicit CellSizes(const Audit& audit) : grid_(audit.grid()) {
    const Projection projection(grid_.crs);
    constexpr int knots = 49;
    metric_ = projection.is_geographic() ? Array2D<Vector3>(2, grid_.height)
                                         : Array2D<Vector3>(knots, knots);
    for (int knot = 0; knot < metric_.size(); ++knot) {
      const int row = knot / metric_.width;
      const Point place =
          audit.centre_of(0) +
          Point{knot % metric_.width * grid_.cell_width * (grid_.width - 1) / (metric_.width - 1),
                -row * grid_.cell_height * (grid_.height - 1) / (metric_.height - 1)};
      constexpr double probe = 0.01;
      const Point right =
          projection.step_m(place, place + Point{probe * grid_.cell_width, 0}) * (1 / probe);
      const Point down =
          projection.step_m(place, place - Point{0, probe * grid_.cell_height}) * (1 / probe);
      metric_[knot] = {dot(right, right), dot(down, down), dot(right, down)};
    }
  }

  /// The squares of a step right and a step down, and their dot product.
  Vector3 metric(int cell) const {
    const int row = cell / grid_.width;
    const Point at{cell % grid_.width * (metric_.width - 1.0) / (grid_.width - 1),
                   row * (metric_.height - 1.0) / (grid_.height - 1)};
    const int x = std::min(static_cast<int>(at.x), metric_.width - 2);
    const int y = std::min(static_cast<int>(at.y), metric_.height - 2);
    return mix(mix(metric_.at(x, y), metric_.at(x + 1, y), at.x - x),
               mix(metric_.at(x, y + 1), metric_.at(x + 1, y + 1), at.x - x), at.y - y);
  }

  double area_m2(int cell) const {
    const Vector3 sides = metric(cell);
    return std::sqrt(sides.x * sides.y - sides.z * sides.z);
  }

 private:
  const Grid& grid_;
  Array2D<Vector3> metric_;
};

/// Where `flowdir.tif` sends each cell's water.
struct Routes {
  /// -1 for sea, a sink, or a step off the map.
  std::vector<int> receiver;
  /// Each cell before its receiver; those on a loop are left out.
  std::vector<int> order;
};

int neighbour_of(const Grid& grid, Wrap wrap, int cell, int direction) {
  int column = cell % grid.width + compass[direction][0];
  const int row = cell / grid.width + compass[direction][1];
  if (wrap == Wrap::around) column = (column + grid.width) % grid.width;
  return column < 0 || column >= grid.width || row < 0 || row >= grid.height
             ? -1
             : row * grid.width + column;
}

Routes follow_directions(const Audit& audit) {
  const auto& codes = audit.cells<std::uint8_t>("flowdir");
  const Wrap wrap = audit.wrap();
  Routes routes{std::vector<int>(codes.size(), -1)};
  std::vector<std::uint8_t> donors(codes.size());
  for (int cell = 0; cell < std::ssize(codes); ++cell) {
    if (!std::has_single_bit(codes[cell])) continue;
    const int next = routes.receiver[cell] =
        neighbour_of(audit.grid(), wrap, cell, std::countr_zero(codes[cell]));
    if (next >= 0) ++donors[next];
  }
  for (int cell = 0; cell < std::ssize(codes); ++cell) {
    if (donors[cell] == 0) routes.order.push_back(cell);
  }
  for (std::size_t done = 0; done < routes.order.size(); ++done) {
    const int next = routes.receiver[routes.order[done]];
    if (next >= 0 && --donors[next] == 0) routes.order.push_back(next);
  }
  return routes;
}

void check_steepness(Audit& audit, const Routes& routes, const Mask& water) {
  // Slopes that all but tie may be ranked differently by another measure of the ground.
  constexpr double as_steep = 0.98;
  const auto& heights = audit.cells<float>("dem");
  const CellSizes sizes(audit);
  const Wrap wrap = audit.wrap();
  audit.each_cell("that do not take the steepest way down", [&](int cell) {
    if (water[cell] != 0 || routes.receiver[cell] < 0) return true;
    const Vector3 metric = sizes.metric(cell);
    double steepest = 0;
    double taken = 0;
    for (int direction = 0; direction < std::ssize(compass); ++direction) {
      const int other = neighbour_of(audit.grid(), wrap, cell, direction);
      if (other < 0) return true;
      const auto [x, y] = compass[direction];
      const double slope = (heights[cell] - heights[other]) /
                           std::sqrt(x * x * metric.x + y * y * metric.y + 2 * x * y * metric.z);
      steepest = std::max(steepest, slope);
      if (other == routes.receiver[cell]) taken = slope;
    }
    return taken >= as_steep * steepest;
  });
}

/// The last land cell on each cell's way down, or for an endorheic lake a negative number.
std::vector<int> outlets_of(const Audit& audit, const Mask& land) {
  const Routes routes = follow_directions(audit);
  const auto& codes = audit.cells<std::uint8_t>("flowdir");
  const Array2D<int> lake = audit.burn("lakes", Audit::Burn::touched);
  std::vector<int> outlet(codes.size());
  for (auto cell = routes.order.rbegin(); cell != routes.order.rend(); ++cell) {
    const int next = routes.receiver[*cell];
    const int own = codes[*cell] == sink_code ? -2 - lake[*cell] : *cell;
    outlet[*cell] = next >= 0 && land[next] != 0 ? outlet[next] : own;
  }
  return outlet;
}

}  // namespace

void check_drainage(Audit& audit) {
  const auto& codes = audit.cells<std::uint8_t>("flowdir");
  const auto& heights = audit.cells<float>("dem");
  const Routes routes = follow_directions(audit);
  const Mask lakes = audit.near(audit.touched_by("lakes"), 1);
  const Mask closed_lakes = audit.near(audit.touched_by("lakes", "endorheic"), 1);
  const auto drop = [&](int cell) {
    const int next = routes.receiver[cell];
    return next < 0 || codes[next] == sea_code ? 1 : heights[cell] - heights[next];
  };

  audit.each_cell("with no direction's code", [&](int cell) {
    return codes[cell] == sink_code || codes[cell] == sea_code || std::has_single_bit(codes[cell]);
  });
  audit.each_cell("that are sinks outside an endorheic lake",
                  [&](int cell) { return codes[cell] != sink_code || closed_lakes[cell] != 0; });
  Mask gets_out(audit.grid().width, audit.grid().height);
  for (const int cell : routes.order) gets_out[cell] = 1;
  audit.each_cell("that flow in a loop", [&](int cell) { return gets_out[cell] != 0; });
  audit.each_cell("that flow uphill", [&](int cell) { return drop(cell) >= 0; });
  audit.each_cell("that are flat outside a lake",
                  [&](int cell) { return drop(cell) != 0 || lakes[cell] != 0; });
  if (audit.wrap() == Wrap::around) {
    audit.each_cell("that drain off the planet", [&](int cell) {
      return routes.receiver[cell] >= 0 || !std::has_single_bit(codes[cell]);
    });
  }
  const Mask shore = audit.near(audit.sea(), 1);
  check_steepness(audit, routes,
                  audit.mask([&](int cell) { return shore[cell] != 0 || lakes[cell] != 0; }));
}

void check_flux(Audit& audit) {
  constexpr double seconds_a_year = 31'557'600;
  constexpr double tolerance = 0.01;
  const Mask land = audit.land();
  const Raster& runoff = audit.world.raster("runoff");
  const Raster& precipitation = audit.world.raster("precipitation");
  audit.each_cell("whose runoff is negative or more than their precipitation", [&](int cell) {
    return land[cell] == 0 ||
           (runoff.value(cell) >= 0 && runoff.value(cell) <= precipitation.value(cell) + 1);
  });

  const CellSizes sizes(audit);
  std::vector<double> total(land.size());
  for (int cell = 0; cell < land.size(); ++cell) {
    if (land[cell] != 0)
      total[cell] = runoff.value(cell) / 1000 * sizes.area_m2(cell) / seconds_a_year;
  }
  if (const Layer* inflows = find_layer(audit.world, "inflows")) {
    for (const Feature& feature : inflows->features) {
      const Row inflow{*inflows, feature};
      total[audit.cell_at(inflow.point())] += inflow.number("discharge_m3s");
    }
  }
  const Routes routes = follow_directions(audit);
  for (const int cell : routes.order) {
    if (routes.receiver[cell] >= 0) total[routes.receiver[cell]] += total[cell];
  }
  const auto& flux = audit.cells<float>("flux");
  audit.each_cell("whose flux is not their upstream runoff, within 1%", [&](int cell) {
    return land[cell] == 0 || std::abs(flux[cell] - total[cell]) <= tolerance * total[cell] + 1e-9;
  });
}

void check_watersheds(Audit& audit) {
  constexpr int always_a_basin = 2000;
  const Mask land = audit.land();
  const std::vector<int> outlet = outlets_of(audit, land);
  const Array2D<int> drawn = audit.burn("watersheds", Audit::Burn::centres);
  const Wrap wrap = audit.wrap();

  // Smoothing moves an outline by up to a cell, so only cells well inside a polygon are judged.
  const Mask outline = audit.near(audit.mask([&](int cell) {
    const int column = cell % drawn.width;
    const int row = cell / drawn.width;
    return drawn.near(column + 1, row, wrap) != drawn[cell] ||
           drawn.near(column, row + 1, wrap) != drawn[cell];
  }),
                                  1);
  const auto is_inside = [&](int cell) {
    return land[cell] != 0 && drawn[cell] >= 0 && outline[cell] == 0;
  };
  const Layer& watersheds = audit.world.layer("watersheds");
  const auto is_basin = [&](int cell) {
    return Row{watersheds, watersheds.features[drawn[cell]]}.text("kind") == "basin";
  };

  std::map<int, int> outlet_of_basin;
  std::map<int, int> polygon_of_outlet;
  std::map<int, int> coastal_cells;
  audit.each_cell("in a basin whose other cells drain elsewhere", [&](int cell) {
    return !is_inside(cell) || !is_basin(cell) ||
           outlet_of_basin.try_emplace(drawn[cell], outlet[cell]).first->second == outlet[cell];
  });
  audit.each_cell("that share an outlet with another watershed", [&](int cell) {
    return !is_inside(cell) ||
           polygon_of_outlet.try_emplace(outlet[cell], drawn[cell]).first->second == drawn[cell];
  });
  audit.each_cell("of a basin too large to count as coastal", [&](int cell) {
    return !is_inside(cell) || is_basin(cell) || ++coastal_cells[outlet[cell]] < always_a_basin;
  });
}

}  // namespace terrane::check
