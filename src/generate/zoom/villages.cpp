#include "generate/zoom/villages.hpp"

#include "generate/child/known_climate.hpp"
#include "generate/zoom/refinery.hpp"
#include "geo/crs/measures.hpp"
#include "geo/geometry/clipping.hpp"
#include "geo/geometry/spatial_index.hpp"
#include "geo/raster/rasterising.hpp"
#include "model/names/gazetteer.hpp"
#include "model/settlement/built_up.hpp"
#include "model/settlement/habitability.hpp"

namespace terrane::zoom {

namespace {

constexpr double least_spacing_m = 3000;
constexpr double most_squares_across = 20;
constexpr double widest_spacing_maps = 4;
/// Of the mean spacing of the parent's towns.
constexpr double first_spacing_share = 0.9;
constexpr double town_chance = 0.7;  // On the best land.
constexpr double people_a_km2 = 10;
constexpr double fewest_village_people = 30;
// In spacings of the tier.
constexpr double elbow_room = 0.5;
constexpr double squares_beyond_map = 3.5;
constexpr double named_beyond_map = 1.5;
constexpr double site_search = 0.18;  // Of the finest tier's.

// A site's score.
constexpr double half_worth_grade = 0.08;
constexpr double waterside_score = 0.5;
constexpr double valley_score = 0.6;

class Founder {
 public:
  Founder(View& view, const Level& plan, const Array2D<std::uint8_t>& built_on, double finest_m)
      : view_(view),
        plan_(plan),
        built_on_(built_on),
        climate_(view.rasters),
        reach_(std::max(1, static_cast<int>(site_search * finest_m / plan.side_m()))) {
    const Layer& towns = view.features.layer("towns");
    for (const Feature& feature : towns.features) {
      const Row town{towns, feature};
      const Point at = plan.to_cells(town.point());
      all.push_back({at, at, HUGE_VAL, town.id("population"), town.string("name"),
                     Random(town.text("name"))});
    }
  }

  void found_tier(double spacing_m, const Box& map_m, double width_m, Random random) {
    const int across = 2 + static_cast<int>(1.06 * width_m / spacing_m);
    const Box box = widened(map_m, Point{1, 1} * (squares_beyond_map * spacing_m));
    const auto older = std::ssize(all);
    for (int row = floor_to_int(box.low.y / spacing_m); row * spacing_m < box.high.y; ++row) {
      for (int column = floor_to_int(box.low.x / spacing_m); column * spacing_m < box.high.x;
           ++column) {
        const Random key =
            random.of(static_cast<std::uint64_t>(column)).of(static_cast<std::uint64_t>(row));
        const Point metres =
            Point{column + key.of(0).between(0.25, 0.75), row + key.of(1).between(0.25, 0.75)} *
            spacing_m;
        const Point home{metres.x / plan_.cell_m.x - plan_.left,
                         metres.y / plan_.cell_m.y - plan_.top};
        const auto is_too_near = [&](const Settlement& other) {
          return length(in_metres(plan_, other.home) - metres) <
                 elbow_room * spacing_m +
                     built_up_radius_m(std::max<std::int64_t>(1, other.people));
        };
        if (!key.of("town").chance(town_chance * habitability_at(home)) ||
            std::any_of(all.begin(), all.begin() + older, is_too_near))
          continue;
        const double usual =
            people_a_km2 * squared(spacing_m / 1e3) * std::exp2(key.of("people").between(-1.3, 1));
        const double people =
            std::max(fewest_village_people,
                     std::min(usual, key.of("share").between(0.5, 0.95) * view_.least_town_people));
        if (const std::optional<Point> site = site_near(home, people, key))
          all.push_back({home, *site, spacing_m, std::llround(to_significant(people, 2)), "", key,
                         slots_ + (row % across + across) % across * across +
                             (column % across + across) % across});
      }
    }
    slots_ += across * across;
    std::stable_sort(all.begin() + older, all.end(),
                     [](const Settlement& one, const Settlement& other) {
                       return one.key.bits() < other.key.bits();
                     });
  }

  /// No two squares of one map have the same slot, and a name belongs to one slot. So a village
  /// gets a name of its own without knowing which others are on the map.
  std::string name_of(const Settlement& village) const {
    constexpr int rounds_a_rarity = 3;
    const Layer& regions = view_.features.layer("regions");
    const auto region = std::ranges::find_if(regions.features, [&](const Feature& area) {
      return child::holds(area, plan_.to_crs(village.at));
    });
    const Language& language =
        *view_.speech.languages[region == regions.features.end()
                                    ? 0
                                    : view_.speech.of_region[region - regions.features.begin()]];
    for (int attempt = 0;; ++attempt) {
      std::string name = language.name(PlaceKind::town, village.key.of("name").of(attempt),
                                       attempt / (rounds_a_rarity * slots_));
      if (Random(name).below(slots_) == village.slot && is_fit_name(name) &&
          !view_.town_names.contains(name))
        return name;
    }
  }

  std::vector<Settlement> all;

 private:
  double habitability_at(Point home) const {
    const Point at = view_.on_parent(plan_.to_crs(home));
    const Grid& grid = view_.rasters.grid;
    if (at.x < 0 || at.y < 0 || at.x >= grid.width || at.y >= grid.height) return 0;
    const int cell = floor_to_int(at.y) * grid.width + floor_to_int(at.x);
    if (view_.rasters.raster("flowdir").value(cell) == sea_direction) return 0;
    // With the ground at sea level, the climate is as it is stored.
    return habitability(climate_.at(cell, 0).at_sea_level,
                        view_.rasters.raster("flux").value(cell));
  }

  double score_of(int cell) const {
    double steepest = 0;
    double highest = 0;
    double water = 0;
    bool is_fit = plan_.is_river[cell] == 0 && plan_.surface[cell] == Surface::dry;
    for_each_cell_near(plan_.height, cell, 1, [&](int other) {
      const double rise_m = plan_.height[other] - plan_.height[cell];
      steepest = std::max(steepest, std::abs(rise_m));
      highest += rise_m;
      const bool is_water = plan_.is_river[other] != 0 || plan_.surface[other] != Surface::dry;
      const double stream =
          plan_.area_m2[other] > plan_.area_m2[cell]
              ? smoothstep(1, 5, std::log(plan_.area_m2[other] / squared(plan_.side_m())))
              : 0;
      water = std::max({water, is_water ? 1.0 : 0.0, 0.7 * stream});
    });
    const double grade = steepest / plan_.side_m();
    return is_fit ? 1 / (1 + squared(grade / half_worth_grade)) + waterside_score * water +
                        valley_score * highest / (8 * steepest + 1)
                  : -HUGE_VAL;
  }

  /// Beyond the plan, a village only tells its neighbours' roads where to go.
  std::optional<Point> site_near(Point home, double people, Random key) const {
    const Box inner = widened({{0, 0}, {1.0 * plan_.grid.width, 1.0 * plan_.grid.height}},
                              Point{-2.0 - reach_, -2.0 - reach_});
    if (!inner.contains(home)) return home;
    std::pair best{-HUGE_VAL, 0};
    for_each_cell_near(
        plan_.height, floor_to_int(home.y) * plan_.grid.width + floor_to_int(home.x), reach_,
        [&](int cell) {
          best = std::max(
              best, {score_of(cell) - 0.3 * length(plan_.centre(cell) - home) / reach_, cell});
        });
    bool is_free = best.first > -HUGE_VAL;
    for_each_cell_near(
        built_on_, best.second,
        1 + static_cast<int>(1.5 * built_up_radius_m(std::llround(people)) / plan_.side_m()),
        [&](int cell) { is_free &= built_on_[cell] == 0; });
    if (!is_free) return std::nullopt;
    return plan_.centre(best.second) +
           Point{key.of("x").between(-0.2, 0.2), key.of("y").between(-0.2, 0.2)};
  }

  View& view_;
  const Level& plan_;
  const Array2D<std::uint8_t>& built_on_;
  child::StoredClimate climate_;
  int reach_;
  int slots_ = 0;
};

}  // namespace

std::vector<Settlement> found_villages(View& view, const Level& plan,
                                       const Array2D<std::uint8_t>& built_on, const Ground& ground,
                                       int most_towns, Random random) {
  const double width_m = nominal_width_m(ground);
  const double widest_m =
      view.town_count == 0
          ? 0
          : std::min(first_spacing_share * std::sqrt(view.land_m2 / view.town_count),
                     widest_spacing_maps * width_m);
  std::vector<double> spacings_m;
  for (int tier = 0; std::ldexp(least_spacing_m, tier) <= widest_m; ++tier) {
    if (const double spacing_m = std::ldexp(least_spacing_m, tier);
        spacing_m >= width_m / most_squares_across)
      spacings_m.insert(spacings_m.begin(), spacing_m);
  }
  Founder founder(view, plan, built_on, spacings_m.empty() ? 0 : spacings_m.back());
  const Box map = bounds(ground.grid());
  for (const double spacing_m : spacings_m)
    founder.found_tier(spacing_m,
                       segment_bounds(in_metres(plan, plan.to_cells(map.low)),
                                      in_metres(plan, plan.to_cells(map.high))),
                       width_m, random.of(std::llround(spacing_m)));

  parallel_for(static_cast<int>(founder.all.size()), [&](int index) {
    Settlement& town = founder.all[index];
    const Point at = plan.to_crs(town.at);
    if (town.is_new() &&
        length(in_metres(plan, town.at) - in_metres(plan, plan.to_cells(clamped(at, map)))) <
            named_beyond_map * town.spacing_m)
      town.name = founder.name_of(town);
  });

  Layer& towns = layer_in(view.features, "towns");
  std::int64_t id = view.last_town_id;
  int on_map = 0;
  std::vector<Settlement> kept;
  for (Settlement& town : founder.all) {
    const Point at = plan.to_crs(town.at);
    if (map.contains(at) && ++on_map > most_towns && town.is_new()) continue;

    if (town.is_new() && town.at != town.home && !town.name.empty())
      towns.features.push_back(
          {++id, at, values_for(towns, {{"name", town.name}, {"population", town.people}})});
    kept.push_back(std::move(town));
  }
  return kept;
}

}  // namespace terrane::zoom
