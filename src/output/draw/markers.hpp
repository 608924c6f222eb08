#pragma once

#include "output/draw/canvas.hpp"
#include "output/draw/scene.hpp"

namespace terrane {

/// A marker, its outline included, stays within this many points of its site.
double marker_radius(SiteKind kind);

struct MarkerColours {
  Colour outline;
  Colour fill;
  Colour capital;
  Colour peak;
};

void draw_marker(const Canvas& canvas, SiteKind kind, Point at, const MarkerColours& colours);

}  // namespace terrane
