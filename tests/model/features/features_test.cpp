#include <boost/test/unit_test.hpp>

#include "geo/geometry/geometry.hpp"
#include "geo/geometry/geos_geometry.hpp"
#include "model/features/contours.hpp"
#include "model/features/line_network.hpp"
#include "model/features/outlines.hpp"
#include "model/features/peaks.hpp"
#include "schema/layers.hpp"
#include "terrains.hpp"

using namespace terrane;
namespace tt = boost::test_tools;

namespace {

double map_area(const MultiPolygon& polygons) {
  double area = 0;
  // Rows run down, so rings that are anticlockwise on the map are negative here.
  for (const Polygon& polygon : polygons) {
    for (const Path& ring : polygon) area -= signed_area(ring);
  }
  return area;
}

bool holds(const MultiPolygon& polygons, Point point) {
  bool inside = false;
  for (const Polygon& polygon : polygons) {
    for (const Path& ring : polygon) inside = inside != ring_contains(ring, point);
  }
  return inside;
}

}  // namespace

BOOST_AUTO_TEST_CASE(outlines_of_random_labels_are_valid_hold_their_cells_and_tile_the_land) {
  constexpr int kinds = 4;
  for (int seed = 0; seed < 20; ++seed) {
    const Terrain terrain = random_terrain(flat_ground(24, 18), seed);
    const Shoreline shore(terrain);
    const auto labelled = [&](int count) {
      return make_array<int>(24, 18, [&](int, int, int cell) {
        return terrain.is_land(cell) ? Random().of(seed).of(cell).below(count) : no_label;
      });
    };
    const Array2D<int> labels = labelled(kinds);
    const Coverage coverage = trace_outlines(labels, kinds, shore);
    double area = 0;
    for (int label = 0; label < kinds; ++label) {
      BOOST_TEST_REQUIRE(GeosGeometry(coverage.areas[label]).is_valid(), "seed " << seed);
      area += map_area(coverage.areas[label]);
      for (int cell = 0; cell < labels.size(); ++cell) {
        BOOST_TEST_REQUIRE(holds(coverage.areas[label], terrain.ground.centre(cell)) ==
                           (labels[cell] == label));
      }
    }
    BOOST_TEST(area == map_area(trace_outlines(labelled(1), 1, shore).areas[0]),
               tt::tolerance(1e-12));
  }
}

BOOST_AUTO_TEST_CASE(a_round_island_gets_a_round_coast_without_stairs) {
  const Terrain terrain = terrain_of(flat_ground(60, 60), [](int column, int row) {
    return 20 - length(Point{column - 29.5, row - 29.5});
  });
  const auto cells =
      std::count(terrain.surface.cells.begin(), terrain.surface.cells.end(), Surface::dry);
  const double circle = 2 * std::sqrt(pi * static_cast<double>(cells));
  // Stairs would make it 27% longer than a circle of its area, and diagonals 5%.
  BOOST_TEST(length(Shoreline(terrain).lines().back()) == circle, tt::tolerance(0.012));
}

BOOST_AUTO_TEST_CASE(smoothing_rounds_a_corner_unless_something_lies_in_the_way) {
  LineNetwork network;
  std::vector<int>& line = network.lines.emplace_back();
  for (int i = 0; i <= 10; ++i) {
    line.push_back(network.add_vertex({1.0 + std::min(i, 5), 1.0 + std::max(i - 5, 0)}));
    if (i > 0 && i < 10) network.vertices[i] = {network.vertices[i].at, i - 1, i + 1};
  }
  const std::vector<Path> wall{{{5.7, 1.3}, {4, 3}}};
  BOOST_TEST(length(smooth_network(network, {10, 1}, {})[0][5] - Point{6, 1}) > 0.9);
  BOOST_TEST(length(smooth_network(network, {10, 1}, {&wall})[0][5] - Point{6, 1}) < 0.43);
}

BOOST_AUTO_TEST_CASE(a_lower_summits_prominence_is_its_height_above_the_col) {
  const Terrain terrain = terrain_of(flat_ground(41, 21), [](int column, int row) {
    const auto cone = [&](int x, double top) {
      return top - 50 * length(Point{1.0 * column - x, row - 10.0});
    };
    return std::max(cone(10, 1000), cone(30, 800));
  });
  const std::vector<Peak> peaks = find_peaks(terrain);
  BOOST_TEST_REQUIRE(peaks.size() == 2);
  BOOST_TEST(peaks[0].prominence_m == 1000);
  BOOST_TEST(peaks[1].prominence_m == 400);
  BOOST_TEST(peaks[1].cell == 10 * 41 + 30);
}

BOOST_AUTO_TEST_CASE(the_contours_of_a_cone_are_circles_and_those_of_a_ramp_run_across) {
  const Layer circles = contours_layer(terrain_of(flat_ground(61, 61), [](int column, int row) {
    return 1080 - 40 * length(Point{column - 30.0, row - 30.0});
  }));
  BOOST_TEST_REQUIRE(circles.features.size() == 21);
  for (const Feature& contour : circles.features) {
    const double radius_m = 100 * (1080 - as_number(contour.values[0])) / 40;
    for (const Point point : std::get<Path>(contour.geometry))
      BOOST_TEST_REQUIRE(std::abs(length(point) - radius_m) < 15);
  }
  const Layer lines =
      contours_layer(terrain_of(flat_ground(30, 21), [](int, int row) { return 5 + 10 * row; }));
  BOOST_TEST_REQUIRE(lines.features.size() == 20);
  for (const Feature& contour : lines.features)
    BOOST_TEST(length(std::get<Path>(contour.geometry)) == 2900.0, tt::tolerance(1e-9));
}
