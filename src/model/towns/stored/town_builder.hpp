#pragma once

#include "model/towns/district/district.hpp"
#include "model/towns/stored/claims.hpp"

namespace terrane::towns {

/// One town, on its plane.
struct BuiltTown {
  /// The world's lines about it, and its own streets.
  LineMap map;
  /// Without their streets. The buildings have their numbers, and hold the town's people.
  std::vector<Layout> districts;
  /// Those of the roads that pass, by `Line::street`.
  std::vector<std::pair<std::uint64_t, std::string>> road_names;
};

/// Lays out the towns of a finished world, any number at once.
class TownBuilder {
 public:
  /// `road_names` has one for each of the world's roads.
  TownBuilder(const Surroundings& around, const Claims& built_up,
              std::vector<std::string> road_names);

  /// `built_up` is the town's urban area, on its plane.
  BuiltTown build(int town, const MultiPolygon& built_up) const;

 private:
  std::vector<Line> roads_about(const Settlement& town, const Box& box, BuiltTown& built) const;
  void add_barriers(const Settlement& town, const Box& box, std::vector<Line>& lines) const;

  const Surroundings& around_;
  const Claims& built_up_;
  Claims farmed_;
  std::vector<std::string> road_names_;
  LineIndex rivers_;
  LineIndex railways_;
};

}  // namespace terrane::towns
