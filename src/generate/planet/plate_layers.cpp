#include "generate/planet/plate_layers.hpp"

#include "schema/layers.hpp"

namespace terrane {
namespace {

double hundredths(double value) { return std::round(value * 100) / 100; }

SphericalPath ring_of_corners(const SphericalMesh& mesh, const std::vector<int>& edges) {
  SphericalPath ring;
  for (const int edge : edges) ring.push_back(mesh.corner(edge));
  ring.push_back(ring.front());
  return ring;
}

SphericalPath tile_ring(const SphericalMesh& mesh, int tile) {
  std::vector<int> edges;
  mesh.for_each_edge(tile, [&](int edge) { edges.push_back(edge); });
  return ring_of_corners(mesh, edges);
}

double tile_area_km2(const SphericalMesh& mesh, int tile) {
  const SphericalPath ring = tile_ring(mesh, tile);
  const Vector3 middle = mesh.nodes[tile];
  double steradians = 0;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    const Vector3 a = ring[i - 1];
    const Vector3 b = ring[i];
    steradians +=
        2 * std::atan2(dot(middle, cross(a, b)), 1 + dot(middle, a) + dot(a, b) + dot(b, middle));
  }
  return steradians * squared(planet_radius_km);
}

Layer tile_layer(const Tectonics& tectonics) {
  const SphericalMesh& mesh = tectonics.mesh();
  Layer layer = empty_layer("tiles");
  for (int tile = 0; tile < mesh.size(); ++tile) {
    add_feature(layer, cut_area({tile_ring(mesh, tile)}),
                {{"plate_id", id_of(tectonics.plates().of_tile[tile])},
                 {"elevation_m", std::round(tectonics.at(mesh.nodes[tile]).height_m)}});
  }
  return layer;
}

/// What a plate's tiles add up to.
struct PlateTotals {
  double area_km2 = 0;
  double continent_km2 = 0;
  Vector3 moment;
  std::vector<SphericalPath> rings;
};

void add_plate(const Plate& plate, const PlateTotals& totals, Layer& layer) {
  const double continent = totals.continent_km2 / totals.area_km2;
  const char* mostly = continent < 0.15 ? "oceanic" : "mixed";
  const Vector3 centre = normalised(totals.moment);
  const Vector3 velocity = plate.velocity(centre);
  const Vector3 east = cross({0, 0, 1}, centre);
  const double heading =
      std::atan2(dot(velocity, east), dot(velocity, cross(centre, east))) / radians_per_degree;
  constexpr double km_per_myr = 10;  // At 1 cm/yr.
  const double spin =
      dot(plate.rotation, centre) * km_per_myr / planet_radius_km / radians_per_degree;
  add_feature(layer, cut_area(totals.rings),
              {{"kind", continent > 0.6 ? "continental" : mostly},
               {"speed_cm_yr", hundredths(length(velocity))},
               {"heading_deg", std::fmod(std::round(heading) + 360, 360)},
               {"spin_deg_myr", hundredths(spin)},
               {"area_km2", totals.area_km2}});
}

Layer plate_layer(const Tectonics& tectonics) {
  const SphericalMesh& mesh = tectonics.mesh();
  const Plates& plates = tectonics.plates();
  std::vector<PlateTotals> totals(plates.all.size());
  for (int tile = 0; tile < mesh.size(); ++tile) {
    PlateTotals& total = totals[plates.of_tile[tile]];
    const double area = tile_area_km2(mesh, tile);
    total.area_km2 += area;
    total.continent_km2 += tectonics.is_continental(mesh.nodes[tile]) ? area : 0;
    total.moment = total.moment + mesh.nodes[tile] * area;
  }
  for (const std::vector<int>& ring : plate_rings(mesh, plates)) {
    totals[plates.of_tile[mesh.origin[ring.front()]]].rings.push_back(ring_of_corners(mesh, ring));
  }
  Layer layer = empty_layer("plates");
  for (std::size_t plate = 0; plate < totals.size(); ++plate) {
    add_plate(plates.all[plate], totals[plate], layer);
  }
  return layer;
}

/// One line for each run of tile sides of one kind, with its mean stresses.
void add_boundary_lines(const PlateBoundary& boundary, Layer& layer) {
  constexpr std::array kind_names{"collision", "subduction", "rift", "ridge", "transform", "calm"};
  const int sides = static_cast<int>(boundary.corners.size()) - 1;
  const auto stretch_at = [&](int side) -> const Stretch& {
    return boundary.stretches[(2 * side + 1) * std::ssize(boundary.stretches) / (2L * sides)];
  };
  for (int first = 0, end = 0; first < sides; first = end) {
    const BoundaryKind kind = stretch_at(first).kind;
    Point stress;
    for (; end < sides && stretch_at(end).kind == kind; ++end) {
      stress = stress + Point{stretch_at(end).pressure, stretch_at(end).shear};
    }
    stress = stress * (1.0 / (end - first));
    for (Path& piece :
         cut_line({boundary.corners.begin() + first, boundary.corners.begin() + end + 1})) {
      add_feature(layer, std::move(piece),
                  {{"kind", kind_names.at(static_cast<int>(kind))},
                   {"pressure", hundredths(stress.x)},
                   {"shear", hundredths(stress.y)},
                   {"left_id", id_of(boundary.left)},
                   {"right_id", id_of(boundary.right)}});
    }
  }
}

}  // namespace

std::vector<Layer> plate_layers(const Tectonics& tectonics) {
  std::vector<Layer> layers;
  layers.push_back(tile_layer(tectonics));
  layers.push_back(plate_layer(tectonics));
  layers.push_back(empty_layer("plate_boundaries"));
  for (const PlateBoundary& boundary : tectonics.boundaries())
    add_boundary_lines(boundary, layers.back());
  return layers;
}

}  // namespace terrane
