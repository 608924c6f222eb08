#include <cpl_minixml.h>
#include <fmt/format.h>

#include <array>
#include <set>

#include "base/text.hpp"
#include "formats/files/files.hpp"
#include "formats/gdal/gdal_raster.hpp"
#include "formats/gdal/ogr_features.hpp"
#include "geo/crs/agreement.hpp"
#include "output/check/laws.hpp"
#include "output/folder/world_folder.hpp"
#include "schema/catalogue.hpp"

namespace terrane::check {
namespace {

struct NeededRaster {
  const char* name;
  GDALDataType type;
};

constexpr std::array<NeededRaster, 8> needed_rasters{{{"dem", GDT_Float32},
                                                      {"flowdir", GDT_Byte},
                                                      {"flux", GDT_Float32},
                                                      {"temperature", GDT_Unknown},
                                                      {"precipitation", GDT_Unknown},
                                                      {"runoff", GDT_Unknown},
                                                      {"biome", GDT_Byte},
                                                      {"hillshade", GDT_Byte}}};

void check_raster_file(Audit& audit, const Raster& raster) {
  const std::string name = raster.name + ".tif";
  const Dataset dataset = open_dataset(audit.folder / name, "GTiff", GDAL_OF_RASTER);
  const GdalErrors unheard("describe " + name);
  const auto structure = [&](const char* key) {
    return dataset->GetMetadataItem(key, "IMAGE_STRUCTURE");
  };
  // GDAL reports this layout only while nothing has been appended to the file.
  audit.require(structure("LAYOUT") != nullptr, name + " is not a Cloud Optimized GeoTIFF");
  const bool wants_none =
      audit.manifest.recipe.parameters.contains("co") &&
      upper_case(audit.manifest.recipe.parameters.at("co")).find("COMPRESS=NONE") !=
          std::string::npos;
  audit.require(wants_none || structure("COMPRESSION") != nullptr, name + " is not compressed");
  std::array<double, 6> transform{};
  GDALGetGeoTransform(dataset.get(), transform.data());
  audit.require(transform == geotransform(audit.grid()), name + " is not exactly on the grid");
  audit.require(dataset->GetSpatialRef() != nullptr &&
                    agrees_with_grid(*dataset->GetSpatialRef(), audit.grid()),
                name + " is not in the world's CRS");

  GDALRasterBand& band = *dataset->GetRasterBand(1);
  audit.require(*band.GetUnitType() != 0 && *band.GetDescription() != 0,
                name + " lacks its unit or description");
  audit.require(raster.nodata || band.GetMetadataItem("STATISTICS_MEAN") != nullptr,
                name + " has no statistics");
  audit.require(raster.name != "biome" || band.GetColorTable() != nullptr,
                name + " has no colour table");
  for (const auto& [needed, type] : needed_rasters) {
    audit.require(raster.name != needed || type == GDT_Unknown || type == band.GetRasterDataType(),
                  fmt::format("{} is not of type {}", name, GDALGetDataTypeName(type)));
  }
}

void check_table(Audit& audit, OGRLayer& table, const Layer& layer) {
  audit.require(table.GetGeomType() == ogr_type(layer.geometry_type),
                fmt::format("{} is not a layer of type {}", layer.name,
                            OGRGeometryTypeToName(ogr_type(layer.geometry_type))));
  audit.require(std::string_view(table.GetFIDColumn()) == "fid", layer.name + " has no key 'fid'");
  if (layer.geometry_type == GeometryType::none) return;
  audit.require(std::string_view(table.GetGeometryColumn()) == "geom",
                layer.name + " has no column 'geom'");
  audit.require(table.GetSpatialRef() != nullptr, layer.name + " has no CRS");
  audit.require(table.TestCapability(OLCFastSpatialFilter) != 0,
                layer.name + " has no spatial index");
  // The reader drops, splits or flattens what does not fit the layer.
  int misfits = 0;
  for (const auto& row : table) {
    const OGRGeometry* geometry = row->GetGeometryRef();
    if (geometry == nullptr || geometry->IsEmpty() != 0 ||
        geometry->getGeometryType() != ogr_type(layer.geometry_type))
      ++misfits;
  }
  audit.require(misfits == 0, fmt::format("{} whose geometry is empty or of another type: {}",
                                          layer.name, misfits));
}

}  // namespace

void check_hashes(Audit& audit) {
  std::vector<std::string> needed{geopackage_name, preview_name, project_name};
  for (const NeededRaster& raster : needed_rasters)
    needed.push_back(fmt::format("{}.tif", raster.name));
  for (const std::string& name : needed)
    audit.require(audit.manifest.files.contains(name), "world.json does not list " + name);
  for (const auto& [name, hash] : audit.manifest.files) {
    const bool exists = std::filesystem::exists(audit.folder / name);
    audit.require(exists, name + " is missing");
    audit.require(!exists || sha256_of_file(audit.folder / name) == hash,
                  name + " has been changed");
  }
}

void check_rasters(Audit& audit) {
  for (const Raster& raster : audit.world.rasters) check_raster_file(audit, raster);
  const Layer& classes = audit.world.layer("biome_classes");
  std::set<std::int64_t> codes;
  for (const Feature& feature : classes.features) codes.insert(Row{classes, feature}.id("code"));
  const auto& biomes = audit.cells<std::uint8_t>("biome");
  audit.each_cell("whose biome is not in biome_classes",
                  [&](int cell) { return codes.contains(biomes[cell]); });
}

void check_geopackage(Audit& audit) {
  const Dataset dataset = open_dataset(audit.folder / geopackage_name, "GPKG", GDAL_OF_VECTOR);
  const GdalErrors errors("read the GeoPackage");
  for (const std::string& name : schema::lost_layers(audit.world, all_layer_names()))
    audit.require(dataset->GetLayerByName(name.c_str()) != nullptr,
                  fmt::format("layer {} is missing", name));
  for (const Layer& layer : audit.world.layers)
    check_table(audit, *dataset->GetLayerByName(layer.name.c_str()), layer);
  errors.check();
}

void check_project(Audit& audit) {
  const GdalErrors errors(fmt::format("read {}", project_name));
  const std::string member = fmt::format(
      "/vsizip/{{{}}}/world.qgs", std::filesystem::absolute(audit.folder / project_name).string());
  const CPLXMLTreeCloser document(CPLParseXMLFile(member.c_str()));
  const CPLXMLNode* layers =
      document ? CPLGetXMLNode(document.get(), "=qgis.projectlayers") : nullptr;
  errors.require(layers != nullptr);
  std::set<std::filesystem::path> sources;
  for (const CPLXMLNode* layer = layers->psChild; layer != nullptr; layer = layer->psNext) {
    sources.insert(
        std::filesystem::path(split(CPLGetXMLValue(layer, "datasource", ""), "|").front())
            .lexically_normal());
  }
  audit.require(sources.contains("dem.tif") && sources.contains(geopackage_name),
                "the project lacks the DEM or the GeoPackage");
  for (const std::filesystem::path& source : sources) {
    audit.require(
        source.is_relative() && std::filesystem::exists(audit.folder / source),
        fmt::format("the project's source {} is absolute or missing", in_quotes(source.string())));
  }
}

}  // namespace terrane::check
