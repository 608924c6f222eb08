#include "generate/import/readers/input_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>

#include "base/system.hpp"
#include "base/text.hpp"
#include "formats/gdal/gdal.hpp"

namespace terrane {

std::string InputFile::quoted() const { return in_quotes(name); }

std::string InputFile::file_name() const { return path.substr(path.rfind('/') + 1); }

std::string InputFile::extension() const {
  const std::filesystem::path plain = lower_case(file_name());
  return (plain.extension() == ".gz" ? plain.stem() : plain).extension().string();
}

bool InputFile::has_extension(std::initializer_list<std::string_view> extensions) const {
  return std::ranges::count(extensions, extension()) > 0;
}

bool InputFile::exists() const {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  VSIStatBufL status;
  return VSIStatExL(path.c_str(), &status, VSI_STAT_EXISTS_FLAG) == 0;
}

InputFile InputFile::beside(const std::string& other_name) const {
  return {path.substr(0, path.rfind('/') + 1) + other_name,
          name.substr(0, name.rfind('/') + 1) + other_name, true};
}

std::string InputFile::start(std::size_t count) const {
  constexpr std::size_t chunk = 1 << 20;
  const GdalErrors errors("read " + quoted() + ", which is damaged or cut short");
  const std::unique_ptr<VSILFILE, int (*)(VSILFILE*)> file(VSIFOpenL(path.c_str(), "rb"),
                                                           VSIFCloseL);
  std::string content;
  for (std::size_t asked = 0; file && content.size() == asked && asked < count;) {
    const std::size_t had = asked;
    asked = std::min(count, had + chunk);
    content.resize(asked);
    content.resize(had + VSIFReadL(&content[had], 1, asked - had, file.get()));
  }
  errors.check();
  return content;
}

std::string InputFile::bytes(double most_bytes) const {
  // What is made of the bytes takes several times their room.
  const double limit = std::min(most_bytes, memory_limit_bytes() / 8);
  VSIStatBufL status{};
  // A gzip stream's size is known only by unpacking it all.
  if (!path.starts_with("/vsigzip/") && VSIStatL(path.c_str(), &status) != 0)
    throw Error(quoted() + " does not exist");
  if (static_cast<double>(status.st_size) <= limit) {
    std::string content = start(static_cast<std::size_t>(limit) + 1);
    if (std::ssize(content) < status.st_size) throw Error(quoted() + " is damaged or cut short");
    if (static_cast<double>(content.size()) <= limit) return content;
  }
  throw Error(fmt::format("{} is too large: the limit for its kind is {}; save it as GeoTIFF",
                          quoted(), bytes_text(limit)));
}

InputFile existing_input(const std::string& given, const Settings& settings) {
  namespace fs = std::filesystem;
  const std::string name = in_quotes(given);
  std::error_code ignored;
  if (!fs::exists(given, ignored)) {
    if (given.find("://") != std::string::npos || given.starts_with("/vsi"))
      throw UsageError(name + " is not a local file; download or unpack it first");
    throw Error(name + " does not exist" +
                (settings.has("input-sha256")
                     ? ", and the world was made from it; put it back, or name a copy with --input"
                     : "; give a raster or polygon file"));
  }
  if (first_invalid_utf8(given))
    throw UsageError(name + " has a name that is not UTF-8, so it cannot be recorded; rename it");
  if (!fs::is_directory(given, ignored)) {
    if (!fs::is_regular_file(given, ignored))
      throw UsageError(name + " is a pipe or device; save it as a file first");
    if (!std::ifstream(given)) throw Error(name + " cannot be opened; check its permissions");
    if (fs::is_empty(given, ignored)) throw Error(name + " is empty; copy or export it again");
  }
  return {fs::absolute(given).string(), given};
}

void check_raster_size(double width, double height, const std::string& name) {
  // The whole Earth at 15 arc-seconds has 4e9 pixels.
  constexpr double most_pixels = 3e10;
  constexpr double longest_side = 4e6;
  if (width >= 1 && height >= 1 && width * height <= most_pixels &&
      std::max(width, height) <= longest_side)
    return;
  throw Error(
      fmt::format("{} is {:.0f} by {:.0f} pixels, which is too large or empty; cut a part "
                  "out with gdal_translate",
                  name, width, height));
}

}  // namespace terrane
