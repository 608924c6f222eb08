#pragma once

#include "model/towns/stored/surroundings.hpp"

namespace terrane::towns {

/// The land that each town of a world spreads over. Where two meet, the smaller keeps its own.
class Claims {
 public:
  using RuleFor = GrowthRule (*)(double population, double finest_m);
  Claims(const Surroundings& around, RuleFor rule_for);

  const Growth& growth(int town) const { return growths_[town]; }
  /// On the town's plane, water included, and some way apart from every other town's.
  MultiPolygon area(int town) const;
  /// An area on a town's plane, less what all other towns have spread over.
  MultiPolygon without_others(int town, MultiPolygon area) const;

 private:
  enum class Rivals { smaller, all };
  MultiPolygon without(int town, MultiPolygon area, Rivals rivals) const;
  Growth spread(int town, GrowthRule rule, const std::vector<double>& radii_m,
                const SpatialIndex& near) const;

  const Surroundings& around_;
  std::vector<Growth> growths_;
  std::vector<MultiPolygon> outlines_;  ///< In the CRS.
  SpatialIndex index_;
};

}  // namespace terrane::towns
