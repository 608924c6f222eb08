#include "geo/raster/distance.hpp"

namespace terrane {
namespace {

/// Replaces each distance down a column by the least distance to any column (Felzenszwalb and
/// Huttenlocher's lower envelope of parabolas).
[[gnu::flatten]] void spread_along_row(Array2D<float>& distance, int row, Wrap wrap) {
  struct Parabola {
    int column;
    double lift;
    double lowest_from;
  };
  const int margin = wrap == Wrap::around ? distance.width / 2 : 0;
  std::vector<Parabola> envelope;
  envelope.reserve(distance.width);
  for (int column = -margin; column < distance.width + margin; ++column) {
    // Of a run of marked cells, only the ends can be nearest to any other.
    const auto is_marked = [&](int offset) {
      return distance.near(column + offset, row, wrap) == 0;
    };
    if (!envelope.empty() && is_marked(0) && is_marked(-1) && is_marked(1)) continue;
    Parabola next{column, squared(distance.near(column, row, wrap)), -1e30};
    while (!envelope.empty()) {
      const Parabola& last = envelope.back();
      next.lowest_from = (next.lift + squared(column) - last.lift - squared(last.column)) /
                         (2.0 * (column - last.column));
      if (next.lowest_from > last.lowest_from) break;
      envelope.pop_back();
    }
    envelope.push_back(next);
  }
  std::size_t lowest = 0;
  for (int column = 0; column < distance.width; ++column) {
    if (distance.at(column, row) == 0) continue;
    while (lowest + 1 < envelope.size() && envelope[lowest + 1].lowest_from < column) ++lowest;
    distance.at(column, row) = static_cast<float>(
        std::sqrt(squared(column - envelope[lowest].column) + envelope[lowest].lift));
  }
}

}  // namespace

Array2D<float> distance_to(const Array2D<std::uint8_t>& marked, Wrap wrap) {
  const int width = marked.width;
  const auto far = static_cast<float>(width + marked.height);
  Array2D<float> distance(width, marked.height);
  for (int cell = 0; cell < marked.size(); ++cell) {
    const float above = cell < width ? far : std::min(far, distance[cell - width] + 1);
    distance[cell] = marked[cell] != 0 ? 0 : above;
  }
  for (int cell = marked.size() - width - 1; cell >= 0; --cell) {
    distance[cell] = std::min(distance[cell], distance[cell + width] + 1);
  }
  parallel_for(marked.height, [&](int row) { spread_along_row(distance, row, wrap); });
  return distance;
}

Array2D<float> signed_distance(const Array2D<std::uint8_t>& marked, Wrap wrap) {
  const auto unmarked = make_array<std::uint8_t>(
      marked.width, marked.height, [&](int, int, int cell) { return marked[cell] == 0; });
  const Array2D<float> outside = distance_to(marked, wrap);
  const Array2D<float> inside = distance_to(unmarked, wrap);
  return make_array<float>(marked.width, marked.height, [&](int, int, int cell) {
    return marked[cell] != 0 ? inside[cell] - 0.5F : 0.5F - outside[cell];
  });
}

}  // namespace terrane
