#include "output/tiles/shortbread_tiles.hpp"

#include "geo/raster/array2d.hpp"
#include "schema/endless_zooms.hpp"
#include "schema/tiles/shortbread.hpp"

namespace terrane {
namespace {

/// Applies a layer's rule to its features, as tiles hold them.
class ShortbreadMapper {
 public:
  explicit ShortbreadMapper(const Layer& layer)
      : layer_(layer), definition_(schema::find_tile_definition(layer.name)) {
    if (definition_ != nullptr) whole_ = empty_layer(definition_->name);
  }

  /// Null if the layer has no place in Shortbread.
  const schema::LayerDefinition* definition() const {
    return definition_ != nullptr && definition_->shortbread != nullptr ? definition_ : nullptr;
  }

  /// Those of the feature's own type of geometry.
  schema::Shortbread features_of(const std::vector<Value>& values) const {
    if (as_number(field_of(layer_, values, endless::in_streets_field)) != 0) return {};
    Feature feature;
    for (const Column& column : whole_.columns)
      feature.values.push_back(field_of(layer_, values, column.name));
    schema::Shortbread features = definition_->shortbread({whole_, feature});
    std::erase_if(features, [&](const schema::ShortbreadFeature& one) {
      const bool is_label = one.layer.ends_with("_labels");
      const auto lacks = [&](const char* field) { return as_text(value_of(one, field)).empty(); };
      return (is_label && lacks("name") && lacks("ref")) ||
             schema::find_shortbread_layer(one.layer)->layer.geometry_type != layer_.geometry_type;
    });
    return features;
  }

 private:
  const Layer& layer_;
  const schema::LayerDefinition* definition_;
  Layer whole_;
};

Path untiled(const TilePath& units) {
  Path path;
  for (const TilePoint point : units) path.push_back({1.0 * point.x, 1.0 * point.y});
  path.push_back(path.front());
  return path;
}

/// One tile on its way from the catalogue's layers to Shortbread's.
class ShortbreadTile {
 public:
  explicit ShortbreadTile(TileId id) : id_(id) {}

  void take(const TileLayer& layer) {
    const ShortbreadMapper mapper(*layer.definition);
    const schema::LayerDefinition* definition = mapper.definition();
    if (definition == nullptr) return;
    for (const TileFeature& feature : layer.features) {
      for (const schema::ShortbreadFeature& mapped : mapper.features_of(feature.values)) {
        const int zoom = first_zoom_of(mapped);
        if (zoom > id_.z) continue;
        const schema::ShortbreadLayer* target = schema::find_shortbread_layer(mapped.layer);
        const std::int64_t id = unique_id(*definition, feature.id);
        const bool has_area = target->sorted_by == "way_area";
        std::vector<Value> values =
            shortbread_values(mapped, id_.z, has_area ? mercator_m2(mapped, feature, id) : 0);
        const double rank = target->sorted_by.empty()
                                ? -zoom
                                : as_number(field_of(target->layer, values, target->sorted_by));
        entries_.push_back(
            {target, rank, definition->land_cover, {id, feature.shape, std::move(values)}});
      }
    }
  }

  void add_to(VectorTile& tile) && {
    // In this order, since a hole that is cut counts against what it is joined to.
    cut_out(schema::LandCover::natural);
    cut_out(schema::LandCover::broad);
    std::ranges::stable_sort(entries_, {},
                             [](const Entry& one) { return std::pair(one.target, -one.rank); });
    for (Entry& entry : entries_) tile.add(entry.target->layer, std::move(entry.feature));
  }

 private:
  struct Entry {
    const schema::ShortbreadLayer* target = nullptr;
    double rank = 0;
    schema::LandCover cover = schema::LandCover::none;
    TileFeature feature;
  };

  /// Several of the catalogue's layers feed one of Shortbread's. JavaScript holds 53 bits.
  static std::int64_t unique_id(const schema::LayerDefinition& layer, std::uint64_t id) {
    constexpr std::uint64_t most_layers = 100;
    const auto place = static_cast<std::uint64_t>(&layer - schema::catalogue().data());
    return static_cast<std::int64_t>((id * most_layers + place) % (std::uint64_t{1} << 53));
  }

  /// Where the whole area is not known, that of the part in this tile; its label gets the same.
  double mercator_m2(const schema::ShortbreadFeature& mapped, const TileFeature& feature,
                     std::int64_t id) {
    const double ground_km2 = as_number(value_of(mapped, "area_km2"));
    if (ground_km2 > 0 && std::isfinite(ground_km2)) {
      const TilePoint at = feature.shape.front().front();
      const double latitude = map_to_lonlat(tile_to_map({1.0 * at.x, 1.0 * at.y}, id_)).y;
      return ground_km2 * 1e6 / squared(std::cos(latitude * radians_per_degree));
    }
    double& units = units_in_tile_[id];
    for (const TilePath& ring : feature.shape) units += signed_area(untiled(ring));
    return units * squared(equator_m / tiles_across(id_.z) / tile_extent);
  }

  /// Takes all finer cover out of one kind, as holes.
  void cut_out(schema::LandCover cover) {
    if (std::ranges::count(entries_, cover, &Entry::cover) == 0) return;
    TileGeometry finer;
    for (const Entry& entry : entries_) {
      const TileGeometry& rings = entry.feature.shape;
      if (entry.cover > cover) finer.insert(finer.end(), rings.begin(), rings.end());
    }
    if (finer.empty()) return;
    snap_round(std::array{&finer});
    finer = valid_polygons(finer);
    std::vector<Box> boxes;
    for (TilePath& ring : finer) {
      std::ranges::reverse(ring);
      boxes.push_back(bounds(untiled(ring)));
    }
    for (Entry& entry : entries_) {
      if (entry.cover != cover) continue;
      Box box;
      for (const TilePath& ring : entry.feature.shape) {
        for (const TilePoint point : ring) box.add({1.0 * point.x, 1.0 * point.y});
      }
      for (std::size_t ring = 0; ring < finer.size(); ++ring) {
        if (boxes[ring].meets(box)) entry.feature.shape.push_back(finer[ring]);
      }
    }
  }

  TileId id_;
  std::vector<Entry> entries_;
  std::map<std::int64_t, double> units_in_tile_;
};

class ShortbreadTiles final : public TileMaker {
 public:
  explicit ShortbreadTiles(std::unique_ptr<TileMaker> own)
      : own_(std::move(own)), tileset_(own_->tileset()) {
    tileset_.schema = TileSchema::shortbread;
    tileset_.zooms.max = std::min(tileset_.zooms.max, schema::last_shortbread_zoom);
    tileset_.layers.clear();
    for (const schema::ShortbreadLayer& one : schema::shortbread_layers())
      tileset_.layers.push_back({one.layer.name, one.layer.columns, one.min_zoom});
  }

  const Tileset& tileset() const override { return tileset_; }
  std::vector<Place> search(std::string_view query, int limit) const override {
    return own_->search(query, limit);
  }
  std::vector<Place> places() const override { return own_->places(); }
  Array2D<float> heights(TileId id, int margin) const override { return own_->heights(id, margin); }
  Array2D<float> terrain(TileId id) const override { return own_->terrain(id); }

  void add_features(VectorTile& tile) const override {
    VectorTile own_tile(tile.id(), tile.id().z - tile.detail_zoom());
    own_->add_features(own_tile);
    ShortbreadTile mapped(tile.id());
    for (const TileLayer& layer : std::move(own_tile).unfinished()) mapped.take(layer);
    std::move(mapped).add_to(tile);
  }

 private:
  std::unique_ptr<TileMaker> own_;
  Tileset tileset_;
};

}  // namespace

std::unique_ptr<TileMaker> shortbread_tiles(std::unique_ptr<TileMaker> own) {
  return std::make_unique<ShortbreadTiles>(std::move(own));
}

bool choose_shortbread_zooms(MapLayer& map) {
  const ShortbreadMapper mapper(map.layer);
  if (mapper.definition() == nullptr) return false;
  bool is_needed = false;
  map.min_zooms.clear();
  for (const Feature& feature : map.layer.features) {
    int& zoom = map.min_zooms.emplace_back(schema::last_shortbread_zoom);
    for (const schema::ShortbreadFeature& mapped : mapper.features_of(feature.values)) {
      zoom = std::min(zoom, first_zoom_of(mapped));
      is_needed = true;
    }
  }
  return is_needed;
}

}  // namespace terrane
