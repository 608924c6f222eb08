#include "generate/common/shared_parameters.hpp"

#include "generate/common/extent.hpp"
#include "geo/crs/measures.hpp"
#include "model/geology/land_kinds.hpp"
#include "model/terrain/sketch.hpp"

namespace terrane {
namespace {

using enum ParameterType;

std::vector<Parameter> identity_rows() {
  constexpr int largest_size = 46340;  // Its square is the most cells that an int can count.
  return {
      {"seed", text, "S", "Any integer or text; left out, a random one is printed and recorded"},
      {"size", integers, "N|W,H", "Cells on the long side, or on both sides (default: 2048)", "",
       32, largest_size, 1, 2},
  };
}

std::vector<Parameter> extent_rows() {
  return {
      {"crs", text, "CRS",
       "EPSG code, WKT, PROJ string or .prj file (default: the centre's UTM zone, or EPSG:4326 "
       "with --bbox)"},
      {"center", reals, "LON,LAT", "Middle of the map, in degrees (default: -33,43)", "", 0, 0, 2,
       2},
      {"width-km", real, "K", "Width of the map on the ground (default: 200)", "", narrowest_map_km,
       widest_map_km},
      {.name = "bbox",
       .type = reals,
       .placeholder = "XMIN,YMIN,XMAX,YMAX",
       .help = "The extent in --crs, with x east, in place of --center and --width-km",
       .fewest = 4,
       .most = 4,
       .conflicts = {"center", "width-km"}},
  };
}

std::vector<Parameter> stage_rows() {
  return {
      {"max-elevation", real, "M",
       "Height of the highest summit in metres (default: suits the land)", "", 10, 9000},
      {"erosion", real, "E", "How deeply water has carved the land", "1", 0, 3},
      {"temperature", real, "DEGC",
       "Mean annual temperature at sea level (default: follows latitude)", "", -60, 50},
      {"rainfall", real, "MM", "Mean yearly precipitation over land (default: follows the climate)",
       "", 0, 10000},
      {"axial-tilt", real, "DEG", "Tilt of the planet's axis, which sets the seasons", "23.44", 0,
       90},
      // A planet has more people than an integer parameter can count.
      {"population", real, "N", "People on the whole map (default: follows the habitable land)", "",
       1, 2e10},
      {"towns", integer, "N", "Number of towns (default: follows the land and its people)", "", 0,
       100000},
      {"regions", integer, "N", "Number of regions (default: follows the land's area)", "", 1,
       10000},
      {.name = "streets",
       .type = choice,
       .placeholder = "MODE",
       .help = "Streets, parcels, buildings and fields; auto is on for maps up to 50 km wide",
       .default_value = "auto",
       .choices = {"auto", "on", "off"}},
      {.name = "names",
       .type = choice,
       .placeholder = "STYLE",
       .help = "Place names from a generated language, or English-sounding",
       .default_value = "generated",
       .choices = {"generated", "english"}},
      {"co", key_values, "K=V",
       "Creation option of GDAL's COG driver for the rasters; may be repeated"},
  };
}

std::vector<Parameter> with_rows(std::vector<Parameter> table,
                                 std::initializer_list<std::vector<Parameter>> groups) {
  for (const std::vector<Parameter>& group : groups) {
    for (const Parameter& row : group) {
      if (find_parameter(table, row.name) == nullptr) table.push_back(row);
    }
  }
  return table;
}

}  // namespace

Parameter terrain_parameter() {
  return {.name = "terrain",
          .type = choice,
          .placeholder = "KIND",
          .help = "One kind of land for the whole map; mixed: those that suit the climate",
          .default_value = "mixed",
          .choices = terrain_names()};
}

double settle_summit_m(Settings& settings, const Ground& ground, double mixed_factor) {
  const std::optional<LandKind> kind = land_kind_named(settings.text("terrain"));
  const double usual_m =
      kind ? usual_summit_m(*kind, ground.long_side_m()) : default_summit_m(ground) * mixed_factor;
  return settings.real_or("max-elevation", to_significant(std::max(usual_m, 10.0), 2));
}

std::vector<Parameter> regional_parameters(std::vector<Parameter> own) {
  return with_rows(std::move(own), {identity_rows(), extent_rows(), stage_rows()});
}

std::vector<Parameter> planet_parameters(std::vector<Parameter> own) {
  return with_rows(std::move(own), {identity_rows(), stage_rows()});
}

}  // namespace terrane
