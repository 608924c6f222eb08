#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace terrane {

/// Any text, made safe as XML content or between an attribute's double quotes.
std::string xml_escaped(std::string_view text);

using XmlAttributes = std::vector<std::pair<std::string, std::string>>;

/// The attributes' values are escaped; `markup` is XML already.
std::string xml_element(std::string_view name, const XmlAttributes& attributes,
                        std::string_view markup = "");

/// An element that holds only text, which is escaped.
std::string xml_text(std::string_view name, std::string_view text);

}  // namespace terrane
