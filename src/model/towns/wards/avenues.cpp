#include "model/towns/wards/avenues.hpp"

namespace terrane::towns {
namespace {

constexpr double longest_avenue_bridge_m = 650;
/// Over a stream, a road or a steep bank. If it takes longer, it is running beside them.
constexpr double longest_crossing_m = 160;
constexpr double shortest_avenue_m = 150;
constexpr double steepest_avenue = 0.25;
constexpr double shore_gap_m = 10;
constexpr double stream_gap_m = 4;
constexpr double road_gap_m = 22;
/// An avenue that ends this near to a road goes on to it.
constexpr double road_pull_m = 60;

bool is_hindered(const LandSurvey& land, const LineMap& map, Point place, Point heading) {
  return map.is_near(place, stream_gap_m, kinds_of(LineKind::stream, LineKind::railway)) ||
         map.is_near(place, road_gap_m, kinds_of(LineKind::road, LineKind::closed_road)) ||
         std::abs(dot(land.heights_m.gradient(place), heading)) > steepest_avenue;
}

void run_on_to_road(Path& avenue, const Path& border, const LineMap& map) {
  const Point end = avenue.back();
  if (end == border.front() || end == border.back()) return;
  const auto road = map.nearest(end, road_pull_m, kinds_of(LineKind::road));
  if (road && dot(road->at - end, end - avenue[avenue.size() - 2]) > 0) avenue.push_back(road->at);
}

}  // namespace

std::vector<Path> avenues_along(const Path& border, const TownOutline& town, const LandSurvey& land,
                                const LineMap& map) {
  std::vector<Path> avenues(1);
  // The points since the last clear one, which are kept only if the avenue gets across them.
  Path crossing;
  bool is_over_water = false;
  const auto cross_over = [&](bool lands) {
    // At the border's own ends, it goes on as the next border's avenue.
    const bool has_start = !avenues.back().empty() || (avenues.size() == 1 && !is_over_water);
    const double longest_m = is_over_water ? longest_avenue_bridge_m : longest_crossing_m;
    if (lands && has_start && length(crossing) <= longest_m) {
      avenues.back().insert(avenues.back().end(), crossing.begin(), crossing.end());
    } else {
      avenues.emplace_back();
    }
    crossing.clear();
    is_over_water = false;
  };
  for (std::size_t i = 0; i < border.size(); ++i) {
    const Point place = border[i];
    const Point heading = unit(i == 0 ? border[1] - place : place - border[i - 1]);
    const bool is_wet = land.wetness_m.at(place) > -shore_gap_m;
    if (!is_wet && town.age.at(place) >= 1) {
      cross_over(false);
    } else if (is_wet || is_hindered(land, map, place, heading)) {
      crossing.push_back(place);
      is_over_water = is_over_water || is_wet;
    } else {
      cross_over(true);
      avenues.back().push_back(place);
    }
  }
  cross_over(!is_over_water);
  std::erase_if(avenues, [](const Path& avenue) { return length(avenue) < shortest_avenue_m; });
  for (Path& avenue : avenues) {
    for (int end = 0; end < 2; ++end) {
      run_on_to_road(avenue, border, map);
      std::ranges::reverse(avenue);
    }
  }
  return avenues;
}

}  // namespace terrane::towns
