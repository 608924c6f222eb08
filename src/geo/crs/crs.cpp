#include "geo/crs/crs.hpp"

#include <cpl_string.h>
#include <fmt/format.h>
#include <ogr_spatialref.h>

#include <array>
#include <filesystem>
#include <memory>

#include "base/text.hpp"

namespace terrane {
namespace {

bool read_definition(OGRSpatialReference& crs, const std::string& definition) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  crs.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  const auto reads = [&](const std::string& text) {
    return crs.SetFromUserInput(text.c_str(),
                                OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) ==
           OGRERR_NONE;
  };
  // GDAL 3.6 knows only a few of the OGC's codes by their short names.
  constexpr std::string_view ogc = "OGC:";
  return reads(definition) || (upper_case(definition).starts_with(ogc) &&
                               reads("urn:ogc:def:crs:OGC::" + definition.substr(ogc.size())));
}

bool read_projection_file(OGRSpatialReference& crs, const std::filesystem::path& file) {
  constexpr std::size_t longest_definition = 100'000;
  const std::string text(trimmed(read_text_file(file, longest_definition)));
  if (read_definition(crs, text)) return true;
  // ArcInfo's older files hold a keyword on each line.
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  CPLStringList lines(CSLTokenizeString2(text.c_str(), "\r\n", 0));
  return crs.importFromESRI(lines.List()) == OGRERR_NONE;
}

/// An authority's code for the very same CRS if there is one, as `.prj` files name none.
std::string shortest_definition(const OGRSpatialReference& crs) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  constexpr int certain = 100;
  OGRSpatialReference* match = crs.FindBestMatch(certain);
  if (match == nullptr) return to_wkt(crs);
  const std::string code = authority_code(*match);
  match->Release();
  return code.empty() ? to_wkt(crs) : code;
}

}  // namespace

std::string resolve_crs(std::string_view given, Progress& progress) {
  std::string definition(trimmed(given));
  if (definition.find_first_not_of("0123456789") == std::string::npos)
    definition.insert(0, "EPSG:");
  if (upper_case(definition).starts_with("EPSG:"))
    definition = upper_case(replaced(definition, " ", ""));

  std::error_code ignored;
  const bool is_file = std::filesystem::is_regular_file(given, ignored);
  OGRSpatialReference crs;
  if (!(is_file ? read_projection_file(crs, given) : read_definition(crs, definition))) {
    const bool is_missing = !is_file && lower_case(definition).ends_with(".prj");
    throw UsageError(fmt::format(
        "--crs: {} {}; give a code such as EPSG:32633, WKT, a PROJ string or a .prj file",
        in_quotes(given), is_missing ? "does not exist" : "is not a known CRS"));
  }
  if (crs.IsProjected() == 0 && crs.IsGeographic() == 0) {
    throw UsageError(fmt::format(
        "--crs: {} is neither geographic nor projected, so it cannot hold a map; try EPSG:4326",
        in_quotes(given)));
  }
  const bool has_height = crs.GetAxesCount() > 2;
  if (has_height) {
    crs.DemoteTo2D(nullptr);
    progress.notice(fmt::format(
        "only the horizontal part of {} is used: heights are metres above the world's own sea",
        in_quotes(given)));
  }
  return is_file || has_height ? shortest_definition(crs) : definition;
}

OGRSpatialReference spatial_reference(const std::string& definition) {
  OGRSpatialReference crs;
  if (!read_definition(crs, definition)) throw Error(in_quotes(definition) + " is not a known CRS");
  return crs;
}

bool is_same_crs(const OGRSpatialReference& one, const OGRSpatialReference& other) {
  constexpr std::array<const char*, 2> loosely{"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES", nullptr};
  return one.IsSame(&other, loosely.data()) != 0;
}

std::string to_wkt(const OGRSpatialReference& crs) {
  constexpr std::array<const char*, 3> options{"FORMAT=WKT2_2019", "MULTILINE=NO", nullptr};
  char* text = nullptr;
  crs.exportToWkt(&text, options.data());
  const std::unique_ptr<char, decltype(&VSIFree)> owner(text, VSIFree);
  return text == nullptr ? "" : text;
}

std::string authority_code(const OGRSpatialReference& crs) {
  const char* authority = crs.GetAuthorityName(nullptr);
  const char* code = crs.GetAuthorityCode(nullptr);
  return authority == nullptr || code == nullptr ? "" : fmt::format("{}:{}", authority, code);
}

}  // namespace terrane
