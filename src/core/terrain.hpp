#pragma once

#include <cstdint>

#include "core/field.hpp"
#include "core/ground.hpp"

namespace terrane {

enum class Surface : std::uint8_t { dry, lake, sea };

/// Heights and standing water on one grid.
struct Terrain {
  Ground ground;
  Field<float> height;  ///< Metres: the ground, a lake's surface or the sea's floor.
  Field<Surface> surface;

  /// Lakes count as land.
  bool is_land(int cell) const { return surface[cell] != Surface::sea; }
  bool is_dry(int cell) const { return surface[cell] == Surface::dry; }
};

}  // namespace terrane
