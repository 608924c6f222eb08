#pragma once

#include <algorithm>
#include <list>
#include <memory>
#include <mutex>

#include "base/parallel.hpp"

namespace terrane::endless {

/// Keeps the values that were last asked for. Each is made once, however many threads want it.
template <class Key, class Made>
class Recent {
 public:
  explicit Recent(std::size_t most) : most_(most) {}

  /// `make()` returns a shared pointer, to a pure function of the key.
  template <class Make>
  std::shared_ptr<const Made> get(const Key& key, Make make) {
    const std::shared_ptr<Slot> slot = slot_for(key);
    const std::lock_guard making(slot->mutex);
    // A thread that waited for helpers could take up another tile, and wait for its own lock.
    if (!slot->value) with_threads(1, [&] { slot->value = make(); });
    return slot->value;
  }

 private:
  struct Slot {
    std::mutex mutex;
    std::shared_ptr<const Made> value;
  };
  using Entry = std::pair<Key, std::shared_ptr<Slot>>;

  std::shared_ptr<Slot> slot_for(const Key& key) {
    const std::lock_guard lock(mutex_);
    const auto found = std::ranges::find(latest_first_, key, &Entry::first);
    if (found == latest_first_.end()) {
      latest_first_.emplace_front(key, std::make_shared<Slot>());
    } else {
      latest_first_.splice(latest_first_.begin(), latest_first_, found);
    }
    if (latest_first_.size() > most_) latest_first_.pop_back();
    return latest_first_.front().second;
  }

  std::size_t most_;
  std::mutex mutex_;
  std::list<Entry> latest_first_;
};

}  // namespace terrane::endless
