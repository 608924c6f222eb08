#pragma once

#include "generate/import/meaning/picture.hpp"

namespace terrane {

/// The colours of a picture's land, in order of height.
///
/// Every atlas has a ramp of its own, so the order is learnt from the picture. A colour borders on
/// those just above and below it, so the steps that a random walk over neighbouring colours takes
/// to reach the lowest one grow with height. The lowest is that of the shore, or else the greener
/// end.
struct ColourRamp {
  std::vector<Vector3> stops;
  /// From 0 to 1, in proportion to the change of colour.
  std::vector<double> heights;
  /// Whether the picture has a few flat colours, and no blends.
  bool is_banded = false;
  /// Whether it is hillshaded, so that only hue and saturation count.
  bool is_shaded = false;

  /// The colour as the stops hold it.
  Vector3 plain(std::int32_t pixel) const;
  int nearest_stop(std::int32_t pixel) const;
  /// NaN for a colour that is far from the ramp, such as a road's.
  double height_of(std::int32_t pixel) const;
};

enum class PixelKind : std::uint8_t { land, water, other };

/// Some pixel must be land.
ColourRamp learn_ramp(const PackedPicture& picture, const Array2D<PixelKind>& kinds);

}  // namespace terrane
