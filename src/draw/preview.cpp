#include "draw/preview.hpp"

#include <fstream>

#include "core/ground.hpp"
#include "draw/png.hpp"
#include "draw/shading.hpp"
#include "terrane/error.hpp"

namespace terrane {

void write_preview(const World& world, const std::filesystem::path& file) {
  const Ground ground(world.grid);
  Field<float> dem(ground.width(), ground.height());
  dem.cells = std::get<std::vector<float>>(world.raster("dem").cells);
  const auto& flow = std::get<std::vector<std::uint8_t>>(world.raster("flowdir").cells);
  const Field<Cover> cover =
      blended_cover(std::get<std::vector<std::uint8_t>>(world.raster("biome").cells), dem.width,
                    dem.height, ground.wrap());
  const double cell_m = ground.extent_m().y / dem.height;
  const double gain = shading_exaggeration(cell_m) / (2 * cell_m);
  const auto image = make_field<Colour>(dem.width, dem.height, [&](int x, int y, int cell) {
    const auto at = [&](int i, int j) { return dem.near(x + i, y + j, ground.wrap()); };
    const Point slope = Point{at(1, 0) - at(-1, 0), at(0, -1) - at(0, 1)} * gain;
    return flow[cell] == 255 ? sea_colour(cover[cell], -dem[cell], slope)
                             : land_colour(cover[cell], dem[cell], slope);
  });
  std::ofstream out(file, std::ios::binary);
  out << encode_png(dem.width, dem.height, 3, {&image[0].red, image.cells.size() * 3});
  out.close();
  if (!out) throw Error("cannot write " + file.string());
}

}  // namespace terrane
