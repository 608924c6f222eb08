#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "schema/tiles/tileset.hpp"

namespace terrane {

/// A name as it is compared: lower case, without Latin accents or apostrophes, and with one space
/// for each run of blanks and hyphens. Takes any bytes.
std::string search_key(std::string_view name);

/// The named things of a world, gathered one by one and then searched.
class PlaceIndex {
 public:
  /// Takes in a named town, peak, range, river or area's label, at a place in map coordinates.
  /// Features of other layers are passed over.
  void add(const Layer& layer, const Feature& feature, Point place, int village_zoom);
  /// The same for all in a vector tile, compressed or not.
  void add_tile(TileId id, std::string_view bytes, int village_zoom);

  /// Whole names first, then names that start with the query, then those with a word that does,
  /// then those that hold it; within each, the more important first.
  std::vector<Place> search(std::string_view query, int limit) const;

  /// All of them, the more important first.
  std::vector<Place> places() const;

 private:
  struct Entry {
    Place place;
    std::string key;
    int layer_rank = 0;
    double importance = 0;
  };

  std::vector<Place> best(const std::function<int(const Entry&)>& grade, std::size_t limit) const;

  /// By layer, name and id. A river's reaches count as one.
  std::map<std::tuple<int, std::string, std::int64_t>, Entry> entries_;
};

}  // namespace terrane
