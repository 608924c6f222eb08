#include "base/parallel.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>

namespace terrane {

void parallel_for(int count, const std::function<void(int)>& work) {
  tbb::parallel_for(0, count, work);
}

void parallel_do(std::initializer_list<std::function<void()>> jobs) {
  parallel_for(static_cast<int>(jobs.size()), [&](int job) { jobs.begin()[job](); });
}

void with_threads(int threads, const std::function<void()>& work) {
  if (threads <= 0) return work();
  // Without this, TBB grants no more threads than there are cores, and warns.
  const tbb::global_control allowance(tbb::global_control::max_allowed_parallelism,
                                      std::max(threads, tbb::info::default_concurrency()));
  tbb::task_arena(threads).execute(work);
}

}  // namespace terrane
