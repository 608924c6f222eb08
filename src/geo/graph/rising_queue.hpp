#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

namespace terrane {

/// A priority queue of nodes whose costs are never negative and never fall (a radix heap).
/// A cost below the last one taken counts as that one. Of equal costs, the latest comes out first.
class RisingQueue {
 public:
  struct Entry {
    float cost = 0;
    int node = 0;
  };

  RisingQueue();

  bool empty() const { return size_ == 0; }

  void push(float cost, int node) {
    if (free_ == none) add_links();
    const int link = free_;
    free_ = links_[link].next;
    links_[link] = {cost > std::bit_cast<float>(last_) ? std::bit_cast<std::uint32_t>(cost) : last_,
                    node};
    place(link);
    ++size_;
  }

  Entry pop() {
    if (ready_ == none) refill();
    const int link = ready_;
    ready_ = links_[link].next;
    links_[link].next = free_;
    free_ = link;
    --size_;
    return {std::bit_cast<float>(last_), links_[link].node};
  }

 private:
  static constexpr int none = -1;
  static constexpr int digit_bits = 6;
  static constexpr int radix = 1 << digit_bits;
  static constexpr int digits = 32 / digit_bits + 1;

  struct Link {
    std::uint32_t key = 0;  ///< Floats that are not negative sort as their bits do.
    int node = 0;
    int next = none;
  };

  /// A list, oldest first, that hangs from the link with the bucket's own number.
  struct Bucket {
    int tail = 0;
    std::uint32_t least = UINT32_MAX;
  };

  /// By the highest digit in which its key differs from the last, and that digit's value.
  void place(int link) {
    const std::uint32_t key = links_[link].key;
    if (key == last_) {
      links_[link].next = ready_;
      ready_ = link;
      return;
    }
    const unsigned digit = (31U - std::countl_zero(key ^ last_)) / digit_bits;
    const unsigned value = (key >> (digit * digit_bits)) % radix;
    Bucket& bucket = buckets_[digit * radix + value];
    links_[bucket.tail].next = link;
    bucket = {link, std::min(bucket.least, key)};
    filled_[digit] |= std::uint64_t{1} << value;
  }

  void add_links();
  void refill();

  std::vector<Link> links_;
  std::array<Bucket, std::size_t{digits} * radix> buckets_;
  std::array<std::uint64_t, digits> filled_{};  ///< A bit for each bucket.
  int ready_ = none;                            ///< The list of those that have the last key.
  int free_ = none;
  std::uint32_t last_ = 0;
  std::size_t size_ = 0;
};

}  // namespace terrane
