#include "model/names/titles.hpp"

namespace terrane {
namespace {

constexpr double lowest_mountain_m = 600;  // About the 2,000 feet of British usage.
constexpr double lowest_range_m = 1000;
// Of prominence. With less, a summit is a part of another mountain, or a swell of a plateau.
constexpr double least_mount_rise_m = 300;
constexpr double least_peak_rise_m = 100;

}  // namespace

std::string summit_title(const std::string& name, double elevation_m, double prominence_m) {
  if (elevation_m < lowest_mountain_m || prominence_m < least_peak_rise_m) return name + " Hill";
  return prominence_m < least_mount_rise_m ? name + " Peak" : "Mount " + name;
}

std::string range_title(const std::string& name, double elevation_m) {
  if (elevation_m < lowest_mountain_m) return name + " Hills";
  return name + (elevation_m < lowest_range_m ? " Heights" : " Range");
}

}  // namespace terrane
