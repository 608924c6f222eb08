#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/random.hpp"

namespace terrane {

enum class LandKind : std::uint8_t {
  alpine,
  hills,
  plateau,
  folded,
  glacial,
  desert,
  plains,
  volcanic
};
inline constexpr int land_kind_count = 8;

/// The choices of `--terrain`: "mixed", then the kinds that can fill a map.
std::vector<std::string> terrain_names();
/// Nothing for "mixed".
std::optional<LandKind> land_kind_named(std::string_view name);

/// The highest summit that suits a map of one kind.
double usual_summit_m(LandKind kind, double across_m);

/// What decides the kind of land at a place.
struct LandSetting {
  double height_m = 0;
  double ruggedness = 0;  ///< Near 0.05 on plains, 0.2 in hills, 1 in high ranges.
  double annual_c = 0;
  double wetness = 0;  ///< Precipitation over potential evaporation.
};

/// Ranges follow the ruggedness. Elsewhere the province's chance decides, among the kinds that the
/// climate allows.
LandKind choose_land_kind(const LandSetting& setting, Random province);

/// A steady stream's gradient falls as its drainage area to this power (Flint 1974).
inline constexpr double stream_concavity = 0.45;

/// How the slopes of one kind of land wear.
struct SlopeForm {
  /// From a crest to the head of a stream. It sets the spacing of valleys.
  float hillslope_m = 0;
  float steepest = 0;  ///< The gradient that slopes near, but never reach.
  float creep = 0;     ///< How fast soil rounds the crests, up to 0.2.
  float gullying = 0;  ///< From 0 under soil to 1 on bare rock.
  float wear = 1;      ///< The rate of erosion, as a factor.
  float fill_m = 0;    ///< The depth of sediment under a stream that drains 1 km2.
  /// How far a stream wears sideways: its pull on the slope falls by 1/e over this length.
  float footslope_m = 0;
  /// The steady gradient of a stream that drains 1 km2, at a ruggedness of 1.
  float gradient = 0.4F;

  /// How far forms `size_m` across are cut by gullies, from 0 to 1.
  float gullied(double size_m) const;
  /// How far they are cut by valleys or gullies: near 0 for those much shorter than a hillslope.
  float dissected(double size_m) const;
  /// The height of a crest above a stream `length_m` away, at the steady state.
  double rise_m(double ruggedness, double length_m) const;
};

const SlopeForm& slope_form(LandKind kind);
/// `share` of the way from one form to another.
SlopeForm blended(const SlopeForm& from, const SlopeForm& to, float share);

}  // namespace terrane
