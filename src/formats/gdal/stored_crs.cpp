#include "formats/gdal/stored_crs.hpp"

#include <cpl_minixml.h>
#include <fmt/format.h>
#include <ogrsf_frmts.h>

#include "base/text.hpp"
#include "formats/gdal/gdal.hpp"
#include "formats/gdal/geopackage.hpp"
#include "formats/gdal/geotiff.hpp"
#include "geo/crs/agreement.hpp"
#include "geo/crs/crs.hpp"

namespace terrane {
namespace {

/// Both formats hold an EPSG code as it is, if it fits GeoTIFF's keys.
bool is_stored_by_code(const OGRSpatialReference& crs) {
  constexpr double user_defined = 32767;
  const std::string code = authority_code(crs);
  OGRSpatialReference listed;
  return code.starts_with("EPSG:") &&
         parse_number(code.substr(code.find(':') + 1)).value_or(user_defined) < user_defined &&
         listed.SetFromUserInput(code.c_str()) == OGRERR_NONE && is_same_crs(listed, crs);
}

bool survives_in_files(const Grid& grid, const std::string& folder) try {
  const auto agrees = [&](const OGRSpatialReference* crs) {
    return crs != nullptr && agrees_with_grid(*crs, grid);
  };
  Grid corner = grid;
  corner.width = corner.height = 1;
  write_geotiff({"trial", "", std::vector<float>(1)}, {}, corner, folder + "/a.tif");
  Layer layer;
  layer.name = "trial";
  layer.geometry_type = GeometryType::point;
  write_geopackage({&layer}, grid.crs, folder + "/a.gpkg");
  const Dataset package = open_dataset(folder + "/a.gpkg", "GPKG", GDAL_OF_VECTOR);
  return agrees(open_dataset(folder + "/a.tif", "GTiff", GDAL_OF_RASTER)->GetSpatialRef()) &&
         agrees(package->GetLayer(0)->GetSpatialRef());
} catch (const Error&) {
  return false;
}

}  // namespace

bool needs_wkt2(const std::string& crs) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const OGRSpatialReference meant = spatial_reference(crs);
  if (is_stored_by_code(meant)) return false;
  char* text = nullptr;
  const bool is_written = meant.exportToWkt(&text) == OGRERR_NONE;
  const std::unique_ptr<char, decltype(&VSIFree)> owner(text, VSIFree);
  OGRSpatialReference again;
  return !is_written || again.importFromWkt(text) != OGRERR_NONE || !is_same_crs(again, meant);
}

void complete_geotiff_crs(const std::filesystem::path& file, const std::string& crs) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const OGRSpatialReference meant = spatial_reference(crs);
  if (is_stored_by_code(meant)) return;
  {
    const Dataset written = open_dataset(file, "GTiff", GDAL_OF_RASTER);
    const OGRSpatialReference* stored = written->GetSpatialRef();
    if (stored != nullptr && is_same_crs(*stored, meant)) return;
  }
  // GDAL itself would write WKT1 here.
  const std::string side_file = std::filesystem::absolute(file).string() + ".aux.xml";
  CPLXMLTreeCloser tree(CPLParseXMLFile(side_file.c_str()));
  if (!tree) tree.reset(CPLCreateXMLNode(nullptr, CXT_Element, "PAMDataset"));
  if (CPLXMLNode* earlier = CPLGetXMLNode(tree.get(), "SRS")) {
    CPLRemoveXMLChild(tree.get(), earlier);
    CPLDestroyXMLNode(earlier);
  }
  CPLCreateXMLElementAndValue(tree.get(), "SRS", crs.c_str());
  const GdalErrors errors("write " + file.filename().string() + ".aux.xml");
  errors.require(CPLSerializeXMLTreeToFile(tree.get(), side_file.c_str()) != 0);
}

void complete_geopackage_crs(const std::filesystem::path& file, const std::string& crs) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const OGRSpatialReference meant = spatial_reference(crs);
  const Dataset written(
      GDALDataset::Open(std::filesystem::absolute(file).c_str(), GDAL_OF_VECTOR | GDAL_OF_UPDATE));
  if (!written || written->GetLayerCount() == 0) return;
  const OGRSpatialReference* stored = written->GetLayer(0)->GetSpatialRef();
  if (stored == nullptr || is_same_crs(*stored, meant)) return;
  const std::unique_ptr<char, decltype(&VSIFree)> text(
      CPLEscapeString(to_wkt(meant).c_str(), -1, CPLES_SQL), VSIFree);
  const std::string update = fmt::format(
      "UPDATE gpkg_spatial_ref_sys SET definition_12_063 = '{}' "
      "WHERE srs_id IN (SELECT srs_id FROM gpkg_geometry_columns)",
      text.get());
  const GdalErrors errors("write " + file.filename().string());
  written->ExecuteSQL(update.c_str(), nullptr, nullptr);
  errors.check();
}

void check_crs_is_storable(const Grid& grid) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const OGRSpatialReference crs = spatial_reference(grid.crs);
  if (is_stored_by_code(crs)) return;
  const GdalOption allow_sidecar("GDAL_PAM_ENABLED", "YES");
  const std::string folder = fmt::format("/vsimem/{}", static_cast<const void*>(&crs));
  const bool survives = survives_in_files(grid, folder);
  for (const char* name : {"/a.tif", "/a.tif.aux.xml", "/a.gpkg", ""})
    VSIUnlink((folder + name).c_str());
  if (survives) return;
  throw UsageError(fmt::format(
      "GeoTIFF and GeoPackage cannot hold the CRS {} without moving the map; choose another --crs",
      in_quotes(crs.GetName())));
}

}  // namespace terrane
