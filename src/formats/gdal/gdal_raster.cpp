#include "formats/gdal/gdal_raster.hpp"

#include <fmt/format.h>
#include <ogr_spatialref.h>

#include <array>

#include "geo/crs/crs.hpp"

namespace terrane {
namespace {

void describe_band(GDALRasterBand& band, const Raster& raster, const RasterEncoding& encoding) {
  band.SetUnitType(raster.unit.c_str());
  if (raster.scale != 1) {
    band.SetScale(raster.scale);
    band.SetOffset(0);
  }
  if (raster.nodata) band.SetNoDataValue(*raster.nodata);

  if (band.GetBand() <= std::ssize(encoding.band_descriptions)) {
    band.SetDescription(std::string(encoding.band_descriptions[band.GetBand() - 1]).c_str());
  }
  if (encoding.categories.empty()) return;
  GDALColorTable table;
  CPLStringList names;
  for (const Category& category : encoding.categories) {
    const GDALColorEntry entry{category.colour.red, category.colour.green, category.colour.blue,
                               255};
    table.SetColorEntry(category.code, &entry);
    while (names.size() < category.code) names.AddString("");
    names.AddString(std::string(category.name).c_str());
  }
  band.SetCategoryNames(names.List());
  band.SetColorTable(&table);
  band.SetColorInterpretation(GCI_PaletteIndex);
}

}  // namespace

std::array<double, 6> geotransform(const Grid& grid) {
  return {grid.left, grid.cell_width, 0, grid.top, 0, -grid.cell_height};
}

GDALDataType gdal_type(const Raster& raster) {
  if (std::holds_alternative<std::vector<float>>(raster.cells)) return GDT_Float32;
  return std::holds_alternative<std::vector<std::int16_t>>(raster.cells) ? GDT_Int16 : GDT_Byte;
}

int band_count(const Raster& raster, const Grid& grid) {
  const std::int64_t values =
      std::visit([](const auto& cells) { return std::ssize(cells); }, raster.cells);
  const std::int64_t band_size = std::int64_t{grid.width} * grid.height;
  if (grid.width <= 0 || grid.height <= 0 || values == 0 || values % band_size != 0) {
    throw Error(fmt::format("raster '{}' has {} values, which do not fill a grid of {} by {}",
                            raster.name, values, grid.width, grid.height));
  }
  return static_cast<int>(values / band_size);
}

Dataset as_dataset(const Raster& raster, const RasterEncoding& encoding, const Grid& grid) {
  const int bands = band_count(raster, grid);
  const GdalErrors errors(fmt::format("hand raster '{}' to GDAL", raster.name));
  Dataset dataset(
      gdal_driver("MEM").Create("", grid.width, grid.height, 0, gdal_type(raster), nullptr));
  errors.require(dataset != nullptr);
  std::array<double, 6> transform = geotransform(grid);
  GDALSetGeoTransform(dataset.get(), transform.data());
  if (!grid.crs.empty()) {
    const OGRSpatialReference crs = spatial_reference(grid.crs);
    dataset->SetSpatialRef(&crs);
  }
  for (int band = 0; band < bands; ++band) {
    const void* first = std::visit(
        [&](const auto& cells) -> const void* {
          return cells.data() + cells.size() / bands * band;
        },
        raster.cells);
    CPLStringList options;
    options.SetNameValue("DATAPOINTER", fmt::format("{}", first).c_str());
    errors.require(dataset->AddBand(gdal_type(raster), options.List()) == CE_None);
    describe_band(*dataset->GetRasterBand(band + 1), raster, encoding);
  }
  errors.check();
  return dataset;
}

}  // namespace terrane
