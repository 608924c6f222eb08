// A program as it could be written against the first release: every public name, with its type and
// its place among its struct's members. It includes nothing else of Terrane's.
#include <boost/test/unit_test.hpp>
#include <concepts>
#include <terrane/terrane.hpp>

namespace {

namespace t = terrane;
using std::filesystem::path;

static_assert(std::derived_from<t::Error, std::runtime_error> &&
              std::derived_from<t::UsageError, t::Error> &&
              std::derived_from<t::Cancelled, t::Error> &&
              std::default_initializable<t::Cancelled>);
static_assert(std::same_as<t::Path, std::vector<t::Point>> &&
              std::same_as<t::Polygon, std::vector<t::Path>> &&
              std::same_as<t::MultiPolygon, std::vector<t::Polygon>>);
// A visitor stops compiling when its variant gains a type.
static_assert(
    std::same_as<t::Geometry, std::variant<std::monostate, t::Point, t::Path, t::MultiPolygon>> &&
    std::same_as<t::Value, std::variant<std::monostate, std::int64_t, double, std::string>> &&
    std::same_as<t::Raster::Cells, std::variant<std::vector<std::uint8_t>,
                                                std::vector<std::int16_t>, std::vector<float>>>);
static_assert(static_cast<int>(t::GeometryType::none) == 0 &&
              static_cast<int>(t::GeometryType::line) == 2 &&
              static_cast<int>(t::GeometryType::multi_polygon) == 3 &&
              static_cast<int>(t::ColumnType::real) == 1 &&
              static_cast<int>(t::ColumnType::text) == 2 &&
              static_cast<int>(t::ColumnType::boolean) == 3);
static_assert(requires(t::World world, t::Recipe recipe, path folder, t::Options options) {
  { t::generate(recipe) } -> std::same_as<t::World>;
  { t::generate(recipe, options) } -> std::same_as<t::World>;
  t::write_world(world, folder);
  t::write_world(world, folder, t::IfExists::refuse);
  t::write_world(world, folder, t::IfExists::overwrite, options);
  { t::version() } -> std::same_as<std::string>;
});

}  // namespace

BOOST_AUTO_TEST_CASE(structs_keep_their_members_in_order) {
  const t::World world{{"island", {{"seed", "7"}}, 1},
                       {2, 1, 10, 20, 3, 4, "wkt"},
                       0.5,
                       {{"dem", "m", std::vector<std::int16_t>{5, 6}, 0.5, -1}},
                       {{"wells",
                         t::GeometryType::point,
                         {{"n", t::ColumnType::integer}},
                         {{9, t::Point{1, 2}, {7}}}}}};
  const auto& [recipe, grid, threshold, rasters, layers] = world;
  BOOST_TEST((recipe.generator == "island" && recipe.parameters.at("seed") == "7" &&
              recipe.model_version == 1 && world.river_threshold_m3s == threshold));
  BOOST_TEST((grid.width == 2 && grid.height == 1 && grid.left == 10 && grid.top == 20 &&
              grid.cell_width == 3 && grid.cell_height == 4 && grid.crs == "wkt"));
  const t::Raster& dem = world.raster("dem");
  BOOST_TEST((&dem == world.rasters.data() && dem.name == "dem" && dem.unit == "m" &&
              dem.cells.index() == 1 && dem.scale == 0.5 && dem.nodata == -1 && dem.value(1) == 3));
  const t::Layer& wells = world.layer("wells");
  BOOST_TEST((&wells == world.layers.data() && wells.name == "wells" &&
              wells.geometry_type == t::GeometryType::point && wells.columns[0].name == "n" &&
              wells.columns[0].type == t::ColumnType::integer && wells.column("n") == 0));
  const t::Feature& well = wells.features[0];
  BOOST_TEST((well.id == 9 && std::get<t::Point>(well.geometry) == t::Point{.x = 1, .y = 2} &&
              std::get<std::int64_t>(well.values[0]) == 7));
  const t::Options options{3, [](std::string_view, double) { return true; },
                           [](std::string_view) {}};
  BOOST_TEST((options.threads == 3 && options.on_progress && options.on_notice));
}

BOOST_AUTO_TEST_CASE(the_library_reads_a_released_world_and_its_recipe) {
  const path folder = path(TERRANE_SOURCE_DIR) / "tests/stored/format-1/world";
  const t::World world = t::read_world(folder);
  const t::Recipe recipe = t::read_recipe(folder / "world.json");
  BOOST_TEST((recipe.model_version == 1 && recipe.parameters == world.recipe.parameters));
  BOOST_TEST(!world.layer("towns").features.empty());
  BOOST_CHECK_THROW(world.layer("wells"), t::Error);
}
