#include "model/climate/air_grid.hpp"

namespace terrane {
namespace {

constexpr double earth_circumference_m = 40'075'000;
constexpr int carry_sweeps = 14;

AirCell survey_cell(const Ground& ground, Point place) {
  AirCell cell;
  cell.up = ground.up(place);
  cell.latitude = to_lonlat(cell.up).y;
  const CellShape shape = ground.shape(place);
  const double scale =
      ground.wrap() == Wrap::around ? earth_circumference_m / ground.extent_m().x : 1;
  cell.size_m = Point{shape.width_m, shape.height_m} * scale;

  const auto axis = [&](Point step) {
    return normalised(ground.up(place + step) - ground.up(place - step));
  };
  const Vector3 right = axis({0.25, 0});
  const Vector3 down = axis({0, 0.25});
  const Vector3 circling = cross({0, 0, 1}, cell.up);
  const Vector3 east = length(circling) > 1e-9 ? normalised(circling) : right;
  const Vector3 north = cross(cell.up, east);
  cell.east = {dot(east, right), dot(east, down)};
  cell.north = {dot(north, right), dot(north, down)};
  return cell;
}

/// One cell's equation, with the tridiagonal system of its row already factored.
struct Equation {
  double constant = 0;
  double above = 0;
  double below = 0;
  double left = 0;
  double right = 0;
  /// How the cell responds to a value of 1 beyond each end of its row.
  double from_left_end = 0;
  double from_right_end = 0;
};

void factor_row(const AirGrid& air, const Exchange* exchange, int row, Equation* equations) {
  const int width = air.cells.width;
  for (int column = 0; column < width; ++column) {
    const AirCell& cell = air.cells.at(column, row);
    const Exchange& here = exchange[column];
    const Point wind = cell.on_grid(here.wind);
    const auto pull = [&](double inflow, double step_m) {
      return std::max(inflow, 0.0) / step_m + here.mixing / squared(step_m);
    };
    const auto opening = [&](int other_row) {
      const bool pole =
          air.wrap == Wrap::around && (other_row < 0 || other_row == air.cells.height);
      return pole ? 0
                  : (1 + air.cells.near(column, other_row, air.wrap).size_m.x / cell.size_m.x) / 2;
    };
    const double left = pull(wind.x, cell.size_m.x);
    const double right = pull(-wind.x, cell.size_m.x);
    const double above = pull(wind.y, cell.size_m.y) * opening(row - 1);
    const double below = pull(-wind.y, cell.size_m.y) * opening(row + 1);
    const Equation before = column > 0 ? equations[column - 1] : Equation{.from_left_end = 1};
    const double scale = 1 / (left * (1 - before.right) + right + above + below + here.loss);
    equations[column] = {here.gain * scale, above * scale, below * scale,
                         left * scale,      right * scale, left * scale * before.from_left_end};
  }
  equations[width - 1].from_right_end = equations[width - 1].right;
  for (int column = width - 2; column >= 0; --column) {
    Equation& equation = equations[column];
    equation.from_left_end += equation.right * equations[column + 1].from_left_end;
    equation.from_right_end = equation.right * equations[column + 1].from_right_end;
  }
}

/// Solves a whole row at once, so that the narrow cells near a pole converge like the rest.
void solve_row(const Equation* equations, const Array2D<float>& beyond, int row, Wrap wrap,
               std::vector<double>& inner, Array2D<float>& values) {
  const int last = values.width - 1;
  const float* above = row > 0 ? &values.at(0, row - 1) : &beyond.at(0, row);
  const float* below = row + 1 < values.height ? &values.at(0, row + 1) : &beyond.at(0, row);
  double running = 0;
  for (int i = 0; i <= last; ++i) {
    const Equation& e = equations[i];
    inner[i] = running = (e.constant + e.above * above[i] + e.below * below[i]) + e.left * running;
  }
  for (int i = last - 1; i >= 0; --i) inner[i] = running = inner[i] + equations[i].right * running;

  double left_end = beyond.at(0, row);
  double right_end = beyond.at(last, row);
  if (wrap == Wrap::around) {
    const Equation& head = equations[0];
    const Equation& tail = equations[last];
    const double determinant = (1 - tail.from_left_end) * (1 - head.from_right_end) -
                               tail.from_right_end * head.from_left_end;
    left_end =
        (inner[last] * (1 - head.from_right_end) + tail.from_right_end * inner[0]) / determinant;
    right_end =
        (inner[0] * (1 - tail.from_left_end) + head.from_left_end * inner[last]) / determinant;
  }
  for (int i = 0; i <= last; ++i) {
    values.at(i, row) = static_cast<float>(inner[i] + left_end * equations[i].from_left_end +
                                           right_end * equations[i].from_right_end);
  }
}

}  // namespace

AirGrid::AirGrid(const Terrain& terrain, int long_side) : wrap(terrain.ground.wrap()) {
  const Ground ground = terrain.ground.with_long_side(long_side);
  const auto averaged = [&](auto value) {
    return resampled(make_array<float>(terrain.height.width, terrain.height.height,
                                       [&](int, int, int cell) {
                                         return terrain.is_land(cell) ? value(cell) : 0.0F;
                                       }),
                     ground.width(), ground.height(), wrap);
  };
  const Array2D<float> land = averaged([](int) { return 1.0F; });
  const Array2D<float> height = averaged([&](int cell) { return terrain.height[cell]; });
  cells = make_array<AirCell>(ground.width(), ground.height(), [&](int, int, int index) {
    AirCell cell = survey_cell(ground, ground.centre(index));
    cell.land = std::clamp(land[index], 0.0F, 1.0F);
    cell.height_m = height[index];
    return cell;
  });
}

Array2D<Point> AirGrid::gradient(const Array2D<float>& array) const {
  return make_array<Point>(cells.width, cells.height, [&](int column, int row, int index) {
    const AirCell& cell = cells[index];
    const Point slope{(array.near(column + 1, row, wrap) - array.near(column - 1, row, wrap)) /
                          (2 * cell.size_m.x),
                      (array.near(column, row + 1, wrap) - array.near(column, row - 1, wrap)) /
                          (2 * cell.size_m.y)};
    return Point{dot(slope, cell.east), dot(slope, cell.north)};
  });
}

Array2D<float> AirGrid::smoothed(const Array2D<float>& array, double reach_m) const {
  // The blur does the bulk; diffusion adds what rows lack where they narrow toward a pole.
  const double cell_m = cells[cells.size() / 2].size_m.y;
  const double sigma = std::min<double>(reach_m / cell_m, cells.width + cells.height);
  const Array2D<float> rough = blurred(array, sigma, wrap);
  if (wrap == Wrap::none) return rough;
  const auto exchange = map<Exchange>([&](const AirCell&, int cell) {
    return Exchange{.mixing = squared(reach_m / 2), .gain = rough[cell], .loss = 1};
  });
  return carry(*this, exchange, rough);
}

double AirGrid::mean(const Array2D<float>& array) const {
  double sum = 0;
  double area = 0;
  for (int cell = 0; cell < cells.size(); ++cell) {
    sum += array[cell] * cells[cell].area_m2();
    area += cells[cell].area_m2();
  }
  return sum / area;
}

Array2D<float> carry(const AirGrid& air, const Array2D<Exchange>& exchange,
                     const Array2D<float>& beyond, Array2D<float> values) {
  Array2D<Equation> equations(beyond.width, beyond.height);
  for (int row = 0; row < beyond.height; ++row) {
    factor_row(air, &exchange.at(0, row), row, &equations.at(0, row));
  }
  if (values.empty()) values = beyond;
  std::vector<double> inner(beyond.width);
  for (int sweep = 0; sweep < carry_sweeps; ++sweep) {
    for (int step = 0; step < beyond.height; ++step) {
      const int row = sweep % 2 == 0 ? step : beyond.height - 1 - step;
      solve_row(&equations.at(0, row), beyond, row, air.wrap, inner, values);
    }
  }
  return values;
}

}  // namespace terrane
