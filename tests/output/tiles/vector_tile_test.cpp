#include "formats/tiles/vector_tile.hpp"

#include <geos_c.h>

#include <boost/test/unit_test.hpp>
#include <memory>

#include "base/random.hpp"
#include "formats/files/gzip.hpp"
#include "formats/tiles/mvt.hpp"
#include "geo/geometry/label_point.hpp"
#include "output/tiles/map_layer.hpp"
#include "output/tiles/source.hpp"
#include "schema/layers.hpp"

namespace terrane {
namespace {

const Layer plain_areas{"areas", GeometryType::multi_polygon};

std::vector<Layer> as_read_back(VectorTile tile) {
  return decode_mvt(encode_mvt(std::move(tile).finish()));
}

MultiPolygon mended(const std::vector<Path>& rings) {
  VectorTile tile({});
  tile.add_area(plain_areas, 1, rings, {});
  const std::vector<Layer> layers = as_read_back(std::move(tile));
  return layers.empty() ? MultiPolygon() : std::get<MultiPolygon>(layers[0].features[0].geometry);
}

bool geos_finds_valid(const MultiPolygon& polygons) {
  std::string wkt;
  for (const Polygon& polygon : polygons) {
    wkt += wkt.empty() ? "MULTIPOLYGON(" : ",";
    for (const Path& ring : polygon) {
      wkt += &ring == polygon.data() ? "(" : ",";
      for (const Point& point : ring) {
        wkt += &point == ring.data() ? '(' : ',';
        wkt += std::to_string(std::lround(point.x)) + ' ' + std::to_string(std::lround(point.y));
      }
      wkt += ')';
    }
    wkt += ')';
  }
  if (wkt.empty()) return true;
  const std::unique_ptr<GEOSContextHandle_HS, decltype(&GEOS_finish_r)> geos(GEOS_init_r(),
                                                                             GEOS_finish_r);
  GEOSGeometry* geometry = GEOSGeomFromWKT_r(geos.get(), (wkt + ')').c_str());
  const bool valid = geometry != nullptr && GEOSisValid_r(geos.get(), geometry) == 1;
  GEOSGeom_destroy_r(geos.get(), geometry);
  return valid;
}

double net_area(const MultiPolygon& polygons) {
  double area = 0;
  for (const Polygon& polygon : polygons) {
    for (const Path& ring : polygon) area += signed_area(ring);
  }
  return area;
}

int winding_round(const std::vector<Path>& rings, Point point) {
  int winding = 0;
  for (const Path& ring : rings) {
    for (std::size_t i = 1; i < ring.size(); ++i) {
      const double side = cross(ring[i] - ring[i - 1], point - ring[i - 1]);
      if (ring[i - 1].y <= point.y && ring[i].y > point.y && side > 0) ++winding;
      if (ring[i - 1].y > point.y && ring[i].y <= point.y && side < 0) --winding;
    }
  }
  return winding;
}

double distance_to_rings(const std::vector<Path>& rings, Point point) {
  double nearest = tile_extent;
  for (const Path& ring : rings) {
    for (std::size_t i = 1; i < ring.size(); ++i) {
      nearest = std::min(nearest, distance_to_segment(point, ring[i - 1], ring[i]));
    }
  }
  return nearest;
}

Point random_place(Random random, double low, double high) {
  return {random.of("x").between(low, high), random.of("y").between(low, high)};
}

std::vector<Path> scribbles(Random random, double low, double high) {
  std::vector<Path> rings(1 + random.below(4));
  for (std::size_t r = 0; r < rings.size(); ++r) {
    const int corners = 3 + random.of(r).below(12);
    for (int i = 0; i <= corners; ++i) {
      rings[r].push_back(random_place(random.of(r).of(i % corners), low, high));
    }
  }
  return rings;
}

Path square_ring(double low, double high) {
  return {{low, low}, {high, low}, {high, high}, {low, high}, {low, low}};
}

/// Nine areas that tile most of the map, with ragged shared edges.
MapLayer ragged_patchwork(Random random) {
  constexpr int steps = 300;
  const auto vertex = [&](int column, int row) {
    const Point wobble = random_place(random.of(column).of(row), -0.02, 0.02);
    const bool is_corner = column % steps == 0 && row % steps == 0;
    const Point place = Point{0.3 * column / steps, 0.3 * row / steps} + Point{0.05, 0.05};
    const Point moved = is_corner ? place : place + wobble * 0.1;
    return Point{std::round(moved.x * 0x1p30), std::round(moved.y * 0x1p30)} * 0x1p-30;
  };
  MapLayer map{plain_areas};
  for (int patch = 0; patch < 9; ++patch) {
    const int left = patch % 3 * steps;
    const int top = patch / 3 * steps;
    Path ring;
    for (int i = 0; i < steps; ++i) ring.push_back(vertex(left + i, top));
    for (int i = 0; i < steps; ++i) ring.push_back(vertex(left + steps, top + i));
    for (int i = steps; i > 0; --i) ring.push_back(vertex(left + i, top + steps));
    for (int i = steps; i >= 0; --i) ring.push_back(vertex(left, top + i));
    add_feature(map.layer, {}, {});
    map.paths.push_back({patch, ring});
    map.min_zooms.push_back(0);
  }
  return map;
}

class CrowdedWorld final : public TileMaker {
 public:
  const Tileset& tileset() const override { return tileset_; }
  std::vector<Place> search(std::string_view, int) const override { return {}; }
  Array2D<float> heights(TileId, int) const override { return {}; }
  void add_features(VectorTile& tile) const override {
    tile.add_area(plain_areas, 1, std::vector<Path>{square_ring(0, tile_extent)}, {});
    for (int id = 1; id <= 20'000; ++id) {
      tile.add_point(dots_, id, random_place(Random("dots").of(id), 0, tile_extent),
                     {"A place with number " + std::to_string(id)});
    }
  }

 private:
  Tileset tileset_;
  Layer dots_{"dots", GeometryType::point, {{"name"}}};
};

BOOST_AUTO_TEST_CASE(any_scribble_becomes_valid_polygons_over_the_same_ground) {
  // Tiny ones collapse and touch as they are rounded; large ones run over the tile's edges.
  const std::pair<double, double> ranges[] = {{0, 4}, {-6, 9}, {0, 60}, {-90, -30}, {-3000, 7000}};
  for (int trial = 0; trial < 2500; ++trial) {
    const Random random = Random("scribble").of(trial);
    const auto [low, high] = ranges[trial % std::size(ranges)];
    const std::vector<Path> rings = scribbles(random, low, high);
    const MultiPolygon polygons = mended(rings);
    BOOST_REQUIRE_MESSAGE(geos_finds_valid(polygons), "trial " << trial);
    std::vector<Path> result;
    for (const Polygon& part : polygons) result.insert(result.end(), part.begin(), part.end());
    for (int probe = 0; probe < 20; ++probe) {
      const Point point = random_place(random.of("probe").of(probe), std::max(low, -60.0),
                                       std::min<double>(high, tile_extent));
      if (distance_to_rings(rings, point) < 1.5) continue;
      BOOST_REQUIRE_EQUAL(winding_round(result, point), winding_round(rings, point) > 0 ? 1 : 0);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_hole_goes_to_the_island_that_it_lies_in) {
  const auto hole = [](double low, double high) {
    const Path ring = square_ring(low, high);
    return Path(ring.rbegin(), ring.rend());
  };
  const MultiPolygon polygons =
      mended({hole(40, 60), square_ring(0, 100), square_ring(30, 70), hole(10, 90)});
  BOOST_REQUIRE_EQUAL(polygons.size(), 2);
  BOOST_CHECK_EQUAL(net_area({polygons[0]}), 40 * 40 - 20 * 20);
  BOOST_CHECK_EQUAL(net_area({polygons[1]}), 100 * 100 - 80 * 80);
}

BOOST_AUTO_TEST_CASE(a_line_that_leaves_the_tile_and_returns_becomes_two) {
  const Layer lines{"lines", GeometryType::line};
  VectorTile tile({});
  tile.add_lines(lines, 5, std::vector<Path>{{{10, 10}, {-900, 10}, {-900, 50}, {10.4, 50}}}, {});
  const std::vector<Feature> pieces = as_read_back(std::move(tile)).at(0).features;
  BOOST_REQUIRE_EQUAL(pieces.size(), 2);
  BOOST_CHECK((std::get<Path>(pieces[0].geometry) == Path{{10, 10}, {-tile_buffer, 10}}));
  BOOST_CHECK((std::get<Path>(pieces[1].geometry) == Path{{-tile_buffer, 50}, {10, 50}}));
}

BOOST_AUTO_TEST_CASE(simplified_neighbours_leave_no_gap_at_any_zoom) {
  constexpr int top_zoom = 5;
  MapLayer map = ragged_patchwork(Random("patchwork"));
  std::vector<MapPath*> paths;
  for (MapPath& path : map.paths) paths.push_back(&path);
  weigh_shared(paths, map_tolerance(top_zoom, top_zoom));
  const LayerCutter cutter(std::move(map), top_zoom);
  constexpr double side = tile_extent + 2 * tile_buffer;
  for (const TileId id : {TileId{2, 1, 1}, {2, 2, 1}, {3, 2, 5}, {4, 5, 5}, {5, 20, 11}}) {
    for (int coarsening = 0; coarsening <= most_coarsening; ++coarsening) {
      VectorTile tile(id, coarsening);
      cutter.add_to(tile);
      const std::vector<Layer> layers = as_read_back(std::move(tile));
      BOOST_REQUIRE_GT(layers.at(0).features.size(), 1);
      std::vector<Path> rings;
      for (const Feature& patch : layers[0].features) {
        BOOST_REQUIRE(geos_finds_valid(std::get<MultiPolygon>(patch.geometry)));
        for (const Polygon& polygon : std::get<MultiPolygon>(patch.geometry)) {
          rings.insert(rings.end(), polygon.begin(), polygon.end());
        }
      }
      BOOST_CHECK_EQUAL(net_area(mended(rings)), side * side);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_crowded_tile_sheds_its_least_important_features_to_fit_500_kb) {
  const std::string bytes = gunzipped(encode_tile(CrowdedWorld(), TileContent::vector, {}));
  BOOST_CHECK_LE(bytes.size(), 500'000);
  BOOST_CHECK_GT(bytes.size(), 350'000);
  const std::vector<Layer> layers = decode_mvt(bytes);
  BOOST_CHECK_EQUAL(layers.at(0).features.size(), 1);
  BOOST_CHECK_EQUAL(layers.at(1).features.back().id, layers.at(1).features.size());
}

BOOST_AUTO_TEST_CASE(a_label_stands_in_the_thick_part_of_a_horseshoe) {
  const Path horseshoe{{0, 0},  {100, 0},  {100, 100}, {95, 100}, {95, 5},
                       {30, 5}, {30, 100}, {0, 100},   {0, 0}};
  const Point label = label_point({{square_ring(200, 210)}, {horseshoe}}).value_or(Point{});
  BOOST_CHECK_CLOSE(label.x, 15, 1);
  BOOST_CHECK_CLOSE(label.y, 50, 1);
  BOOST_CHECK(!label_point({}));
}

}  // namespace
}  // namespace terrane
