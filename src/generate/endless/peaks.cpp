#include "generate/endless/peaks.hpp"

#include "generate/endless/summits.hpp"
#include "geo/crs/measures.hpp"

namespace terrane::endless {
namespace {

/// At a ruggedness of 1. With less, a summit is a knob on a ridge.
constexpr double least_rugged_prominence_m = 170;

}  // namespace

std::vector<NamedPeak> peaks_in(const EndlessWorld& world, const Patch& patch, const Area& area,
                                double least_prominence_m) {
  std::vector<NamedPeak> peaks;
  if (patch.level < summit_level) return peaks;
  for (const Node& node : patch.nodes) {
    if (node.prominence_m < std::max({least_prominence_m, least_peak_prominence_m,
                                      least_rugged_prominence_m * node.rugged}))
      continue;
    if (area.distance(node.at) > 0) continue;
    peaks.push_back({feature_id(node.key), node.at, world.names().peak(node),
                     to_decimals(node.height_m, 1), std::floor(node.prominence_m)});
  }
  std::ranges::sort(peaks, {},
                    [](const NamedPeak& peak) { return std::pair(-peak.prominence_m, peak.id); });
  return peaks;
}

}  // namespace terrane::endless
