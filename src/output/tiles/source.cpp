#include "output/tiles/source.hpp"

#include "formats/files/gzip.hpp"
#include "formats/tiles/mvt.hpp"
#include "output/tiles/raster_tiles.hpp"

namespace terrane {
namespace {

/// Before compression, so that it holds however a tile is measured.
constexpr std::size_t largest_tile_bytes = 500'000;
/// A city's middle has some 15,000 buildings in one tile, each with its parcel and address.
constexpr std::size_t largest_street_tile_bytes = 3'000'000;

std::vector<TileLayer> finished_layers(const TileMaker& maker, TileId id, int coarsening) {
  VectorTile tile(id, coarsening);
  maker.add_features(tile);
  return std::move(tile).finish();
}

/// Drops the least important quarter of the largest layer.
void thin_largest(std::vector<TileLayer>& layers) {
  std::vector<std::size_t> sizes;
  sizes.reserve(layers.size());
  for (const TileLayer& layer : layers) sizes.push_back(encode_mvt({&layer, 1}).size());
  auto& features = layers[std::max_element(sizes.begin(), sizes.end()) - sizes.begin()].features;
  features.resize(features.size() * 3 / 4);
}

std::string bounded_mvt(const TileMaker& maker, TileId id) {
  std::vector<TileLayer> layers;
  for (int attempt = 0;; ++attempt) {
    if (attempt <= most_coarsening) {
      layers = finished_layers(maker, id, attempt);
    } else {
      thin_largest(layers);
    }
    std::string bytes = encode_mvt(layers);
    if (bytes.size() <= (id.z >= street_zoom ? largest_street_tile_bytes : largest_tile_bytes))
      return bytes;
  }
}

class EncodedTiles final : public TileSource {
 public:
  explicit EncodedTiles(std::unique_ptr<TileMaker> maker) : maker_(std::move(maker)) {}

  const Tileset& tileset() const override { return maker_->tileset(); }
  bool offers(TileContent content) const override {
    return content != TileContent::image || tileset().schema == TileSchema::terrane;
  }
  std::string tile(TileContent content, TileId id) const override {
    return encode_tile(*maker_, content, id);
  }
  std::vector<Place> search(std::string_view query, int limit) const override {
    return maker_->search(query, limit);
  }
  std::vector<Place> places() const override { return maker_->places(); }

 private:
  std::unique_ptr<TileMaker> maker_;
};

}  // namespace

std::string encode_tile(const TileMaker& maker, TileContent content, TileId id) {
  if (content == TileContent::vector) {
    const std::string bytes = bounded_mvt(maker, id);
    return bytes.empty() ? bytes : gzipped(bytes);
  }
  const Array2D<float> surface =
      content == TileContent::image ? maker.heights(id, 1) : maker.terrain(id);
  if (surface.empty()) return {};
  if (content != TileContent::image) return terrain_png(surface, content);
  // An image has half a vector tile's pixels across, so it takes the detail of the zoom above.
  return image_png(id, surface, finished_layers(maker, id, 1), maker.tileset().village_zoom);
}

std::unique_ptr<TileSource> encoded_tiles(std::unique_ptr<TileMaker> maker) {
  return std::make_unique<EncodedTiles>(std::move(maker));
}

}  // namespace terrane
