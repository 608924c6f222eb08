// The entry points of the GDAL plugin.

#include <algorithm>

#include "app/gdal_driver/world_cache.hpp"
#include "app/gdal_driver/world_dataset.hpp"
#include "base/spelling.hpp"
#include "base/text.hpp"
#include "schema/rasters.hpp"

namespace terrane {
namespace {

constexpr const char* driver_name = "TERRANE";

/// A name that is saved in a project must give the same world again, so the seed is never random.
constexpr const char* default_seed = "1";

/// Follows GDAL's own setting for threads, where ALL_CPUS is no number and so gives every core.
Options driver_options() {
  constexpr double most_threads = 1024;
  const double threads = parse_number(CPLGetConfigOption("GDAL_NUM_THREADS", "")).value_or(0);
  return {static_cast<int>(std::clamp(threads, 0.0, most_threads)), nullptr,
          [](std::string_view message) {
            CPLError(CE_Warning, CPLE_AppDefined, "%s", std::string(message).c_str());
          }};
}

/// Refuses a misspelt raster before the world is made.
void check_raster_name(const std::string& name) {
  std::vector<std::string> known;
  for (const RasterDefinition& definition : raster_definitions())
    known.emplace_back(definition.name);
  if (!name.empty() && std::ranges::count(known, name) == 0) {
    throw UsageError("unknown raster " + in_quotes(name) + did_you_mean(name, known));
  }
}

int identify_world(GDALOpenInfo* request) { return is_connection(request->pszFilename) ? 1 : 0; }

/// An exception that left this function would abort the program that called GDAL.
GDALDataset* open_world(GDALOpenInfo* request) noexcept {
  if (identify_world(request) == 0) return nullptr;
  if (request->eAccess == GA_Update) {
    CPLError(CE_Failure, CPLE_NoWriteAccess,
             "a generated world is read-only; copy it with gdal_translate or ogr2ogr to edit it");
    return nullptr;
  }
  try {
    Connection connection = parse_connection(request->pszFilename);
    check_raster_name(connection.raster);
    connection.recipe.parameters.emplace("seed", default_seed);
    return world_dataset(cached_world(connection.recipe, driver_options()), connection,
                         request->nOpenFlags)
        .release();
  } catch (const UsageError& error) {
    CPLError(CE_Failure, CPLE_IllegalArg, "%s", error.what());
  } catch (const std::bad_alloc&) {
    CPLError(CE_Failure, CPLE_OutOfMemory, "the world does not fit in memory; lower its size");
  } catch (const std::exception& error) {
    CPLError(CE_Failure, CPLE_AppDefined, "%s", error.what());
  }
  return nullptr;
}

}  // namespace
}  // namespace terrane

extern "C" CPL_DLL void GDALRegister_TERRANE() {
  using terrane::driver_name;
  if (!GDAL_CHECK_VERSION(driver_name) || GDALGetDriverByName(driver_name) != nullptr) return;
  auto driver = std::make_unique<GDALDriver>();
  driver->SetDescription(driver_name);
  driver->SetMetadataItem(GDAL_DMD_LONGNAME, "Terrane synthetic worlds");
  driver->SetMetadataItem(GDAL_DMD_CONNECTION_PREFIX, "TERRANE:");
  for (const char* trait : {GDAL_DCAP_RASTER, GDAL_DCAP_VECTOR, GDAL_DMD_SUBDATASETS}) {
    driver->SetMetadataItem(trait, "YES");
  }
  driver->pfnIdentify = terrane::identify_world;
  driver->pfnOpen = terrane::open_world;
  GetGDALDriverManager()->RegisterDriver(driver.release());
}
