#include "generate/endless/endless_tiles.hpp"

#include "generate/endless/landform.hpp"
#include "generate/endless/tile_towns.hpp"
#include "schema/tiles/place_index.hpp"
#include "schema/version.hpp"

namespace terrane::endless {
namespace {

constexpr int widest_blur = 12;

/// The bell that rounds off the mesh's facets in one row of pixels, from its middle outward.
std::vector<float> blur_weights(TileId id, int row, int level) {
  const double latitude = map_to_lonlat(pixel_centre(id, 0, row)).y * radians_per_degree;
  const double pixel_m = equator_m * std::cos(latitude) / tiles_across(id.z) / raster_tile_pixels;
  const double facet = spacing_m(level) / pixel_m;
  const double reach = std::min<double>(1.15 * facet - 1.2, widest_blur);
  std::vector<float> weights{1};
  for (int step = 1; step < reach; ++step) {
    weights.push_back(static_cast<float>(squared(1 - squared(step / reach))));
  }
  float sum = -1;
  for (const float weight : weights) sum += 2 * weight;
  for (float& weight : weights) weight /= sum;
  return weights;
}

/// The tile's pixels and `margin` more on every side.
Array2D<Spot> read_spots(const EndlessWorld& world, TileId id, int level, int margin) {
  const int side = raster_tile_pixels + 2 * margin;
  const Patch patch = world.patch(map_area({pixel_centre(id, -margin, -margin),
                                            pixel_centre(id, side - margin, side - margin)}),
                                  level, Margin::least);
  // By the column on the globe, so that both sides of the antimeridian get the same bits.
  const double columns = tiles_across(id.z) * raster_tile_pixels;
  std::vector<Vector3> meridians(side);
  for (int column = 0; column < side; ++column) {
    const double across =
        std::fmod(id.x * 1.0 * raster_tile_pixels + column - margin + columns, columns);
    meridians[column] = to_sphere({((across + 0.5) / columns - 0.5) * 360, 0});
  }
  Array2D<Spot> spots(side, side);
  SpotReader reader(patch);
  for (int row = 0; row < side; ++row) {
    const Vector3 parallel = to_sphere({0, map_to_lonlat(pixel_centre(id, 0, row - margin)).y});
    for (int step = 0; step < side; ++step) {
      const int column = row % 2 == 0 ? step : side - 1 - step;
      spots.at(column, row) = reader.at(meridians[column] * parallel.x + Vector3{0, 0, parallel.z});
    }
  }
  return spots;
}

class EndlessTiles final : public TileMaker {
 public:
  explicit EndlessTiles(const std::string& seed)
      : world_(seed),
        plans_(world_),
        tileset_{.name = "Endless world " + seed,
                 .world_id = "endless, model " + std::to_string(model_version) + ", seed " + seed,
                 .zooms = {0, last_zoom},
                 .village_zoom = village_zoom,
                 .globe = true,
                 .layers = listed_tile_layers()} {
    for (const int city : world_.root().cities) {
      const Node& town = world_.root().mesh.nodes[city];
      cities_.emplace_back(search_key(world_.names().full_name(town)), place_of(town));
    }
  }

  const Tileset& tileset() const override { return tileset_; }

  void add_features(VectorTile& tile) const override {
    const Area area = map_area(buffered_bounds(tile.id()));
    const int level = level_at(tile.id().z);
    Patch coarse;
    Patch finer;
    std::vector<ShownTown> shown;
    parallel_do({[&] {
                   coarse = patch_for_banks(world_, tile.id());
                   if (level > coarse.level) finer = deepened(coarse, area, level, Margin::least);
                 },
                 [&] { shown = shown_towns(plans_, tile.id(), tile.detail_zoom()); }});
    if (tile.id().z >= river_area_zoom) add_river_areas(coarse, tile);
    const TileMesh mesh(level > coarse.level ? finer : coarse, tile.id());
    const TileContext context{world_, mesh, tile};
    add_waters(context);
    add_biomes(context);
    add_divisions(context);
    add_rivers(context);
    add_ways(context);
    add_forests(context, add_town_layers(context, shown, coarse));
    add_towns(context);
    add_peaks(context, area);
  }

  Array2D<float> heights(TileId id, int margin) const override {
    const int level = std::min(level_at(id.z), finest_relief_level);
    const int side = raster_tile_pixels + 2 * margin;
    const int border = static_cast<int>(std::max(blur_weights(id, -margin, level).size(),
                                                 blur_weights(id, side - margin, level).size()));
    const Array2D<Spot> spots = read_spots(world_, id, level, margin + border);
    Array2D<float> heights(side, side);
    std::vector<float> line(spots.width);
    for (int row = 0; row < side; ++row) {
      const std::vector<float> weights = blur_weights(id, row - margin, level);
      const auto blurred_by = [&](auto read) {
        float sum = weights[0] * read(0);
        for (int i = 1; i < std::ssize(weights); ++i) sum += weights[i] * (read(-i) + read(i));
        return sum;
      };
      for (int column = 0; column < spots.width; ++column) {
        line[column] =
            blurred_by([&](int i) { return spots.at(column, row + border + i).height_m; });
      }
      for (int column = 0; column < side; ++column) {
        const Spot spot = spots.at(column + border, row + border);
        const float smooth_m = blurred_by([&](int i) { return line[column + border + i]; });
        const bool same_side = (smooth_m < 0) == (spot.surface == Surface::sea);
        heights.at(column, row) =
            same_side && spot.surface != Surface::lake ? smooth_m : spot.height_m;
      }
    }
    return heights;
  }

  std::vector<Place> search(std::string_view query, int limit) const override {
    std::vector<Place> places;
    for (const Node& town : world_.find_town(query)) places.push_back(place_of(town));
    const std::string key = search_key(query);
    // Punctuation alone leaves no key, and every name starts with that.
    if (key.empty()) return {};
    if (places.empty()) {
      for (const auto& [name, city] : cities_) {
        if (name.starts_with(key)) places.push_back(city);
      }
    }
    for (const auto& [capital, region] : world_.root().regions) {
      const std::string name = world_.names().region(capital);
      if (!search_key(name).starts_with(key)) continue;
      places.push_back({name, "region", to_lonlat(region.middle), highway_zoom + 1});
    }
    std::stable_partition(places.begin(), places.end(), [&](const Place& place) {
      return search_key(place.name.substr(0, place.name.find(','))) == key;
    });
    places.resize(std::min<std::size_t>(places.size(), limit));
    return places;
  }

 private:
  Place place_of(const Node& town) const {
    return {world_.names().full_name(town), town_kind(world_, town), to_lonlat(town.at),
            std::max(first_zoom(world_, town) + 3, village_zoom)};
  }

  EndlessWorld world_;
  TownPlans plans_;
  Tileset tileset_;
  std::vector<std::pair<std::string, Place>> cities_;  ///< After their search keys.
};

}  // namespace
}  // namespace terrane::endless

std::unique_ptr<terrane::TileMaker> terrane::endless_tiles(const std::string& seed) {
  return std::make_unique<endless::EndlessTiles>(seed);
}
