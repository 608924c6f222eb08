#include "geo/raster/components.hpp"

#include "base/disjoint_sets.hpp"

namespace terrane {

std::vector<Component> join_runs(
    const std::vector<std::vector<std::pair<int, Component::Run>>>& rows, int width, Wrap wrap) {
  const int height = static_cast<int>(rows.size());
  std::vector<int> first_run{0};
  for (const auto& row : rows) first_run.push_back(first_run.back() + static_cast<int>(row.size()));

  DisjointSets sets(first_run.back());
  for (int row = 0; row < height; ++row) {
    const auto& here = rows[row];
    if (wrap == Wrap::around && here.front().first == here.back().first) {
      sets.join(first_run[row], first_run[row + 1] - 1);
    }
    if (row == 0) continue;
    const auto& above = rows[row - 1];
    for (int i = 0, j = 0; i < std::ssize(here) && j < std::ssize(above);) {
      if (here[i].first == above[j].first) sets.join(first_run[row] + i, first_run[row - 1] + j);
      const int lead = here[i].second.end - width - above[j].second.end;
      i += lead <= 0 ? 1 : 0;
      j += lead >= 0 ? 1 : 0;
    }
  }

  std::vector<Component> components;
  std::vector<int> component_of(first_run.back());
  for (int row = 0, index = 0; row < height; ++row) {
    for (const auto& [kind, run] : rows[row]) {
      const int root = sets.root(index);
      if (root == index++) {
        component_of[root] = static_cast<int>(components.size());
        components.push_back({kind});
      }
      Component& component = components[component_of[root]];
      component.runs.push_back(run);
      component.size += run.end - run.first;
      component.touches_edge |=
          wrap == Wrap::none &&
          (row == 0 || row == height - 1 || run.first % width == 0 || run.end % width == 0);
    }
  }
  return components;
}

}  // namespace terrane
