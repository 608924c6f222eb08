#include "geo/graph/graph.hpp"

#include <numeric>

namespace terrane {

LinkedGraph::LinkedGraph(int nodes, const std::vector<Link>& links)
    : first_link_(nodes + 1), links_(2 * links.size()) {
  for (const Link& link : links) {
    ++first_link_[link.from + 1];
    ++first_link_[link.to + 1];
  }
  std::partial_sum(first_link_.begin(), first_link_.end(), first_link_.begin());
  std::vector<int> next = first_link_;
  for (const Link& link : links) {
    links_[next[link.from]++] = link;
    links_[next[link.to]++] = {link.to, link.from, link.distance};
  }
}

}  // namespace terrane
