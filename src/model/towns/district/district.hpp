// One district of a town, and what is laid out in it. Places are those of TownSite.
#pragma once

#include "model/towns/plane/line_map.hpp"
#include "model/towns/site/town_site.hpp"

namespace terrane::towns {

enum class Use : std::uint8_t {
  residential,
  commercial,
  industrial,
  civic,
  park,
  cemetery,
  square,
  farmyard,
  farmland,
  meadow,
  orchard,
  forest
};

enum class BuildingKind : std::uint8_t {
  house,
  terrace,
  apartments,
  retail,
  office,
  industrial,
  farm,
  civic
};

/// The words of the layers' fields.
const char* word_for(Use use);
const char* word_for(BuildingKind kind);
/// The `class` of a street.
const char* word_for(LineKind kind);

/// Something that a town has one of for so many people.
struct Amenity {
  const char* kind;  ///< In OpenStreetMap's words. Empty for open ground.
  const char* noun;  ///< That ends its name.
  double least_people = 0;
  double people_each = 0;
  /// Of the ground that it has to itself. With none, it shares a building.
  double ground_m2 = 0;
  Use use = Use::commercial;
  BuildingKind building = BuildingKind::retail;
  bool is_central = false;  ///< Whether the first stands at the centre.
};

struct Wish {
  const Amenity* amenity = nullptr;
  Point near;
};

enum class DistrictUse { homes, industry, park, countryside };

struct District {
  /// It keeps out of the land that the lines around it take.
  Plot outline;
  Random random;
  DistrictUse use = DistrictUse::homes;
  std::int64_t people = 0;
  std::vector<Wish> wishes;
};

struct Area {
  Path ring;
  Use use = Use::residential;
  const Amenity* amenity = nullptr;
};

struct Building {
  Path ring;
  std::uint64_t street = 0;  ///< That of the Line that it fronts.
  const Amenity* amenity = nullptr;
  int parcel = 0;  ///< An index.
  int levels = 1;
  int residents = 0;
  int housenumber = 0;  ///< 0 until `number_houses` has run.
  float height_m = 0;
  float room = 0;  ///< How many people it would usually hold.
  BuildingKind kind = BuildingKind::house;
};

struct Layout {
  /// They meet only at shared vertices, and each leads to one of the ways around the district.
  std::vector<Line> streets;
  /// Where streets end on ways. Those around the district need a vertex there.
  Path joints;
  std::vector<Area> parcels;
  std::vector<Area> landuse;
  std::vector<Building> buildings;
};

/// With `streets`, the blocks of a town stay empty. Parks and fields are laid out all the same.
enum class Depth { streets, buildings };

/// All that is in a district: a pure function of its arguments, whatever other districts are made.
/// `around` holds the ways, waters and railways that bound it. The residents add up to the
/// district's people, unless it has no home at all.
Layout lay_out(const TownSite& town, const LineMap& around, const District& district,
               Depth depth = Depth::buildings);

/// Where a building's point of interest stands.
inline Point inside_of(const Building& building) { return middle_of(plot_of(building.ring)); }

}  // namespace terrane::towns
