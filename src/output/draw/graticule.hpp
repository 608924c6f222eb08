#pragma once

#include "output/draw/lettering.hpp"
#include "output/draw/view.hpp"

namespace terrane {

/// Meridians and parallels at a round interval that suits the scale.
struct Graticule {
  std::vector<Path> lines;
  /// Just outside the map's outline, where the lines meet it.
  std::vector<Text> captions;
};

Graticule lay_graticule(const View& view, const TextStyle& style);

}  // namespace terrane
