#include "generate/import/readers/local_dataset.hpp"

#include <cpl_http.h>
#include <cpl_minixml.h>
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/spelling.hpp"
#include "base/text.hpp"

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

Dataset open_with(const std::string& path, const CPLStringList& drivers) {
  return Dataset(GDALDataset::Open(path.c_str(), raster_or_vector, drivers.List()));
}

/// One of the rasters in a container, such as a variable of a netCDF file.
Dataset open_member(GDALDataset& container, const Settings& settings, const std::string& name) {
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

}  // namespace

LocalReading::LocalReading() { CPLHTTPPushFetchCallback(refuse_fetch, nullptr); }

LocalReading::~LocalReading() { CPLHTTPPopFetchCallback(); }

std::string driver_of(const std::string& path) {
  register_all_gdal_drivers();
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  GDALDriverH driver = GDALIdentifyDriverEx(path.c_str(), raster_or_vector, nullptr, nullptr);
  return driver == nullptr ? "" : GDALGetDescription(driver);
}

Dataset open_local_dataset(const InputFile& file, ReadRequest& request) {
  if (!file.is_member) request.used.merge(local_parts(file.path, file.quoted()));
  const GdalErrors errors("read " + file.quoted() + ", which may be damaged or cut short");
  Dataset dataset =
      open_with(file.path, file_drivers(file.is_member ? Virtual::refused : Virtual::allowed));
  if (!dataset) {
    errors.check();
    return nullptr;
  }
  const CPLStringList listed(dataset->GetFileList());
  for (int i = 0; i < listed.size(); ++i) request.used.insert(listed[i]);
  const bool is_container =
      dataset->GetRasterCount() == 0 && dataset->GetMetadata("SUBDATASETS") != nullptr;
  return is_container ? open_member(*dataset, request.settings, file.quoted()) : std::move(dataset);
}

}  // namespace terrane
