#pragma once

#include "output/draw/labels.hpp"
#include "output/draw/markers.hpp"

namespace terrane {

/// Everything that a map is drawn from.
struct Subject {
  const World& world;
  const View& view;
  const Scene& scene;
};

/// One kind of line, for the key.
struct KeyLine {
  std::string_view caption;
  std::vector<Pen> pens;  ///< From the bottom up.
};

/// What sets one style of map apart from another.
struct Theme {
  Colour paper;
  Detail detail;
  LabelStyles labels;
  Pen halo;
  MarkerColours markers;
  Pen graticule;  ///< Of no width to leave it out.
  /// Land and sea, over the whole page.
  void (*draw_ground)(const Canvas&, const Subject&) = nullptr;
  /// Shores, rivers, roads and borders.
  void (*draw_lines)(const Canvas&, const Scene&) = nullptr;
  std::vector<KeyLine> (*key_lines)(const Scene&) = nullptr;
};

/// Shaded relief in colour, as in a school atlas.
Theme atlas_theme();
/// Pen and ink, after Martin O'Leary's maps in the manner of a paperback's.
Theme ink_theme();

/// The line as much finer as the scene's roominess asks.
KeyLine fined(KeyLine line, const Scene& scene);

/// Draws rivers as ribbons, `boldness` times as wide as the scene has them.
void draw_rivers(const Canvas& canvas, const Scene& scene, Colour colour, double boldness);
void draw_lake_shores(const Canvas& canvas, const Scene& scene, const Pen& pen);

}  // namespace terrane
