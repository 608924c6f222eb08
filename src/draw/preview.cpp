#include "draw/preview.hpp"

#include <fstream>

#include "draw/map.hpp"
#include "terrane/error.hpp"

namespace terrane {

void write_preview(const World& world, const std::filesystem::path& file) {
  constexpr int smallest_side = 512;
  MapRequest request;
  request.longest_side = std::clamp(2 * std::max(world.grid.width, world.grid.height),
                                    smallest_side, request.longest_side);
  std::ofstream out(file, std::ios::binary);
  out << draw_map(world, request);
  out.close();
  if (!out) throw Error("cannot write " + file.string());
}

}  // namespace terrane
