// The layers that a map draws as the catalogue styles them, with no artwork of its own.
#pragma once

#include "output/draw/theme.hpp"

namespace terrane {

/// Lays them on the page. `land_area` is in square points.
void add_figures(Scene& scene, const World& world, const View& view, const Detail& detail,
                 double land_area);

/// Draws those from one level up to another.
void draw_figures(const Canvas& canvas, const Scene& scene, int from_level, int until_level);

/// The lines that have captions, from the top down.
std::vector<KeyLine> figure_key(const Scene& scene);

}  // namespace terrane
