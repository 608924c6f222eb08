#include "model/towns/district/addresses.hpp"

#include <array>
#include <tuple>

namespace terrane::towns {
namespace {

/// The numbers on one side skip ahead, so as to fall no further than this behind the other's.
constexpr int most_lag = 9;

struct Door {
  std::uint64_t street = 0;
  int line = 0;
  double along_m = 0;
  int building = 0;
  bool is_left = false;
};

Door door_of(const LineMap& map, const Building& building, int index) {
  const Point centre = centre_of(plot_of(building.ring));
  std::optional<LineMap::Spot> spot;
  constexpr double farthest_m = 1000;
  for (double reach_m = 25; !spot && reach_m < farthest_m; reach_m *= 3)
    spot = map.nearest(centre, reach_m, open_ways, building.street);
  if (!spot) return {building.street, 0, 0, index};
  const Path& line = map.lines()[spot->line].points;
  // Beyond a dead end, the nearest place is the same for all.
  const double beyond_m = dot(centre - spot->at, spot->along());
  double along_m = length(spot->at - spot->from) + beyond_m / farthest_m;
  for (std::size_t i = 1; i < line.size() && line[i - 1] != spot->from; ++i)
    along_m += length(line[i] - line[i - 1]);
  return {building.street, spot->line, along_m, index, cross(spot->along(), centre - spot->at) > 0};
}

}  // namespace

void number_houses(const LineMap& map, const std::vector<Building*>& buildings) {
  std::vector<Door> doors;
  doors.reserve(buildings.size());
  for (const Building* building : buildings)
    doors.push_back(door_of(map, *building, static_cast<int>(doors.size())));
  std::ranges::sort(doors, {}, [](const Door& door) {
    return std::tuple(door.street, door.line, door.along_m, door.building);
  });
  std::array<int, 2> last{};
  for (std::size_t i = 0; i < doors.size(); ++i) {
    if (i == 0 || doors[i].street != doors[i - 1].street) last = {0, -1};
    const int side = doors[i].is_left ? 1 : 0;
    last[side] = std::max(last[side] + 2, last[1 - side] - most_lag);
    buildings[doors[i].building]->housenumber = last[side];
  }
}

}  // namespace terrane::towns
