// A run fills and frees hundreds of grids, and by default the system hands out each one afresh, a
// small page at a time. The program tunes this for itself; the library leaves its host's alone.

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <new>

namespace {

constexpr std::size_t huge_page_bytes = 2 << 20;
/// The most that glibc lets a heap serve; larger blocks are mapped singly and returned when freed.
constexpr int largest_heap_block = 32 << 20;
constexpr int heap_growth_bytes = 128 << 20;

void ask_for_huge_pages(void* block, std::size_t bytes) {
  static const auto page_bytes = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  const std::uintptr_t into_page = reinterpret_cast<std::uintptr_t>(block) % page_bytes;
  madvise(static_cast<char*>(block) - into_page, bytes + into_page, MADV_HUGEPAGE);
}

[[gnu::constructor]] void keep_freed_memory() {
  mallopt(M_MMAP_THRESHOLD, largest_heap_block);
  mallopt(M_TRIM_THRESHOLD, 2 * heap_growth_bytes);
  mallopt(M_TOP_PAD, heap_growth_bytes);
  // Grows the heap once now, so that small blocks get huge pages too.
  void* probe = std::malloc(largest_heap_block / 2);
  if (probe != nullptr) ask_for_huge_pages(probe, heap_growth_bytes);
  std::free(probe);
}

}  // namespace

void* operator new(std::size_t bytes) {
  void* block = std::malloc(bytes == 0 ? 1 : bytes);
  if (block == nullptr) throw std::bad_alloc();
  if (bytes >= huge_page_bytes) ask_for_huge_pages(block, bytes);
  return block;
}

[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }

[[gnu::noinline]] void operator delete(void* block, std::size_t /*bytes*/) noexcept {
  std::free(block);
}
