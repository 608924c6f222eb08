#include "output/draw/outline.hpp"

#include "geo/raster/isolines.hpp"
#include "output/draw/plane.hpp"

namespace terrane {
namespace {

bool is_mapped(const PointMapping& to_places, Point point) {
  to_places({&point, 1});
  return is_somewhere(point);
}

/// Where the outline passes between two points, if it does.
std::optional<Point> outline_between(const PointMapping& to_places, Point inside, Point outside) {
  constexpr double precision = 0.04;
  const bool first_mapped = is_mapped(to_places, inside);
  if (first_mapped == is_mapped(to_places, outside)) return std::nullopt;
  if (!first_mapped) std::swap(inside, outside);
  while (length(outside - inside) > precision) {
    const Point middle = mix(inside, outside, 0.5);
    (is_mapped(to_places, middle) ? inside : outside) = middle;
  }
  return inside;
}

/// The outline nearest to `middle`, to either side. A narrow gore is many times as deep as wide.
std::optional<Point> outline_abreast(const PointMapping& to_places, Point middle, Point aside) {
  for (const double reach : {0.1, -0.1, 0.5, -0.5, 2.0, -2.0, 8.0, -8.0}) {
    if (const auto found = outline_between(to_places, middle, middle + aside * reach)) return found;
  }
  return std::nullopt;
}

/// Extends a ring to `end`, feeling its way into any corner on the way.
void extend_outline(Path& ring, Point end, const PointMapping& to_places, int halvings_left) {
  constexpr double straight = 0.1;
  const Point middle = mix(ring.back(), end, 0.5);
  const Point aside = left_of(end - ring.back());
  const Point near = unit_vector(aside) * straight;
  if (halvings_left > 0 && length(aside) > 4 * straight &&
      is_mapped(to_places, middle + near) == is_mapped(to_places, middle - near)) {
    if (const auto found = outline_abreast(to_places, middle, aside)) {
      extend_outline(ring, *found, to_places, halvings_left - 1);
      extend_outline(ring, end, to_places, halvings_left - 1);
      return;
    }
  }
  ring.push_back(end);
}

}  // namespace

std::vector<Path> trace_outline(const Array2D<float>& shown, Point size,
                                const PointMapping& to_places) {
  const Path frame = page_frame(size);
  const auto mapped = [&](Point point) { return is_mapped(to_places, point); };
  if (std::count(shown.cells.begin(), shown.cells.end(), 0.0F) == 0 &&
      std::all_of(frame.begin(), frame.end(), mapped)) {
    return {frame};
  }
  Array2D<float> padded(shown.width + 2, shown.height + 2);
  for (int row = 0; row < shown.height; ++row) {
    std::copy_n(&shown.at(0, row), shown.width, &padded.at(1, row + 1));
  }
  const auto on_page = [&](Point at) {
    return Point{(at.x - 1) * size.x / shown.width, (at.y - 1) * size.y / shown.height};
  };
  std::vector<Path> rings;
  for (const Path& coarse : isolines(padded, 0.5F)) {
    Path& ring = rings.emplace_back();
    for (const Point at : coarse) {
      // Each crossing lies halfway between two samples, side by side or one above the other.
      const Point half = at.x == std::floor(at.x) ? Point{0.5, 0} : Point{0, 0.5};
      const Point exact =
          outline_between(to_places, on_page(at - half), on_page(at + half)).value_or(on_page(at));
      constexpr int halvings = 7;
      if (ring.empty()) {
        ring.push_back(exact);
      } else {
        extend_outline(ring, exact, to_places, halvings);
      }
    }
  }
  return rings;
}

}  // namespace terrane
