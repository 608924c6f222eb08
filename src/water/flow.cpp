#include "water/flow.hpp"

namespace terrane {

void sort_flow(Flow& flow) {
  const int size = static_cast<int>(flow.receiver.size());
  std::vector<int> waiting(size);
  std::size_t draining = 0;
  for (const int receiver : flow.receiver) {
    if (receiver == no_node) continue;
    ++waiting[receiver];
    ++draining;
  }
  flow.order.resize(draining);
  // A node goes out when the sweep reaches it or, if its donors were later, with the last of them.
  // The order thus keeps close to that of memory.
  int* next = flow.order.data();
  for (int start = 0; start < size; ++start) {
    int node = start;
    while (node <= start && flow.receiver[node] != no_node && waiting[node] == 0) {
      *next++ = node;
      node = flow.receiver[node];
      --waiting[node];
    }
  }
}

}  // namespace terrane
