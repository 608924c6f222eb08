#pragma once

#include <functional>
#include <initializer_list>

namespace terrane {

/// Calls `work(index)` for each index below `count`, on several threads and in any order.
/// Make each call worth a microsecond or more: a row, not a cell.
void parallel_for(int count, const std::function<void(int)>& work);

/// Runs independent jobs side by side.
void parallel_do(std::initializer_list<std::function<void()>> jobs);

/// Runs `work` with the functions above held to `threads` threads; 0 uses every core.
void with_threads(int threads, const std::function<void()>& work);

}  // namespace terrane
