#include <fmt/format.h>
#include <ogr_spatialref.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "formats/gdal/gdal.hpp"
#include "generate/import/readers/readers.hpp"

namespace terrane {
namespace {

/// Reads the rows of one band, or of three.
struct BandRows {
  std::shared_ptr<GDALDataset> owner;
  std::string task;
  std::vector<GDALRasterBand*> bands;
  double scale = 1;
  double offset = 0;
  const GDALColorTable* palette = nullptr;

  double colour_of(double index, int channel) const {
    const GDALColorEntry& entry = *palette->GetColorEntry(
        std::min(static_cast<int>(index), palette->GetColorEntryCount() - 1));
    const std::array<double, 3> channels{1.0 * entry.c1, 1.0 * entry.c2, 1.0 * entry.c3};
    return entry.c4 < half_opaque ? void_value : channels[channel];
  }

  void operator()(int channel, int column, int row, std::span<double> values) const {
    const GdalErrors errors(task);
    const int count = static_cast<int>(values.size());
    const auto fetch = [&](GDALRasterBand* band, void* into, GDALDataType type) {
      errors.require(band->RasterIO(GF_Read, column, row, count, 1, into, count, 1, type, 0, 0,
                                    nullptr) == CE_None);
    };
    std::vector<std::uint8_t> opacity(count, half_opaque);
    // A colour is void only if all its channels are, as the dataset's own mask would say.
    const int flags = bands.front()->GetMaskFlags();
    const std::size_t masks = flags == GMF_ALL_VALID ? 0 : flags == GMF_NODATA ? bands.size() : 1;
    for (std::size_t mask = 0; mask < masks; ++mask) {
      const std::vector<std::uint8_t> before = opacity;
      fetch(bands[mask]->GetMaskBand(), opacity.data(), GDT_Byte);
      for (int i = 0; mask > 0 && i < count; ++i) opacity[i] = std::max(opacity[i], before[i]);
    }
    fetch(bands[palette == nullptr ? channel : 0], values.data(), GDT_Float64);
    for (int i = 0; i < count; ++i) {
      values[i] = opacity[i] < half_opaque ? void_value
                  : palette != nullptr     ? colour_of(values[i], channel)
                                           : offset + scale * values[i];
    }
  }

  static constexpr int half_opaque = 128;
};

bool has_colour_bands(GDALDataset& dataset) {
  return dataset.GetRasterCount() >= 3 &&
         dataset.GetRasterBand(1)->GetColorInterpretation() == GCI_RedBand;
}

/// Whether the values are shades, not measurements.
bool holds_shades(GDALDataset& dataset, GDALDataType type, const StoredRaster& raster) {
  if ((type != GDT_Byte && type != GDT_UInt16) || !raster.unit.empty() || raster.is_scaled)
    return false;
  const std::string_view driver = dataset.GetDriverName();
  const std::array<std::string_view, 6> for_pictures{"PNG", "JPEG", "BMP", "GIF", "WEBP", "PNM"};
  return !raster.transform || type == GDT_Byte || has_colour_bands(dataset) ||
         std::ranges::count(for_pictures, driver) > 0;
}

void describe_picture(GDALRasterBand& band, const Settings& settings, BandRows& rows,
                      StoredRaster& raster) {
  GDALDataset& dataset = *rows.owner;
  const char* stated_bits = band.GetMetadataItem("NBITS", "IMAGE_STRUCTURE");
  const double bits = parse_number(stated_bits == nullptr ? "" : stated_bits)
                          .value_or(GDALGetDataTypeSizeBits(band.GetRasterDataType()));
  raster.samples = StoredRaster::Samples::colours;
  raster.white = std::exp2(bits) - 1;
  const std::string_view driver = dataset.GetDriverName();
  raster.is_lossy = driver == "JPEG" || driver == "WEBP";
  if (band.GetColorTable() != nullptr && band.GetColorTable()->GetColorEntryCount() > 0) {
    rows.palette = band.GetColorTable();
    raster.white = 255;
  } else if (dataset.GetRasterCount() >= 3 && !settings.has("band")) {
    raster.has_unnamed_channels = !has_colour_bands(dataset);
    rows.bands = {&band, dataset.GetRasterBand(2), dataset.GetRasterBand(3)};
  } else {
    raster.samples = StoredRaster::Samples::shades;
  }
}

void read_georeference(GDALDataset& dataset, StoredRaster& raster) {
  std::array<double, 6> transform{};
  const OGRSpatialReference* crs = dataset.GetSpatialRef();
  if (GDALGetGeoTransform(&dataset, transform.data()) != CE_None) {
    crs = dataset.GetGCPSpatialRef();
    if (GDALGCPsToGeoTransform(dataset.GetGCPCount(), dataset.GetGCPs(), transform.data(), TRUE) ==
        0)
      return;
  }
  const double determinant = transform[1] * transform[5] - transform[2] * transform[4];
  const bool is_identity = transform == std::array<double, 6>{0, 1, 0, 0, 0, 1};
  if (is_identity || !std::isnormal(determinant) || !std::isfinite(transform[0] + transform[3]))
    return;
  raster.transform = transform;
  if (crs == nullptr) return;
  const char* vertical_unit = nullptr;
  if (raster.unit.empty() && crs->IsCompound() != 0)
    crs->GetTargetLinearUnits("VERT_CS", &vertical_unit);
  if (vertical_unit != nullptr) raster.unit = vertical_unit;
  raster.crs = horizontal_crs(*crs);
}

}  // namespace

StoredRaster read_gdal_raster(std::shared_ptr<GDALDataset> dataset, const Settings& settings,
                              const std::string& name) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const int number = settings.has("band") ? settings.integer("band") : 1;
  if (number > dataset->GetRasterCount())
    throw UsageError(
        fmt::format("--band {}: {} has only {}", number, name, dataset->GetRasterCount()));
  GDALRasterBand& band = *dataset->GetRasterBand(number);
  StoredRaster raster{.name = name,
                      .width = dataset->GetRasterXSize(),
                      .height = dataset->GetRasterYSize(),
                      .unit = band.GetUnitType(),
                      .is_scaled = band.GetScale() != 1 || band.GetOffset() != 0};
  read_georeference(*dataset, raster);
  BandRows rows{std::move(dataset),
                "read " + name + ", which is damaged or cut short",
                {&band},
                band.GetScale(),
                band.GetOffset()};
  if (holds_shades(*rows.owner, band.GetRasterDataType(), raster)) {
    describe_picture(band, settings, rows, raster);
  } else if (GDALDataTypeIsInteger(band.GetRasterDataType()) != 0) {
    raster.quantum = std::abs(band.GetScale());
  }
  raster.read_row = std::move(rows);
  return raster;
}

}  // namespace terrane
