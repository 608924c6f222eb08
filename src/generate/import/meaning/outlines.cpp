#include "generate/import/meaning/outlines.hpp"

#include <fmt/format.h>

#include "generate/common/extent.hpp"
#include "generate/import/meaning/open_coasts.hpp"
#include "generate/import/meaning/polygon_fill.hpp"
#include "geo/crs/crs.hpp"
#include "geo/crs/ground.hpp"
#include "geo/crs/reprojection.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

constexpr Box whole_globe{{-180, -90}, {180, 90}};

/// The map that the settings ask for, in the shapes' coordinates.
std::optional<Box> asked_view(const StoredShapes& shapes, Spread spread, Settings settings) {
  constexpr int intervals = 4;
  const std::string crs = settings.has("input-crs") ? settings.text("input-crs") : shapes.crs;
  if ((!settings.has("bbox") && !settings.has("center")) || crs.empty() || crs == "none")
    return std::nullopt;
  Progress unheard;
  const Ground ground(lay_site_grid(settings, unheard));
  Path places;
  for (int down = 0; down <= intervals; ++down) {
    for (int across = 0; across <= intervals; ++across) {
      places.push_back(ground.to_crs(
          {1.0 * ground.width() * across / intervals, 1.0 * ground.height() * down / intervals}));
    }
  }
  Reprojection(ground.grid().crs, resolve_crs(crs, unheard)).forward(places);
  const Box own = bounds(shapes);
  const double middle = (own.low.x + own.high.x) / 2;
  Box view;
  for (Point place : places) {
    if (!std::isfinite(place.x + place.y)) return std::nullopt;
    if (spread != Spread::plane) place.x = middle + std::remainder(place.x - middle, 360);
    view.add(place);
  }
  return view;
}

Box grown(const Box& box, Point margin) { return {box.low - margin, box.high + margin}; }

Box polygon_bounds(const MultiPolygon& polygons) {
  Box box;
  for (const Polygon& rings : polygons) {
    for (const Point point : rings.front()) box.add(point);
  }
  return box;
}

/// Adds a copy of each polygon that overhangs the antimeridian, on the other side.
void copy_overhangs(MultiPolygon& polygons) {
  constexpr double rounding = 1e-3;
  const std::size_t count = polygons.size();
  for (std::size_t i = 0; i < count; ++i) {
    const Box box = bounds(polygons[i].front());
    if (std::max(-box.low.x, box.high.x) < 180 + rounding) continue;
    Polygon copy = polygons[i];
    for (Path& ring : copy) {
      for (Point& point : ring) point.x += box.high.x > 180 ? -360 : 360;
    }
    polygons.push_back(std::move(copy));
  }
}

SourceRaster painted_source(MultiPolygon outlines, const Box& box, const StoredShapes& shapes) {
  constexpr int pixels_across = 1 << 20;
  const Point sides = box.high - box.low;
  if (!std::isnormal(sides.x * sides.y))
    throw Error("the shapes of " + shapes.name + " have no area; draw the land as polygons");
  const double pixel = std::max(sides.x, sides.y) / pixels_across;
  SourceRaster source{.content = SourceRaster::Content::polygons};
  source.file = {.name = shapes.name,
                 .width = std::max(1, static_cast<int>(sides.x / pixel)),
                 .height = std::max(1, static_cast<int>(sides.y / pixel)),
                 .transform = std::array<double, 6>{box.low.x, pixel, 0, box.high.y, 0, -pixel},
                 .crs = shapes.crs};
  Geometry in_pixels = std::move(outlines);
  for_each_point(in_pixels, [&](Point& point) {
    point = Point{point.x - box.low.x, box.high.y - point.y} * (1 / pixel);
  });
  source.read = [land = std::get<MultiPolygon>(std::move(in_pixels))](Excerpt part) {
    Reading reading{Array2D<float>(part.columns(), part.rows()), 0, 1};
    for (const Polygon& rings : land) paint_rings(rings, 1, part, reading.values);
    return reading;
  };
  return source;
}

/// The map of a coast that runs off it: the lines' own extent, but not a thin strip.
Box mainland_frame(Box own, const std::optional<Box>& view) {
  constexpr double least_aspect = 0.6;
  const Point sides = own.high - own.low;
  const double least = least_aspect * std::max(sides.x, sides.y);
  own = grown(own, Point{std::max(0.0, least - sides.x), std::max(0.0, least - sides.y)} * 0.5);
  if (view) {
    own.add(view->low);
    own.add(view->high);
  }
  return own;
}

}  // namespace

SourceRaster outline_source(StoredShapes shapes, Spread spread, Settings& settings,
                            Progress& progress) {
  constexpr double sea_margin = 0.12;
  MultiPolygon outlines;
  std::vector<Path> open;
  for (const auto& polygon : shapes.polygons) outlines.push_back(polygon.form);
  for (const auto& [line, row] : shapes.lines) {
    if (line.front() != line.back()) open.push_back(line);
    if (line.front() == line.back() && line.size() >= 4) outlines.push_back({line});
  }
  Coasts coasts{.scraps = static_cast<int>(open.size())};
  std::optional<Box> view;
  if (!open.empty() && shapes.polygons.empty()) {
    view = spread == Spread::globe ? whole_globe : asked_view(shapes, spread, settings);
    coasts = join_coasts(open, view.value_or(bounds(shapes)), view.has_value(), shapes.name);
  }
  if (coasts.scraps > 0) {
    progress.notice(fmt::format("{} open lines of {} enclose nothing, and are left out",
                                coasts.scraps, shapes.name));
  }
  for (Path& ring : coasts.rings) outlines.push_back({std::move(ring)});
  if (outlines.empty() && coasts.crossing.empty())
    throw Error(shapes.name + " holds no polygon or coastline; draw the land as polygons");

  const bool is_mainland = !coasts.crossing.empty();
  if (!settings.has("polygons-are")) {
    settings.record("polygons-are", "land");
    progress.notice(fmt::format(
        "{}; --polygons-are sea swaps land and sea",
        is_mainland
            ? "the open lines of " + shapes.name + " are closed along the map's edge, with " +
                  (spread == Spread::globe ? "sea at the North Pole" : "land on their left")
            : "the polygons of " + shapes.name + " are taken for land"));
  }
  Box box = is_mainland ? mainland_frame(bounds(shapes), view) : polygon_bounds(outlines);
  if (is_mainland) {
    const Box seen = view.value_or(bounds(shapes));
    Polygon rings = close_coasts(coasts.crossing, seen, box);
    // A ring is an island in the sea, and a lake on the land.
    for (Polygon& ring : outlines) rings.push_back(std::move(ring.front()));
    put_land_on_left(rings, spread == Spread::globe ? std::vector<Path>() : open, seen, box);
    outlines = {std::move(rings)};
  } else if (spread == Spread::globe) {
    copy_overhangs(outlines);
  } else if (settings.text("polygons-are") == "land" && !settings.has("planet")) {
    const double margin = sea_margin * std::max(box.high.x - box.low.x, box.high.y - box.low.y);
    box = grown(box, {margin, margin});
  }
  if (spread == Spread::globe) box = whole_globe;
  if (spread != Spread::plane) {
    box.low.y = std::max(box.low.y, -90.0);
    box.high.y = std::min(box.high.y, 90.0);
  }
  return painted_source(std::move(outlines), box, shapes);
}

}  // namespace terrane
