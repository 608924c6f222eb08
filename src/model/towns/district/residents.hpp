#pragma once

#include "model/towns/district/district.hpp"

namespace terrane::towns {

/// Suits the homes to the district's people, and moves them in. Where there is too much room, the
/// outermost parcels stay gardens; where there is too little, homes grow taller.
void house_people(const TownSite& town, const District& district, std::vector<Building>& buildings);

/// Shares people among homes by their room, exactly.
void share_residents(std::int64_t people, const std::vector<Building*>& buildings);

/// Finds buildings for those of the district's amenities that need no ground of their own.
void seat_tenants(const District& district, std::vector<Building>& buildings);

}  // namespace terrane::towns
