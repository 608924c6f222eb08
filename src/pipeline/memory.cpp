#include "pipeline/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>

#include "core/text.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

constexpr double bytes_a_cell = 60;
constexpr double fixed_bytes = 200e6;

/// The machine's memory, or less if a container or `ulimit` allows less.
double memory_limit() {
  double limit =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGE_SIZE));
  for (const char* file :
       {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
    double allowed = 0;
    if (std::ifstream(file) >> allowed) limit = std::min(limit, allowed);
  }
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit allowed{};
    if (getrlimit(resource, &allowed) == 0)
      limit = std::min(limit, static_cast<double>(allowed.rlim_cur));
  }
  return limit;
}

}  // namespace

void check_memory(const Grid& grid) {
  const double cells = 1.0 * grid.width * grid.height;
  const double needed = fixed_bytes + bytes_a_cell * cells;
  const double limit = memory_limit();
  if (needed <= limit) return;
  const double fitting_side = std::max(grid.width, grid.height) *
                              std::sqrt(std::max(0.0, limit - fixed_bytes) / bytes_a_cell / cells);
  throw UsageError("a size of " + std::to_string(grid.width) + " by " +
                   std::to_string(grid.height) + " needs about " + bytes_text(needed) +
                   " of memory, and there is " + bytes_text(limit) + "; use --size " +
                   std::to_string(static_cast<int>(fitting_side)) + " or less");
}

}  // namespace terrane
