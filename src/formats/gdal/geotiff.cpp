#include "formats/gdal/geotiff.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>
#include <span>
#include <utility>

#include "base/spelling.hpp"
#include "base/text.hpp"
#include "formats/gdal/gdal_raster.hpp"
#include "formats/gdal/stored_crs.hpp"

namespace terrane {
namespace {

constexpr int default_block_size = 512;
constexpr int least_block_size = 128;

template <class T>
void set_statistics(GDALRasterBand& band, std::span<const T> cells, std::optional<double> nodata) {
  // Whole numbers add up several times as fast.
  using Total = std::conditional_t<std::is_integral_v<T>, std::int64_t, double>;
  const double missing = nodata.value_or(std::numeric_limits<double>::quiet_NaN());
  T least = std::numeric_limits<T>::max();
  T most = std::numeric_limits<T>::lowest();
  Total sum = 0;
  Total squares = 0;
  std::int64_t count = 0;
  for (const T value : cells) {
    if ((nodata && value == missing) || std::isnan(value)) continue;
    least = std::min(least, value);
    most = std::max(most, value);
    sum += value;
    squares += static_cast<Total>(value) * value;
    ++count;
  }
  if (count == 0) return;
  const auto valid = static_cast<double>(count);
  const double mean = static_cast<double>(sum) / valid;
  const double variance = static_cast<double>(squares) / valid - mean * mean;
  band.SetStatistics(least, most, mean, std::sqrt(std::max(0.0, variance)));
  band.SetMetadataItem(
      "STATISTICS_VALID_PERCENT",
      fmt::format("{:.4g}", 100 * valid / static_cast<double>(cells.size())).c_str());
}

template <class T>
T mean_of_valid(const std::array<T, 4>& corners, float missing) {
  if constexpr (std::is_integral_v<T>) {
    if (std::isnan(missing)) {
      const int whole = corners[0] + corners[1] + corners[2] + corners[3];
      return static_cast<T>((whole + (whole < 0 ? -2 : 2)) / 4);
    }
  }
  float sum = 0;
  float count = 0;
  for (const float value : corners) {
    if (value == missing) continue;
    sum += value;
    ++count;
  }
  if (count == 0) return corners[0];
  if constexpr (std::is_integral_v<T>)
    return static_cast<T>(sum / count + (sum < 0 ? -0.5F : 0.5F));
  return static_cast<T>(sum / count);
}

/// Fills each overview from the one before, several times as fast as GDAL's general resampler.
template <class T>
void fill_overviews(GDALRasterBand& band, std::span<const T> cells, const Raster& raster,
                    Resampling resampling) {
  const auto missing =
      static_cast<float>(raster.nodata.value_or(std::numeric_limits<double>::quiet_NaN()));
  const bool codes = resampling == Resampling::nearest;
  std::vector<T> finer;
  std::size_t width = band.GetXSize();
  std::size_t height = band.GetYSize();
  for (int level = 0; level < band.GetOverviewCount(); ++level) {
    GDALRasterBand& overview = *band.GetOverview(level);
    const int columns = overview.GetXSize();
    const int rows = overview.GetYSize();
    std::vector<T> coarser(static_cast<std::size_t>(columns) * rows);
    for (std::size_t row = 0; std::cmp_less(row, rows); ++row) {
      const T* above = &cells[2 * row * width];
      const T* below = &cells[std::min(2 * row + 1, height - 1) * width];
      for (std::size_t column = 0; std::cmp_less(column, columns); ++column) {
        const std::size_t left = 2 * column;
        const std::size_t right = std::min(left + 1, width - 1);
        coarser[row * columns + column] =
            codes
                ? above[left]
                : mean_of_valid<T>({above[left], above[right], below[left], below[right]}, missing);
      }
    }
    if (overview.RasterIO(GF_Write, 0, 0, columns, rows, coarser.data(), columns, rows,
                          band.GetRasterDataType(), 0, 0, nullptr) != CE_None) {
      return;
    }
    finer = std::move(coarser);
    cells = finer;
    width = columns;
    height = rows;
  }
}

void add_statistics_and_overviews(GDALDataset& dataset, const Raster& raster, Resampling resampling,
                                  int block_size) {
  std::vector<int> factors;
  const int long_side = std::max(dataset.GetRasterXSize(), dataset.GetRasterYSize());
  for (int factor = 1; long_side > std::int64_t{block_size} * factor; factor *= 2)
    factors.push_back(2 * factor);
  if (!factors.empty() &&
      GDALBuildOverviews(&dataset, "NONE", static_cast<int>(factors.size()), factors.data(), 0,
                         nullptr, nullptr, nullptr) != CE_None) {
    return;
  }
  std::visit(
      [&](const auto& all) {
        const std::size_t band_size = all.size() / dataset.GetRasterCount();
        for (int band = 0; band < dataset.GetRasterCount(); ++band) {
          const auto cells = std::span(all).subspan(band * band_size, band_size);
          set_statistics(*dataset.GetRasterBand(band + 1), cells, raster.nodata);
          fill_overviews(*dataset.GetRasterBand(band + 1), cells, raster, resampling);
        }
      },
      raster.cells);
}

CPLStringList parsed_options(std::string_view creation_options) {
  return CPLStringList(CSLTokenizeString2(std::string(creation_options).c_str(), ",", 0));
}

CPLStringList options_for(Resampling resampling, std::string_view creation_options) {
  CPLStringList options = parsed_options(creation_options);
  const auto set_default = [&](const char* key, const char* value) {
    if (options.FetchNameValue(key) == nullptr) options.SetNameValue(key, value);
  };
  set_default("COMPRESS", "DEFLATE");
  const std::string method = upper_case(options.FetchNameValue("COMPRESS"));
  if (method == "DEFLATE") set_default("LEVEL", "1");
  if (resampling == Resampling::average &&
      (method == "DEFLATE" || method == "ZSTD" || method == "LZW")) {
    set_default("PREDICTOR", "YES");
  }
  set_default("RESAMPLING", resampling == Resampling::nearest ? "NEAREST" : "AVERAGE");
  set_default("BIGTIFF", "IF_SAFER");
  set_default("NUM_THREADS", "1");
  const CPLStringList given = parsed_options(creation_options);
  for (const char* key : {"RESAMPLING", "OVERVIEW_RESAMPLING"}) {
    if (given.FetchNameValue(key) != nullptr) set_default("OVERVIEWS", "IGNORE_EXISTING");
  }
  return options;
}

void check_option_keeps_cells(const std::string& key, const std::string& value) {
  const std::vector<std::string> known{"BIGTIFF",
                                       "BLOCKSIZE",
                                       "COMPRESS",
                                       "GEOTIFF_VERSION",
                                       "LEVEL",
                                       "NUM_THREADS",
                                       "OVERVIEWS",
                                       "OVERVIEW_COMPRESS",
                                       "OVERVIEW_COUNT",
                                       "OVERVIEW_PREDICTOR",
                                       "OVERVIEW_RESAMPLING",
                                       "PREDICTOR",
                                       "RESAMPLING",
                                       "SPARSE_OK"};
  if (std::ranges::count(known, key) == 0) {
    throw UsageError(fmt::format("--co: {} is not a COG option that keeps the cells as they are{}",
                                 in_quotes(key), did_you_mean(key, known)));
  }
  if (key.ends_with("COMPRESS") && (value == "JPEG" || value == "WEBP" || value == "JXL")) {
    throw UsageError(
        fmt::format("--co: {}={} would change heights and codes; try ZSTD or LZW", key, value));
  }
}

void check_on_grid(GDALDataset* dataset, const Grid& grid, int bands,
                   const std::filesystem::path& file) {
  std::array<double, 6> transform{};
  GDALGetGeoTransform(dataset, transform.data());
  const auto is_near = [](double a, double b, double cell) { return std::abs(a - b) < cell / 100; };
  if (dataset->GetRasterXSize() != grid.width || dataset->GetRasterYSize() != grid.height ||
      dataset->GetRasterCount() < bands || !is_near(transform[0], grid.left, grid.cell_width) ||
      !is_near(transform[3], grid.top, grid.cell_height) ||
      !is_near(transform[1], grid.cell_width, grid.cell_width / grid.width) ||
      !is_near(-transform[5], grid.cell_height, grid.cell_height / grid.height)) {
    throw Error(fmt::format(
        "{} is no longer on the world's grid of {} by {} cells; make the world again with 'terrane "
        "run', or a new one from this file with 'terrane import'",
        in_quotes(file.string()), grid.width, grid.height));
  }
}

/// An editor's holes would otherwise pass for deep sea or for a code.
void check_no_holes(const Raster& raster, GDALRasterBand& band, const std::filesystem::path& file) {
  int has_nodata = 0;
  const double nodata = band.GetNoDataValue(&has_nodata);
  const bool marks_holes = has_nodata != 0 && nodata != raster.nodata;
  const auto is_hole = [&](double value) {
    return !std::isfinite(value) || (marks_holes && value == nodata);
  };
  if (!std::visit([&](const auto& cells) { return std::ranges::any_of(cells, is_hole); },
                  raster.cells))
    return;
  throw Error(fmt::format("{} has cells without a value; fill them, as gdal_fillnodata.py does",
                          in_quotes(file.string())));
}

/// Where a Cloud Optimized GeoTIFF should end: after its last block, and 4 bytes that repeat.
double promised_bytes(GDALDataset& dataset) {
  GDALRasterBand& band = *dataset.GetRasterBand(dataset.GetRasterCount());
  int width = 0;
  int height = 0;
  band.GetBlockSize(&width, &height);
  const auto of_last_block = [&](const char* key) {
    const std::string name = fmt::format("BLOCK_{}_{}_{}", key, (band.GetXSize() - 1) / width,
                                         (band.GetYSize() - 1) / height);
    const char* value = band.GetMetadataItem(name.c_str(), "TIFF");
    return value == nullptr ? 0 : CPLAtof(value);
  };
  return of_last_block("OFFSET") + of_last_block("SIZE") + 4;
}

}  // namespace

void check_creation_options(std::string_view creation_options) {
  if (creation_options.empty()) return;
  for (const std::string& option : split(upper_case(creation_options), ",")) {
    const std::vector<std::string> halves = split(option, "=");
    check_option_keeps_cells(halves.front(), halves.back());
  }
  // Only a trial tells whether the values suit each other and every type of cell.
  const Grid grid{2, 2, 0, 2, 1, 1};
  for (const Raster::Cells& cells :
       {Raster::Cells(std::vector<float>(4)), Raster::Cells(std::vector<std::uint8_t>(4))}) {
    const Raster raster{"trial", "", cells};
    const RasterEncoding encoding{
        .resampling = gdal_type(raster) == GDT_Byte ? Resampling::nearest : Resampling::average};
    const std::string file = fmt::format("/vsimem/{}.tif", static_cast<const void*>(&raster));
    const GdalErrors errors("use " + in_quotes(creation_options));
    const bool is_written = Dataset(gdal_driver("COG").CreateCopy(
                                file.c_str(), as_dataset(raster, encoding, grid).get(), FALSE,
                                options_for(encoding.resampling, creation_options).List(), nullptr,
                                nullptr)) != nullptr;
    VSIUnlink(file.c_str());
    if (!errors.warnings().empty()) throw UsageError("--co: " + errors.warnings().front());
    try {
      errors.require(is_written);
    } catch (const Error& error) {
      throw UsageError(fmt::format("--co: {}", error.what()));
    }
  }
}

void write_geotiff(const Raster& raster, const RasterEncoding& encoding, const Grid& grid,
                   const std::filesystem::path& file, std::string_view creation_options) {
  const GdalOption allow_sidecar("GDAL_PAM_ENABLED", "YES");
  const GdalErrors errors("write " + file.filename().string());
  CPLStringList options = options_for(encoding.resampling, creation_options);
  // A small raster would be mostly padding, which takes as long to pack and to read as cells do.
  const auto fitting = static_cast<int>(
      std::bit_ceil<unsigned>(std::max({grid.width, grid.height, least_block_size})));
  if (fitting < default_block_size && options.FetchNameValue("BLOCKSIZE") == nullptr)
    options.SetNameValue("BLOCKSIZE", std::to_string(fitting).c_str());
  const double block_size =
      parse_number(options.FetchNameValueDef("BLOCKSIZE", "")).value_or(default_block_size);
  const Dataset source = as_dataset(raster, encoding, grid);
  add_statistics_and_overviews(*source, raster, encoding.resampling,
                               static_cast<int>(std::clamp(block_size, 16.0, 1e6)));
  errors.check();
  Dataset copy(gdal_driver("COG").CreateCopy(std::filesystem::absolute(file).c_str(), source.get(),
                                             FALSE, options.List(), nullptr, nullptr));
  errors.require(copy != nullptr);
  const double promised = promised_bytes(*copy);
  copy.reset();
  errors.check();
  // GDAL 3.10 does not report a failure of its last write.
  VSIStatBufL written{};
  if (VSIStatL(std::filesystem::absolute(file).c_str(), &written) != 0 ||
      static_cast<double>(written.st_size) < promised) {
    throw Error(fmt::format("cannot write {}: it was cut short; free some space or write elsewhere",
                            file.filename().string()));
  }
  if (!grid.crs.empty()) complete_geotiff_crs(file, grid.crs);
}

Raster read_geotiff(const std::filesystem::path& file, Raster raster,
                    const RasterEncoding& encoding, const Grid& grid, const RasterWindow& window) {
  const Dataset dataset = open_dataset(file, "GTiff", GDAL_OF_RASTER);
  const GdalErrors errors("read " + in_quotes(file.string()));
  const int bands = static_cast<int>(encoding.band_descriptions.size());
  check_on_grid(dataset.get(), grid, bands, file);

  GDALRasterBand& first = *dataset->GetRasterBand(1);
  raster.scale = first.GetScale();
  // An editor may have saved another type. Bytes and floats are read as such all the same.
  if (encoding.type == CellType::byte) {
    raster.cells = std::vector<std::uint8_t>();
  } else if (encoding.type == CellType::int16 && first.GetRasterDataType() == GDT_Int16) {
    raster.cells = std::vector<std::int16_t>();
  } else {
    raster.cells = std::vector<float>();
  }
  void* target = std::visit(
      [&](auto& cells) -> void* {
        cells.resize(static_cast<std::size_t>(bands) * window.columns * window.rows);
        return cells.data();
      },
      raster.cells);
  errors.require(dataset->RasterIO(GF_Read, window.left, window.top, window.width, window.height,
                                   target, window.columns, window.rows, gdal_type(raster), bands,
                                   nullptr, 0, 0, 0, nullptr) == CE_None);
  check_no_holes(raster, first, file);
  return raster;
}

}  // namespace terrane
