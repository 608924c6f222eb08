#include "output/tiles/selection.hpp"

#include <ogr_spatialref.h>

#include <boost/test/unit_test.hpp>

#include "geo/crs/crs.hpp"
#include "schema/layers.hpp"

namespace terrane {

BOOST_AUTO_TEST_CASE(the_streets_of_a_crowded_city_wait_in_all_of_its_tiles) {
  std::vector<MapLayer> layers{{empty_layer("streets")}};
  MapLayer& streets = layers[0];
  const auto add_street = [&](const char* kind, int town, double column) {
    const Point at = Point{column, 100.5} * (1.0 / tiles_across(12));
    streets.paths.push_back({static_cast<int>(streets.paths.size()), {at, at + Point{1e-7, 0}}});
    add_feature(streets.layer, Path{}, {{"class", kind}, {"town_id", town}});
  };
  add_street("residential", 1, 101.5);
  add_street("collector", 1, 100.5);
  add_street("residential", 2, 102.5);
  for (int i = 0; i < 5000; ++i) add_street("residential", 1, 100.5);
  const Grid grid{60, 60, 500e3, 5000e3, 100, 100, to_wkt(spatial_reference("EPSG:32633"))};
  choose_min_zooms(layers, MapProjection(grid));
  streets.min_zooms.resize(4);
  BOOST_TEST((streets.min_zooms == std::vector{13, 10, 12, 13}));
}

}  // namespace terrane
