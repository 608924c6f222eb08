#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/settlement/country.hpp"

namespace terrane {

struct Town {
  std::string name;
  int plan_cell = 0;
  /// On the world's grid. Before the town is settled: where it must stand if it can, or `no_node`.
  int cell = no_node;
  std::int64_t population = 0;
  /// Until the regions are settled, only their seats have one.
  int region = no_node;
  /// Where in its cell it stands, if another world has fixed that.
  std::optional<Point> fixed_place;

  Point place(const Ground& ground) const { return fixed_place.value_or(ground.centre(cell)); }
};

/// Moves each town from its place on the plan to a dry cell nearby: by the water if it can be, but
/// never in a river. Those with a fixed place stay, and those that find no room are removed.
void settle_towns(std::vector<Town>& towns, const Ground& plan, const Country& country);

}  // namespace terrane
