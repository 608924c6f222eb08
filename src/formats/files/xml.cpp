#include "formats/files/xml.hpp"

#include <cpl_string.h>

#include <memory>

namespace terrane {

std::string xml_escaped(std::string_view text) {
  const std::unique_ptr<char, decltype(&VSIFree)> escaped(
      CPLEscapeString(std::string(text).c_str(), static_cast<int>(text.size()), CPLES_XML),
      VSIFree);
  return escaped.get();
}

std::string xml_element(std::string_view name, const XmlAttributes& attributes,
                        std::string_view markup) {
  std::string result = "<";
  result += name;
  for (const auto& [key, value] : attributes) {
    result.append(" ").append(key).append("=\"").append(xml_escaped(value)).append("\"");
  }
  if (markup.empty()) return result + "/>\n";
  return result.append(">").append(markup).append("</").append(name).append(">\n");
}

std::string xml_text(std::string_view name, std::string_view text) {
  return xml_element(name, {}, xml_escaped(text));
}

}  // namespace terrane
