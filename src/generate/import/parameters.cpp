#include "generate/import/parameters.hpp"

#include "generate/common/extent.hpp"
#include "generate/common/shared_parameters.hpp"
#include "generate/import/meaning/calibration.hpp"
#include "generate/island/island.hpp"

namespace terrane {
namespace {

Parameter choice_row(std::string name, std::string placeholder, std::string help,
                     std::vector<std::string> choices, std::string default_value = "") {
  return {.name = std::move(name),
          .type = ParameterType::choice,
          .placeholder = std::move(placeholder),
          .help = std::move(help),
          .default_value = std::move(default_value),
          .choices = std::move(choices)};
}

std::vector<Parameter> import_rows() {
  using enum ParameterType;
  std::vector<Parameter> rows{
      {"input", file, "FILE",
       "A DEM, heightmap, drawing or file of shapes; or a folder or zip of tiles"},
      choice_row("as", "KIND", "What the input shows (default: judged from it)",
                 {"heights", "coastline"}),
      {.name = "height-range",
       .type = reals,
       .placeholder = "MIN,MAX",
       .help = "Metres of a picture's black and white, or of a DEM's lowest and highest value",
       .fewest = 2,
       .most = 2,
       .conflicts = {"height-unit"}},
      choice_row("height-unit", "UNIT", "Unit of the stored heights (default: the file's)",
                 height_unit_names()),
      {"sea-level", real, "M|P%",
       "The input's height, in metres or as a share of white, that becomes 0 (default: 0)"},
      choice_row("sea", "WHICH",
                 "Ground below sea level that is sea; open: what joins the open sea",
                 {"open", "all", "none", "deepest"}, "open"),
      choice_row("voids", "HOW",
                 "What missing data at the input's edge becomes (default: judged from its rim)",
                 {"sea", "fill"}),
      choice_row("land", "TONE", "The tone of a drawing's land (default: not that of its border)",
                 {"dark", "light"}),
      {"band", integer, "N", "The band to read (default: the first, or a picture's brightness)", "",
       1, 65535},
      {"layer", text, "NAME", "The layer, variable or member to read, where the input has several"},
      {"input-crs", text, "CRS",
       "The CRS of the input's coordinates; none ignores them (default: the file's)"},
      {.name = "planet",
       .type = flag,
       .help = "Wrap the input round the globe, whatever its coordinates",
       .conflicts = {"bbox", "center", "width-km"}},
      {"input-sha256", text, "HEX", "Refuse an input with another SHA-256; always recorded"},
      {"companions-sha256", text, "HEX", "The same for the files that go with it, such as a .prj"},
      {"size", integers, "N|W,H",
       "Cells on the long side, or on both sides (default: the input's; 2048 for a coastline)", "",
       32, 46340, 1, 2},
      {"crs", text, "CRS",
       "EPSG code, WKT, PROJ string or .prj file (default: the input's; with --bbox, EPSG:4326)"},
      {"erosion", real, "E",
       "How deeply water carves the land (default: 0 for heights, 1 for a coastline or polygons)",
       "", 0, 3},
  };
  for (Parameter& row : island_parameters()) {
    row.help = "For a coastline. " + row.help;
    rows.push_back(std::move(row));
  }
  return rows;
}

/// What to read from the file, where it holds several things or does not say how it is laid out.
std::vector<Parameter> reading_rows() {
  using enum ParameterType;
  return {
      {"more-inputs", json, "LIST",
       "Further tiles of the same map, as paths from the first one's folder"},
      choice_row("encoding", "HOW",
                 "How a picture's colours hold the land (default: judged from them)",
                 {"brightness", "tints", "mapbox", "terrarium", "opacity"}),
      {"field", text, "NAME", "The field or column of heights (default: one that is named so)"},
      choice_row("polygons-are", "WHAT",
                 "What polygons, or the left side of open lines, show (default: land)",
                 {"land", "sea"}),
      {"zoom", integer, "Z",
       "The zoom of web tiles to read (default: the deepest that is about 4096 pixels wide)", "", 0,
       24},
      {"raw-size", integers, "N|W,H", "Samples of a raw file (default: a square)", "", 2, 100000, 1,
       2},
      choice_row("raw-type", "TYPE", "Type of a raw file's samples (default: judged from them)",
                 {"uint16", "int16", "float32", "uint8"}),
      choice_row("byte-order", "ORDER", "Byte order of a raw file (default: judged from it)",
                 {"little", "big"}),
      {"flip", flag, "", "The first row of the picture or raw file is the southernmost"},
  };
}

}  // namespace

std::vector<Parameter> import_parameters() {
  std::vector<Parameter> rows = import_rows();
  for (Parameter& row : reading_rows()) rows.push_back(std::move(row));
  rows = regional_parameters(std::move(rows));
  std::ranges::find(rows, "width-km", &Parameter::name)->minimum = narrowest_site_km;
  return rows;
}

}  // namespace terrane
