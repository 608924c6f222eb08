#pragma once

#include "output/draw/lettering.hpp"

namespace terrane {

/// One way to set a label, and how awkward it is: 0 at best, 1 for the worst side of a town.
struct LabelCandidate {
  Text text;
  double awkwardness = 0;
};

/// Level, all round a marker; the upper right is best, as Imhof advises.
std::vector<LabelCandidate> candidates_round(const Text& text, Point centre, double radius);

/// Curving along one side or the other of a winding line, clear of its bends.
std::vector<LabelCandidate> candidates_beside(const Text& text, const Path& line,
                                              double line_width);

/// Curving along the line itself, or just off it. A line a little too short is drawn out.
std::vector<LabelCandidate> candidates_along(const Text& text, const Path& line);

/// Level, within a shore if there is room, and otherwise against it.
std::vector<LabelCandidate> candidates_by_shore(const Text& text, const Path& shore);

}  // namespace terrane
