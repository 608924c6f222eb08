#include "generate/import/source_raster.hpp"

#include <fmt/format.h>
#include <ogr_spatialref.h>

#include "base/text.hpp"
#include "generate/import/input_file.hpp"
#include "generate/import/polygon_source.hpp"
#include "geo/crs/crs.hpp"

namespace terrane {
namespace {

/// How a dataset's bands make one value.
struct BandMix {
  struct Part {
    GDALRasterBand* band = nullptr;
    double weight = 1;
  };

  std::shared_ptr<GDALDataset> owner;
  std::vector<Part> parts;
  double offset = 0;
  /// Where it is not empty, the value of each index.
  std::vector<float> palette;
  /// Stored values that mean "no data" even where the file does not say so.
  std::vector<double> blanks;
};

/// Rec. 709's weights of red, green and blue.
constexpr std::array<double, 3> luma{0.2126, 0.7152, 0.0722};

/// Returns whether it met a blank.
bool read_pixels(const BandMix& bands, int column, int row, std::vector<double>& values,
                 const GdalErrors& errors) {
  constexpr double beyond_any_height = 1e9;
  constexpr int half_opaque = 128;
  const int count = static_cast<int>(values.size());
  const auto fetch = [&](GDALRasterBand* band, void* into, GDALDataType type) {
    errors.require(band->RasterIO(GF_Read, column, row, count, 1, into, count, 1, type, 0, 0,
                                  nullptr) == CE_None);
  };
  std::vector<std::uint8_t> opacity(count, half_opaque);
  GDALRasterBand* first = bands.parts.front().band;
  if (first->GetMaskFlags() != GMF_ALL_VALID) fetch(first->GetMaskBand(), opacity.data(), GDT_Byte);

  bool met_blank = false;
  std::vector<double> stored(count);
  std::ranges::fill(values, bands.offset);
  for (const auto& [band, weight] : bands.parts) {
    fetch(band, stored.data(), GDT_Float64);
    for (int i = 0; i < count; ++i) {
      const double value = stored[i];
      if (opacity[i] < half_opaque || std::isnan(value)) {
        values[i] = void_value;
      } else if (std::abs(value) > beyond_any_height ||
                 std::ranges::count(bands.blanks, value) > 0) {
        values[i] = void_value;
        met_blank = true;
      } else if (bands.palette.empty()) {
        values[i] += weight * value;
      } else {
        values[i] =
            bands.palette[std::min(static_cast<std::size_t>(value), bands.palette.size() - 1)];
      }
    }
  }
  return met_blank;
}

/// A cell is void where most of its pixels are.
Reading read_excerpt(const BandMix& bands, Excerpt part, const std::string& name) {
  const GdalErrors errors("read " + name + ", which is damaged or cut short");
  Reading reading{Array2D<float>(part.columns(), part.rows())};
  std::vector<double> pixels(part.width);
  for (int row = 0; row < part.rows(); ++row) {
    std::vector<double> sum(part.columns());
    std::vector<int> known(part.columns());
    const int lines = std::min(part.step, part.height - row * part.step);
    for (int line = 0; line < lines; ++line) {
      reading.has_unmarked_voids |=
          read_pixels(bands, part.column, part.row + row * part.step + line, pixels, errors);
      for (int i = 0; i < part.width; ++i) {
        if (std::isnan(pixels[i])) continue;
        sum[i / part.step] += pixels[i];
        ++known[i / part.step];
        reading.lowest = std::min(reading.lowest, static_cast<float>(pixels[i]));
        reading.highest = std::max(reading.highest, static_cast<float>(pixels[i]));
      }
    }
    for (int column = 0; column < part.columns(); ++column) {
      const int all = lines * std::min(part.step, part.width - column * part.step);
      reading.values.at(column, row) =
          2 * known[column] >= all ? static_cast<float>(sum[column] / known[column]) : void_value;
    }
  }
  return reading;
}

GDALRasterBand& chosen_band(GDALDataset& dataset, const Settings& settings,
                            const SourceRaster& source) {
  const int number = settings.has("band") ? settings.integer("band") : 1;
  if (number > dataset.GetRasterCount()) {
    throw UsageError(
        fmt::format("--band {}: {} has only {}", number, source.name, dataset.GetRasterCount()));
  }
  return *dataset.GetRasterBand(number);
}

bool has_colour_bands(GDALDataset& dataset) {
  return dataset.GetRasterCount() >= 3 &&
         dataset.GetRasterBand(1)->GetColorInterpretation() == GCI_RedBand;
}

/// Whether the values are shades, not measurements.
bool holds_shades(GDALDataset& dataset, GDALRasterBand& band, const SourceRaster& source) {
  const GDALDataType type = band.GetRasterDataType();
  if ((type != GDT_Byte && type != GDT_UInt16) || !source.unit.empty() || band.GetScale() != 1 ||
      band.GetOffset() != 0)
    return false;
  const std::string_view driver = dataset.GetDriverName();
  const std::array<std::string_view, 6> for_pictures{"PNG", "JPEG", "BMP", "GIF", "WEBP", "PNM"};
  return !source.transform || type == GDT_Byte || has_colour_bands(dataset) ||
         std::ranges::count(for_pictures, driver) > 0;
}

void mix_palette(const GDALColorTable& table, BandMix& bands, SourceRaster& source) {
  constexpr double full = 255;
  for (int i = 0; i < table.GetColorEntryCount(); ++i) {
    const GDALColorEntry& colour = *table.GetColorEntry(i);
    const double shade = (luma[0] * colour.c1 + luma[1] * colour.c2 + luma[2] * colour.c3) / full;
    bands.palette.push_back(colour.c4 < full / 2 ? void_value : static_cast<float>(shade));
    source.is_coloured |= colour.c1 != colour.c2 || colour.c2 != colour.c3;
  }
  source.quantum = 1 / full;
}

void mix_shades(GDALRasterBand& band, const Settings& settings, BandMix& bands,
                SourceRaster& source) {
  GDALDataset& dataset = *bands.owner;
  const char* stated_bits = band.GetMetadataItem("NBITS", "IMAGE_STRUCTURE");
  const double bits = parse_number(stated_bits == nullptr ? "" : stated_bits)
                          .value_or(GDALGetDataTypeSizeBits(band.GetRasterDataType()));
  source.content = SourceRaster::Content::picture;
  source.quantum = 1 / (std::exp2(bits) - 1);
  const std::string_view driver = dataset.GetDriverName();
  source.is_lossy = driver == "JPEG" || driver == "WEBP";
  bands.parts = {{&band, source.quantum}};
  if (band.GetColorTable() != nullptr && band.GetColorTable()->GetColorEntryCount() > 0) {
    mix_palette(*band.GetColorTable(), bands, source);
  } else if (has_colour_bands(dataset) && !settings.has("band")) {
    source.is_coloured = true;
    bands.parts.clear();
    for (int i = 0; i < 3; ++i)
      bands.parts.push_back({dataset.GetRasterBand(i + 1), luma[i] * source.quantum});
  }
}

void mix_heights(GDALRasterBand& band, BandMix& bands, SourceRaster& source) {
  bands.parts = {{&band, band.GetScale()}};
  bands.offset = band.GetOffset();
  if (GDALDataTypeIsInteger(band.GetRasterDataType()) != 0)
    source.quantum = std::abs(band.GetScale());
  if (band.GetScale() == 1 && band.GetOffset() == 0)
    bands.blanks = {-9999, -32767, -32768, -99999, -999999, 32767, 65535};
}

void read_georeference(GDALDataset& dataset, SourceRaster& source) {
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
  source.transform = transform;
  if (crs == nullptr) return;
  const char* vertical_unit = nullptr;
  if (source.unit.empty() && crs->IsCompound() != 0)
    crs->GetTargetLinearUnits("VERT_CS", &vertical_unit);
  if (vertical_unit != nullptr) source.unit = vertical_unit;
  source.crs = horizontal_crs(*crs);
}

SourceRaster raster_source(Dataset dataset, const Settings& settings, SourceRaster source) {
  GDALRasterBand& band = chosen_band(*dataset, settings, source);
  source.width = dataset->GetRasterXSize();
  source.height = dataset->GetRasterYSize();
  source.unit = band.GetUnitType();
  read_georeference(*dataset, source);
  BandMix bands{std::move(dataset)};
  if (holds_shades(*bands.owner, band, source)) {
    mix_shades(band, settings, bands, source);
  } else {
    mix_heights(band, bands, source);
  }
  source.read = [bands, name = source.name](Excerpt part) {
    return read_excerpt(bands, part, name);
  };
  return source;
}

}  // namespace

std::string horizontal_crs(OGRSpatialReference crs) {
  if (crs.IsProjected() == 0 && crs.IsGeographic() == 0) return "";
  if (crs.GetAxesCount() > 2) crs.DemoteTo2D(nullptr);
  return to_wkt(crs);
}

SourceRaster open_source(const Settings& settings) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  Dataset dataset = open_input(settings);
  SourceRaster source{in_quotes(settings.text("input"))};
  const bool wants_layer = settings.has("layer") && dataset->GetLayerCount() > 0;
  if (dataset->GetRasterCount() == 0 || wants_layer)
    return polygon_source(*dataset, settings, std::move(source));
  return raster_source(std::move(dataset), settings, std::move(source));
}

Excerpt survey_excerpt(const SourceRaster& source) {
  constexpr int most_cells_across = 1536;
  const int step = (std::max(source.width, source.height) - 1) / most_cells_across + 1;
  return {0, 0, source.width, source.height, step};
}

}  // namespace terrane
