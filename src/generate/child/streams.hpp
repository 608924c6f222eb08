#pragma once

#include <functional>
#include <vector>

#include "generate/child/draft.hpp"

namespace terrane::child {

/// Less land than this gives no stream that a map would show.
inline constexpr double least_source_m2 = 0.12e6;

/// A stream as cells of the grid, downstream, with one cell for each lake that it crosses.
struct Channel {
  std::vector<int> cells;
  std::vector<float> m3s;  ///< What the parent says that each carries.
};

/// Cuts the streams' beds into a terrain with tidy shores, and drains the rest of it to them, so
/// that water follows each to its end. A stream that comes beside a larger one joins it there.
std::vector<Channel> lay_streams(Terrain& terrain, const std::vector<Stream>& streams,
                                 std::vector<int> closed_lakes);

/// How closely the rivers are held to the parent's discharge.
enum class Hold {
  inflow,    ///< Only where they enter the map.
  discharge  ///< All along.
};

/// Routes the draft's water, and gives it its `inflows` layer. Each channel stays a river; what it
/// lacks comes in as a spring. Where one has too much at its end, or a new stream would run through
/// a cell that `is_built_on`, the runoff above it is lessened.
void water_channels(Draft& draft, std::vector<Channel> channels, std::vector<Inflow> inflows,
                    Hold hold, const std::function<bool(int cell)>& is_built_on = {});

}  // namespace terrane::child
