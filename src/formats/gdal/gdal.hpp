#pragma once

#include <gdal_priv.h>

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "terrane/error.hpp"

namespace terrane {

using Dataset = GDALDatasetUniquePtr;

/// The named driver. If it is not registered yet, all are, since a host may take any driver for a
/// sign of all. Throws Error if GDAL has none of that name.
GDALDriver& gdal_driver(const char* name);
void register_all_gdal_drivers();
/// For a program that has GDAL to itself: start with the few drivers that a world needs, which is
/// quicker.
void register_gdal_drivers_singly();

/// While it lives, keeps this thread's GDAL messages off stderr and remembers the first failure.
class GdalErrors {
 public:
  /// `task` completes "cannot ...", such as "write layer 'roads' of world.gpkg".
  explicit GdalErrors(std::string task);
  ~GdalErrors();
  GdalErrors(const GdalErrors&) = delete;
  GdalErrors& operator=(const GdalErrors&) = delete;

  /// Throws Error, with the task and GDAL's own reason, if GDAL has reported a failure.
  void check() const;
  /// The same, and also if a call's result was bad.
  void require(bool succeeded) const;
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  static void CPL_STDCALL record(CPLErr level, CPLErrorNum number, const char* message);

  std::string task_;
  std::string failure_;
  std::vector<std::string> warnings_;
};

/// Sets one of GDAL's configuration options for this thread while it lives.
class GdalOption {
 public:
  GdalOption(const char* key, const char* value);
  ~GdalOption();
  GdalOption(const GdalOption&) = delete;
  GdalOption& operator=(const GdalOption&) = delete;

 private:
  const char* key_;
  std::optional<std::string> earlier_;
};

/// Opens a file for reading with one driver. `kind` is GDAL_OF_RASTER or GDAL_OF_VECTOR.
Dataset open_dataset(const std::filesystem::path& file, const char* driver, unsigned kind);

}  // namespace terrane
