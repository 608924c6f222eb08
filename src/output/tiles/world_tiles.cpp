#include "output/tiles/world_tiles.hpp"

#include <fmt/format.h>

#include <utility>

#include "base/random.hpp"
#include "geo/geometry/label_point.hpp"
#include "output/tiles/pyramid.hpp"
#include "output/tiles/relief_sampler.hpp"
#include "output/tiles/selection.hpp"
#include "output/tiles/shortbread_tiles.hpp"
#include "schema/tiles/place_index.hpp"
#include "schema/tiles/shortbread.hpp"

namespace terrane {
namespace {

Tileset projected_tileset(const MapProjection& projection, TileSchema tile_schema) {
  const bool is_shortbread = tile_schema == TileSchema::shortbread;
  return {.bounds = projection.lonlat_bounds(),
          .zooms = {0, is_shortbread ? schema::last_shortbread_zoom : projection.natural_zoom()},
          .globe = projection.wrap() == Wrap::around};
}

void name_after(const Recipe& recipe, Tileset& tileset) {
  Random identity = Random(recipe.generator).of(recipe.model_version.value_or(0));
  for (const auto& [key, value] : recipe.parameters) identity = identity.of(key).of(value);
  tileset.world_id = fmt::format("{:016x}", identity.bits());
  tileset.name = "Terrane " + recipe.generator;
  const auto seed = recipe.parameters.find("seed");
  if (seed != recipe.parameters.end()) tileset.name += ", seed " + seed->second;
}

bool has_labels(const Layer& layer) {
  const schema::LayerDefinition* definition = schema::find_definition(layer.name);
  return layer.geometry_type == GeometryType::multi_polygon && definition != nullptr &&
         !definition->style.labels.empty();
}

Layer labels_of(const Layer& areas) {
  Layer labels = schema::label_layer(areas);
  labels.features.resize(areas.features.size());
  parallel_for(static_cast<int>(areas.features.size()), [&](int index) {
    const Feature& area = areas.features[index];
    labels.features[index] = {area.id, {}, area.values};
    const auto* polygons = std::get_if<MultiPolygon>(&area.geometry);
    if (polygons == nullptr) return;
    if (const auto point = label_point(*polygons)) labels.features[index].geometry = *point;
  });
  return labels;
}

std::vector<Path> paths_on_map(const Geometry& geometry, const MapProjection& projection) {
  std::vector<Path> paths;
  if (const auto* point = std::get_if<Point>(&geometry)) {
    paths.push_back(projection.line_to_map({*point}));
  } else if (const auto* line = std::get_if<Path>(&geometry)) {
    paths.push_back(projection.line_to_map(*line));
  } else if (const auto* polygons = std::get_if<MultiPolygon>(&geometry)) {
    for (const Polygon& polygon : *polygons) {
      for (const Path& ring : polygon) {
        Path& path = paths.emplace_back(projection.ring_to_map(ring));
        if (&ring != &polygon.front()) std::reverse(path.begin(), path.end());
      }
    }
  }
  std::erase_if(paths, [](const Path& path) { return path.empty(); });
  return paths;
}

MapLayer laid_on_map(Layer layer, const MapProjection& projection) {
  const int count = static_cast<int>(layer.features.size());
  std::vector<std::vector<Path>> paths(count);
  parallel_for(count, [&](int feature) {
    paths[feature] = paths_on_map(std::exchange(layer.features[feature].geometry, {}), projection);
  });
  MapLayer map{std::move(layer)};
  for (int feature = 0; feature < count; ++feature) {
    for (Path& path : paths[feature]) map.paths.push_back({feature, std::move(path)});
  }
  return map;
}

Path whole_map() { return {{0, -0.25}, {1, -0.25}, {1, 1.25}, {0, 1.25}, {0, -0.25}}; }

/// All of the map but the world, so that a style can hide the terrain there.
MapLayer outside_layer(const MapProjection& projection) {
  const Path hole(projection.outline().rbegin(), projection.outline().rend());
  return {{"outside", GeometryType::multi_polygon, {}, {Feature{1}}},
          {{0, whole_map()}, {0, hole}}};
}

/// Shortbread's styles take all that is not ocean for land, so a sea that lies all round the world
/// must not end at its edge.
void widen_ocean(std::vector<MapLayer>& layers, const MapProjection& projection) {
  constexpr double same_area = 1 - 1e-6;
  for (MapLayer& map : layers) {
    if (map.layer.name != "ocean" || projection.wrap() == Wrap::around) continue;
    for (MapPath& ring : map.paths) {
      if (signed_area(ring.points) > same_area * signed_area(projection.outline()))
        ring.points = whole_map();
    }
  }
}

std::vector<MapLayer> map_layers(std::vector<Layer> layers, const MapProjection& projection) {
  std::erase_if(layers, [](const Layer& one) { return one.geometry_type == GeometryType::none; });
  for (std::size_t i = 0; i < layers.size(); ++i) {
    if (has_labels(layers[i])) layers.push_back(labels_of(layers[i]));
  }
  std::vector<MapLayer> maps(layers.size());
  parallel_for(static_cast<int>(layers.size()),
               [&](int i) { maps[i] = laid_on_map(std::move(layers[i]), projection); });
  if (!maps.empty() && projection.wrap() == Wrap::none) maps.push_back(outside_layer(projection));
  return maps;
}

bool shares_edges(const Layer& layer) {
  return layer.geometry_type == GeometryType::multi_polygon || tile_rule(layer).follows_outlines;
}

void weigh_layers(std::vector<MapLayer>& layers, double finest) {
  std::vector<MapPath*> shared;
  std::vector<MapPath*> alone;
  for (MapLayer& map : layers) {
    for (MapPath& path : map.paths) (shares_edges(map.layer) ? shared : alone).push_back(&path);
  }
  parallel_do({[&] { weigh_shared(shared, finest); },
               [&] {
                 parallel_for(static_cast<int>(alone.size()),
                              [&](int path) { weigh_alone(*alone[path], finest); });
               }});
}

Array2D<float> take_dem(World& world) {
  Array2D<float> dem;
  for (Raster& raster : world.rasters) {
    auto* cells = std::get_if<std::vector<float>>(&raster.cells);
    if (raster.name != "dem" || cells == nullptr) continue;
    dem.width = world.grid.width;
    dem.height = world.grid.height;
    dem.cells = std::move(*cells);
  }
  return dem;
}

/// The depth that nine tenths of the DEM's edge reach, if all of it is sea.
double surrounding_depth_m(const Array2D<float>& dem) {
  std::vector<float> edge;
  for (int column = 0; column < dem.width; ++column) {
    edge.insert(edge.end(), {dem.at(column, 0), dem.at(column, dem.height - 1)});
  }
  for (int row = 0; row < dem.height; ++row) {
    edge.insert(edge.end(), {dem.at(0, row), dem.at(dem.width - 1, row)});
  }
  if (!std::ranges::all_of(edge, [](float height) { return height < 0; })) return 0;
  std::sort(edge.begin(), edge.end());
  return -edge[edge.size() * 9 / 10];
}

bool has_buildings(const World& world) {
  const Layer* buildings = find_layer(world, "buildings");
  return buildings != nullptr && !buildings->features.empty();
}

/// Tiles that end before `street_zoom` have no room for what waits for it.
void leave_out_street_detail(World& world) {
  for (Layer& layer : world.layers) {
    const schema::Zoom from = tile_rule(layer).from;
    if (from.anchor == schema::Anchor::web && from.steps >= street_zoom) layer.features.clear();
  }
}

class StoredWorldTiles final : public TileMaker {
 public:
  StoredWorldTiles(World world, std::optional<int> max_zoom, TileSchema tile_schema) {
    const bool is_shortbread = tile_schema == TileSchema::shortbread;
    const MapProjection projection(world.grid);
    tileset_ = projected_tileset(projection, tile_schema);
    if (has_buildings(world)) {
      tileset_.zooms.max = std::max(tileset_.zooms.max, street_zoom);
      if (max_zoom.value_or(street_zoom) < street_zoom) leave_out_street_detail(world);
    }
    tileset_.zooms.max = max_zoom.value_or(tileset_.zooms.max);
    name_after(world.recipe, tileset_);
    if (Array2D<float> dem = take_dem(world); !dem.empty()) {
      if (!tileset_.globe) tileset_.surrounding_depth_m = surrounding_depth_m(dem);
      relief_.emplace(std::move(dem), projection);
    }

    const int top_zoom = std::min(tileset_.zooms.max, projection.natural_zoom());
    std::vector<MapLayer> layers = map_layers(std::move(world.layers), projection);
    if (is_shortbread) widen_ocean(layers, projection);
    weigh_layers(layers, map_tolerance(tileset_.zooms.max, top_zoom));
    tileset_.village_zoom = choose_min_zooms(layers, projection);
    for (MapLayer& map : layers) {
      add_places(map);
      if (is_shortbread && !choose_shortbread_zooms(map)) continue;
      // What is finer than the cells waits for its own zoom, if the tiles go that deep.
      int last_zoom = top_zoom;
      for (const int zoom : map.min_zooms)
        last_zoom = std::clamp(zoom, last_zoom, tileset_.zooms.max);
      int min_zoom = last_zoom;
      for (const int zoom : map.min_zooms) min_zoom = std::min(min_zoom, zoom);
      tileset_.layers.push_back({map.layer.name, map.layer.columns, min_zoom});
      cutters_.emplace_back(std::move(map), last_zoom);
    }
  }

  const Tileset& tileset() const override { return tileset_; }

  void add_features(VectorTile& tile) const override {
    if (!tile_meets(tile.id(), stated_bounds(tileset_.bounds))) return;
    for (const LayerCutter& cutter : cutters_) cutter.add_to(tile);
  }

  Array2D<float> heights(TileId id, int margin) const override {
    return relief_ ? relief_->heights(id, margin, ReliefSampler::Beyond::nothing)
                   : Array2D<float>();
  }

  Array2D<float> terrain(TileId id) const override {
    return relief_ ? relief_->heights(id, 0, ReliefSampler::Beyond::edge) : Array2D<float>();
  }

  std::vector<Place> search(std::string_view query, int limit) const override {
    return gazetteer_.search(query, limit);
  }

  std::vector<Place> places() const override { return gazetteer_.places(); }

 private:
  /// Before any field is left out.
  void add_places(const MapLayer& map) {
    for (const MapPath& path : map.paths) {
      gazetteer_.add(map.layer, map.layer.features[path.feature],
                     path.points[path.points.size() / 2], tileset_.village_zoom);
    }
  }

  Tileset tileset_;
  std::vector<LayerCutter> cutters_;
  std::optional<ReliefSampler> relief_;
  PlaceIndex gazetteer_;
};

}  // namespace

Tileset grid_tileset(const Grid& grid, TileSchema tile_schema) {
  return projected_tileset(MapProjection(grid), tile_schema);
}

std::unique_ptr<TileMaker> world_tiles(World world, std::optional<int> max_zoom,
                                       TileSchema tile_schema) {
  auto own = std::make_unique<StoredWorldTiles>(std::move(world), max_zoom, tile_schema);
  if (tile_schema == TileSchema::shortbread) return shortbread_tiles(std::move(own));
  return own;
}

}  // namespace terrane
