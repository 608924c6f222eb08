#include "generate/landscape/landscape.hpp"

#include "generate/common/extent.hpp"
#include "generate/common/shared_parameters.hpp"
#include "generate/landscape/scenery.hpp"
#include "generate/landscape/steps.hpp"

namespace terrane {
namespace {

std::vector<Parameter> landscape_rows() {
  return {
      {.name = "form",
       .type = ParameterType::choice,
       .placeholder = "NAME",
       .help = "A ready sequence of steps",
       .default_value = "coast",
       .choices = form_names()},
      {.name = "steps",
       .type = ParameterType::json,
       .placeholder = "JSON",
       .help = R"(Your own sequence, such as ["cone", "blobs", "round", "erode", "sea-level"])",
       .conflicts = {"form"}},
      {"points", ParameterType::integer, "N", "How many polygons the mesh has", "16384", 256,
       1000000},
      terrain_parameter(),
  };
}

std::vector<Step> chosen_steps(const Settings& settings, Random random) {
  return parse_steps(
      settings.has("steps") ? settings.text("steps") : form_steps(settings.text("form")), random);
}

Grid lay_landscape_grid(Settings& settings, Progress& progress) {
  chosen_steps(settings, {});  // A bad step is refused before any work.
  return lay_regional_grid(settings, progress);
}

void check_relief(const MeshLand& land) {
  const auto [lowest, highest] = std::ranges::minmax(land.height);
  if (!(highest > lowest))
    throw UsageError("--steps leave the land flat; start with a slope, cone, blobs or ridge");
  if (land.has_sea && highest <= 0)
    throw UsageError("--steps leave no land above the sea; end with a sea-level step");
}

Sketch sketch_landscape(Settings& settings, const Ground& ground, Random random,
                        Progress& progress) {
  constexpr int lloyd_rounds = 1;
  progress.begin("mesh", 0.05);
  MeshLand land{make_planar_mesh(Lattice::voronoi, settings.integer("points"), mesh_extent(ground),
                                 lloyd_rounds, random.of("mesh"))};
  land.height.resize(land.mesh.corners.size());
  const std::vector<Step> steps = chosen_steps(settings, random.of("steps"));
  for (std::size_t i = 0; i < steps.size(); ++i) {
    progress.advance(static_cast<double>(i + 1) / static_cast<double>(steps.size() + 1));
    steps[i](land);
  }
  check_relief(land);

  progress.begin("scenery", 0.06);
  const bool is_alpine = settings.has("form") && settings.text("form") == "mountains";
  return sketch_scenery(land, settle_summit_m(settings, ground, is_alpine ? 1.5 : 1),
                        random.of("scenery"));
}

}  // namespace

Generator landscape_generator() {
  return {"landscape",
          "Make a coast, bay, range or inland country by O'Leary's method",
          "terrane landscape --seed 7 --form bay -o world",
          regional_parameters(landscape_rows()),
          lay_landscape_grid,
          sketch_landscape};
}

}  // namespace terrane
