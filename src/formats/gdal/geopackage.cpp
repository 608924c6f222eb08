#include "formats/gdal/geopackage.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "formats/gdal/bulk_table.hpp"
#include "formats/gdal/gdal.hpp"
#include "formats/gdal/ogr_features.hpp"
#include "formats/gdal/stored_crs.hpp"
#include "geo/crs/agreement.hpp"
#include "geo/crs/crs.hpp"

namespace terrane {
namespace {

Value field_value(const OGRFeature& row, int field, ColumnType type) {
  if (field < 0 || !row.IsFieldSetAndNotNull(field)) return {};
  if (type == ColumnType::text) return std::string(row.GetFieldAsString(field));
  if (type == ColumnType::real) return row.GetFieldAsDouble(field);
  return static_cast<std::int64_t>(row.GetFieldAsInteger64(field));
}

void check_layer_crs(OGRLayer& table, const Grid& grid, const std::string& source) {
  const OGRSpatialReference* own = table.GetSpatialRef();
  if (own == nullptr || agrees_with_grid(*own, grid)) return;
  throw Error(fmt::format("{} is in {}, but the world is in {}; reproject the layer", source,
                          in_quotes(own->GetName()),
                          in_quotes(spatial_reference(grid.crs).GetName())));
}

Layer read_layer(OGRLayer& table, const WantedLayer& wanted, const std::string& source) {
  Layer layer = wanted.empty;
  std::vector<int> fields;
  for (const Column& column : layer.columns) {
    fields.push_back(table.GetLayerDefn()->GetFieldIndex(column.name.c_str()));
    if (fields.back() >= 0 || std::ranges::count(wanted.optional_fields, column.name) > 0) continue;
    throw Error(fmt::format(
        "{} has lost its field '{}'; put it back, or make the world again with 'terrane run'",
        source, column.name));
  }
  const GdalErrors errors("read " + source);
  for (const auto& row : table) {
    std::vector<Value> values;
    values.reserve(fields.size());
    for (std::size_t i = 0; i < fields.size(); ++i) {
      values.push_back(field_value(*row, fields[i], layer.columns[i].type));
    }
    if (layer.geometry_type == GeometryType::none) {
      layer.features.push_back({row->GetFID(), {}, std::move(values)});
    } else if (const OGRGeometry* geometry = row->GetGeometryRef()) {
      for (Geometry& part : from_ogr(*geometry, layer.geometry_type)) {
        layer.features.push_back({row->GetFID(), std::move(part), values});
      }
    }
  }
  errors.check();
  return layer;
}

}  // namespace

void write_geopackage(const std::vector<const Layer*>& layers, const std::string& crs,
                      const std::filesystem::path& file) {
  const GdalOption fixed_date("OGR_CURRENT_DATE", "2000-01-01T00:00:00.000Z");
  const GdalOption fixed_page_order("OGR_GPKG_ALLOW_THREADED_RTREE", "NO");
  // A file that is not finished is thrown away, so SQLite need not guard it.
  const GdalOption no_journal("OGR_SQLITE_JOURNAL", "MEMORY");
  const GdalOption no_sync("OGR_SQLITE_SYNCHRONOUS", "OFF");

  GDALDriver& driver = gdal_driver("GPKG");
  // Older releases of GDAL are asked for WKT2 by the first of these, and newer by the second.
  const bool has_wkt2 = needs_wkt2(crs);
  const GdalOption wkt2_column("GPKG_ADD_DEFINITION_12_063", has_wkt2 ? "YES" : "NO");
  CPLStringList options;
  if (has_wkt2) options.SetNameValue("CRS_WKT_EXTENSION", "YES");

  const GdalErrors errors("write " + file.filename().string());
  const OGRSpatialReference reference = spatial_reference(crs);
  Dataset dataset(
      driver.Create(std::filesystem::absolute(file).c_str(), 0, 0, 0, GDT_Unknown, options.List()));
  errors.require(dataset != nullptr);
  errors.require(dataset->StartTransaction() == OGRERR_NONE);
  constexpr std::size_t fewest_in_bulk = 2000;
  std::vector<const Layer*> large;
  for (const Layer* layer : layers) {
    if (layer->features.size() < fewest_in_bulk || layer->geometry_type == GeometryType::none) {
      add_layer(*dataset, *layer, reference);
    } else {
      add_layer(*dataset, {layer->name, layer->geometry_type, layer->columns}, reference);
      large.push_back(layer);
    }
  }
  errors.require(dataset->CommitTransaction() == OGRERR_NONE);
  dataset.reset();
  errors.check();
  if (has_wkt2) complete_geopackage_crs(file, crs);
  fill_geopackage_tables(large, file);
}

std::vector<Layer> read_geopackage(const std::filesystem::path& file,
                                   const std::vector<WantedLayer>& wanted, const Grid& grid,
                                   const std::optional<Box>& box) {
  const Dataset dataset = open_dataset(file, "GPKG", GDAL_OF_VECTOR);
  std::vector<Layer> layers;
  for (const WantedLayer& layer : wanted) {
    OGRLayer* table = dataset->GetLayerByName(layer.empty.name.c_str());
    if (table == nullptr) continue;
    const std::string source =
        fmt::format("layer '{}' of {}", layer.empty.name, in_quotes(file.string()));
    check_layer_crs(*table, grid, source);
    if (box && layer.empty.geometry_type != GeometryType::none)
      table->SetSpatialFilterRect(box->low.x, box->low.y, box->high.x, box->high.y);
    layers.push_back(read_layer(*table, layer, source));
    // The spatial index has an order of its own.
    std::ranges::stable_sort(layers.back().features, {}, &Feature::id);
  }
  return layers;
}

std::vector<std::pair<std::string, std::int64_t>> count_features(
    const std::filesystem::path& file) {
  const Dataset dataset = open_dataset(file, "GPKG", GDAL_OF_VECTOR);
  const GdalErrors errors("read " + in_quotes(file.string()));
  std::vector<std::pair<std::string, std::int64_t>> counts;
  for (OGRLayer* table : dataset->GetLayers())
    counts.emplace_back(table->GetName(), table->GetFeatureCount());
  errors.check();
  return counts;
}

}  // namespace terrane
