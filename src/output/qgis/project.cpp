#include "output/qgis/project.hpp"

#include <fmt/format.h>
#include <ogr_spatialref.h>

#include "base/text.hpp"
#include "formats/files/xml.hpp"
#include "formats/files/zip.hpp"
#include "geo/crs/crs.hpp"
#include "geo/geometry/geometry.hpp"
#include "schema/catalogue.hpp"
#include "schema/folder/manifest.hpp"
#include "schema/rasters.hpp"

namespace terrane::qgis {
namespace {

constexpr const char* qgis_version = "3.22.0";

enum class Shown { no, yes };
enum class Source { raster, vector };

struct Group {
  std::string title;
  Shown shown = Shown::yes;
  /// Names of styles, from the top down.
  std::vector<std::string> members;
};

std::vector<Group> legend(const Styles& layers, const Styles& rasters) {
  // In the order of schema::Group.
  // The groups that start hidden lie above the land's colours and below its shading and lines.
  std::vector<Group> groups{{"Places", Shown::yes, {}},
                            {"Routes and borders", Shown::yes, {}},
                            {"Water", Shown::yes, {}},
                            {"Relief", Shown::yes, {"hillshade:light"}},
                            {"Geology", Shown::no, {}},
                            {"Drainage", Shown::no, {}},
                            {"Climate", Shown::no, {}},
                            {"Other data", Shown::no, {}},
                            {"Ground", Shown::yes, {"dem:tint", "biome:ice", "dem:sea"}}};
  std::multimap<int, const RasterDefinition*> by_place;
  for (const auto& raster : raster_definitions()) by_place.emplace(raster.place_in_group, &raster);
  for (const auto& [place, raster] : by_place) {
    const auto group = std::ranges::find(groups, raster->group, &Group::title);
    if (group != groups.end()) group->members.emplace_back(raster->name);
  }
  std::multimap<int, const schema::LayerDefinition*> by_level;
  for (const auto& layer : schema::catalogue()) by_level.emplace(layer.style.level, &layer);
  for (const auto& [level, layer] : by_level) {
    const schema::Group group = layer->style.group;
    std::vector<std::string>& members = groups.at(static_cast<int>(group)).members;
    // Layers lie above their group's rasters, but for the height tint.
    members.insert(members.begin() + (group == schema::Group::ground ? 1 : 0), layer->name);
  }
  Group& others = groups[groups.size() - 2];
  for (const Styles* styles : {&layers, &rasters}) {
    for (const auto& entry : *styles) {
      const auto holds = [&](const Group& group) {
        return std::ranges::count(group.members, entry.first) > 0;
      };
      if (std::ranges::none_of(groups, holds)) others.members.push_back(entry.first);
    }
  }
  return groups;
}

std::string title_of(const std::string& name) {
  const std::map<std::string, std::string> titles{{"dem:sea", "sea depth"},
                                                  {"dem:tint", "height tint"},
                                                  {"hillshade:light", "shading"},
                                                  {"biome:ice", "sea ice"}};
  return titles.contains(name) ? titles.at(name) : name;
}

/// QGIS draws nothing of a layer whose id is shorter than 11 characters.
std::string id_of_layer(const std::string& name) {
  return "terrane_layer_" + replaced(name, ":", "_");
}

XmlAttributes style_attributes(const Style& style) {
  return {{"styleCategories", "AllStyleCategories"},
          {"labelsEnabled", style.markup.find("<labeling") == std::string::npos ? "0" : "1"},
          // QGIS would simplify shared edges apart, and thin out the points of smooth lines.
          {"simplifyDrawingHints", "0"},
          {"hasScaleBasedVisibilityFlag", style.widest_scale + style.closest_scale > 0 ? "1" : "0"},
          {"minScale", number_text(style.widest_scale)},
          {"maxScale", number_text(style.closest_scale)}};
}

std::string crs_markup(const OGRSpatialReference& crs) {
  return xml_element("spatialrefsys", {},
                     xml_text("wkt", to_wkt(crs)) + xml_text("authid", authority_code(crs)) +
                         xml_text("description", crs.GetName()) +
                         xml_text("geographicflag", crs.IsGeographic() != 0 ? "true" : "false"));
}

std::string map_layer(const std::string& name, const Style& style, Source source,
                      const std::string& crs) {
  XmlAttributes attributes = style_attributes(style);
  attributes.emplace_back("type", source == Source::raster ? "raster" : "vector");
  const std::string path = source == Source::raster
                               ? fmt::format("./{}.tif", split(name, ":").front())
                               : fmt::format("./{}|layername={}", geopackage_name, name);
  return xml_element("maplayer", attributes,
                     xml_text("id", id_of_layer(name)) + xml_text("datasource", path) +
                         xml_text("layername", title_of(name)) + xml_element("srs", {}, crs) +
                         xml_text("provider", source == Source::raster ? "gdal" : "ogr") +
                         style.markup);
}

const char* tick(bool is_ticked) { return is_ticked ? "Qt::Checked" : "Qt::Unchecked"; }

std::string layers_markup(const Styles& layers, const Styles& rasters, const std::string& crs) {
  std::string tree;
  std::string definitions;
  for (const Group& group : legend(layers, rasters)) {
    std::string members;
    for (const std::string& name : group.members) {
      const bool is_vector = layers.contains(name);
      if (!is_vector && !rasters.contains(name)) continue;
      definitions += map_layer(name, (is_vector ? layers : rasters).at(name),
                               is_vector ? Source::vector : Source::raster, crs);
      members += xml_element("layer-tree-layer", {{"id", id_of_layer(name)},
                                                  {"name", title_of(name)},
                                                  {"expanded", "0"},
                                                  {"checked", tick(group.shown == Shown::yes)}});
    }
    if (members.empty()) continue;
    // The group itself stays ticked, so that one click shows a layer.
    tree += xml_element("layer-tree-group",
                        {{"name", group.title},
                         {"checked", tick(true)},
                         {"expanded", group.shown == Shown::yes ? "1" : "0"}},
                        members);
  }
  return xml_element("layer-tree-group", {}, tree) + xml_element("projectlayers", {}, definitions);
}

std::string project_properties(const OGRSpatialReference& crs) {
  const auto property = [](const char* name, const char* type, const std::string& value) {
    return xml_element(name, {{"type", type}}, xml_escaped(value));
  };
  const std::string ellipsoid =
      fmt::format("PARAMETER:{}:{}", crs.GetSemiMajor(), crs.GetSemiMinor());
  return xml_element(
      "properties", {},
      xml_element("SpatialRefSys", {}, property("ProjectionsEnabled", "int", "1")) +
          xml_element("Paths", {}, property("Absolute", "bool", "false")) +
          xml_element("Measure", {}, property("Ellipsoid", "QString", ellipsoid)) +
          xml_element("Measurement", {},
                      property("DistanceUnits", "QString", "km") +
                          property("AreaUnits", "QString", "km2")) +
          xml_element("PAL", {}, property("ShowingPartialsLabels", "bool", "false")));
}

std::string opening_view(const Grid& grid, const std::string& crs) {
  const Box box = bounds(grid);
  const XmlAttributes extent{{"xmin", number_text(box.low.x)},
                             {"ymin", number_text(box.low.y)},
                             {"xmax", number_text(box.high.x)},
                             {"ymax", number_text(box.high.y)}};
  return xml_element("ProjectViewSettings", {}, xml_element("DefaultViewExtent", extent, crs));
}

std::string document(const XmlAttributes& attributes, const std::string& markup) {
  XmlAttributes all = attributes;
  all.emplace_back("version", qgis_version);
  return "<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>\n" +
         xml_element("qgis", all, markup);
}

}  // namespace

std::string project_file(const World& world, const Styles& layers, const Styles& rasters) {
  const OGRSpatialReference reference = spatial_reference(world.grid.crs);
  const std::string crs = crs_markup(reference);
  const std::string title = "Terrane: " + recipe_summary(world.recipe);
  return zipped("world.qgs",
                document({{"projectname", title}},
                         xml_text("title", title) + xml_element("projectCrs", {}, crs) +
                             layers_markup(layers, rasters, crs) + project_properties(reference) +
                             opening_view(world.grid, crs)));
}

std::string qml(const Style& style) { return document(style_attributes(style), style.markup); }

Layer style_table(const Styles& layers) {
  Layer table{style_table_name};
  for (const char* name :
       {"f_table_catalog", "f_table_schema", "f_table_name", "f_geometry_column", "styleName",
        "styleQML", "styleSLD", "description", "owner", "ui", "update_time"}) {
    table.columns.push_back({name});
  }
  table.columns.push_back({"useAsDefault", ColumnType::boolean});
  for (const auto& [name, style] : layers) {
    add_feature(table, {},
                {{"f_table_catalog", ""},
                 {"f_table_schema", ""},
                 {"f_table_name", name},
                 {"f_geometry_column", "geom"},
                 {"styleName", name},
                 {"styleQML", qml(style)},
                 {"styleSLD", ""},
                 {"description", "Terrane's own style"},
                 {"owner", ""},
                 {"useAsDefault", 1}});
  }
  return table;
}

}  // namespace terrane::qgis
