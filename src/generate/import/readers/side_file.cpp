#include "generate/import/readers/side_file.hpp"

#include <fmt/format.h>
#include <ogr_spatialref.h>

#include <algorithm>

#include "base/text.hpp"
#include "generate/import/readers/readers.hpp"
#include "geo/crs/crs.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// A world's heights are those of the surface of its lakes and rivers, but of the sea's floor.
void cover_beds(StoredRaster& raster, const InputFile& water, const SideFile& side,
                ReadRequest& request) {
  Settings settings = request.settings;
  settings.record("raw-size", fmt::format("{},{}", side.width, side.height));
  settings.record("raw-type", "uint16");
  settings.record("byte-order", "little");
  ReadRequest own{settings, request.progress};
  const std::optional<Stored> stored = water.exists() ? read_bare_file(water, own) : std::nullopt;
  const auto* surface = stored ? std::get_if<StoredRaster>(&*stored) : nullptr;
  if (surface == nullptr || surface->width != raster.width || surface->height != raster.height ||
      surface->white != raster.white) {
    request.progress.notice(water.quoted() +
                            " is missing or changed, so the beds of lakes are dry land");
    return;
  }
  request.used.insert(water.path);
  request.progress.notice("the carved beds are covered again, up to " + water.quoted());
  const auto [low, high] = side.height_range_m;
  raster.read_row = [ground = raster.read_row, top = surface->read_row,
                     sea = raster.white * low / (low - high)](int channel, int column, int row,
                                                              std::span<double> values) {
    std::vector<double> levels(values.size());
    ground(channel, column, row, values);
    top(0, column, row, levels);
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (std::abs(levels[i] - sea) > 0.5) values[i] = levels[i];
    }
  };
}

}  // namespace

std::optional<SideFile> read_side_file(const InputFile& file, ReadRequest& request) {
  constexpr double longest_side_file = 16e6;
  constexpr std::size_t sniffed_bytes = 4096;
  if (!file.has_extension({".json"}) || !starts_side_file(file.start(sniffed_bytes)))
    return std::nullopt;
  request.used.insert(file.path);
  return parse_side_file(file.bytes(longest_side_file), file.quoted());
}

std::optional<SideFile> find_side_file(const InputFile& heightmap, ReadRequest& request) {
  const std::string name = heightmap.file_name();
  const std::optional<EngineTile> tile = engine_tile(name);
  for (const std::string& stem : {name, tile ? tile->whole_name : name}) {
    const InputFile beside = heightmap.beside(stem + ".json");
    std::optional<SideFile> side = beside.exists() ? read_side_file(beside, request) : std::nullopt;
    if (side && std::ranges::count(side->files, name) > 0) return side;
  }
  return std::nullopt;
}

void apply_side_file(StoredRaster& raster, const InputFile& file, ReadRequest& request) {
  if (raster.transform || raster.samples == StoredRaster::Samples::measures) return;
  const std::optional<SideFile> side = find_side_file(file, request);
  if (!side) {
    const InputFile other = file.beside(file.file_name() + ".json");
    if (other.exists())
      request.progress.notice(other.quoted() +
                              " is not its side file, or is cut short, and is left out");
    return;
  }
  raster.height_range_m = side->height_range_m;
  const int index =
      static_cast<int>(std::ranges::find(side->files, file.file_name()) - side->files.begin());
  if (!side->water_surface.empty())
    cover_beds(raster, file.beside(side->water_surface[index]), *side, request);
  const int row = index / side->tiles;
  // Tiles share their border samples.
  const Point first{(index % side->tiles) * (side->width - 1.0), row * (side->height - 1.0)};
  // Whoever places the map means to put the whole heightmap there, as with any picture.
  const Settings& settings = request.settings;
  raster.is_placeless = side->crs.empty() || settings.has("bbox") || settings.has("center") ||
                        settings.has("width-km") || settings.has("crs");
  std::array<double, 6> t =
      raster.is_placeless ? std::array<double, 6>{0, side->spacing_m.x, 0, 0, 0, -side->spacing_m.y}
                          : side->transform;
  t[0] += first.x * t[1];
  t[3] += first.y * t[5];
  // A picture that was resized in an editor still covers the same ground.
  t[1] *= 1.0 * side->width / raster.width;
  t[5] *= 1.0 * side->height / raster.height;
  raster.transform = t;
  if (!raster.is_placeless) raster.crs = horizontal_crs(spatial_reference(side->crs));
  raster.is_own_export = true;
  if (side->tiles > 1 && !file.is_member && !settings.has("more-inputs")) {
    request.progress.notice(fmt::format("{} is one of {} tiles; import their .json to get them all",
                                        raster.name, side->files.size()));
  }
}

std::optional<EngineTile> engine_tile(const std::string& file_name) {
  constexpr double most_tiles_across = 10'000;
  const std::string plain = lower_case(file_name);
  const std::size_t x = plain.rfind("_x");
  const std::size_t y = plain.rfind("_y");
  const std::size_t dot = plain.rfind('.');
  if (!(x < y && y < dot && dot != std::string::npos)) return std::nullopt;
  const double column = parse_number(plain.substr(x + 2, y - x - 2)).value_or(-1);
  const double row = parse_number(plain.substr(y + 2, dot - y - 2)).value_or(-1);
  if (std::min(column, row) < 0 || std::max(column, row) > most_tiles_across) return std::nullopt;
  return EngineTile{file_name.substr(0, x) + file_name.substr(dot), static_cast<int>(column),
                    static_cast<int>(row)};
}

}  // namespace terrane
