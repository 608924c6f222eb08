#pragma once

#include <memory>
#include <string>

#include "base/parameters.hpp"
#include "formats/gdal/gdal.hpp"

namespace terrane {

/// While it lives, GDAL fetches nothing from a network on this thread, and a file that ends early
/// is a failure, not a warning.
class LocalReading {
 public:
  LocalReading();
  ~LocalReading();
  LocalReading(const LocalReading&) = delete;
  LocalReading& operator=(const LocalReading&) = delete;

 private:
  GdalOption no_remote_files_{"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"};
  GdalOption whole_jpegs_{"GDAL_ERROR_ON_LIBJPEG_WARNING", "TRUE"};
};

/// Opens `input`, or its raster that `layer` names. It and all that it refers to must be local
/// files. Throws Error, with the cause, if it is missing or in no format that GDAL reads.
Dataset open_input(const Settings& settings);

/// Records the SHA-256 of the input and of the files that go with it. Where the settings hold
/// them already, throws Error if they differ.
void fingerprint_input(Settings& settings);

}  // namespace terrane
