#include "formats/gdal/gdal.hpp"

#include <fmt/format.h>
#include <gdal_frmts.h>
#include <ogrsf_frmts.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <mutex>

#include "base/text.hpp"
#include "formats/files/system_reason.hpp"

namespace terrane {

namespace {

std::atomic<bool> registers_singly = false;

}  // namespace

void register_all_gdal_drivers() {
  static std::once_flag once;
  std::call_once(once, GDALAllRegister);
}

void register_gdal_drivers_singly() { registers_singly = true; }

GDALDriver& gdal_driver(const char* name) {
  static std::mutex registering;
  const std::scoped_lock lock(registering);
  if (registers_singly && GDALGetDriverCount() == 0) {
    GDALRegister_GTiff();
    GDALRegister_COG();
    GDALRegister_MEM();
    RegisterOGRGeoPackage();
  }
  if (GDALGetDriverByName(name) == nullptr) register_all_gdal_drivers();
  GDALDriver* driver = GetGDALDriverManager()->GetDriverByName(name);
  if (driver == nullptr) throw Error(fmt::format("this build of GDAL has no {} driver", name));
  return *driver;
}

GdalErrors::GdalErrors(std::string task) : task_(std::move(task)) {
  errno = 0;
  CPLPushErrorHandlerEx(record, this);
}

GdalErrors::~GdalErrors() { CPLPopErrorHandler(); }

void CPL_STDCALL GdalErrors::record(CPLErr level, CPLErrorNum /*number*/, const char* message) {
  const int system_code = errno;
  auto& errors = *static_cast<GdalErrors*>(CPLGetErrorHandlerUserData());
  if (level == CE_Warning) errors.warnings_.emplace_back(message);
  // Drivers report a CRS that WKT1 cannot hold, such as Equal Earth, then store it as WKT2.
  if (std::string_view(message).starts_with("PROJ: proj_as_wkt")) return;
  if (level < CE_Failure || !errors.failure_.empty()) return;
  // GDAL's words for a full disk are those of whichever library met it, and seldom name it.
  errors.failure_ = is_out_of_room(system_code) ? system_reason(system_code) : message;
}

void GdalErrors::check() const { require(true); }

void GdalErrors::require(bool succeeded) const {
  if (succeeded && failure_.empty()) return;
  throw Error(
      fmt::format("cannot {}: {}", task_, failure_.empty() ? "GDAL gives no reason" : failure_));
}

GdalOption::GdalOption(const char* key, const char* value) : key_(key) {
  if (const char* earlier = CPLGetThreadLocalConfigOption(key, nullptr)) earlier_ = earlier;
  CPLSetThreadLocalConfigOption(key, value);
}

GdalOption::~GdalOption() {
  CPLSetThreadLocalConfigOption(key_, earlier_ ? earlier_->c_str() : nullptr);
}

Dataset open_dataset(const std::filesystem::path& file, const char* driver, unsigned kind) {
  const GdalErrors errors("read " + in_quotes(file.string()));
  const std::array<const char*, 2> drivers{gdal_driver(driver).GetDescription(), nullptr};
  Dataset dataset(GDALDataset::Open(std::filesystem::absolute(file).c_str(),
                                    kind | GDAL_OF_VERBOSE_ERROR, drivers.data()));
  errors.require(dataset != nullptr);
  return dataset;
}

}  // namespace terrane
