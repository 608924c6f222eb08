#include "generate/common/extent.hpp"

#include <boost/test/unit_test.hpp>

#include "generate/common/shared_parameters.hpp"
#include "geo/crs/ground.hpp"
#include "geo/geometry/geometry.hpp"
#include "refusal.hpp"

namespace terrane {
namespace {

using Flags = std::map<std::string, std::string>;

struct Laid {
  Grid grid;
  Flags recorded;
};

Laid lay(const Flags& flags) {
  Settings settings(regional_parameters({}), flags);
  Progress progress;
  Grid grid = lay_regional_grid(settings, progress);
  return {std::move(grid), settings.values()};
}

}  // namespace

BOOST_AUTO_TEST_CASE(without_a_crs_the_centre_picks_its_zone) {
  BOOST_TEST(lay({}).recorded.at("crs") == "EPSG:32625");
  BOOST_TEST(lay({{"center", "151,-34"}}).recorded.at("crs") == "EPSG:32756");
  BOOST_TEST(lay({{"center", "180,1"}}).recorded.at("crs") == "EPSG:32660");
  BOOST_TEST(lay({{"center", "0,90"}}).recorded.at("crs") == "EPSG:5041");
  BOOST_TEST(lay({{"center", "20,-81"}}).recorded.at("crs") == "EPSG:5042");
}

BOOST_AUTO_TEST_CASE(width_is_on_the_ground_whatever_the_unit_or_distortion) {
  for (const char* crs :
       {"EPSG:4326", "EPSG:3857", "EPSG:2263", "EPSG:3035", "EPSG:3413", "EPSG:27572", "EPSG:4807",
        "EPSG:5514", "EPSG:8857", "EPSG:7415", "+proj=ortho +lon_0=140"}) {
    BOOST_TEST_CONTEXT(crs) {
      const Laid laid = lay({{"crs", crs}, {"width-km", "150"}});
      const Point extent = Ground(laid.grid).extent_m();
      BOOST_TEST(std::abs(extent.x - 150e3) < 150);
      BOOST_TEST(std::abs(extent.y - 150e3) < 1500);
      BOOST_TEST(laid.grid.cell_width == laid.grid.cell_height);
      BOOST_TEST(std::max(laid.grid.width, laid.grid.height) == 2048);
      BOOST_TEST(lay(laid.recorded).grid.left == laid.grid.left);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_centre_is_in_degrees_from_greenwich) {
  // This CRS counts grads from Paris.
  const Box box = bounds(lay({{"crs", "EPSG:4807"}, {"center", "2.33722917,45"}}).grid);
  BOOST_TEST(length(mix(box.low, box.high, 0.5) - Point{0, 50}) < 1e-6);
}

BOOST_AUTO_TEST_CASE(the_extent_holds_to_a_cell_as_the_size_changes) {
  for (const int size : {32, 333, 1025, 16385}) {
    const Grid grid = lay({{"bbox", "-10,70.3,20,90"}, {"size", std::to_string(size)}}).grid;
    const Box box = bounds(grid);
    BOOST_TEST(length(box.low - Point{-10, 70.3}) < grid.cell_width);
    BOOST_TEST(length(box.high - Point{20, 90}) < grid.cell_width);
    BOOST_TEST(box.high.y <= 90);
  }
}

BOOST_AUTO_TEST_CASE(two_sizes_keep_a_box_exactly) {
  const Box box = bounds(lay({{"bbox", "170,-4,-170,4"}, {"size", "64,128"}}).grid);
  BOOST_TEST((box.low == Point{170, -4} && box.high == Point{190, 4}));
}

BOOST_AUTO_TEST_CASE(an_extent_that_cannot_be_is_refused) {
  const std::vector<std::pair<Flags, std::string>> cases{
      {{{"center", "43,-133"}}, "longitude (-180 to 180), then latitude"},
      {{{"center", "0,89.9"}, {"crs", "4326"}}, "outside the domain"},
      {{{"center", "179.9,0"}, {"crs", "3857"}}, "outside the domain"},
      {{{"center", "180,0"}, {"crs", "+proj=ortho"}}, "outside the domain"},
      {{{"bbox", "0,5e7,1e5,5.01e7"}, {"crs", "32633"}}, "outside the domain"},
      {{{"bbox", "-1e308,-1e308,1e308,1e308"}, {"crs", "32633"}}, "outside the domain"},
      {{{"bbox", "400000,5000000,500000,5100000"}}, "outside the domain"},
      {{{"bbox", "10,50,11,51"}, {"crs", "32633"}}, "in the unit of --crs"},
      {{{"width-km", "2000"}, {"crs", "+proj=stere +lat_0=90 +R=27000"}}, "lower --width-km"},
      {{{"bbox", "11,50,10,51"}}, "is empty"},
      {{{"bbox", "-180,-60,180,60"}}, "terrane planet"},
      {{{"bbox", "0,0,50,0.01"}}, "each side needs 8"},
      {{{"crs", "EPSG:4978"}}, "neither geographic nor projected"},
      {{{"crs", "absent.prj"}}, "does not exist"}};
  for (const auto& bad : cases) check_refusal([&] { lay(bad.first); }, bad.second);
}

}  // namespace terrane
