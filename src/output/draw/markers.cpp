#include "output/draw/markers.hpp"

namespace terrane {

double marker_radius(SiteKind kind) {
  constexpr std::array radii{5.2, 4.3, 3.4, 2.7, 5.4};
  return radii.at(static_cast<int>(kind));
}

void draw_marker(const Canvas& canvas, SiteKind kind, Point at, const MarkerColours& colours) {
  const double radius = marker_radius(kind);
  if (kind == SiteKind::peak) {
    const double reach = radius - 1.1;
    const std::array triangle{Path{at + Point{0, -reach}, at + Point{0.866, 0.5} * reach,
                                   at + Point{-0.866, 0.5} * reach, at + Point{0, -reach}}};
    canvas.stroke(triangle, {colours.fill, 2.2, 0.8});
    canvas.fill(triangle, colours.peak);
    return;
  }
  const auto disc = [&](double size, Colour colour) {
    canvas.use(colour);
    cairo_arc(canvas.context(), at.x, at.y, size, 0, 2 * pi);
    cairo_fill(canvas.context());
  };
  disc(radius, colours.outline);
  disc(radius - (kind == SiteKind::small_town ? 0.9 : 1.1), colours.fill);
  if (kind == SiteKind::capital) disc(radius * 0.56, colours.capital);
  if (kind == SiteKind::large_town) disc(radius * 0.4, colours.outline);
}

}  // namespace terrane
