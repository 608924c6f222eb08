#include "generate/import/input_file.hpp"

#include <cpl_http.h>
#include <cpl_minixml.h>
#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <set>

#include "base/spelling.hpp"
#include "base/text.hpp"
#include "formats/files/files.hpp"

namespace terrane {
namespace {

namespace fs = std::filesystem;

constexpr unsigned raster_or_vector = GDAL_OF_RASTER | GDAL_OF_VECTOR;

CPLHTTPResult* refuse_fetch(const char* /*url*/, CSLConstList /*options*/,
                            GDALProgressFunc /*progress*/, void* /*progress_data*/,
                            CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/, void* /*data*/) {
  auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
  result->nStatus = 1;
  result->pszErrBuf = CPLStrdup("only local files are read");
  return result;
}

enum class Virtual { allowed, refused };

/// Every driver but those that read a service, which a small local file can describe.
CPLStringList file_drivers(Virtual virtual_files) {
  static const std::set<std::string_view> services{
      "WMS",    "WMTS", "WCS",   "WFS",  "OAPIF", "OGCAPI", "HTTP",     "STACIT",
      "STACTA", "GTI",  "GDALG", "DAAS", "EEDA",  "EEDAI",  "PLMOSAIC", "KMLSUPEROVERLAY"};
  register_all_gdal_drivers();
  CPLStringList names;
  for (int i = 0; i < GDALGetDriverCount(); ++i) {
    const std::string_view name = GDALGetDescription(GDALGetDriver(i));
    if (services.contains(name) || (virtual_files == Virtual::refused && name.ends_with("VRT")))
      continue;
    names.AddString(name.data());
  }
  return names;
}

std::string driver_of(const fs::path& file) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  GDALDriverH driver = GDALIdentifyDriverEx(file.c_str(), raster_or_vector, nullptr, nullptr);
  return driver == nullptr ? "" : GDALGetDescription(driver);
}

/// The files that a virtual dataset's elements name.
std::vector<fs::path> virtual_sources(const fs::path& file) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const CPLXMLTreeCloser tree(CPLParseXMLFile(file.c_str()));
  std::vector<fs::path> sources;
  std::vector<const CPLXMLNode*> waiting{tree.get()};
  while (!waiting.empty()) {
    const CPLXMLNode* node = waiting.back();
    waiting.pop_back();
    if (node == nullptr) continue;
    waiting.insert(waiting.end(), {node->psNext, node->psChild});
    const std::string name = lower_case(node->pszValue);
    if (node->eType == CXT_Text ||
        (name != "sourcefilename" && name != "sourcedataset" && name != "srcdatasource"))
      continue;
    const fs::path source = CPLGetXMLValue(node, "", "");
    const bool is_beside = CPLTestBool(CPLGetXMLValue(node, "relativeToVRT", "0"));
    sources.push_back(is_beside ? file.parent_path() / source : source);
  }
  return sources;
}

/// The file and, if it is virtual, all that it draws on. Throws Error unless all are local.
std::set<fs::path> local_parts(const fs::path& whole, const std::string& name) {
  const CPLStringList allowed = file_drivers(Virtual::allowed);
  std::set<fs::path> parts;
  std::vector<fs::path> waiting{whole};
  while (!waiting.empty()) {
    const fs::path part = waiting.back();
    waiting.pop_back();
    std::error_code missing;
    const fs::path file = fs::canonical(part, missing);
    if (missing) {
      throw Error(fmt::format("{} draws on {}, which is no local file; put a copy beside it", name,
                              in_quotes(part.string())));
    }
    if (!parts.insert(file).second) continue;
    const std::string driver = driver_of(file);
    if (!driver.empty() && allowed.FindString(driver.c_str()) < 0) {
      throw Error(fmt::format(
          "{} describes a {} service, and only local files are read; save the data with "
          "gdal_translate first",
          name, driver));
    }
    if (!driver.ends_with("VRT")) continue;
    for (fs::path& source : virtual_sources(part)) waiting.push_back(std::move(source));
  }
  return parts;
}

fs::path existing_input(const Settings& settings) {
  const std::string& given = settings.text("input");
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
  if (fs::is_directory(given, ignored)) return fs::absolute(given);
  if (!fs::is_regular_file(given, ignored))
    throw UsageError(name + " is a pipe or device; save it as a file first");
  if (!std::ifstream(given)) throw Error(name + " cannot be opened; check its permissions");
  if (fs::is_empty(given, ignored)) throw Error(name + " is empty; copy or export it again");
  return fs::absolute(given);
}

Dataset open_with(const std::string& path, const CPLStringList& drivers) {
  return Dataset(GDALDataset::Open(path.c_str(), raster_or_vector, drivers.List()));
}

/// The first member of a zip archive that holds data, or the content of a gzipped file.
Dataset open_packed(const fs::path& file) {
  const CPLStringList drivers = file_drivers(Virtual::refused);
  const std::string extension = lower_case(file.extension().string());
  const GdalOption no_index("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO");
  if (extension == ".gz") return open_with("/vsigzip/" + file.string(), drivers);
  if (extension != ".zip") return nullptr;
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const std::string archive = "/vsizip/" + file.string() + "/";
  const CPLStringList members(VSIReadDirRecursive(archive.c_str()));
  for (int i = 0; i < members.size(); ++i) {
    if (Dataset dataset = open_with(archive + members[i], drivers)) return dataset;
  }
  return nullptr;
}

Dataset open_whole(const Settings& settings) {
  const fs::path file = existing_input(settings);
  const std::string name = in_quotes(settings.text("input"));
  local_parts(file, name);
  const GdalErrors errors("read " + name + ", which may be damaged or cut short");
  Dataset dataset = open_with(file.string(), file_drivers(Virtual::allowed));
  if (!dataset) dataset = open_packed(file);
  if (dataset) return dataset;
  errors.check();
  throw Error(name +
              " is no raster or polygon file that GDAL reads; save it as GeoTIFF, PNG or GeoJSON");
}

/// One of the rasters in a container, such as a variable of a netCDF file.
Dataset open_member(GDALDataset& container, const Settings& settings) {
  const std::string name = in_quotes(settings.text("input"));
  const CSLConstList listed = container.GetMetadata("SUBDATASETS");
  std::vector<std::string> members;
  while (const char* path = CSLFetchNameValue(
             listed, fmt::format("SUBDATASET_{}_NAME", members.size() + 1).c_str())) {
    members.push_back(split(path, ":/").back());
    if (!settings.has("layer") || lower_case(members.back()) != lower_case(settings.text("layer")))
      continue;
    const GdalErrors errors("read " + name);
    Dataset member = open_with(path, file_drivers(Virtual::refused));
    errors.require(member != nullptr);
    return member;
  }
  if (settings.has("layer")) {
    throw UsageError(fmt::format("--layer: {} has no {}{}", name, in_quotes(settings.text("layer")),
                                 did_you_mean(settings.text("layer"), members)));
  }
  throw UsageError(fmt::format("{} holds several rasters; choose one with --layer: {}", name,
                               join(members, ", ")));
}

/// Statistics, overviews and indexes come and go as other programs look at a file.
bool is_cache(const fs::path& file) {
  const std::string name = lower_case(file.filename().string());
  return std::ranges::any_of(std::array{".aux.xml", ".ovr", ".qix", ".sbn", ".sbx", ".gfs", ".stx"},
                             [&](const char* ending) { return name.ends_with(ending); });
}

/// One digest of the files that go with the input, whatever their names; empty if there is none.
std::string companions_digest(const Settings& settings, const fs::path& input) {
  std::set<fs::path> files = local_parts(input, in_quotes(settings.text("input")));
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const CPLStringList listed(open_whole(settings)->GetFileList());
  std::error_code ignored;
  for (int i = 0; i < listed.size(); ++i) files.insert(fs::canonical(listed[i], ignored));
  files.erase(fs::canonical(input));
  std::vector<std::string> digests;
  for (const fs::path& file : files) {
    if (fs::is_regular_file(file, ignored) && !is_cache(file))
      digests.push_back(sha256_of_file(file));
  }
  std::ranges::sort(digests);
  return digests.empty() ? "" : sha256(join(digests, "\n"));
}

void hold_to_digest(Settings& settings, const char* parameter, const std::string& digest,
                    const std::string& subject) {
  if (settings.has(parameter) && lower_case(settings.text(parameter)) != digest) {
    throw Error(fmt::format(
        "{} has changed since its SHA-256 was recorded; restore it to get the same world, or "
        "import it afresh for a new one",
        subject));
  }
  if (!digest.empty()) settings.record(parameter, digest);
}

}  // namespace

LocalReading::LocalReading() { CPLHTTPPushFetchCallback(refuse_fetch, nullptr); }

LocalReading::~LocalReading() { CPLHTTPPopFetchCallback(); }

Dataset open_input(const Settings& settings) {
  Dataset dataset = open_whole(settings);
  const bool is_container =
      dataset->GetRasterCount() == 0 && dataset->GetMetadata("SUBDATASETS") != nullptr;
  return is_container ? open_member(*dataset, settings) : std::move(dataset);
}

void fingerprint_input(Settings& settings) {
  const fs::path input = existing_input(settings);
  const std::string name = in_quotes(settings.text("input"));
  if (fs::is_directory(input)) {
    hold_to_digest(settings, "input-sha256", companions_digest(settings, input), name);
    return;
  }
  hold_to_digest(settings, "input-sha256", sha256_of_file(input), name);
  hold_to_digest(settings, "companions-sha256", companions_digest(settings, input),
                 "a file that goes with " + name);
}

}  // namespace terrane
