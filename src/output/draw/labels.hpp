#pragma once

#include "output/draw/lettering.hpp"
#include "output/draw/scene.hpp"

namespace terrane {

enum class LabelKind { region, range, lake, river, site, caption };

struct LabelStyles {
  TextStyle region;
  TextStyle range;
  TextStyle lake;
  TextStyle river;
  std::array<TextStyle, 5> sites;  ///< By SiteKind.
};

struct Label {
  LabelKind kind = LabelKind::site;
  Text text;
};

struct Labelling {
  std::vector<Label> labels;
  /// The sites to mark: those that found room for their names, and every town besides.
  std::vector<Site> sites;
};

/// Names as much of the scene as has room. No label touches another, a marker or the map's edge.
/// The cost that is minimised is the sum, over labels shown, of how awkward the spot is and of the
/// lines that it hides (see Clutter), plus the worth of each label dropped.
Labelling place_labels(const Scene& scene, const View& view, const LabelStyles& styles);

}  // namespace terrane
