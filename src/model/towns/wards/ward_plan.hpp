#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "model/towns/district/district.hpp"
#include "model/towns/wards/town_outline.hpp"

namespace terrane::towns {

/// A word for a street's name. With one key, no two numbers give the same.
using StreetWords = std::function<std::string(Random key, int number)>;

/// The arterials and districts of one ward: a pure function of the town's outline and the land.
/// No two of its streets share a name, nor two buildings on one street a number.
class WardPlan {
 public:
  /// `land` covers the ward's box.
  WardPlan(std::shared_ptr<const TownOutline> town, WardId ward, LandSurvey land,
           StreetWords words);
  WardPlan(const WardPlan&) = delete;
  WardPlan& operator=(const WardPlan&) = delete;

  /// Collectors, quays, tracks, and those avenues that are not its neighbours' to show.
  std::vector<const Line*> arterials() const;
  const std::vector<District>& districts() const { return districts_; }
  /// Its buildings have their numbers.
  Layout layout(int district, Depth depth) const;

  /// The name of each street of a district's layout, by `Line::street`.
  std::map<std::uint64_t, std::string> street_names(int district, const Layout& layout) const;
  /// The same for the roads and arterials.
  const std::map<std::uint64_t, std::string>& arterial_names() const { return names_; }

 private:
  void add_avenues(WardId ward, const LandSurvey& land);
  void leave_open(Layout& layout) const;
  void number_by_distance(const std::vector<Building*>& buildings) const;
  std::vector<std::int64_t> count_residents() const;

  std::shared_ptr<const TownOutline> town_;
  StreetWords words_;
  Lattice heights_m_;
  Lattice soils_;
  TownSite site_;
  LineMap map_;
  std::vector<int> arterials_;  ///< Lines of the map.
  std::vector<District> districts_;
  std::map<std::uint64_t, std::string> names_;
  /// Of each district; counted only once buildings are asked for.
  mutable std::vector<std::int64_t> residents_;
  mutable std::once_flag counted_;
};

}  // namespace terrane::towns
