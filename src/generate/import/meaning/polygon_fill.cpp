#include "generate/import/meaning/polygon_fill.hpp"

namespace terrane {

void paint_rings(const Polygon& rings, float value, Excerpt part, Array2D<float>& field) {
  const auto in_cells = [&](Point pixel) {
    return (pixel - Point{1.0 * part.column, 1.0 * part.row}) * (1.0 / part.step) - Point{0.5, 0.5};
  };
  const auto first_from = [](double place, int limit) {
    return static_cast<int>(std::clamp<double>(std::ceil(place), 0, limit));
  };
  std::vector<std::pair<int, int>> crossings;
  for (const Path& ring : rings) {
    for (std::size_t i = 1; i < ring.size(); ++i) {
      const Point from = in_cells(ring[i - 1]);
      const Point to = in_cells(ring[i]);
      const int end = first_from(std::max(from.y, to.y), field.height);
      for (int row = first_from(std::min(from.y, to.y), field.height); row < end; ++row) {
        const double across = mix(from.x, to.x, (row - from.y) / (to.y - from.y));
        crossings.emplace_back(row, first_from(across, field.width));
      }
    }
  }
  std::ranges::sort(crossings);
  for (std::size_t i = 0; i + 1 < crossings.size(); i += 2) {
    const auto [row, first] = crossings[i];
    for (int column = first; column < crossings[i + 1].second; ++column)
      field.at(column, row) = value;
  }
}

}  // namespace terrane
