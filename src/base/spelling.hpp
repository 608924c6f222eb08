#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace terrane {

/// The one spelling of a key or choice that may be typed `Width_KM`, `width km` or `--width-km`.
std::string normalised_name(std::string_view name);

/// The end of a message about an unknown word: "; did you mean 'size'?", or all the known words
/// if none is near.
std::string did_you_mean(std::string_view word, const std::vector<std::string>& known);

}  // namespace terrane
