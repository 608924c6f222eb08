// Two layers that only this program knows. Their definitions and their producer are all that it
// takes for every output to show them.
#include <cairo.h>
#include <unistd.h>

#include <boost/test/unit_test.hpp>

#include "app/serve/style.hpp"
#include "formats/files/gzip.hpp"
#include "formats/tiles/mvt.hpp"
#include "geo/crs/ground.hpp"
#include "output/check/check.hpp"
#include "output/draw/map.hpp"
#include "output/folder/world_folder.hpp"
#include "output/osm/osm_tagging.hpp"
#include "output/qgis/styles.hpp"
#include "output/tiles/raster_tiles.hpp"
#include "output/tiles/world_tiles.hpp"
#include "schema/layer_file.hpp"
#include "schema/version.hpp"

namespace terrane::schema {
namespace {

namespace fs = std::filesystem;

constexpr int next_model = model_version + 1;
constexpr Colour magenta = rgb(0xff00ff);
constexpr Colour cyan = rgb(0x00ffff);

const AddLayer add_parks("parks", GeometryType::multi_polygon, [](auto& layer) {
  layer.since = next_model;
  layer.fields = {name_field, choice("kind", {"open", "closed"})};
  layer.style = {level::overlays};
  layer.style.rules = {{"Park", {"kind", {"open"}}, {{Mark::fill, magenta}}}};
  layer.osm.tags = [](const Row& park) {
    return Tags{{"leisure", "park"}, {"name", park.string("name")}};
  };
});

const AddLayer add_wells("wells", GeometryType::point, [](auto& layer) {
  layer.since = next_model;
  layer.fields = {name_field, {.name = "depth_m", .type = real, .since = next_model + 1}};
  layer.tiles = {.from = {Anchor::web, 12}};
  layer.search = {9, "", "well"};
  layer.style = {.anchor = Anchor::web, .zooms = {12, 20}};
  layer.style.rules = plain({marker(Mark::circle, {.stops = {{12, 8}, {14, 12}}}, cyan, cyan, 0)});
  layer.style.labels = {{.colour = cyan, .size = {30}, .offset = 8}};
  layer.osm.tags = [](const Row&) { return Tags{{"man_made", "water_well"}}; };
});

/// A park over the north-west quarter, with a well at its corner in the middle of the map.
World produce() {
  World world = generate({"island", {{"seed", "4"}, {"size", "64"}, {"width-km", "100"}}});
  world.recipe.model_version = next_model;
  const auto at = [ground = Ground(world.grid)](double x, double y) {
    return ground.to_crs({x, y});
  };
  const Path ring{at(0, 0), at(0, 32), at(32, 32), at(32, 0), at(0, 0)};
  add_feature(world.layers.emplace_back(empty_layer("parks")), MultiPolygon{{ring}},
              {{"name", "Great Park"}, {"kind", "open"}});
  add_feature(world.layers.emplace_back(empty_layer("wells")), at(32, 32), {{"name", "Old Well"}});
  return world;
}

const World& produced() {
  static const World world = produce();
  return world;
}

/// The share of a PNG's pixels that are of one colour.
double share_of(Colour colour, std::string_view png) {
  const auto read = [](void* source, unsigned char* data, unsigned int size) {
    auto& rest = *static_cast<std::string_view*>(source);
    rest.remove_prefix(rest.copy(reinterpret_cast<char*>(data), size));
    return CAIRO_STATUS_SUCCESS;
  };
  cairo_surface_t* image = cairo_image_surface_create_from_png_stream(read, &png);
  const int size = cairo_image_surface_get_width(image) * cairo_image_surface_get_height(image);
  const auto* pixels = reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(image));
  const auto count = std::count_if(
      pixels, pixels + size, [&](std::uint32_t pixel) { return hex(rgb(pixel)) == hex(colour); });
  cairo_surface_destroy(image);
  return static_cast<double>(count) / size;
}

/// Of a square given in cells.
std::string drawn(double left, double top, double side) {
  const Ground ground(produced().grid);
  const Box box{ground.to_crs({left, top + side}), ground.to_crs({left + side, top})};
  Progress unheard;
  return draw_map(produced(), {.width = 600, .crs = produced().grid.crs, .bbox = box}, unheard);
}

std::string faults_in(const fs::path& folder) {
  std::string faults;
  for (const Verdict& verdict : check_world(folder)) {
    for (const std::string& fault : verdict.faults) faults += fault + ";";
  }
  return faults;
}

TileId tile_at(Point lonlat, int zoom) {
  const Point place = lonlat_to_map(lonlat) * tiles_across(zoom);
  return {zoom, floor_to_int(place.x), floor_to_int(place.y)};
}

}  // namespace

struct Folder {
  const fs::path path = fs::temp_directory_path() / ("terrane-layer-" + std::to_string(getpid()));
  ~Folder() { fs::remove_all(path); }
};

BOOST_FIXTURE_TEST_CASE(they_are_stored_last_read_back_and_checked, Folder) {
  World world = produced();
  write_world(world, path);
  const World read = read_world(path);
  BOOST_TEST(read.layers.back().name == "wells");
  BOOST_TEST(as_text(read.layer("parks").features.at(0).values.at(0)) == "Great Park");
  BOOST_TEST(faults_in(path) == "");

  world.layers.pop_back();
  world.layers.back().features[0].values.back() = "ajar";
  write_world(world, path, IfExists::overwrite);
  BOOST_TEST(faults_in(path) ==
             "layer wells is missing;parks of an unknown kind: 1, the first with fid 1;");
}

BOOST_FIXTURE_TEST_CASE(a_world_may_lack_only_the_fields_that_came_after_it, Folder) {
  World world = produced();
  world.layers.back().columns.pop_back();
  world.layers.back().features[0].values.pop_back();
  write_world(world, path);
  BOOST_TEST((read_world(path).layer("wells").features.at(0).values ==
              std::vector<Value>{"Old Well", {}}));
  BOOST_TEST(faults_in(path) == "");

  world.recipe.model_version = next_model + 1;
  write_world(world, path, IfExists::overwrite);
  BOOST_TEST(faults_in(path).find("has lost its field 'depth_m'") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_world_from_before_them_has_lost_nothing) {
  const fs::path stored = TERRANE_SOURCE_DIR "/tests/stored/format-1/world";
  BOOST_TEST(faults_in(stored) == "");
  const World world = read_world(stored);
  BOOST_TEST(lost_layers(world, all_layer_names()).empty());
  BOOST_TEST(!to_osm(world).ways.empty());
}

BOOST_FIXTURE_TEST_CASE(an_older_world_may_have_a_table_of_its_own_by_that_name, Folder) {
  World world = produced();
  world.recipe.model_version = model_version;
  world.layers.pop_back();
  world.layers.back().columns[0].name = "mine";
  write_world(world, path);
  BOOST_TEST(find_layer(read_world(path), "parks") == nullptr);
}

BOOST_AUTO_TEST_CASE(commands_read_them) {
  for (const auto& names : {drawn_layers(), image_tile_layers(), osm_layers()}) {
    BOOST_TEST(std::ranges::count(names, "parks") == 1);
  }
}

BOOST_AUTO_TEST_CASE(qgis_styles_them_by_scale) {
  const qgis::Styles styles = qgis::layer_styles(produced());
  BOOST_TEST(styles.at("parks").markup.find("255,0,255,255") != std::string::npos);
  BOOST_TEST(styles.at("wells").markup.find("<labeling") != std::string::npos);
  BOOST_TEST(styles.at("wells").widest_scale == 68247);
  BOOST_TEST(styles.at("wells").closest_scale == 267);
}

BOOST_AUTO_TEST_CASE(drawn_maps_fill_what_they_show_of_an_area) {
  const double whole = share_of(magenta, drawn(10, 10, 8));
  BOOST_TEST(whole > 0.7);
  BOOST_TEST(share_of(magenta, drawn(28, 10, 8)) == whole / 2, boost::test_tools::tolerance(0.1));
  BOOST_TEST(share_of(magenta, drawn(0, 0, 64)) == whole / 4, boost::test_tools::tolerance(0.15));
  BOOST_TEST(share_of(magenta, drawn(40, 40, 8)) == 0);
}

BOOST_AUTO_TEST_CASE(drawn_maps_mark_and_name_a_point_once_they_are_close_enough) {
  constexpr double more_than_its_marker = 12.0 * 12 / 600 / 600;
  BOOST_TEST(share_of(cyan, drawn(0, 0, 64)) == 0);
  BOOST_TEST(share_of(cyan, drawn(30, 30, 4)) > more_than_its_marker);
}

BOOST_AUTO_TEST_CASE(tiles_hold_them_from_their_own_zooms_and_search_finds_them) {
  const auto tiles = encoded_tiles(world_tiles(produced(), 13));
  const Place well = tiles->search("old well", 1).at(0);
  const auto layers_at = [&](int zoom) {
    World held;
    held.layers =
        decode_mvt(gunzipped(tiles->tile(TileContent::vector, tile_at(well.lonlat, zoom))));
    return held;
  };
  BOOST_TEST(layers_at(11).layer("parks").features.size() == 1);
  BOOST_TEST(find_layer(layers_at(11), "wells") == nullptr);
  BOOST_TEST(layers_at(12).layer("wells").columns.size() == 2);
  BOOST_TEST(share_of(magenta, tiles->tile(TileContent::image, tile_at(well.lonlat, 7))) > 0);
  BOOST_TEST(share_of(cyan, tiles->tile(TileContent::image, tile_at(well.lonlat, 13))) > 0);
}

BOOST_AUTO_TEST_CASE(the_web_style_draws_them_in_order) {
  const auto tiles = encoded_tiles(world_tiles(produced()));
  const Json style = map_style(*tiles, tiles->tileset(), "");
  const auto find = [&](const char* id) {
    return std::ranges::find_if(style["layers"], [&](const Json& one) { return one["id"] == id; });
  };
  BOOST_TEST_REQUIRE((find("lakes") < find("parks") && find("parks") < find("roads")));
  BOOST_TEST_REQUIRE(
      (find("wells") < find("wells labels") && find("wells labels") < find("city labels")));
  BOOST_TEST((*find("parks"))["paint"]["fill-color"] == "#ff00ff");
  BOOST_TEST((*find("wells"))["minzoom"] == 12);
  BOOST_TEST((*find("wells"))["paint"]["circle-radius"] ==
             Json::parse(R"(["interpolate", ["exponential", 1], ["zoom"], 12, 4, 14, 6])"));
}

BOOST_AUTO_TEST_CASE(openstreetmap_gets_their_tags) {
  const OsmMap map = to_osm(produced());
  const OsmTags park{{"leisure", "park"}, {"name", "Great Park"}};
  const auto way = std::ranges::find(map.ways, park, &OsmWay::tags);
  BOOST_TEST_REQUIRE((way != map.ways.end()));
  BOOST_TEST(way->nodes.front() == way->nodes.back());
  BOOST_TEST(std::ranges::count_if(map.node_tags, [](const auto& node) {
               return node.second.contains("man_made");
             }) == 1);
}

}  // namespace terrane::schema
