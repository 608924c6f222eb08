// How a layer looks, in terms that QGIS, the web style, drawn maps and image tiles all follow.
// Sizes are in pixels of a screen or of a drawn map at its usual width.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "schema/palette.hpp"
#include "terrane/world.hpp"

namespace terrane::schema {

/// A set of the outputs that follow a style. The others leave it out, or have artwork of their own.
using Outputs = unsigned;
inline constexpr Outputs in_qgis = 1, on_web = 2, in_drawn_maps = 4, in_image_tiles = 8;
inline constexpr Outputs in_viewers = in_qgis | on_web, everywhere = ~0U;

/// What a zoom counts from. Each step doubles the scale.
enum class Anchor {
  /// The zoom of web maps, for what has one size in every world, such as a house.
  web,
  /// On the web, where villages come in; in QGIS, the whole world; and any drawn map.
  overview,
  /// Where a raster's cell is about a pixel. For tiles only.
  cells
};

/// The web zoom at which a pixel covers so much ground.
double web_zoom(double metres_per_pixel);

struct Zooms {
  static constexpr double no_limit = 99;
  double from = -no_limit;
  double until = no_limit;

  bool contains(double zoom) const { return zoom >= from && zoom < until; }
};

/// A width, diameter, height of letters or opacity.
struct Size {
  /// With `Anchor::overview`, all but the web use this in place of the stops.
  double usual = 1;
  /// Zooms, rising, and the size at each.
  std::vector<std::pair<double, double>> stops;
  /// Of the exponential curve between stops; 1 is a straight line.
  double base = 1;
  /// A line is drawn at least as wide as this is on the ground, whatever its anchor.
  double ground_m = 0;

  double at(double zoom) const;
  /// `ground_m` in pixels, at a web zoom.
  double on_ground(double zoom) const;
};

/// Picks features whose field has one of the values, or with `is_negated` none of them.
struct Filter {
  std::string field;
  std::vector<Value> values;
  bool is_negated = false;
  /// A QGIS expression that stands in for the rest.
  std::string qgis;

  bool is_empty() const { return field.empty() && qgis.empty(); }
  bool takes(const Layer& layer, const std::vector<Value>& row) const;
};

/// QGIS shows the `count` features of highest `Style::rank` in the whole world, and more as it is
/// enlarged. The `power` suits how fast the values fall with their rank.
struct Largest {
  int count = 0;
  double power = 2;
};

/// The web draws every marker as a circle.
enum class Mark { fill, line, circle, diamond, triangle };

/// One pass of a symbol, such as a road's casing.
struct Paint {
  Mark mark = Mark::line;
  Colour colour = palette::ink;
  Size size;
  Size opacity;
  /// Lengths on and off, between the centres of round ends.
  std::vector<double> dashes;
  Colour outline = palette::ink;  ///< Of a marker.
  double outline_width = 0;
  /// Its layer in the web style, which rules may share. By default, the layer's name and the pass.
  std::string id;
  int lift = 0;  ///< Above `Style::level`.
  Outputs outputs = everywhere;
  bool widens = false;  ///< Whether QGIS lets the usual size grow as the reader zooms in.
  /// A QGIS expression for a fill's colour, or a size in mm. `@zoom` is 1 for the whole world.
  std::string qgis;

  /// The dashes of a line of the usual width with square ends.
  std::vector<double> square_dashes() const;
};

/// One entry of the legend. Earlier rules lie on top; one with no filter takes what others do not.
struct Rule {
  std::string caption;
  Filter filter;
  std::vector<Paint> paints;  ///< From the bottom up.
  Outputs outputs = everywhere;
  Largest largest;
  /// Above 0, the lines are left out where they would crowd the land; the higher, the sooner.
  double crowding = 0;
  Zooms zooms;
};

enum class Font { upright, bold, italic, spaced_capitals, spaced_italic_capitals };

/// A name beside a point, along a line or within an area.
struct Label {
  Font font = Font::upright;
  Colour colour = palette::ink;
  Size size{12};
  int priority = 50;  ///< From 0 to 100.
  double offset = 0;  ///< From its point or line.
  Filter filter;
  Largest largest;
  std::string id;  ///< As for a paint.
  Outputs outputs = everywhere;
  std::string field = "name";
  Zooms zooms;
  std::string qgis;  ///< An expression for the text.
};

/// Where the bands of the drawing order start. Hills are shaded over all below `shading`.
namespace level {
inline constexpr int ground = 100, shading = 200, water = 300, overlays = 400, ways = 500;
inline constexpr int places = 600, labels = 1000;
}  // namespace level

/// The groups of QGIS's legend, from the top down. From tectonics to other, they start unticked.
enum class Group { places, routes, water, relief, tectonics, drainage, climate, other, ground };

enum class Start { shown, hidden };

struct Style {
  int level = level::places;
  Group group = Group::places;
  std::string toggle;  ///< The web page's switch for it, if any.
  Outputs outputs = everywhere;
  Start start = Start::shown;        ///< Of that switch.
  Anchor anchor = Anchor::overview;  ///< Of all its zooms.
  Zooms zooms;
  std::vector<Rule> rules;
  std::vector<Label> labels;
  std::string rank;  ///< The field by which features get room first.
  /// What a drawn label pays for each pixel of these lines that it hides.
  float clutter = 0.02F;
  /// Drawn maps smooth the lines by this much, since dashes cannot be read where one winds.
  double smoothing = 0;
  /// What only MapLibre can say: a JSON merge patch for each id. See `app/serve/style.cpp`.
  const char* maplibre = "{}";
  /// Suits the style to one world's features, for QGIS.
  void (*fit)(Style&, const Layer&) = nullptr;
  /// The field of metres by which the web raises its areas in 3D.
  std::string height;

  /// The rule for a feature, or null.
  const Rule* rule_for(Outputs output, const Layer& layer, const std::vector<Value>& row) const;
  /// For an output of one scale, given as a web zoom.
  bool shows(Zooms part, double zoom) const;
  double size_at(const Size& size, double zoom) const;
};

/// The value that `count` features reach, or the least of all if there are fewer.
double value_at_rank(const Layer& layer, std::string_view field, std::size_t count);

}  // namespace terrane::schema
