#include "model/water/flow.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>

namespace terrane {
namespace {

/// A range of nodes that one thread sorts.
struct Strip {
  int first = 0;
  int end = 0;
  int draining = 0;
  std::vector<int> leaving;  ///< Its nodes that drain to another strip.

  bool holds(int node) const { return node >= first && node < end; }
};

// The number of strips follows the graph, never the threads, so sums come out the same on any.
std::vector<Strip> make_strips(std::int64_t nodes) {
  const std::int64_t count = nodes < 10'000 ? 1 : std::clamp<std::int64_t>(nodes >> 18, 8, 64);
  std::vector<Strip> strips;
  for (int i = 0; i < count; ++i) {
    strips.push_back(
        {static_cast<int>(nodes * i / count), static_cast<int>(nodes * (i + 1) / count)});
  }
  return strips;
}

void count_donors(const std::vector<int>& receivers, Strip& strip, int* waiting) {
  std::fill(waiting + strip.first, waiting + strip.end, 0);
  int draining = 0;
  for (int node = strip.first; node < strip.end; ++node) {
    const int receiver = receivers[node];
    if (receiver == no_node) continue;
    ++draining;
    if (strip.holds(receiver)) {
      ++waiting[receiver];
    } else {
      strip.leaving.push_back(node);
    }
  }
  strip.draining = draining;
}

/// Lists the nodes whose water all comes from and stays in the strip, and returns the list's end.
/// A node goes out when the sweep reaches it or, if its donors were later, with the last of them,
/// so the order keeps close to that of memory.
int* sort_strip(const std::vector<int>& receivers, const Strip& strip, int* waiting, int* next) {
  for (int start = strip.first; start < strip.end; ++start) {
    for (int node = start; node <= start && strip.holds(receivers[node]) && waiting[node] == 0;) {
      *next++ = node;
      node = receivers[node];
      --waiting[node];
    }
  }
  return next;
}

}  // namespace

void sort_flow(Flow& flow) {
  const std::vector<int>& receivers = flow.receiver;
  std::vector<Strip> strips = make_strips(std::ssize(receivers));
  const int count = static_cast<int>(strips.size());
  const auto waiting = std::make_unique_for_overwrite<int[]>(receivers.size());
  parallel_for(count, [&](int i) { count_donors(receivers, strips[i], waiting.get()); });

  std::vector<int> room{0};
  for (const Strip& strip : strips) {
    for (const int node : strip.leaving) ++waiting[receivers[node]];
    room.push_back(room.back() + strip.draining);
  }
  flow.order.resize(room.back());
  int* const order = flow.order.data();
  std::vector<int*> ends(count);
  parallel_for(count, [&](int i) {
    ends[i] = sort_strip(receivers, strips[i], waiting.get(), order + room[i]);
  });

  int* next = order;
  flow.strip_bounds = {0};
  for (int i = 0; i < count; ++i) {
    next = next == order + room[i] ? ends[i] : std::copy(order + room[i], ends[i], next);
    flow.strip_bounds.push_back(static_cast<int>(next - order));
  }
  for (const Strip& strip : strips) {
    for (int node : strip.leaving) {
      while (receivers[node] != no_node && waiting[node] == 0) {
        *next++ = node;
        waiting[node] = -1;
        node = receivers[node];
        --waiting[node];
      }
    }
  }
}

}  // namespace terrane
