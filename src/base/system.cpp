#include "base/system.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <fstream>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace terrane {
namespace {

[[maybe_unused]] bool may_go_past_posix() {
  static const bool may = std::getenv("TERRANE_POSIX_ONLY") == nullptr;
  return may;
}

}  // namespace

bool is_mount_point(const std::filesystem::path& folder) {
#ifdef STATX_ATTR_MOUNT_ROOT
  struct statx extended {};
  if (may_go_past_posix() && statx(AT_FDCWD, folder.c_str(), 0, 0, &extended) == 0 &&
      (extended.stx_attributes & STATX_ATTR_MOUNT_ROOT) != 0) {
    return true;
  }
#endif
  struct stat own {};
  struct stat parent {};
  return stat(folder.c_str(), &own) == 0 && stat(folder.parent_path().c_str(), &parent) == 0 &&
         own.st_dev != parent.st_dev;
}

bool exchange_paths([[maybe_unused]] const std::filesystem::path& first,
                    [[maybe_unused]] const std::filesystem::path& second) {
#ifdef RENAME_EXCHANGE
  return may_go_past_posix() &&
         renameat2(AT_FDCWD, first.c_str(), AT_FDCWD, second.c_str(), RENAME_EXCHANGE) == 0;
#else
  return false;
#endif
}

double memory_limit_bytes() {
  double limit =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit allowed{};
    if (getrlimit(resource, &allowed) == 0)
      limit = std::min(limit, static_cast<double>(allowed.rlim_cur));
  }
  if (!may_go_past_posix()) return limit;
  for (const char* file :
       {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
    double allowed = 0;
    if (std::ifstream(file) >> allowed) limit = std::min(limit, allowed);
  }
  return limit;
}

void keep_freed_memory() {
#ifdef __GLIBC__
  // The most that glibc lets a heap serve; larger blocks are mapped singly and returned when freed.
  constexpr int largest_heap_block = 32 << 20;
  constexpr int heap_growth_bytes = 128 << 20;
  if (!may_go_past_posix()) return;
  mallopt(M_MMAP_THRESHOLD, largest_heap_block);
  mallopt(M_TRIM_THRESHOLD, 2 * heap_growth_bytes);
  mallopt(M_TOP_PAD, heap_growth_bytes);
  // Grows the heap once now, so that small blocks get huge pages too.
  void* probe = std::malloc(largest_heap_block / 2);
  if (probe != nullptr) prefer_huge_pages(probe, heap_growth_bytes);
  std::free(probe);
#endif
}

void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page_bytes = 2 << 20;
  if (bytes < huge_page_bytes || !may_go_past_posix()) return;
  static const auto page_bytes = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  const std::uintptr_t into_page = reinterpret_cast<std::uintptr_t>(block) % page_bytes;
  madvise(static_cast<char*>(block) - into_page, bytes + into_page, MADV_HUGEPAGE);
#endif
}

}  // namespace terrane
