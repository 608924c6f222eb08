#include "model/biomes/sieve.hpp"

#include <numeric>

namespace terrane {
namespace {

/// Cells of one code that follow each other in a row.
struct Run {
  int first = 0;
  int end = 0;
};

/// Runs joined into patches; each patch is known by one of its runs.
class Patches {
 public:
  explicit Patches(const std::vector<Run>& runs) : parent_(runs.size()) {
    std::iota(parent_.begin(), parent_.end(), 0);
    for (const Run& run : runs) cells_.push_back(run.end - run.first);
  }

  int of(int run) {
    while (parent_[run] != run) run = parent_[run] = parent_[parent_[run]];
    return run;
  }
  int cells(int run) { return cells_[of(run)]; }
  void absorb(int keeper, int other) {
    keeper = of(keeper);
    other = of(other);
    if (keeper == other) return;
    parent_[other] = keeper;
    cells_[keeper] += cells_[other];
  }

 private:
  std::vector<int> parent_;
  std::vector<int> cells_;
};

std::vector<Run> dry_runs(const Array2D<std::uint8_t>& codes, const Terrain& terrain) {
  std::vector<Run> runs;
  for (int row = 0; row < codes.height; ++row) {
    const int row_end = (row + 1) * codes.width;
    for (int cell = row * codes.width; cell < row_end;) {
      const int first = cell++;
      if (!terrain.is_dry(first)) continue;
      while (cell < row_end && codes[cell] == codes[first] && terrain.is_dry(cell)) ++cell;
      runs.push_back({first, cell});
    }
  }
  return runs;
}

std::vector<std::pair<int, int>> touching_runs(const std::vector<Run>& runs, int width, Wrap wrap) {
  std::vector<std::pair<int, int>> pairs;
  int above = 0;
  int row_start = 0;
  for (int i = 0; i < std::ssize(runs); ++i) {
    const Run run = runs[i];
    if (run.first / width != runs[row_start].first / width) row_start = i;
    if (i > row_start && runs[i - 1].end == run.first) pairs.emplace_back(i - 1, i);
    if (wrap == Wrap::around && run.end - runs[row_start].first == width)
      pairs.emplace_back(row_start, i);
    while (runs[above].end <= run.first - width) ++above;
    for (int j = above; runs[j].first < run.end - width; ++j) pairs.emplace_back(j, i);
  }
  return pairs;
}

}  // namespace

void sieve_patches(Array2D<std::uint8_t>& codes, const Terrain& terrain, int fewest_cells) {
  const std::vector<Run> runs = dry_runs(codes, terrain);
  auto pairs = touching_runs(runs, codes.width, terrain.ground.wrap());
  Patches patches(runs);
  for (const auto& [a, b] : pairs) {
    if (codes[runs[a].first] == codes[runs[b].first]) patches.absorb(a, b);
  }

  const auto settled = [&](const std::pair<int, int>& pair) {
    return patches.of(pair.first) == patches.of(pair.second) ||
           std::min(patches.cells(pair.first), patches.cells(pair.second)) >= fewest_cells;
  };
  std::erase_if(pairs, settled);
  for (auto& [keeper, other] : pairs) {
    if (patches.cells(keeper) < patches.cells(other)) std::swap(keeper, other);
  }
  std::stable_sort(pairs.begin(), pairs.end(), [&](const auto& a, const auto& b) {
    return patches.cells(a.first) > patches.cells(b.first);
  });
  for (auto [keeper, other] : pairs) {
    if (patches.cells(keeper) < patches.cells(other)) std::swap(keeper, other);
    if (!settled({keeper, other})) patches.absorb(keeper, other);
  }

  for (int i = 0; i < std::ssize(runs); ++i) {
    const std::uint8_t code = codes[runs[patches.of(i)].first];
    if (code != codes[runs[i].first])
      std::fill_n(&codes[runs[i].first], runs[i].end - runs[i].first, code);
  }
}

}  // namespace terrane
