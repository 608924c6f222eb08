#include "generate/import/readers/readers.hpp"

#include <fmt/format.h>
#include <ogr_spatialref.h>

#include "base/text.hpp"
#include "generate/import/readers/local_dataset.hpp"
#include "generate/import/readers/point_table.hpp"
#include "generate/import/readers/raw_heights.hpp"
#include "generate/import/readers/side_file.hpp"
#include "geo/crs/crs.hpp"

namespace terrane {
namespace {

std::optional<Stored> read_with_gdal(const InputFile& file, ReadRequest& request) {
  Dataset dataset = open_local_dataset(file, request);
  if (!dataset) return std::nullopt;
  const bool wants_layer = request.settings.has("layer") && dataset->GetLayerCount() > 0;
  if (dataset->GetRasterCount() == 0 || wants_layer)
    return read_gdal_shapes(*dataset, request.settings, file.quoted());
  return read_gdal_raster(std::move(dataset), request.settings, file.quoted());
}

std::optional<Stored> read_point_table(const InputFile& file, ReadRequest& request) {
  constexpr std::size_t sniffed_bytes = 1 << 18;
  const std::string driver = driver_of(file.path);
  const bool may_be_table =
      (driver.empty() || driver == "CSV") &&
      file.has_extension({".xyz", ".csv", ".tsv", ".txt", ".pts", ".asc", ".dat"});
  if ((driver != "XYZ" && !may_be_table) || !starts_point_table(file.start(sniffed_bytes)))
    return std::nullopt;
  PointTable table = parse_point_table(file.bytes(), file.quoted());
  for (const std::string& notice : table.notices) request.progress.notice(notice);
  return std::move(table.content);
}

std::optional<Stored> read_raw_heights(const InputFile& file, ReadRequest& request) {
  Settings& settings = request.settings;
  const bool is_described = settings.has("raw-size") || settings.has("raw-type");
  if (!is_described && !file.has_extension({".r16", ".raw", ".r32", ".r8"})) return std::nullopt;
  if (!driver_of(file.path).empty()) return std::nullopt;
  RawLayout layout;
  if (file.has_extension({".r16"})) layout.types = {"uint16", "int16"};
  if (file.has_extension({".r32"})) layout.types = {"float32"};
  if (file.has_extension({".r8"})) layout.types = {"uint8"};
  const std::optional<SideFile> side = find_side_file(file, request);
  if (side) layout = {side->width, side->height, {"uint16"}, {"little"}};
  if (settings.has("raw-size")) {
    layout.width = settings.integer("raw-size");
    layout.height = static_cast<int>(settings.numbers("raw-size").back());
  }
  if (settings.has("raw-type")) layout.types = {settings.text("raw-type")};
  if (settings.has("byte-order")) layout.byte_orders = {settings.text("byte-order")};
  const bool is_guessed = layout.types.size() * layout.byte_orders.size() > 1;
  StoredRaster raster = parse_raw_heights(file.bytes(), layout, file.quoted());
  if (!is_guessed) return raster;
  settings.record("raw-type", layout.types.front());
  settings.record("byte-order", layout.byte_orders.front());
  request.progress.notice(fmt::format(
      "{} is read as {} by {} {}-endian {}, from the top row down; --raw-size, --byte-order, "
      "--raw-type and --flip change that",
      raster.name, raster.width, raster.height, layout.byte_orders.front(), layout.types.front()));
  return raster;
}

}  // namespace

std::optional<Stored> read_bare_file(const InputFile& file, ReadRequest& request) {
  for (const auto reader :
       {read_svg, read_exr, read_tile_set, read_raw_heights, read_point_table, read_with_gdal}) {
    if (std::optional<Stored> stored = reader(file, request)) return stored;
  }
  return std::nullopt;
}

std::optional<Stored> read_any_file(const InputFile& file, ReadRequest& request) {
  std::optional<Stored> stored = read_bare_file(file, request);
  if (auto* raster = stored ? std::get_if<StoredRaster>(&*stored) : nullptr) {
    check_raster_size(raster->width, raster->height, raster->name);
    apply_side_file(*raster, file, request);
  }
  return stored;
}

std::string horizontal_crs(OGRSpatialReference crs) {
  if (crs.IsProjected() == 0 && crs.IsGeographic() == 0) return "";
  if (crs.GetAxesCount() > 2) crs.DemoteTo2D(nullptr);
  return to_wkt(crs);
}

}  // namespace terrane
