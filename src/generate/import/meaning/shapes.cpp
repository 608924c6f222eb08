#include "generate/import/meaning/shapes.hpp"

#include <fmt/format.h>
#include <ogr_spatialref.h>

#include <map>

#include "base/spelling.hpp"
#include "base/text.hpp"
#include "generate/import/meaning/gridding.hpp"
#include "generate/import/meaning/longitudes.hpp"
#include "generate/import/meaning/outlines.hpp"
#include "geo/crs/crs.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

using ShapeField = StoredShapes::Field;

bool varies(const ShapeField& field) {
  const auto is_known = [](double value) { return !std::isnan(value); };
  const auto first = std::ranges::find_if(field.values, is_known);
  return std::any_of(first, field.values.end(),
                     [&](double value) { return is_known(value) && value != *first; });
}

/// The first field that varies and has a usual name for heights.
const ShapeField* likely_heights(const StoredShapes& shapes) {
  for (const std::string_view word :
       {"elev", "height", "altitud", "contour", "alt ", "ele ", "h ", "dn ", "z "}) {
    for (const ShapeField& field : shapes.fields) {
      const std::string first = split(lower_case(field.name), " _([.").front() + " ";
      if (first.starts_with(word) && varies(field)) return &field;
    }
  }
  const bool is_table = shapes.crs.empty() && std::ssize(shapes.points) == shapes.size();
  return is_table && shapes.fields.size() == 1 ? shapes.fields.data() : nullptr;
}

/// Cells share their corners. Islands that each have the height of their summit do not.
bool are_cells(const StoredShapes& shapes) {
  constexpr std::size_t fewest_cells = 4;
  std::map<std::pair<double, double>, int> owners;
  std::vector<bool> shares(shapes.size());
  for (const auto& [rings, row] : shapes.polygons) {
    for (const Path& ring : rings) {
      for (const Point corner : ring) {
        const int owner = owners.try_emplace({corner.x, corner.y}, row).first->second;
        if (owner != row) shares[row] = shares[owner] = true;
      }
    }
  }
  const std::size_t sharing = std::count(shares.begin(), shares.end(), true);
  return sharing >= fewest_cells && 4 * sharing > 3 * shapes.polygons.size();
}

std::vector<std::string> field_names(const StoredShapes& shapes) {
  std::vector<std::string> names;
  names.reserve(shapes.fields.size());
  for (const ShapeField& field : shapes.fields) names.push_back(field.name);
  return names;
}

/// Null if the shapes are outlines.
const ShapeField* settle_field(const StoredShapes& shapes, Settings& settings, Progress& progress) {
  if (settings.has("field")) {
    if (is_coastline(settings))
      throw UsageError("--field: a coastline has no heights; leave it out");
    for (const ShapeField& field : shapes.fields) {
      if (lower_case(field.name) == lower_case(settings.text("field"))) return &field;
    }
    throw UsageError(fmt::format("--field: {} has no numbers in {}{}", shapes.name,
                                 in_quotes(settings.text("field")),
                                 did_you_mean(settings.text("field"), field_names(shapes))));
  }
  const bool has_outlines = std::ssize(shapes.points) < shapes.size();
  if (has_outlines && (is_coastline(settings) || settings.has("polygons-are"))) return nullptr;
  const ShapeField* field = likely_heights(shapes);
  const bool needs_heights = !has_outlines || settings.has("as");
  if (field == nullptr && needs_heights && !shapes.fields.empty()) {
    throw UsageError(
        fmt::format("no field of {} is named as heights are; choose one with --field: {}",
                    shapes.name, join(field_names(shapes), ", ")));
  }
  if (field == nullptr && !has_outlines)
    throw Error(shapes.name + " holds no polygon, line or height; draw the land as polygons");
  if (field == nullptr) return nullptr;
  if (!needs_heights && !shapes.polygons.empty() && !are_cells(shapes)) {
    progress.notice(fmt::format("the field {} of {} is not used; --field takes heights from it",
                                in_quotes(field->name), shapes.name));
    return nullptr;
  }
  if (!first_invalid_utf8(field->name)) settings.record("field", field->name);
  progress.notice(fmt::format("heights are taken from the field {} of {}; --field{} changes that",
                              in_quotes(field->name), shapes.name,
                              has_outlines ? " or --as coastline" : ""));
  return field;
}

/// Returns whether the coordinates are degrees.
bool settle_shapes_crs(StoredShapes& shapes, const Settings& settings) {
  const Box box = bounds(shapes);
  constexpr double rounding = 1e-3;
  const bool fits_globe = std::max(-box.low.y, box.high.y) <= 90 + rounding &&
                          std::max(-box.low.x, box.high.x) <= 360 + rounding;
  const bool claims_degrees =
      !shapes.crs.empty() && spatial_reference(shapes.crs).IsGeographic() != 0;
  // GeoJSON claims to be in degrees whatever it holds.
  if (claims_degrees && !fits_globe) shapes.crs.clear();
  const bool is_given = settings.has("input-crs") && settings.text("input-crs").ends_with("4326");
  return fits_globe && (claims_degrees || is_given || settings.has("planet"));
}

}  // namespace

SourceRaster shape_source(StoredShapes shapes, Settings& settings, Progress& progress) {
  const ShapeField* field = settle_field(shapes, settings, progress);
  Spread spread = Spread::plane;
  if (settle_shapes_crs(shapes, settings))
    spread = settings.has("planet") ? Spread::globe : gather_longitudes(shapes);
  const auto leave_out = [&](std::size_t count, const char* what) {
    if (count > 0)
      progress.notice(fmt::format("{} {} of {} are left out", count, what, shapes.name));
  };
  if (field == nullptr) {
    leave_out(shapes.points.size(), "points");
    return outline_source(std::move(shapes), spread, settings, progress);
  }
  leave_out(std::ranges::count_if(field->values, [](double value) { return std::isnan(value); }),
            "shapes with no height");
  if (!shapes.polygons.empty())
    leave_out(shapes.points.size() + shapes.lines.size(), "points and lines");
  return gridded_source(shapes, field->values, progress);
}

}  // namespace terrane
