#pragma once

#include <cstddef>
#include <filesystem>

// Every call that differs between systems. Each has a way for Linux and a plain POSIX way, which
// is also taken on Linux when TERRANE_POSIX_ONLY is set.

namespace terrane {

/// Whether a file system is mounted on the folder. POSIX cannot see a bind mount from the same one.
bool is_mount_point(const std::filesystem::path& folder);

/// Swaps two paths in one step. False, with nothing done, where the system cannot.
bool exchange_paths(const std::filesystem::path& first, const std::filesystem::path& second);

/// The machine's memory, or less if a container or `ulimit` allows less.
double memory_limit_bytes();

/// Has the process's allocator keep what is freed. For a program to call, never the library.
void keep_freed_memory();

/// Asks for large pages under a block that is large enough for them.
void prefer_huge_pages(void* block, std::size_t bytes);

}  // namespace terrane
