#include "output/draw/view.hpp"

#include <ogr_spatialref.h>
#include <boost/test/unit_test.hpp>

#include "base/random.hpp"
#include "geo/crs/crs.hpp"
#include "output/draw/plane.hpp"
#include "output/draw/warp.hpp"

namespace terrane {
namespace {

const std::vector<std::string> planet_projections{
    "",
    "EPSG:3857",
    "EPSG:3031",
    "+proj=eqearth +lon_0=150 +datum=WGS84",
    "+proj=ortho +lat_0=40 +lon_0=170 +datum=WGS84",
    "+proj=geos +h=35785831 +R=6371000",
    "+proj=igh +datum=WGS84",
    "+proj=moll +R=3396190",
};

View planet_view(const std::string& crs) {
  const Window window =
      choose_window({360, 180, -180, 90, 1, 1, lonlat_crs("EPSG:4326")}, crs, std::nullopt);
  return {window, {500, 500 / window.aspect}};
}

BOOST_AUTO_TEST_CASE(no_line_streaks_across_a_cut_in_any_projection) {
  for (const std::string& crs : planet_projections) {
    const View view = planet_view(crs);
    double drawn = 0;
    for (const double latitude : {-60, -35, 30, 50}) {
      Path parallel;
      for (int tenths = -1800; tenths <= 1800; ++tenths)
        parallel.push_back({tenths / 10.0, latitude});
      view.crs_to_page(parallel);
      for (const Path& piece : view.lines({{-180, latitude}, {180, latitude}})) {
        drawn += length(piece);
        // A streak passes where no point of the parallel lies.
        for (const Point point : evenly_spaced(piece, 2)) {
          const auto is_near = [&](Point other) { return length(other - point) < 1; };
          BOOST_TEST(std::any_of(parallel.begin(), parallel.end(), is_near), crs);
        }
      }
    }
    BOOST_TEST(drawn > 500, crs);
  }
}

BOOST_AUTO_TEST_CASE(a_line_runs_right_up_to_the_limb_of_a_globe) {
  const View view = planet_view("+proj=ortho +datum=WGS84");
  const std::vector<Path> equator = view.lines({{-180, 0}, {180, 0}});
  BOOST_TEST_REQUIRE(equator.size() == 1U);
  BOOST_TEST_REQUIRE(view.outline().size() == 1U);
  const Box globe = bounds(view.outline()[0]);
  BOOST_TEST(std::abs(equator[0].front().x - globe.low.x) < 0.2);
  BOOST_TEST(std::abs(equator[0].back().x - globe.high.x) < 0.2);
}

BOOST_AUTO_TEST_CASE(the_warp_puts_each_pixel_within_half_a_pixel_of_its_place) {
  for (const std::string& crs : planet_projections) {
    const View view = planet_view(crs);
    const int height = static_cast<int>(std::lround(view.size().y));
    int shown = 0;
    for (int first = 0; first < height; first += band_rows) {
      const Array2D<Point> places = places_in_band(view, 500, height, first);
      for (int trial = 0; trial < 40; ++trial) {
        const Random random = Random("warp").of(first).of(trial);
        const int column = random.of(0).below(500);
        const int row = random.of(1).below(places.height - 2);
        Point exact{column + 0.5, (first + row + 0.5) * view.size().y / height};
        view.to_places({&exact, 1});
        Point found = places.at(column + 1, row + 1);
        BOOST_TEST(is_somewhere(found) == is_somewhere(exact), crs);
        if (!is_somewhere(exact)) continue;
        found.x = wrapped_near(found.x, exact.x, view.place_period());
        BOOST_TEST(length(found - exact) < 0.5 * view.cells_per_point(), crs);
        ++shown;
      }
    }
    BOOST_TEST(shown > 150, crs);
  }
}

BOOST_AUTO_TEST_CASE(a_world_across_the_antimeridian_is_drawn_in_one_piece) {
  const Grid fiji{100, 100, 720e3, 8440e3, 2000, 2000, to_wkt(spatial_reference("EPSG:32760"))};
  for (const char* crs : {"EPSG:4326", "EPSG:3857"}) {
    const View view(choose_window(fiji, crs, std::nullopt), {400, 400});
    BOOST_TEST(view.lines({{730e3, 8340e3}, {910e3, 8340e3}}).size() == 1U, crs);
    BOOST_TEST(std::abs(view.metres_per_point_across() / 500 - 1) < 0.03, crs);
  }
}

BOOST_AUTO_TEST_CASE(longitude_and_latitude_carry_over_to_a_body_of_another_size) {
  constexpr double mars_m = 3396190;
  Path points{{90, 0}, nowhere};
  const Reprojection reprojection("EPSG:4326", "+proj=eqc +R=3396190");
  reprojection.forward(points);
  BOOST_TEST(std::abs(points[0].x - mars_m * pi / 2) < 1e-3);
  BOOST_TEST(!is_somewhere(points[1]));
  reprojection.inverse(points);
  BOOST_TEST(length(points[0] - Point{90, 0}) < 1e-9);
}

}  // namespace
}  // namespace terrane
