#pragma once

#include "output/draw/theme.hpp"

namespace terrane {

/// The room round the map, in points.
inline constexpr double side_margin = 26;
inline constexpr double title_margin = 70;
inline constexpr double footer_margin = 56;

/// Centred above the map, and set smaller if it is too long.
void draw_title(const Canvas& canvas, const View& view, const std::string& title,
                double sheet_width);

/// Below the map: the scale bar, and as much of the key as there is room for. `sheet_width` is in
/// points; the map is centred on the sheet.
void draw_footer(const Canvas& canvas, const Subject& subject, const Theme& theme,
                 double sheet_width);

}  // namespace terrane
