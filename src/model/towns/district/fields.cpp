#include "model/towns/district/fields.hpp"

#include <array>

#include "geo/noise/noise.hpp"
#include "model/towns/district/blocks.hpp"
#include "model/towns/district/buildings.hpp"
#include "model/towns/district/parcels.hpp"
#include "model/towns/plane/direction_field.hpp"

namespace terrane::towns {
namespace {

/// Fields grow from the first size beside a town to the second at the edge of its land.
constexpr double near_field_m2 = 1.5e4;
constexpr double far_field_m2 = 5.5e4;
constexpr double smallest_field_m2 = 400;
constexpr double narrowest_field_m = 45;
/// So many fields lie side by side, ploughed the same way.
constexpr double fields_a_furlong = 5;
constexpr double field_contour_pull_m = 260;
constexpr double steepest_ploughland = 0.12;
constexpr double steepest_meadow = 0.38;
constexpr double steepest_orchard = 0.25;
constexpr double largest_wood_m2 = 40e4;
constexpr double wood_m = 750;
constexpr double m2_a_farm = 65e4;
constexpr double farmyard_m2 = 2600;

bool is_wood(const TownSite& town, Point place) {
  if (town.soil(place) < Soil::wooded_grazing) return false;
  const double poverty = length(town.gradient(place)) / steepest_meadow +
                         1.3 * noise(town.random.of("woods"), place * (1 / wood_m)) +
                         0.65 * town.remoteness(place);
  return poverty > 1;
}

std::optional<Use> crop_at(const TownSite& town, Point place, Random random) {
  const Soil soil = town.soil(place);
  if (is_wood(town, place)) return Use::forest;
  const double slope = length(town.gradient(place));
  // The farmed land ends at the edges of fields, and not on a line of its own.
  if (soil == Soil::barren || slope > 1.2 * steepest_meadow ||
      town.remoteness(place) > random.of("wild").between(0.72, 0.92))
    return std::nullopt;
  if (soil != Soil::arable && soil != Soil::wooded_arable) return Use::meadow;
  const double orchards = noise(town.random.of("orchards"), place * (2 / wood_m));
  if (slope < steepest_orchard && random.of("orchard").chance(orchards - 0.15)) return Use::orchard;
  return random.of("ploughed").chance(0.82 * smoothstep(steepest_ploughland, 0.04, slope))
             ? Use::farmland
             : Use::meadow;
}

std::optional<Halves> cut_for_fields(const TownSite& town, const Plot& plot, Random random) {
  const double area_m2 = area_of(plot);
  const Point middle = middle_of(plot);
  const double field_m2 = mix(near_field_m2, far_field_m2, std::min(1.0, town.remoteness(middle))) *
                          random.of("size").between(0.6, 1.7);
  const auto is_wooded = [&](int sample) {
    return is_wood(town, inner_point(plot, random.of(sample)));
  };
  if (area_m2 < field_m2 || (area_m2 < largest_wood_m2 && is_wood(town, middle) &&
                             std::ranges::all_of(std::array{1, 2, 3, 4}, is_wooded)))
    return std::nullopt;
  DirectionField field(field_contour_pull_m);
  // Ways and long hedges guide it, but not the bends of a stream or of the town's edge.
  for (std::size_t i = 0; i < plot.size(); ++i) {
    constexpr double long_hedge_m = 120;
    const Point end = end_of_side(plot, i);
    field.add_guide(
        plot[i].at, end,
        is_front(plot[i].side) ? 1 : std::min(2.0, length(end - plot[i].at) / long_hedge_m));
  }
  constexpr int attempts = 7;
  // Of the cuts tried, the one that meets the sides most squarely leaves no thin wedges.
  constexpr double square_enough = 0.93;
  std::optional<Halves> best;
  double best_sine = area_m2 > 3 * field_m2 ? 0 : 0.7;
  for (int attempt = 0; attempt < attempts && best_sine < square_enough; ++attempt) {
    const Point seed = attempt == 0 ? middle : inner_point(plot, random.of(attempt));
    const auto width_along = [&](Point way) {
      return look(plot, seed, way).distance_m + look(plot, seed, way * -1).distance_m;
    };
    Point along = field.at(seed, town.gradient(seed));
    if (width_along(along) < width_along(left_of(along))) along = left_of(along);
    const bool is_strip =
        area_m2 < fields_a_furlong * field_m2 &&
        width_along(left_of(along)) > std::max(2 * narrowest_field_m, 0.22 * width_along(along));
    if (!is_strip) along = left_of(along);
    const double stray_m = random.of("stray").between(-0.17, 0.17) * width_along(left_of(along));
    const Point through = seed + left_of(along) * stray_m;
    const auto sine_at = [&](Point way) {
      return std::abs(cross(way, look(plot, through, way).along));
    };
    const double sine = std::min(sine_at(along), sine_at(along * -1));
    if (sine <= best_sine) continue;
    auto halves = cut_straight(plot, through, along);
    if (!halves || std::min(area_of(halves->left), area_of(halves->right)) < 0.25 * field_m2)
      continue;
    best = std::move(halves);
    best_sine = sine;
  }
  return best;
}

void add_field(const TownSite& town, const LineMap& map, const Plot& plot, Random random,
               Layout& layout) {
  const std::optional<Use> crop = crop_at(town, middle_of(plot), random);
  const double area_m2 = area_of(plot);
  if (!crop || area_m2 < smallest_field_m2) return;
  std::vector<Plot> pieces;
  // Half the fields have no way to them.
  if (crop != Use::forest && random.of("farm").chance(2 * area_m2 / m2_a_farm) &&
      main_frontage(plot).length_m > std::sqrt(farmyard_m2)) {
    pieces = carved(plot, farmyard_m2, main_frontage(plot).start, Rest::may_lie_behind);
  }
  if (pieces.empty() || area_of(pieces[0]) > 2 * farmyard_m2) {
    layout.landuse.push_back({ring_of(plot), *crop});
    return;
  }
  build_on(pieces[0], {.use = Use::farmyard, .random = random}, map, layout);
  layout.landuse.push_back({ring_of(pieces[0]), Use::farmyard});
  for (std::size_t i = 1; i < pieces.size(); ++i)
    layout.landuse.push_back({ring_of(pieces[i]), i + 1 == pieces.size() ? Use::meadow : *crop});
}

}  // namespace

void lay_fields(const TownSite& town, const LineMap& map, const District& district,
                Layout& layout) {
  std::vector<Plot> waiting{district.outline};
  for (int count = 0; !waiting.empty(); ++count) {
    Plot plot = std::move(waiting.back());
    waiting.pop_back();
    const Random random = district.random.of(count);
    if (std::optional<Halves> halves = cut_for_fields(town, plot, random)) {
      waiting.push_back(std::move(halves->right));
      waiting.push_back(std::move(halves->left));
    } else {
      add_field(town, map, plot, random, layout);
    }
  }
  share_edges(layout.parcels);
  share_edges(layout.landuse);
}

}  // namespace terrane::towns
