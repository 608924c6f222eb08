#include "generate/planet/tectonics.hpp"

#include <boost/test/unit_test.hpp>
#include <set>

namespace terrane {
namespace {

const Tectonics& usual_planet() {
  static const Tectonics planet({}, Random("7"));
  return planet;
}

double land_share_of(const Tectonics& planet) {
  constexpr int samples = 10'000;
  int land = 0;
  for (int i = 0; i < samples; ++i)
    land += planet.at(random_direction(Random("sample").of(i))).height_m > 0 ? 1 : 0;
  return 1.0 * land / samples;
}

/// The median height at some distance to the left of the vigorous boundaries of one kind.
double height_beside(BoundaryKind kind, double leftward_km) {
  std::vector<double> heights;
  for (const PlateBoundary& boundary : usual_planet().boundaries()) {
    for (const Stretch& stretch : boundary.stretches) {
      if (stretch.kind != kind || std::abs(stretch.pressure) < 1.5) continue;
      heights.push_back(usual_planet().at(stretch.beside(leftward_km)).height_m);
    }
  }
  BOOST_REQUIRE(heights.size() > 5);
  std::ranges::sort(heights);
  return heights[heights.size() / 2];
}

int tiles_joined_to_root(const SphericalMesh& mesh, const Plates& plates, int plate) {
  std::vector<int> found{plates.all[plate].root};
  std::set<int> seen(found.begin(), found.end());
  for (std::size_t i = 0; i < found.size(); ++i) {
    mesh.for_each_neighbour(found[i], [&](int tile, float) {
      if (plates.of_tile[tile] == plate && seen.insert(tile).second) found.push_back(tile);
    });
  }
  return static_cast<int>(found.size());
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_plate_is_one_piece_however_many_there_are) {
  for (const auto& [parts, count] : {std::pair{4, 2}, {4, 16}, {9, 3}, {15, 200}, {20, 24}}) {
    for (int seed = 0; seed < 4; ++seed) {
      const SphericalMesh mesh = make_spherical_mesh(parts, 1, Random("tiles").of(seed));
      const Plates plates = grow_plates(mesh, count, Random("plates").of(seed));
      BOOST_REQUIRE(std::ssize(plates.all) == count);
      for (int plate = 0; plate < count; ++plate) {
        BOOST_REQUIRE(tiles_joined_to_root(mesh, plates, plate) ==
                      std::ranges::count(plates.of_tile, plate));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_third_of_the_plates_cover_most_of_the_planet) {
  const std::vector<int>& owners = usual_planet().plates().of_tile;
  BOOST_TEST(std::ranges::count_if(owners, [](int plate) { return plate < 8; }) >
             std::ssize(owners) * 7 / 10);
}

BOOST_AUTO_TEST_CASE(pressure_is_positive_where_plates_close) {
  const Tectonics& planet = usual_planet();
  for (const PlateBoundary& boundary : planet.boundaries()) {
    double closing = 0;
    double pressure = 0;
    for (const Stretch& stretch : boundary.stretches) {
      const auto leftward_speed = [&](int plate) {
        return dot(planet.plates().all[plate].velocity(stretch.place), stretch.leftward);
      };
      closing += leftward_speed(boundary.right) - leftward_speed(boundary.left);
      pressure += stretch.pressure;
    }
    BOOST_TEST(std::abs(closing - pressure) < 1.5 * static_cast<double>(boundary.stretches.size()));
  }
}

BOOST_AUTO_TEST_CASE(each_kind_of_boundary_builds_its_own_relief) {
  using enum BoundaryKind;
  BOOST_TEST(height_beside(subduction, 0) < height_beside(subduction, -300) - 800);
  BOOST_TEST(height_beside(subduction, 250) > height_beside(subduction, 0) + 4000);
  BOOST_TEST(height_beside(collision, 60) > height_beside(collision, -400) + 1000);
  BOOST_TEST(height_beside(ridge, 0) > height_beside(ridge, 800) + 500);
}

BOOST_AUTO_TEST_CASE(land_share_moves_the_sea_and_keeps_the_plates) {
  const Tectonics drier({.land_share = 0.6}, Random("7"));
  BOOST_TEST(std::abs(land_share_of(usual_planet()) - 0.3) < 0.015);
  BOOST_TEST(std::abs(land_share_of(drier) - 0.6) < 0.015);
  BOOST_TEST(drier.plates().of_tile == usual_planet().plates().of_tile);
  for (const Vector3 place : drier.mesh().nodes) {
    BOOST_REQUIRE(usual_planet().at(place).height_m <= 0 || drier.at(place).height_m > 0);
  }
}

BOOST_AUTO_TEST_CASE(the_ground_has_no_step_along_a_great_circle_over_seam_and_poles) {
  constexpr int steps = 40'000;
  for (const Vector3 toward : {Vector3{0, 0, 1}, Vector3{0, 0.8, 0.6}}) {
    double before = usual_planet().at({1, 0, 0}).height_m;
    double steepest = 0;
    for (int km = 1; km <= steps; ++km) {
      const double angle = 2 * pi * km / steps;
      const double height =
          usual_planet().at(Vector3{std::cos(angle), 0, 0} + toward * std::sin(angle)).height_m;
      steepest = std::max(steepest, std::abs(height - before));
      before = height;
    }
    BOOST_TEST(steepest < 300);
  }
}

}  // namespace terrane
