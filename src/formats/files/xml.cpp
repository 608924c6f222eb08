#include "formats/files/xml.hpp"

namespace terrane {

std::string xml_escaped(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    switch (letter) {
      case '&':
        result += "&amp;";
        break;
      case '<':
        result += "&lt;";
        break;
      case '>':
        result += "&gt;";
        break;
      case '"':
        result += "&quot;";
        break;
      case '\'':
        result += "&#39;";
        break;
      default:
        // XML has no way to write most control characters.
        result += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
    }
  }
  return result;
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
