#include "generate/import/readers/web_tiles.hpp"

#include <fmt/format.h>
#include <ogr_spatialref.h>

#include "base/text.hpp"
#include "formats/files/gzip.hpp"
#include "formats/gdal/gdal.hpp"
#include "formats/tiles/containers.hpp"
#include "generate/import/readers/mosaic.hpp"
#include "generate/import/readers/readers.hpp"
#include "geo/crs/crs.hpp"

namespace terrane {
namespace {

constexpr double mercator_side_m = 2 * pi * 6378137;
/// A map of 4,096 by 4,096 pixels, and the tiles that its edges cut.
constexpr double usual_tile_count = 18 * 18;
constexpr double most_tiles_sought = 70'000;

StoredRaster decoded_tile(std::string bytes, const Settings& settings, const std::string& name) {
  constexpr int longest_tile_side = 4096;
  constexpr std::array<const char*, 5> drivers{"PNG", "WEBP", "JPEG", "GTiff", nullptr};
  if (is_gzip(bytes)) bytes = gunzipped(bytes);
  register_all_gdal_drivers();
  const auto held = std::make_shared<std::string>(std::move(bytes));
  const std::string path = fmt::format("/vsimem/{}/tile", static_cast<const void*>(held.get()));
  VSIFCloseL(VSIFileFromMemBuffer(path.c_str(), reinterpret_cast<GByte*>(held->data()),
                                  held->size(), FALSE));
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const std::shared_ptr<GDALDataset> dataset(
      GDALDataset::Open(path.c_str(), GDAL_OF_RASTER, drivers.data()),
      [held, path](GDALDataset* opened) {
        if (opened != nullptr) GDALClose(opened);
        VSIUnlink(path.c_str());
      });
  if (!dataset ||
      std::max(dataset->GetRasterXSize(), dataset->GetRasterYSize()) > longest_tile_side)
    throw Error("a tile is damaged or too large");
  StoredRaster tile = read_gdal_raster(dataset, settings, "a tile of " + name);
  // Encoders save a tile that happens to be grey with one channel.
  if (tile.samples == StoredRaster::Samples::shades && tile.white == 255) {
    tile.samples = StoredRaster::Samples::colours;
    tile.read_row = [grey = tile.read_row](int, int column, int row, std::span<double> values) {
      grey(0, column, row, values);
    };
  }
  return tile;
}

/// In map coordinates: the set's bounds, or the part of them that the settings ask for.
Box wanted_part(const Json& tilejson, const Settings& settings) {
  const Json own = tilejson.value("terrane", Json::object());
  const Json sides = own.value("bounds", tilejson.value("bounds", Json{-180, -90, 180, 90}));
  Box box{{sides.at(0), sides.at(1)}, {sides.at(2), sides.at(3)}};
  if (box.high.x < box.low.x) box.high.x += 360;
  std::optional<Box> asked;
  if (settings.has("bbox") && (!settings.has("crs") || settings.text("crs") == "EPSG:4326")) {
    const std::vector<double> ends = settings.numbers("bbox");
    asked = {{ends[0], ends[1]}, {ends[2], ends[3]}};
  } else if (settings.has("center")) {
    constexpr double km_a_degree = 111;
    constexpr double usual_width_km = 200;
    const std::vector<double> centre = settings.numbers("center");
    const double reach =
        (settings.has("width-km") ? settings.real("width-km") : usual_width_km) / km_a_degree * 0.6;
    const Point half{reach / std::max(0.05, std::cos(centre[1] * radians_per_degree)), reach};
    asked = {Point{centre[0], centre[1]} - half, Point{centre[0], centre[1]} + half};
  }
  if (asked && asked->low.x < asked->high.x && asked->meets(box)) {
    const Point margin = (asked->high - asked->low) * 0.05;
    box = {{std::max(box.low.x, asked->low.x - margin.x),
            std::max(box.low.y, asked->low.y - margin.y)},
           {std::min(box.high.x, asked->high.x + margin.x),
            std::min(box.high.y, asked->high.y + margin.y)}};
  }
  const Point north_west = lonlat_to_map({box.low.x, box.high.y});
  const Point south_east = lonlat_to_map({box.high.x, box.low.y});
  if (!(north_west.x > -1 && south_east.x < 3 && north_west.x < south_east.x &&
        north_west.y < south_east.y))
    throw Error("its bounds are no box in degrees");
  return {{north_west.x, std::max(north_west.y, 0.0)}, {south_east.x, std::min(south_east.y, 1.0)}};
}

/// Past longitude 180, a tile's column runs on.
TileId wrapped_tile(TileId id) { return {id.z, id.x & ((1 << id.z) - 1), id.y}; }

/// The tiles that the set has in a part of the map, which then shrinks to what they cover.
/// Nothing if there are too many places to look in.
std::optional<std::vector<TileId>> tiles_within(const ContainerReader& reader, int zoom,
                                                Box& part) {
  constexpr double hair = 1e-4;
  const double across = tiles_across(zoom);
  const Point low = part.low * across + Point{hair, hair};
  const Point high = part.high * across - Point{hair, hair};
  if ((high.x - low.x + 1) * (high.y - low.y + 1) > most_tiles_sought) return std::nullopt;
  std::vector<TileId> found;
  Box covered;
  for (int y = static_cast<int>(std::floor(low.y)); y <= high.y; ++y) {
    for (int x = static_cast<int>(std::floor(low.x)); x <= high.x; ++x) {
      if (reader.read(wrapped_tile({zoom, x, y})).empty()) continue;
      found.push_back({zoom, x, y});
      covered.add(Point{1.0 * x, 1.0 * y} * (1 / across));
      covered.add(Point{x + 1.0, y + 1.0} * (1 / across));
    }
  }
  if (found.empty()) return found;
  part = {{std::max(part.low.x, covered.low.x), std::max(part.low.y, covered.low.y)},
          {std::min(part.high.x, covered.high.x), std::min(part.high.y, covered.high.y)}};
  return found;
}

/// The pixels whose centres lie in a part of the map.
StoredRaster cropped_to(const Box& part, StoredRaster raster) {
  const std::array<double, 6> t = raster.transform.value();
  const auto pixel = [&](Point place) {
    return Point{std::clamp<double>(std::round(((place.x - 0.5) * mercator_side_m - t[0]) / t[1]),
                                    0, raster.width),
                 std::clamp<double>(std::round(((0.5 - place.y) * mercator_side_m - t[3]) / t[5]),
                                    0, raster.height)};
  };
  const Point first = pixel(part.low);
  const Point sides = pixel(part.high) - first;
  if (std::min(sides.x, sides.y) < 1) return raster;
  const Point corner = raster.coordinates(first);
  raster.transform = {corner.x, t[1], 0, corner.y, 0, t[5]};
  raster.width = static_cast<int>(sides.x);
  raster.height = static_cast<int>(sides.y);
  raster.read_row = [whole = raster.read_row, first](int channel, int column, int row,
                                                     std::span<double> values) {
    whole(channel, column + static_cast<int>(first.x), row + static_cast<int>(first.y), values);
  };
  return raster;
}

template <class Work>
auto naming_tile_faults(const std::string& name, Work work) {
  const auto named = [&](const std::exception& failure) {
    return Error(
        fmt::format("cannot read {}, which may be damaged or cut short: {}", name, failure.what()));
  };
  try {
    return work();
  } catch (const UsageError&) {
    throw;
  } catch (const Error& failure) {
    throw named(failure);
  } catch (const Json::exception& failure) {
    throw named(failure);
  }
}

std::optional<Stored> read_container(const std::shared_ptr<ContainerReader>& reader,
                                     ReadRequest& request, const std::string& name) {
  const Json tilejson = reader->tilejson();
  if (tilejson.value("format", "") == "pbf") return std::nullopt;
  const ZoomRange zooms{tilejson.at("minzoom"), tilejson.at("maxzoom")};
  if (zooms.min < 0 || zooms.min > zooms.max || zooms.max > deepest_zoom)
    throw Error("its zooms are too large");
  const Box asked = wanted_part(tilejson, request.settings);
  // Stated bounds are often the whole world's, so each zoom narrows the search in the next.
  Box part = asked;
  const int zoom = settle_zoom(
      zooms,
      [&](int level) {
        const auto tiles = tiles_within(*reader, level, part);
        return tiles ? static_cast<double>(tiles->size()) : most_tiles_sought;
      },
      request, name);
  part = asked;
  std::optional<std::vector<TileId>> tiles;
  for (int level = zooms.min; level <= zoom; ++level) tiles = tiles_within(*reader, level, part);
  if (!tiles && zoom == zooms.min) return std::nullopt;  // GDAL can search an MBTiles' own index.
  if (!tiles || tiles->empty()) {
    throw UsageError(fmt::format("{} has {} tiles at zoom {}; give another --zoom or --bbox", name,
                                 tiles ? "no" : "too many", zoom));
  }

  const auto settings = std::make_shared<const Settings>(request.settings);
  StoredRaster header = decoded_tile(reader->read(wrapped_tile(tiles->front())), *settings, name);
  header.read_row = nullptr;
  header.encoding = tilejson.value("encoding", "");
  header.is_own_export = tilejson.contains("terrane");
  if (header.is_own_export && header.encoding.empty())
    throw UsageError(name + " holds a drawn map, not heights; import a set of terrain tiles");
  std::vector<MosaicPiece> pieces;
  for (const TileId id : *tiles) {
    place_web_tile(header, id);
    pieces.push_back({header, [reader, id, settings, name] {
                        return naming_tile_faults(name, [&] {
                          return decoded_tile(reader->read(wrapped_tile(id)), *settings, name);
                        });
                      }});
  }
  return cropped_to(part, mosaic_of(std::move(pieces), name));
}

}  // namespace

std::optional<Stored> read_tile_set(const InputFile& file, ReadRequest& request) {
  const std::string start = file.start(16);
  const bool is_pmtiles = start.starts_with("PMTiles");
  const bool is_mbtiles = start.starts_with("SQLite format 3") && file.has_extension({".mbtiles"});
  if (!is_pmtiles && !is_mbtiles) return std::nullopt;
  if (file.path.starts_with("/vsi")) throw Error(file.quoted() + " is packed; unpack it first");
  return naming_tile_faults(file.quoted(), [&] {
    return read_container(is_pmtiles ? pmtiles_reader(file.path) : mbtiles_reader(file.path),
                          request, file.quoted());
  });
}

std::optional<TileId> web_tile_named(const InputFile& file) {
  const bool is_picture = file.has_extension({".png", ".pngraw", ".webp", ".jpg", ".jpeg"});
  const std::string stem = file.path.substr(0, file.path.rfind('.'));
  const std::vector<std::string> words = split(replaced(stem, "@2x", ""), is_picture ? "/-_" : "/");
  if (words.size() < 3) return std::nullopt;
  std::array<int, 3> numbers{};
  for (int i = 0; i < 3; ++i) {
    const std::string& word = words.end()[i - 3];
    if (word.empty() || word.size() > 8 ||
        word.find_first_not_of("0123456789") != std::string::npos)
      return std::nullopt;
    numbers[i] = std::stoi(word);
  }
  const auto [z, x, y] = numbers;
  if (z > deepest_zoom || std::max(x, y) >= 1 << z) return std::nullopt;
  return TileId{z, x, y};
}

void place_web_tile(StoredRaster& raster, TileId id) {
  static const std::string mercator = to_wkt(spatial_reference("EPSG:3857"));
  const double side = mercator_side_m / tiles_across(id.z);
  raster.transform = {id.x * side - mercator_side_m / 2,
                      side / raster.width,
                      0,
                      mercator_side_m / 2 - id.y * side,
                      0,
                      -side / raster.height};
  raster.crs = mercator;
}

int settle_zoom(ZoomRange zooms, const std::function<double(int)>& tiles_at, ReadRequest& request,
                const std::string& name) {
  Settings& settings = request.settings;
  if (settings.has("zoom")) {
    if (zooms.contains(settings.integer("zoom"))) return settings.integer("zoom");
    throw UsageError(fmt::format("--zoom {}: {} has zooms {} to {}", settings.text("zoom"), name,
                                 zooms.min, zooms.max));
  }
  int zoom = zooms.min;
  for (int level = zooms.min; level <= zooms.max; ++level) {
    const double count = tiles_at(level);
    if (count > usual_tile_count) break;
    if (count > 0) zoom = level;
  }
  if (zooms.min < zooms.max) {
    request.progress.notice(
        fmt::format("of zooms {} to {} in {}, {} is read; --zoom chooses another", zooms.min,
                    zooms.max, name, zoom));
  }
  return settings.integer_or("zoom", zoom);
}

}  // namespace terrane
