#include "model/relief/erosion.hpp"

#include <bit>

#include "model/terrain/ramp.hpp"
#include "model/water/drainage.hpp"

namespace terrane {
namespace {

constexpr double ridge_rate = 0.4;      // p: how fast a ridge's cell nears the steady state.
constexpr double rate_exponent = 0.33;  // m
// e(U). Young, unfolded rock, as in volcanoes, wears slowly.
constexpr float least_erodibility = 0.04F;
constexpr float erodibility_per_uplift = 7;

// By the cell's side, in hillslopes. Small cells leave the streams' profiles as they are, and only
// make a V again of the bed that interpolation has rounded.
constexpr Ramp stream_wear_by_cell{0.04, 0.35};
constexpr Ramp notch_by_cell{0.4, 0.15, 0, 0.12};
constexpr Ramp crest_by_cell{0.6, 0.3, 0, 0.25};  // Likewise for a ridge of bare rock.
constexpr Ramp creep_by_cell{2.5, 0.6};
/// On any grid the crests creep this much, which hides the grid.
constexpr Ramp least_creep_by_upstream_cells{12, 3, 0, 0.035};

/// Ridges may rise to their steady state, but a stream that did would bury its valley.
constexpr Ramp rising_by_upstream_cells{2, 16, 1, 0.35};

/// What follows from a cell's drainage area, tabulated by the area's leading bits.
class AreaTable {
 public:
  struct Row {
    float slope = 0;   ///< As a share of that at 1 km2.
    float rate = 0;    ///< The implicit step's weight on the steady state.
    float rising = 0;  ///< The share of the steady slope up to which gentler ground is raised.
    float creep = 0;
  };

  AreaTable(const Ground& ground, const ReliefModel& model) : rows_(1U << (31 - dropped_bits)) {
    const double cell_area = squared(cell_side_m(ground));
    for (std::uint32_t i = 0; i < rows_.size(); ++i) {
      const double area = std::bit_cast<float>(i << dropped_bits);
      const double cells = area / cell_area;
      if (!(cells > 1e-6 && cells < 1e12)) continue;
      const double rate = model.erosion * ridge_rate * std::pow(cells, rate_exponent);
      rows_[i] = {static_cast<float>(std::pow(area / 1e6, -stream_concavity)),
                  static_cast<float>(rate), static_cast<float>(rising_by_upstream_cells(cells)),
                  static_cast<float>(least_creep_by_upstream_cells(cells))};
    }
  }

  const Row& operator[](float area_m2) const {
    return rows_[std::bit_cast<std::uint32_t>(area_m2) >> dropped_bits];
  }

 private:
  static constexpr int dropped_bits = 19;
  std::vector<Row> rows_;
};

/// A slope's form as it acts on cells of one size.
struct Wear {
  float hillslope_m2 = 0;
  float gradient = 0;
  float steepest = 0;
  float in_streams = 0;
  float in_gullies = 0;
  float creep = 0;
  float notch = 0;
  float crest = 0;
  float footslope = 0;  ///< The share of its receiver's area that a cell feels.

  static Wear of(const SlopeForm& form, double cell_m) {
    const double cell = cell_m / form.hillslope_m;
    return {form.hillslope_m * form.hillslope_m,
            form.gradient,
            form.steepest,
            static_cast<float>(form.wear * stream_wear_by_cell(cell)),
            form.wear * form.gullied(cell_m),
            static_cast<float>(form.creep * creep_by_cell(cell)),
            static_cast<float>(notch_by_cell(cell)),
            static_cast<float>(form.gullying * crest_by_cell(cell)),
            form.footslope_m > 0
                ? static_cast<float>(std::exp(-std::min(cell_m / form.footslope_m, 30.0)))
                : 0};
  }

  /// s
  float stream(float area_m2) const {
    const float hillslopes = area_m2 / hillslope_m2;
    return 1 - 1 / (1 + hillslopes * hillslopes);
  }
};

void incise(Landscape& land, const GridGraph& graph, const Flow& flow,
            const std::vector<float>& area, const AreaTable& table, const ByForm<Wear>& wears) {
  Terrain& terrain = land.terrain;
  const int width = terrain.height.width;
  // Of each cell, the area that it feels: its own, or a share of its receiver's.
  std::vector<float> felt = area;
  flow.sweep_up([&](int cell, int receiver) {
    if (!terrain.is_dry(cell)) return;
    const int row = cell / width;
    const int column = cell - row * width;
    const Wear& wear = wears.at(column, row);
    const float own = area[cell];
    const float pull =
        terrain.is_dry(receiver) ? std::max(own, wear.footslope * felt[receiver]) : own;
    felt[cell] = pull;
    const float uplift = land.uplift[cell];
    const float slope = table[pull + wear.hillslope_m2].slope * wear.gradient * uplift;
    const float below = terrain.is_land(receiver) ? terrain.height[receiver] : 0;
    const float rise = slope * wear.steepest / (slope + wear.steepest) *
                       graph.steps(column, row).length_m[graph.direction(cell, receiver)];
    float& height = terrain.height[cell];
    const AreaTable::Row& law = table[pull];
    // Slopes of the map's scale have no valleys of their own to keep open.
    const float rising = wear.footslope > 0 ? law.rising : 1;
    const float steady = std::clamp(height, below + rising * rise, below + rise);
    const float rate = law.rate * std::max(wear.in_gullies, wear.in_streams * wear.stream(pull)) *
                       std::min(1.0F, least_erodibility + erodibility_per_uplift * uplift);
    height = mix(height, steady, rate / (1 + rate));
  });
}

void creep(Landscape& land, const std::vector<float>& area, const AreaTable& table,
           const ByForm<Wear>& wears, float notching) {
  const Terrain& terrain = land.terrain;
  const Wrap wrap = terrain.ground.wrap();
  land.terrain.height = make_array<float>(
      terrain.height.width, terrain.height.height, [&](int column, int row, int cell) {
        const float here = terrain.height[cell];
        if (!terrain.is_dry(cell)) return here;
        const int width = terrain.height.width;
        const bool inside =
            column > 0 && row > 0 && column + 1 < width && row + 1 < terrain.height.height;
        const auto beside = [&](int across, int down) {
          const float there = inside ? terrain.height[cell + down * width + across]
                                     : terrain.height.near(column + across, row + down, wrap);
          return std::max(there, std::min(here, 0.0F)) - here;
        };
        const float hollow = beside(1, 0) + beside(-1, 0) + beside(0, 1) + beside(0, -1);
        const Wear& wear = wears.at(column, row);
        const float stream = wear.stream(area[cell]);
        const float notch =
            notching * (hollow > 0 ? wear.notch * stream * std::min(hollow, std::abs(here))
                                   : wear.crest * (1 - stream) * hollow);
        return here + std::max(table[area[cell]].creep, wear.creep * (1 - stream)) * hollow - notch;
      });
}

}  // namespace

SlopeForm map_scale_form(const Ground& ground, double height_scale_m) {
  // In height scales for each unit of length.
  constexpr double steady_rise = 0.16;
  constexpr double steepest_rise = 0.8;
  constexpr double failing_slope = 1.4;
  const double unit = unit_length_m(ground);
  const double rise = height_scale_m / unit;
  return {.hillslope_m = static_cast<float>(0.1 * unit),
          .steepest = static_cast<float>(std::min(failing_slope, steepest_rise * rise)),
          .creep = 0.08F,
          .gullying = 1,
          .gradient = static_cast<float>(steady_rise * rise *
                                         std::pow(unit * unit / 1e6, stream_concavity))};
}

Streams erode(Landscape& land, const ReliefModel& model, int rounds, Random random,
              const BoundaryConditions& boundaries) {
  const Ground& ground = land.terrain.ground;
  const GridGraph graph(ground);
  const AreaTable table(ground, model);
  const Array2D<SlopeForm> uniform(1, 1, map_scale_form(ground, model.height_scale_m));
  const double cell_m = cell_side_m(ground);
  const ByForm<Wear> wears(model.forms.empty() ? uniform : model.forms, ground,
                           [&](const SlopeForm& form) { return Wear::of(form, cell_m); });
  std::vector<float> levels;
  for (const int cell : boundaries.held) levels.push_back(land.terrain.height[cell]);
  Streams streams;
  auto& [flow, area] = streams;
  for (int round = 0; round < rounds; ++round) {
    streams = {};
    flow = drain(land.terrain, graph, {hidden_grid_jitter, random.of(round)}, {}, boundaries.held);
    area = upstream_area(land.terrain, graph, flow, boundaries.inflows);
    incise(land, graph, flow, area, table, wears);
    // A notch that was cut again and again would grow into a slot.
    creep(land, area, table, wears, round + 1 == rounds ? 1 : 0);
    for (std::size_t i = 0; i < levels.size(); ++i)
      land.terrain.height[boundaries.held[i]] = levels[i];
  }
  return streams;
}

Streams erode_level(Landscape& land, ReliefModel model, Random random,
                    const BoundaryConditions& boundaries) {
  // Cells smaller than a hillslope have few new valleys to find, and one long round does.
  const int rounds = cell_side_m(land.terrain.ground) > 150 ? 3 : 1;
  if (rounds == 1) model.erosion *= 2.4;
  return erode(land, model, rounds, random, boundaries);
}

}  // namespace terrane
