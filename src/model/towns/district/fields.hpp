#pragma once

#include "model/towns/district/district.hpp"

namespace terrane::towns {

/// Cuts a district of the countryside into fields, meadows, orchards and woods, with a farm here
/// and there beside a way. What is too far out, or too poor, is left wild.
void lay_fields(const TownSite& town, const LineMap& map, const District& district, Layout& layout);

}  // namespace terrane::towns
