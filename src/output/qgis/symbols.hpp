#pragma once

#include <string>
#include <vector>

#include "formats/files/xml.hpp"
#include "schema/palette.hpp"

namespace terrane::qgis {

/// One pass of paint in a symbol. Sizes are in millimetres.
struct Coat {
  std::string kind;  ///< QGIS's class of symbol layer.
  XmlAttributes properties;
  /// QGIS expressions that override properties, by their data-defined names.
  XmlAttributes expressions;

  Coat driven(std::string property, std::string expression) const;
};

Coat fill(Colour colour, double opacity = 1);
/// Dashes are lengths on and off, such as "2;1".
Coat stroke(Colour colour, double width, double opacity = 1, const std::string& dashes = "");
Coat marker(const std::string& shape, double size, Colour colour, Colour outline,
            double outline_width);

/// One entry of a layer's legend.
struct Rule {
  std::string caption;
  std::string filter;
  std::vector<Coat> coats;  ///< From the bottom up.
};

/// Draws every feature's first coat before any second one, so that casings join up.
std::string renderer(const std::vector<Rule>& rules, const std::string& symbol_type);

/// The numbers are QGIS's own.
enum class Placement { curved = 3, level = 4, beside_point = 6 };
enum class Face { upright, bold, italic, spaced_capitals, spaced_italic_capitals };

struct Lettering {
  std::string filter;
  Face face = Face::upright;
  double points = 9;
  Colour colour = palette::ink;
  Placement placement = Placement::level;
  int priority = 5;  ///< From 0 to 10.
  /// How far from its point or line, in millimetres; 0 is on it.
  double offset = 0;
  std::string text = "name";  ///< A QGIS expression.
};

std::string labeling(const std::vector<Lettering>& letterings);

}  // namespace terrane::qgis
