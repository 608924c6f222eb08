#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace terrane {

/// The start of the first thing by which SVG text draws on another file, an address or an embedded
/// picture. Links that only a click would follow do not count, nor does the usual doctype.
std::optional<std::string> first_svg_reference(std::string_view text);

}  // namespace terrane
