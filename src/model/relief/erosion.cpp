#include "model/relief/erosion.hpp"

#include <bit>

#include "geo/noise/noise_array.hpp"
#include "model/terrain/ramp.hpp"
#include "model/water/drainage.hpp"

namespace terrane {
namespace {

constexpr double concavity = 0.45;       // theta
constexpr double steady_rise = 0.16;     // k, in height scales for a unit of length.
constexpr double steepest_rise = 0.8;    // Smax in the same unit,
constexpr double failing_slope = 1.4;    // but no more than the slope at which rock fails.
constexpr double hillslope_area = 0.01;  // A0: slopes stop steepening below it.
constexpr double ridge_rate = 0.4;       // p: how fast a ridge's cell nears the steady state.
constexpr double rate_exponent = 0.33;   // m
// e(U). Young, unfolded rock, as in plateaus and volcanoes, wears slowly.
constexpr float least_erodibility = 0.04F;
constexpr float erodibility_per_uplift = 7;
// c. Ranges are of hard rock.
constexpr float hard_rock_creep = 0.03F;
constexpr float soft_rock_creep = 0.16F;
constexpr float hardening_per_uplift = 1.5F;
constexpr Ramp creep_by_upstream_cells{12, 3};

/// What follows from a cell's drainage area, tabulated by the area's leading bits.
class AreaTable {
 public:
  struct Row {
    float slope = 0;  ///< The steady slope at an uplift of 1.
    float rate = 0;   ///< The implicit step's weight on the steady state.
    float creep = 0;  ///< 1 on hillslopes, 0 in channels.
  };

  AreaTable(const Ground& ground, const ReliefModel& model) : rows_(1U << (31 - dropped_bits)) {
    const double unit = unit_length_m(ground);
    const double cell_area = ground.extent_m().x * ground.extent_m().y / ground.size();
    const double steepness = steady_rise * model.height_scale_m / unit;
    for (std::uint32_t i = 0; i < rows_.size(); ++i) {
      const double area = std::bit_cast<float>(i << dropped_bits);
      const double cells = area / cell_area;
      if (!(cells > 1e-6 && cells < 1e10)) continue;
      const double units = area / (unit * unit) + hillslope_area;
      rows_[i] = {static_cast<float>(steepness * std::pow(units, -concavity)),
                  static_cast<float>(model.erosion * ridge_rate * std::pow(cells, rate_exponent)),
                  static_cast<float>(creep_by_upstream_cells(cells))};
    }
  }

  const Row& operator[](float area_m2) const {
    return rows_[std::bit_cast<std::uint32_t>(area_m2) >> dropped_bits];
  }

 private:
  static constexpr int dropped_bits = 19;
  std::vector<Row> rows_;
};

/// Where the rock is soft, hills are rounded; where it is hard, ridges stay sharp.
Array2D<float> rock_softness(const Ground& ground, Random random) {
  Array2D<float> softness = noise_array(ground.with_long_side(64), random, {6, 2});
  for (float& value : softness.cells) value = static_cast<float>(smoothstep(-0.35, 0.35, value));
  return softness;
}

void incise(Landscape& land, const GridGraph& graph, const Flow& flow,
            const std::vector<float>& area, const AreaTable& table, float steepest) {
  Terrain& terrain = land.terrain;
  // Each cell's step is worked out in parallel; only the sum up the rivers must go in order.
  Array2D<float> rise(terrain.height.width, terrain.height.height);
  Array2D<float> weight(rise.width, rise.height);
  for_each_cell(terrain, [&](int column, int row, int cell) {
    const int receiver = flow.receiver[cell];
    if (receiver == no_node || !terrain.is_dry(cell)) return;
    const AreaTable::Row& law = table[area[cell]];
    const float uplift = land.uplift[cell];
    const float slope = law.slope * uplift;
    rise[cell] = slope * steepest / (slope + steepest) *
                 graph.steps(column, row).length_m[graph.direction(cell, receiver)];
    const float rate =
        law.rate * std::min(1.0F, least_erodibility + erodibility_per_uplift * uplift);
    weight[cell] = rate / (1 + rate);
  });
  flow.sweep_up([&](int cell, int receiver) {
    const float below = terrain.is_land(receiver) ? terrain.height[receiver] : 0;
    terrain.height[cell] = mix(terrain.height[cell], below + rise[cell], weight[cell]);
  });
}

void creep(Landscape& land, const std::vector<float>& area, const AreaTable& table,
           const Array2D<float>& softness) {
  const Terrain& terrain = land.terrain;
  const Wrap wrap = terrain.ground.wrap();
  land.terrain.height =
      make_array<float>(softness.width, softness.height, [&](int column, int row, int cell) {
        const float here = terrain.height[cell];
        if (!terrain.is_dry(cell)) return here;
        const auto beside = [&](int across, int down) {
          return std::max(terrain.height.near(column + across, row + down, wrap),
                          std::min(here, 0.0F)) -
                 here;
        };
        const float rounding =
            softness[cell] * std::max(0.0F, 1 - hardening_per_uplift * land.uplift[cell]);
        return here + mix(hard_rock_creep, soft_rock_creep, rounding) * table[area[cell]].creep *
                          (beside(1, 0) + beside(-1, 0) + beside(0, 1) + beside(0, -1));
      });
}

}  // namespace

void erode(Landscape& land, const ReliefModel& model, int rounds, Random random) {
  const Ground& ground = land.terrain.ground;
  const GridGraph graph(ground);
  const AreaTable table(ground, model);
  const Array2D<float> softness = resampled(rock_softness(ground, model.random.of("rock")),
                                            ground.width(), ground.height(), ground.wrap());
  const auto steepest = static_cast<float>(
      std::min(failing_slope, steepest_rise * model.height_scale_m / unit_length_m(ground)));
  for (int round = 0; round < rounds; ++round) {
    const Flow flow = drain(land.terrain, graph, {hidden_grid_jitter, random.of(round)});
    const std::vector<float> area = upstream_area(land.terrain, graph, flow);
    incise(land, graph, flow, area, table, steepest);
    creep(land, area, table, softness);
  }
}

}  // namespace terrane
