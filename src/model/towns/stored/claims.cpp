#include "model/towns/stored/claims.hpp"

#include "geo/geometry/geos_geometry.hpp"
#include "schema/layers.hpp"

namespace terrane::towns {
namespace {

/// Between two towns' land: more than the ways and buildings of either reach beyond it.
constexpr double claim_gap_m = 20;
/// No smaller town comes nearer to a town's centre than this many of its radii.
constexpr double heart_radii = 0.7;
/// A town that is hemmed in looks twice as far, so many times.
constexpr int most_widenings = 3;

Box square_about_centre(double reach_m) { return widened({{}, {}}, reach_m); }

bool is_smaller(const Settlement& one, const Settlement& other) {
  return std::pair(one.population, -one.id) < std::pair(other.population, -other.id);
}

/// The middle of another town, which a town keeps out of.
struct Heart {
  Point centre;
  double radius_m = 0;
};

std::vector<Heart> hearts_in(const Surroundings& around, int town, const Box& box,
                             const std::vector<double>& radii_m, const SpatialIndex& near) {
  const Settlement& own = around.towns[town];
  std::vector<Heart> hearts;
  near.visit(own.plane.to_crs(box), [&](int other) {
    const Point centre = own.plane.to_metres(around.towns[other].at);
    const double share = is_smaller(around.towns[other], own) ? 1 : heart_radii;
    if (other != town)
      hearts.push_back(
          {centre, std::min(share * radii_m[other] + claim_gap_m, 0.6 * length(centre))});
  });
  return hearts;
}

MultiPolygon disc_of(const Heart& heart) {
  constexpr int sides = 16;
  Path ring;
  for (int i = 0; i <= sides; ++i) {
    const double angle = 2 * pi * (i % sides) / sides;
    ring.push_back(heart.centre + Point{std::cos(angle), std::sin(angle)} * heart.radius_m);
  }
  return {{ring}};
}

/// An outline has no holes, so one that has grown all round a heart must give it back.
MultiPolygon without_hearts(MultiPolygon outline, const std::vector<Heart>& hearts) {
  for (const Heart& heart : hearts) {
    const auto surrounds = [&](const Polygon& piece) {
      return ring_contains(piece[0], heart.centre);
    };
    if (std::ranges::none_of(outline, surrounds)) continue;
    outline = GeosGeometry(outline).without(GeosGeometry(disc_of(heart))).polygons();
  }
  return outline;
}

}  // namespace

Claims::Claims(const Surroundings& around, RuleFor rule_for)
    : around_(around), growths_(around.towns.size()), outlines_(around.towns.size()) {
  std::vector<GrowthRule> rules;
  std::vector<double> radii_m;
  std::vector<Box> boxes;
  for (const Settlement& town : around.towns) {
    rules.push_back(
        rule_for(town.population, around.ground.shape(around.ground.from_crs(town.at)).height_m));
    radii_m.push_back(radius_of(rules.back().area_m2));
    boxes.push_back(town.plane.to_crs(square_about_centre(radii_m.back())));
  }
  const SpatialIndex near(boxes);
  parallel_for(static_cast<int>(boxes.size()), [&](int town) {
    if (around.towns[town].is_kept) return;
    growths_[town] = spread(town, rules[town], radii_m, near);
    MultiPolygon outline = growths_[town].outline();
    if (!outline.empty())
      outline = without_hearts(outline, hearts_in(around, town, bounds_of(outline), radii_m, near));
    outlines_[town] = around.towns[town].plane.to_crs(outline);
    boxes[town] = bounds_of(outlines_[town]);
  });
  index_ = SpatialIndex(boxes);
}

Growth Claims::spread(int town, GrowthRule rule, const std::vector<double>& radii_m,
                      const SpatialIndex& near) const {
  const Settlement& own = around_.towns[town];
  for (int widening = 0;; ++widening, rule.reach_m *= 2, rule.cell_m *= 1.5) {
    const Box box = square_about_centre(rule.reach_m + rule.cell_m);
    const Locality locality(around_, own, box);
    const std::vector<Heart> hearts = hearts_in(around_, town, box, radii_m, near);
    GrowthLand land;
    land.gradient = [&](Point place) { return locality.gradient(place); };
    land.footing = [&](Point place) {
      const auto holds_place = [&](const Heart& heart) {
        return length(place - heart.centre) < heart.radius_m;
      };
      return std::ranges::any_of(hearts, holds_place) ? Footing::taken : locality.footing(place);
    };
    const Layer& roads = around_.world.layer("roads");
    for (LineIndex::Stretch& road : around_.roads.within(own.plane.to_crs(box))) {
      // No house can front a ferry's way to the water, so it draws none.
      if (Row{roads, roads.features[road.line]}.text("class") != "ferry")
        land.roads.push_back(own.plane.to_metres(std::move(road.points)));
    }
    Growth growth(land, rule, own.random.of("growth"));
    if (growth.is_complete() || widening == most_widenings) return growth;
  }
}

MultiPolygon Claims::without(int town, MultiPolygon area, Rivals rivals) const {
  if (area.empty()) return area;
  const Settlement& own = around_.towns[town];
  std::vector<GeosGeometry> theirs;
  const Box near = own.plane.to_crs(widened(bounds_of(area), 2 * claim_gap_m));
  around_.taken_index.visit(near, [&](int kept) {
    Geometry shape = *around_.taken[kept];
    for_each_point(shape, [&](Point& point) { point = own.plane.to_metres(point); });
    theirs.push_back(GeosGeometry(shape).mitred(claim_gap_m));
  });
  index_.visit(near, [&](int other) {
    if (other != town && !outlines_[other].empty() &&
        (rivals == Rivals::all || is_smaller(around_.towns[other], own)))
      theirs.push_back(GeosGeometry(own.plane.to_metres(outlines_[other])).mitred(claim_gap_m));
  });
  if (theirs.empty()) return area;
  return GeosGeometry(area).without(GeosGeometry::united(std::move(theirs))).polygons();
}

MultiPolygon Claims::area(int town) const {
  constexpr double least_share = 0.25;
  const Settlement& own = around_.towns[town];
  MultiPolygon area = without(town, own.plane.to_metres(outlines_[town]), Rivals::smaller);
  const double wanted_m2 = built_up_m2(own.population);
  if (outlines_[town].empty() || own.id < 0 || GeosGeometry(area).area() >= least_share * wanted_m2)
    return area;
  // It has strung out along a road and lost that to its neighbours, so it fills its own middle.
  double radius_m = heart_radii * radius_of(wanted_m2);
  for (const Settlement& other : around_.towns) {
    if (&other != &own)
      radius_m = std::min(radius_m, (length(own.plane.to_metres(other.at)) - claim_gap_m) / 2);
  }
  if (radius_m <= 0) return area;
  std::vector<GeosGeometry> both;
  both.emplace_back(area);
  both.emplace_back(without_others(town, disc_of({{}, radius_m})));
  return GeosGeometry::united(std::move(both)).polygons();
}

MultiPolygon Claims::without_others(int town, MultiPolygon area) const {
  return without(town, std::move(area), Rivals::all);
}

}  // namespace terrane::towns
