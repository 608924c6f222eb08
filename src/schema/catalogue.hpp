// All that is said of a vector layer. Each file in `layers/` fills in one LayerDefinition.
#pragma once

#include <map>
#include <optional>
#include <span>

#include "schema/layers.hpp"
#include "schema/style.hpp"

namespace terrane::schema {

/// What `check` asks of every value. A unique one is also required.
enum class Constraint { none, required, positive, unique };

struct FieldDefinition {
  std::string name;
  ColumnType type = ColumnType::text;
  Constraint constraint = Constraint::none;
  std::string refers_to;             ///< The layer whose `fid` it holds.
  std::vector<std::string> choices;  ///< "" stands for NULL.
  /// The first `model_version` to write it. In older worlds it reads as NULL.
  int since = 1;
};

struct Zoom {
  Anchor anchor = Anchor::web;
  int steps = 0;
};

/// The zooms of one stored world's tiles.
struct TileScale {
  int natural_zoom = 0;
  int village_zoom = 0;
  double pixel_km = 0;  ///< At zoom 0.

  int zoom(Zoom relative) const;
  /// The first zoom at which a square of that area is so many pixels wide.
  int zoom_showing(double area_km2, double pixels) const;
};

/// Points come in, the highest `rank` first, once they are `room` pixels clear of those already in.
struct Spacing {
  double (*rank)(const Row&) = nullptr;
  double (*room)(const Row&) = nullptr;
  bool sets_overview = false;  ///< `Anchor::overview` is the zoom by which most of these are in.
};

/// Features come in by `spacing`, or else by `min_zooms`, or else all at once at `from`.
struct TileRule {
  Zoom from;
  std::vector<int> (*min_zooms)(const Layer&, const TileScale&) = nullptr;
  Spacing spacing;
  /// An area's label comes in once it is this many pixels wide.
  double label_pixels = 24;
  /// Whether its lines run along the outlines of areas, and so must be simplified with them.
  bool follows_outlines = false;
};

/// The layer in the endless world's tiles.
struct EndlessRule {
  int min_zoom = 0;
  std::vector<std::string> fields;  ///< Those that can be known from one tile.
  std::vector<Column> own_fields;
  bool has_labels = false;
};

/// How the web page's search finds features by `name`.
struct SearchRule {
  int rank = 0;            ///< The lowest is listed first, and within it
  std::string importance;  ///< the feature with the most in this field.
  std::string kind;
  Zoom zoom{Anchor::overview};  ///< One that shows it well.
  std::string kind_field;       ///< Says more than `kind` does.
  bool joins_namesakes = false;
  /// Where names repeat from town to town, the field that says which: "Mill Lane, Ashford".
  std::string town_field;
  /// Joined by spaces, they stand in for `name`. A feature that lacks one is not found.
  std::vector<std::string> name_fields{"name"};
};

/// What shares its nodes in OpenStreetMap: only the layer's own features; the network of roads; or
/// all outlines, which share ways too. A boundary is an outline that is always a relation. A
/// coastline is an outline whose ways take the tags, and keep the area on their left.
enum class Topology { own, roads, outline, boundary, coastline };

/// Empty values are left out, and so is a feature with no tags.
using Tags = std::map<std::string, std::string>;

struct OsmRule {
  Tags (*tags)(const Row&) = nullptr;
  Topology topology = Topology::own;
  int order = 100;  ///< In which layers get their ids.
  /// A boundary's `admin_centre` is the point of that layer whose id the field holds.
  std::string centre_layer;
  std::string centre_field;
};

/// What a feature becomes in one layer of the Shortbread schema. `tiles/shortbread.cpp` has the
/// schema's fields, defaults and zooms. An area comes into a layer of points as its label's point.
struct ShortbreadFeature {
  std::string_view layer;
  std::vector<std::pair<std::string_view, Value>> values;
};
using Shortbread = std::vector<ShortbreadFeature>;

/// Other people's styles paint land cover in any order, so in Shortbread each of these is cut out
/// of those before it. In OpenStreetMap, where land uses may nest, only `natural` gives way.
enum class LandCover { none, natural, broad, fine };

/// Which worlds store a layer. With `none`, only the endless world's tiles have it.
enum class Worlds { all, islands, planets, windows, none };

struct LayerDefinition {
  std::string name;
  GeometryType geometry_type = GeometryType::none;
  /// The first `model_version` to write it. In an older world, a table of this name is the user's.
  int since = 1;
  /// Layers are stored in the order of `since`, then of this, then of their names.
  int position = 0;
  Worlds worlds = Worlds::all;
  std::vector<FieldDefinition> fields;
  /// One and several, if the summary of a new world counts them.
  std::pair<std::string, std::string> nouns;
  TileRule tiles;
  std::optional<EndlessRule> endless;
  std::optional<SearchRule> search;
  Style style;
  OsmRule osm;
  /// A field that the endless world's tiles lack reads as NULL.
  Shortbread (*shortbread)(const Row&) = nullptr;
  LandCover land_cover = LandCover::none;
};

/// Whether a world was made before the model version that brought in a layer or field.
bool predates(const Recipe& world, int since);

/// Puts a layer in the catalogue, by standing at namespace scope.
struct AddLayer {
  AddLayer(const char* name, GeometryType type, void (*define)(LayerDefinition&));
};

std::span<const LayerDefinition> catalogue();

/// Null for a name that the catalogue lacks.
const LayerDefinition* find_definition(std::string_view name);

/// The layer in which tiles keep a point for each labelled area, with the same ids and columns.
Layer label_layer(const Layer& areas);
/// As `find_definition`, but a layer of label points gives that of its areas.
const LayerDefinition* find_tile_definition(std::string_view name);

/// One paint of one rule, at one scale.
struct Pass {
  const LayerDefinition& layer;
  const Rule& rule;
  const Paint& paint;
  int level = 0;
  double size = 0;
  double opacity = 1;
};

/// All that an output paints at a web zoom, from the bottom up. Within a layer every casing comes
/// before any filling, so that lines flow together where they meet.
std::vector<Pass> passes(Outputs output, double zoom);

/// The names of the stored layers that an output draws from their style, and of `artwork`.
std::vector<std::string> layers_shown(Outputs output, std::vector<std::string> artwork);

/// Those of `wanted` that the world should have, and has not.
std::vector<std::string> lost_layers(const World& world, const std::vector<std::string>& wanted);

}  // namespace terrane::schema
