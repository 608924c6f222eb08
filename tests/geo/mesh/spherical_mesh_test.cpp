#include "geo/mesh/spherical_mesh.hpp"

#include <boost/test/unit_test.hpp>

#include "geo/geometry/geometry.hpp"
#include "geo/mesh/spherical_shapes.hpp"

namespace terrane {
namespace {

std::array<int, 8> tiles_by_side_count(const SphericalMesh& mesh) {
  std::array<int, 8> counts{};
  for (int node = 0; node < mesh.size(); ++node) {
    int sides = 0;
    mesh.for_each_edge(node, [&](int) { ++sides; });
    ++counts.at(sides);
  }
  return counts;
}

/// Anticlockwise, 60 degrees from its centre.
SphericalPath circle_about(Point lonlat) {
  const Vector3 centre = to_sphere(lonlat);
  const Vector3 first = normalised(cross(centre, {0.3, 0.5, 0.1}));
  SphericalPath ring;
  for (int degrees = 0; degrees < 360; ++degrees) {
    const double angle = degrees * radians_per_degree;
    ring.push_back(centre * 0.5 +
                   (first * std::cos(angle) + cross(centre, first) * std::sin(angle)) *
                       std::sqrt(0.75));
  }
  ring.push_back(ring.front());
  return ring;
}

double share_of_globe(const MultiPolygon& polygons) {
  double area = 0;
  for (const Polygon& polygon : polygons) {
    for (Path ring : polygon) {
      for (Point& point : ring) point.y = std::sin(point.y * radians_per_degree);
      area += signed_area(ring);
    }
  }
  return area / 720;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_regular_sphere_has_twelve_pentagons_among_hexagons) {
  for (const int parts : {1, 2, 9}) {
    const auto counts = tiles_by_side_count(make_spherical_mesh(parts, 0, Random("regular")));
    BOOST_TEST(counts[5] == 12);
    BOOST_TEST(counts[6] == 10 * parts * parts - 10);
  }
}

BOOST_AUTO_TEST_CASE(an_irregular_sphere_has_five_to_seven_sides_a_tile_and_even_triangles) {
  for (int seed = 0; seed < 12; ++seed) {
    const SphericalMesh mesh = make_spherical_mesh(4 + 2 * seed, 1, Random("mesh").of(seed));
    const auto counts = tiles_by_side_count(mesh);
    BOOST_TEST(counts[5] + counts[6] + counts[7] == mesh.size());
    BOOST_TEST(counts[5] - counts[7] == 12);
    BOOST_TEST(counts[7] > mesh.size() / 10);
    const double mean_area = 4 * pi / mesh.triangle_count();
    for (int edge = 0; edge < mesh.edge_count(); ++edge) {
      BOOST_REQUIRE(mesh.twin[mesh.twin[edge]] == edge);
      BOOST_REQUIRE(mesh.origin[mesh.twin[edge]] == mesh.target(edge));
      const auto node = [&](int of) { return mesh.nodes[mesh.origin[of]]; };
      const double area = dot(node(edge), cross(node(SphericalMesh::next(edge)),
                                                node(SphericalMesh::previous(edge)))) /
                          2;
      BOOST_REQUIRE(area > mean_area / 3 && area < 3 * mean_area);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_located_place_is_the_blend_of_its_three_nodes) {
  const SphericalMesh mesh = make_spherical_mesh(12, 1, Random("locate"));
  const MeshLocator locator(mesh);
  std::vector<Vector3> places = mesh.nodes;
  places.insert(places.end(), {{0, 0, 1}, {0, 0, -1}, {-1, 0, 0}});
  for (int i = 0; i < 2000; ++i) places.push_back(random_direction(Random("place").of(i)));
  for (const Vector3 place : places) {
    const MeshPlace found = locator.locate(mesh, place);
    BOOST_REQUIRE(std::ranges::min(found.weights) > -1e-9);
    BOOST_REQUIRE(length(normalised(found.blend(mesh.nodes)) - place) < 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(a_cap_and_the_rest_of_the_globe_keep_their_areas_across_seam_and_poles) {
  for (const Point centre : {Point{0, 0}, {180, 0}, {-170, 20}, {20, 80}, {175, -50}, {0, -90}}) {
    SphericalPath ring = circle_about(centre);
    BOOST_TEST(std::abs(share_of_globe(cut_area({ring})) - 0.25) < 1e-3);
    std::ranges::reverse(ring);
    BOOST_TEST(std::abs(share_of_globe(cut_area({ring})) - 0.75) < 1e-3);
  }
}

BOOST_AUTO_TEST_CASE(a_line_across_the_antimeridian_is_cut_at_one_latitude) {
  const std::vector<Path> pieces = cut_line({to_sphere({179, 10}), to_sphere({-179, 12})});
  BOOST_REQUIRE(pieces.size() == 2);
  BOOST_TEST(pieces[0].back().x == 180);
  BOOST_TEST(pieces[1].front().x == -180);
  BOOST_TEST(pieces[0].back().y == pieces[1].front().y);
  BOOST_TEST(std::abs(pieces[0].back().y - 11) < 0.01);
}

}  // namespace terrane
