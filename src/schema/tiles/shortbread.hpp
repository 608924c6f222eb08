// Shortbread 1.0, OpenStreetMap's schema for vector tiles: its layers, fields and zooms.
// What each of Terrane's layers becomes in it is said in that layer's own file.
#pragma once

#include "schema/catalogue.hpp"

namespace terrane::schema {

/// Viewers enlarge this zoom's tiles for all deeper ones.
inline constexpr int last_shortbread_zoom = 14;

struct ShortbreadLayer {
  /// Its name, geometry type and columns.
  Layer layer;
  int min_zoom = 0;
  /// The kinds that come in later than that.
  std::map<std::string_view, int> kind_zooms;
  /// The field whose highest value comes first; without one, what comes in earliest does.
  std::string_view sorted_by;
};

/// All of the schema's layers, since a viewer complains of any that a style names and tiles lack.
std::span<const ShortbreadLayer> shortbread_layers();

/// Null for a name that the schema lacks.
const ShortbreadLayer* find_shortbread_layer(std::string_view name);

/// NULL if the feature gives none. Besides its layer's fields it may give `area_km2`, from which
/// `way_area` is worked out.
const Value& value_of(const ShortbreadFeature& feature, std::string_view field);

int first_zoom_of(const ShortbreadFeature& feature);

/// In the order of the layer's columns, with the schema's defaults, and without the fields that
/// start at a deeper zoom. `mercator_m2` is the feature's area on the map.
std::vector<Value> shortbread_values(const ShortbreadFeature& feature, int zoom,
                                     double mercator_m2);

}  // namespace terrane::schema
