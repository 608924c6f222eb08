#pragma once

#include "output/draw/view.hpp"

namespace terrane {

/// The ground under one pixel of the map.
struct GroundPixel {
  Point place = nowhere;  ///< `nowhere` off the map, where the rest means nothing.
  Point slope;            ///< To the page's right and top, exaggerated as shading wants it.
  float height_m = 0;
  std::uint8_t land = 0;  ///< The pixel's share of land, lakes included, out of 255.
  std::uint8_t lake = 0;
};

/// Calls `visit(row, pixels)` for each row of an image that covers the page, in parallel.
void scan_ground(const World& world, const View& view, int width, int height,
                 const std::function<void(int, std::span<const GroundPixel>)>& visit);

}  // namespace terrane
