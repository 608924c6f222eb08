#include "generate/pipeline/memory.hpp"

#include <algorithm>
#include <cmath>

#include "base/system.hpp"
#include "base/text.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

constexpr double bytes_a_cell = 60;
constexpr double fixed_bytes = 200e6;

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

}  // namespace terrane
