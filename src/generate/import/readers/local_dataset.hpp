#pragma once

#include "formats/gdal/gdal.hpp"
#include "generate/import/readers/input_file.hpp"

namespace terrane {

/// While it lives, GDAL fetches nothing from a network on this thread, writes nothing beside the
/// input, and takes a file that ends early for a failure, not a warning.
class LocalReading {
 public:
  LocalReading();
  ~LocalReading();
  LocalReading(const LocalReading&) = delete;
  LocalReading& operator=(const LocalReading&) = delete;

 private:
  GdalOption no_remote_files_{"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"};
  GdalOption no_gzip_index_{"CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO"};
  GdalOption whole_jpegs_{"GDAL_ERROR_ON_LIBJPEG_WARNING", "TRUE"};
};

/// The name of the driver that knows the file; empty if none does.
std::string driver_of(const std::string& path);

/// Opens the file, or its raster that `layer` names; null if GDAL does not know its format. Throws
/// Error if it is damaged, or refers to anything but local files.
Dataset open_local_dataset(const InputFile& file, ReadRequest& request);

}  // namespace terrane
