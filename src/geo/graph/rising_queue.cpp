#include "geo/graph/rising_queue.hpp"

#include <utility>

namespace terrane {

RisingQueue::RisingQueue() : links_(std::size_t{digits} * radix) {
  for (int bucket = 0; bucket < digits * radix; ++bucket) buckets_[bucket].tail = bucket;
}

void RisingQueue::add_links() {
  constexpr int at_a_time = 64;
  for (int i = 0; i < at_a_time; ++i)
    links_.push_back({.next = std::exchange(free_, static_cast<int>(links_.size()))});
}

void RisingQueue::refill() {
  int digit = 0;
  while (filled_[digit] == 0) ++digit;
  const int lowest = digit * radix + std::countr_zero(filled_[digit]);
  filled_[digit] &= filled_[digit] - 1;
  const Bucket bucket = std::exchange(buckets_[lowest], {lowest});
  last_ = bucket.least;
  for (int link = none, next = links_[lowest].next; link != bucket.tail;) {
    link = std::exchange(next, links_[next].next);
    place(link);
  }
}

}  // namespace terrane
