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
/// for each run of blanks, commas and hyphens. Takes any bytes.
std::string search_key(std::string_view name);

/// The named things of a world, gathered one by one and then searched.
class PlaceIndex {
 public:
  /// Takes in a point, line or area's label, at a place in map coordinates, if its layer has a
  /// `SearchRule` and it has a name.
  void add(const Layer& layer, const Feature& feature, Point place, int village_zoom);
  /// The same for all in a vector tile, compressed or not.
  void add_tile(TileId id, std::string_view bytes, const Tileset& tileset);

  /// Whole names first, then names that start with the query, then those with a word that does,
  /// then those that hold it, then those that have its words in another order; within each, the
  /// more important first.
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

  /// By layer, name, and the id of the feature or, where namesakes count as one, of their town.
  using Identity = std::tuple<int, std::string, std::int64_t>;

  /// False if a more important part of the same thing is there already.
  bool keep(const Identity& identity, Place place, Point on_map, double importance);
  void add_shortbread(const Layer& layer, const Feature& feature, Point place);
  void name_after_town(const Identity& identity, const std::string& town);
  std::vector<Place> best(const std::function<int(const Entry&)>& grade, std::size_t limit) const;

  std::map<Identity, Entry> entries_;
  std::map<std::int64_t, std::string> town_names_;
  /// By the id of a town that has not been added yet.
  std::map<std::int64_t, std::vector<Identity>> awaiting_town_;
};

}  // namespace terrane
