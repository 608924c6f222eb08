#include "generate/island/island.hpp"

#include "generate/common/extent.hpp"
#include "generate/common/shared_parameters.hpp"
#include "generate/island/island_relief.hpp"
#include "generate/island/mesh_layers.hpp"
#include "generate/island/noisy_edges.hpp"

namespace terrane {
namespace {

PlanarMesh island_mesh(const Settings& settings, const Ground& ground, Random random) {
  constexpr int lloyd_rounds = 2;
  const std::string& kind = settings.text("mesh");
  Lattice lattice = Lattice::voronoi;
  if (kind == "hex") lattice = Lattice::hex;
  if (kind == "square") lattice = Lattice::square;
  PlanarMesh mesh = make_planar_mesh(lattice, settings.integer("polygons"), mesh_extent(ground),
                                     lloyd_rounds, random);
  improve_corners(mesh);
  return mesh;
}

IslandShape shape_of(const Array2D<std::uint8_t>& land) {
  return [&land](Point at) {
    return land.near(floor_to_int((at.x + 1) / 2 * land.width),
                     floor_to_int((at.y + 1) / 2 * land.height), Wrap::none) != 0;
  };
}

}  // namespace

std::vector<Parameter> island_parameters() {
  return {
      {.name = "mesh",
       .type = ParameterType::choice,
       .placeholder = "KIND",
       .help = "The polygons that the island is built on",
       .default_value = "voronoi",
       .choices = {"voronoi", "hex", "square"}},
      {.name = "polygons",
       .type = ParameterType::integer,
       .placeholder = "N",
       .help = "How many polygons the mesh has",
       .default_value = "2000",
       .minimum = 100,
       .maximum = 200000},
      {.name = "climate",
       .type = ParameterType::choice,
       .placeholder = "KIND",
       .help = "physical: from latitude, height and wind; polygon: Patel's moisture and biomes",
       .default_value = "physical",
       .choices = {"physical", "polygon"}},
      terrain_parameter(),
  };
}

Sketch sketch_island(Settings& settings, const Ground& ground, Random random,
                     const Array2D<std::uint8_t>& land) {
  const IslandShape shape =
      land.empty() ? make_island_shape(settings.text("shape"), random.of("shape")) : shape_of(land);
  PolygonMap map = outline_island(island_mesh(settings, ground, random.of("mesh")), shape);
  const std::vector<Path> noisy_edges = make_noisy_edges(map.mesh, random.of("edges"));

  IslandRelief relief(map, noisy_edges, land, random.of("relief"));
  redistribute_heights(map, relief.at_corners(map));
  add_fresh_water(map, random.of("rivers"));

  const double summit_m = settle_summit_m(settings, ground);
  const std::vector<Point> volcanoes = relief.volcanoes();
  Sketch sketch;
  std::vector<Layer> layers;
  parallel_do({[&] {
                 relief.carve_valleys(map, noisy_edges);
                 sketch = relief.sketch(summit_m);
               },
               [&] {
                 layers.push_back(cells_layer(map, noisy_edges, ground));
                 layers.push_back(
                     lava_layer(map, noisy_edges, volcanoes, ground, random.of("lava")));
               }});
  sketch.layers = std::move(layers);
  if (settings.text("climate") == "polygon") {
    sketch.moisture = rasterise(map.mesh, map.moisture, sketch.height.width, sketch.height.height);
  }
  sketch.ring_roads = ring_road_lines(map, ground);
  return sketch;
}

Generator island_generator() {
  std::vector<Parameter> own = island_parameters();
  own.insert(own.begin(), {.name = "shape",
                           .type = ParameterType::choice,
                           .placeholder = "NAME",
                           .help = "The island's outline",
                           .default_value = "noise",
                           .choices = island_shape_names()});
  return {"island",
          "Make an island by Patel's polygon method",
          "terrane island --seed 7 --shape archipelago -o world",
          regional_parameters(std::move(own)),
          lay_regional_grid,
          [](Settings& settings, const Ground& ground, Random random, Progress&) {
            return sketch_island(settings, ground, random);
          }};
}

}  // namespace terrane
