// A run fills and frees hundreds of grids, and by default the system hands out each one afresh, a
// small page at a time. The program tunes this for itself; the library leaves its host's alone.

#include <cstdlib>
#include <new>

#include "base/system.hpp"

namespace {

[[gnu::constructor]] void tune_allocator() { terrane::keep_freed_memory(); }

}  // namespace

void* operator new(std::size_t bytes) {
  void* block = std::malloc(bytes == 0 ? 1 : bytes);
  if (block == nullptr) throw std::bad_alloc();
  terrane::prefer_huge_pages(block, bytes);
  return block;
}

[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }

[[gnu::noinline]] void operator delete(void* block, std::size_t /*bytes*/) noexcept {
  std::free(block);
}
