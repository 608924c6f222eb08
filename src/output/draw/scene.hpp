#pragma once

#include <string>
#include <vector>

#include "output/draw/view.hpp"
#include "schema/catalogue.hpp"

namespace terrane {

/// A piece of river, which widens evenly on its way down.
struct RiverStretch {
  Path line;
  double from_width = 0;
  double to_width = 0;
};

struct NamedLine {
  std::string name;
  Path line;
  double importance = 0;  ///< From 0 to 1 among those of its kind.
  double width = 0;       ///< On the ground, in points.
};

enum class SiteKind { capital, large_town, medium_town, small_town, peak };

/// Something that the map marks with a symbol.
struct Site {
  SiteKind kind = SiteKind::small_town;
  std::string name;
  Point at;
  double elevation_m = 0;
  double population = 0;
};

/// The features that one rule of the catalogue draws.
struct Figures {
  const schema::LayerDefinition* layer = nullptr;
  const schema::Rule* rule = nullptr;
  std::vector<Path> lines;     ///< Outlines too.
  std::vector<Polygon> areas;  ///< Each has rings that fill it by the even-odd rule.
  Path points;
};

/// What one of the catalogue's labels names: a line, or a single point.
struct Caption {
  const schema::Label* label = nullptr;
  double size = 0;
  NamedLine named;
};

/// How much a map shows. Distances are in points.
struct Detail {
  double river_spacing = 0;  ///< The land's area over the length of its rivers.
  double road_spacing = 0;   ///< Likewise, for lines that give way when crowded.
  double town_spacing = 0;   ///< The least distance from a village to any greater place.
  double peak_spacing = 0;
  /// If any are named, the other layers that the catalogue styles are left out.
  std::vector<std::string> only_layers;
};

/// The world's features as they lie on the page, thinned to suit its scale. What is listed comes
/// in order of importance.
struct Scene {
  /// 1 where regions are large on the page, down to 0.5 where they are small, as on a map of a
  /// planet. People's works are then drawn fewer and finer, so that the land still shows.
  double roominess = 1;
  double zoom = 0;  ///< Of a web map at the same scale.

  std::vector<Figures> figures;
  std::vector<Caption> captions;
  std::vector<NamedLine> lakes;
  std::vector<RiverStretch> rivers;
  std::vector<NamedLine> river_courses;
  std::vector<NamedLine> ranges;
  std::vector<Site> sites;

  std::vector<std::string> region_names;
  /// Which region lies in each cell of a coarse grid over the page, or -1 for water.
  Array2D<int> regions;

  /// Of a layer that has one rule.
  std::span<const Path> lines_in(std::string_view layer) const;
};

Scene compose_scene(const World& world, const View& view, const Detail& detail);

}  // namespace terrane
