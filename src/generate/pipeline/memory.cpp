#include "generate/pipeline/memory.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/system.hpp"
#include "base/text.hpp"
#include "geo/crs/measures.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

constexpr double bytes_a_cell = 60;
constexpr double fixed_bytes = 200e6;
/// With its parcel, and its share of the streets.
constexpr double bytes_a_building = 1500;

}  // namespace

void check_memory(const Grid& grid) {
  const double cells = 1.0 * grid.width * grid.height;
  const double needed = fixed_bytes + bytes_a_cell * cells;
  const double limit = memory_limit_bytes();
  if (needed <= limit) return;
  const double fitting_side = std::max(grid.width, grid.height) *
                              std::sqrt(std::max(0.0, limit - fixed_bytes) / bytes_a_cell / cells);
  throw UsageError("a size of " + std::to_string(grid.width) + " by " +
                   std::to_string(grid.height) + " needs about " + bytes_text(needed) +
                   " of memory, and there is " + bytes_text(limit) + "; use --size " +
                   std::to_string(static_cast<int>(fitting_side)) + " or less");
}

void check_memory(const Grid& grid, double buildings) {
  const double needed =
      fixed_bytes + bytes_a_cell * grid.width * grid.height + bytes_a_building * buildings;
  if (needed <= memory_limit_bytes()) return;
  throw UsageError(fmt::format(
      "streets with about {:.0f} buildings need about {} of memory, and there is {}; use a smaller "
      "--population, or --streets off",
      to_significant(buildings, 2), bytes_text(needed), bytes_text(memory_limit_bytes())));
}

}  // namespace terrane
