#pragma once

#include <string>
#include <string_view>

#include "generate/endless/place_names.hpp"
#include "generate/endless/recent.hpp"

namespace terrane::endless {

/// Below this level, some 30 m, the ground is smooth and only lines gain detail.
inline constexpr int finest_relief_level = 11;

/// Whether a patch will be `deepened`. If not, it needs less of a margin.
enum class Margin { to_deepen, least };

/// A planet that can be looked at as closely as one likes. It never changes once made, and is safe
/// to share between threads. It keeps a few coarse patches, which changes no answer.
class EndlessWorld {
 public:
  explicit EndlessWorld(const std::string& seed);
  EndlessWorld(const EndlessWorld&) = delete;
  EndlessWorld& operator=(const EndlessWorld&) = delete;

  /// The mesh over an area, with its towns and ways.
  Patch patch(const Area& area, int level, Margin margin = Margin::to_deepen) const;

  /// The towns of that full name, in any case.
  std::vector<Node> find_town(std::string_view full_name) const;

  bool is_capital(const Node& town) const;
  const Root& root() const { return root_; }
  const PlaceNames& names() const { return names_; }

 private:
  Root root_;
  PlaceNames names_;
  mutable Recent<std::uint64_t, Patch> bases_;  ///< By the numbers of the tiles that they cover.
};

/// Carries a patch on to a deeper level, over a part of the area that it was made for.
Patch deepened(const Patch& patch, const Area& area, int level, Margin margin = Margin::to_deepen);

/// The ground or the water at one place.
struct Spot {
  float height_m = 0;
  Surface surface = Surface::dry;
};

/// Reads a patch at place after place, each near the last.
class SpotReader {
 public:
  explicit SpotReader(const Patch& patch) : patch_(patch) {}

  /// `place` lies in the area that the patch was made for.
  Spot at(Vector3 place);

 private:
  const Patch& patch_;
  int triangle_ = 0;
};

}  // namespace terrane::endless
