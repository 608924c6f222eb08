#pragma once

#include <string>

namespace terrane {

/// A summit's name with the word that suits it: "Mount Katama", "Katama Peak" or "Katama Hill".
std::string summit_title(const std::string& name, double elevation_m, double prominence_m);

inline std::string lake_title(const std::string& name) { return "Lake " + name; }

/// "Katama Range", "Katama Heights" or "Katama Hills", by the height of its summit.
std::string range_title(const std::string& name, double elevation_m);

}  // namespace terrane
