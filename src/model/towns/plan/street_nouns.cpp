#include "model/towns/plan/street_nouns.hpp"

#include <array>

namespace terrane::towns {

std::span<const char* const> nouns_for(const Line& street) {
  static constexpr std::array collector{"Avenue", "Avenue", "Road", "Road", "Street", "Boulevard"};
  static constexpr std::array quay{"Quay", "Quay", "Wharf", "Parade"};
  static constexpr std::array footway{"Passage", "Walk", "Alley", "Path"};
  static constexpr std::array track{"Lane", "Drove"};
  static constexpr std::array short_street{"Close", "Court", "Place", "Lane", "Row"};
  static constexpr std::array long_street{"Street", "Street", "Street", "Road",
                                          "Lane",   "Way",    "Drive"};
  constexpr double shortest_street_m = 90;
  if (street.kind == LineKind::collector) return collector;
  if (street.kind == LineKind::quay) return quay;
  if (street.kind == LineKind::pedestrian) return footway;
  if (street.kind == LineKind::track) return track;
  if (length(street.points) < shortest_street_m) return short_street;
  return long_street;
}

}  // namespace terrane::towns
