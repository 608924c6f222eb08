#include "model/towns/site/growth.hpp"

#include "geo/geometry/geometry.hpp"
#include "geo/graph/cost_distance.hpp"
#include "geo/noise/noise.hpp"
#include "geo/raster/isolines.hpp"
#include "model/towns/site/town_site.hpp"

namespace terrane::towns {
namespace {

/// Growth goes on past the outline, so that the outline can be drawn between cells.
constexpr float last_age = 1.3F;
/// By Footing. A town crosses the sea only when its own island is full.
constexpr std::array<double, 4> footing_resistance{1, 4, 2.5, 40};
constexpr double steepest_resistance = 40;
/// Owners and plans favour some land over the rest, in patches of this share of the radius.
constexpr double patch_radii = 0.55;
constexpr double patch_strength = 1.5;

class Front {
 public:
  Front(const GrowthLand& land, const GrowthRule& rule, Random random)
      : half(static_cast<int>(rule.reach_m / rule.cell_m) + 3),
        cells(2 * half + 1, 2 * half + 1),
        land_(land),
        rule_(rule),
        random_(random) {
    for (const Path& road : land.roads) mark(road);
    const int centre = half * cells.width + half;
    cells[centre].time = 0;
    cells[centre].is_dry = true;
    queue_.push(0, centre);
    while (!queue_.empty() && taken < last_age) settle(queue_.pop().node);
  }

  struct Cell {
    float time = unreachable;
    float resistance = 0;
    float age = last_age;
    bool is_road = false;
    bool is_dry = false;
    bool is_settled = false;
  };

  int half;
  Array2D<Cell> cells;
  Box reached;
  double taken = 0;

 private:
  void mark(const Path& road) {
    for (std::size_t i = 1; i < road.size(); ++i) {
      const double steps = std::ceil(3 * length(road[i] - road[i - 1]) / rule_.cell_m);
      for (int step = 0; step < steps; ++step) {
        const Point at = mix(road[i - 1], road[i], step / steps) * (1 / rule_.cell_m);
        if (std::max(std::abs(at.x), std::abs(at.y)) >= half) continue;
        cells.at(half + floor_to_int(at.x + 0.5), half + floor_to_int(at.y + 0.5)).is_road = true;
      }
    }
  }

  void survey(Cell& cell, int column, int row) const {
    const Point place = Point{1.0 * (column - half), 1.0 * (row - half)} * rule_.cell_m;
    const bool is_rim = std::max(std::abs(column - half), std::abs(row - half)) > half - 3;
    const Footing footing = is_rim ? Footing::taken : land_.footing(place);
    cell.resistance = unreachable;
    if (footing == Footing::taken) return;
    cell.is_dry = footing < Footing::river;
    double resistance = footing_resistance[static_cast<int>(footing)];
    if (cell.is_dry) {
      const double slope = length(land_.gradient(place));
      const double steepness = std::min(steepest_resistance, 1 + squared(slope / rule_.easy_slope));
      const Point patch = place * (1 / (patch_radii * radius_of(rule_.area_m2)));
      const double favour = std::exp(patch_strength * fractal_noise(random_, patch, 3, 0.7));
      resistance *=
          cell.is_road ? rule_.road_resistance * std::sqrt(steepness) : steepness * favour;
    }
    cell.resistance = static_cast<float>(resistance);
  }

  void offer(int index) {
    Cell& cell = cells[index];
    if (cell.is_settled) return;
    if (cell.resistance == 0) survey(cell, index % cells.width, index / cells.width);
    if (cell.resistance == unreachable) return;
    const auto earlier = [&](int step) {
      const auto time_of = [](const Cell& one) { return one.is_settled ? one.time : unreachable; };
      return std::min(time_of(cells[index - step]), time_of(cells[index + step]));
    };
    const float across = earlier(1);
    const float down = earlier(cells.width);
    const float gap = std::abs(across - down);
    const float time =
        gap >= cell.resistance
            ? std::min(across, down) + cell.resistance
            : (across + down + std::sqrt(2 * cell.resistance * cell.resistance - gap * gap)) / 2;
    if (time >= cell.time) return;
    cell.time = time;
    queue_.push(time, index);
  }

  void settle(int index) {
    Cell& cell = cells[index];
    if (cell.is_settled) return;
    cell.is_settled = true;
    cell.age = static_cast<float>(taken);
    if (cell.is_dry) taken += squared(rule_.cell_m) / rule_.area_m2;
    const int row = index / cells.width;
    reached.add({1.0 * (index % cells.width), 1.0 * row});
    for (const int step : {1, -1, cells.width, -cells.width}) offer(index + step);
  }

  const GrowthLand& land_;
  const GrowthRule& rule_;
  Random random_;
  RisingQueue queue_;
};

/// Takes off the fingers, one cell wide, that the last growth leaves. The rim stays as it is.
void soften(Array2D<float>& age) {
  for (const int step : {1, age.width}) {
    const Array2D<float> sharp = age;
    for (int row = 1; row + 1 < age.height; ++row) {
      for (int cell = row * age.width + 1; cell + 1 < (row + 1) * age.width; ++cell)
        age[cell] = (sharp[cell - step] + 2 * sharp[cell] + sharp[cell + step]) / 4;
    }
  }
}

/// Finer for a village than for a city, but not much finer than the land is known.
double growth_cell_m(double radius_m, double finest_m) {
  constexpr double fewest_cells_a_radius = 8;
  return std::min(radius_m / fewest_cells_a_radius,
                  std::max(1.6 * std::sqrt(radius_m), finest_m / 2));
}

}  // namespace

GrowthRule town_growth(double population, double finest_m) {
  const double area_m2 = built_up_m2(population);
  const double size = smoothstep(2, 4.5, std::log10(population));
  // A village strings out along its road.
  return {.area_m2 = area_m2,
          .cell_m = growth_cell_m(radius_of(area_m2), finest_m),
          .reach_m = mix(6.0, 3.5, size) * radius_of(area_m2),
          .easy_slope = 0.11,
          .road_resistance = mix(0.14, 0.42, size)};
}

GrowthRule countryside_growth(double population, double finest_m) {
  const double area_m2 = built_up_m2(population) + countryside_m2(population);
  return {.area_m2 = area_m2,
          .cell_m = 1.4 * growth_cell_m(radius_of(area_m2), finest_m),
          .reach_m = 3.5 * radius_of(area_m2),
          .easy_slope = 0.08,
          .road_resistance = 0.45};
}

Growth::Growth(const GrowthLand& land, const GrowthRule& rule, Random random)
    : cell_m_(rule.cell_m) {
  const Front front(land, rule, random);
  is_complete_ = front.taken >= 1;
  constexpr int margin = 2;
  const int left = static_cast<int>(front.reached.low.x) - margin;
  const int top = static_cast<int>(front.reached.low.y) - margin;
  age_ = Array2D<float>(static_cast<int>(front.reached.high.x) - left + margin + 1,
                        static_cast<int>(front.reached.high.y) - top + margin + 1, last_age);
  origin_ = {front.half - left + 0.5, front.half - top + 0.5};
  for (int row = 1; row + 1 < age_.height; ++row) {
    for (int column = 1; column + 1 < age_.width; ++column) {
      const Front::Cell& cell = front.cells.at(left + column, top + row);
      float& age = age_.at(column, row);
      age = cell.age;
      if (cell.is_dry || cell.resistance == unreachable) continue;
      // Water takes the age of the land beside it, so that the town reaches the shore.
      for (int near = 0; near < 9; ++near) {
        const auto& other = front.cells.at(left + column + near % 3 - 1, top + row + near / 3 - 1);
        if (other.is_dry) age = std::min(age, other.age);
      }
    }
  }
  soften(age_);
}

double Growth::age(Point place) const {
  return sample(age_, origin_ + place * (1 / cell_m_), Wrap::none);
}

MultiPolygon Growth::outline() const {
  std::vector<Path> rings = isolines(age_, 1);
  for (Path& ring : rings) {
    for (Point& point : ring) point = (point - origin_) * cell_m_;
    if (signed_area(ring) < 0) std::ranges::reverse(ring);
  }
  MultiPolygon outline;
  for (const Path& ring : rings) {
    const auto surrounds = [&](const Path& other) {
      return &other != &ring && ring_contains(other, ring.front());
    };
    if (std::ranges::none_of(rings, surrounds)) outline.push_back({ring});
  }
  return outline;
}

}  // namespace terrane::towns
