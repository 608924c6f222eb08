#include "base/progress.hpp"

#include <algorithm>

namespace terrane {

void Progress::begin(std::string_view stage, double ends_at) {
  const std::scoped_lock lock(mutex_);
  stage_ = stage;
  done_ = starts_at_ = ends_at_;
  ends_at_ = ends_at;
  report();
}

void Progress::advance(double share) {
  const std::scoped_lock lock(mutex_);
  done_ = std::max(done_, starts_at_ + (ends_at_ - starts_at_) * std::min(share, 1.0));
  report();
}

void Progress::notice(std::string_view message) {
  const std::scoped_lock lock(mutex_);
  if (options_.on_notice) options_.on_notice(message);
}

void Progress::report() {
  if (options_.on_progress && !options_.on_progress(stage_, done_)) throw Cancelled();
}

}  // namespace terrane
