#include "output/draw/preview.hpp"

#include "formats/files/files.hpp"
#include "output/draw/map.hpp"

namespace terrane {

void write_preview(const World& world, const std::filesystem::path& file) {
  constexpr int smallest_side = 512;
  MapRequest request;
  request.longest_side = std::clamp(2 * std::max(world.grid.width, world.grid.height),
                                    smallest_side, request.longest_side);
  Progress unheard;
  write_file(file, draw_map(world, request, unheard));
}

}  // namespace terrane
