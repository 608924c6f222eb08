#include "output/draw/rivers.hpp"

#include <map>

#include "output/draw/contents.hpp"

namespace terrane {
namespace {

/// In points, however far a map is enlarged.
constexpr double widest_river = 24;

struct ShownReach {
  const Feature* feature = nullptr;
  double discharge = 0;
  double true_width = 0;  ///< In points.
  std::vector<Path> lines;
};

/// The greatest reaches, as many as `length_allowed` takes. Discharge grows downstream, so each
/// comes after the one that it flows into.
std::vector<ShownReach> greatest_reaches(const Layer& rivers, const View& view,
                                         double length_allowed) {
  const std::size_t discharge = rivers.column("discharge_m3s");
  const std::size_t kind = rivers.column("kind");
  const std::size_t width = rivers.column("width_m");
  std::vector<ShownReach> reaches;
  for (const Feature* reach : ranked_by(rivers, "discharge_m3s")) {
    if (length_allowed < 0 || !(as_number(reach->values[discharge]) > 0)) break;
    const bool in_lake = as_text(reach->values[kind]) == "lake";
    reaches.push_back(
        {reach, as_number(reach->values[discharge]),
         std::min(as_number(reach->values[width]) / view.metres_per_point(), widest_river),
         in_lake ? std::vector<Path>() : lines_of(*reach, view)});
    length_allowed -= total_length(reaches.back().lines);
  }
  return reaches;
}

/// Joins the reaches of each name into as few lines as will go, from the mouth upward.
std::vector<NamedLine> river_courses(const Layer& rivers, const std::vector<ShownReach>& reaches) {
  std::vector<NamedLine> courses;
  std::map<std::string, std::size_t> latest;
  for (const ShownReach& reach : reaches) {
    const std::string name = name_in(rivers, *reach.feature);
    for (auto line = reach.lines.rbegin(); line != reach.lines.rend(); ++line) {
      const auto found = latest.find(name);
      if (found == latest.end() || length(courses[found->second].line.back() - line->back()) > 1) {
        latest[name] = courses.size();
        courses.push_back({name,
                           {line->back()},
                           std::log1p(reach.discharge / reaches.back().discharge) /
                               std::log1p(reaches.front().discharge / reaches.back().discharge),
                           reach.true_width});
      }
      Path& course = courses[latest[name]].line;
      course.insert(course.end(), line->rbegin() + 1, line->rend());
    }
  }
  return courses;
}

std::vector<RiverStretch> river_stretches(const Layer& rivers,
                                          const std::vector<ShownReach>& reaches) {
  constexpr double spring_width = 0.25;
  constexpr double shortest_headwater = 5;
  const std::size_t next = rivers.column("next_id");
  std::map<std::int64_t, double> entering;
  std::vector<RiverStretch> stretches;
  for (auto reach = reaches.rbegin(); reach != reaches.rend(); ++reach) {
    const double symbolic = 0.7 * std::pow(reach->discharge / reaches.back().discharge, 0.3);
    const double width = std::max(std::min(symbolic, 2.6), reach->true_width);
    const auto fed = entering.find(reach->feature->id);
    const double whole = total_length(reach->lines);
    if (fed == entering.end() && whole > 0 && whole < shortest_headwater) continue;
    double from = fed == entering.end() ? spring_width : fed->second;
    const double growth = (width - from) / whole;
    for (const Path& line : reach->lines) {
      stretches.push_back({line, from, from + growth * length(line)});
      from = stretches.back().to_width;
    }
    double& below = entering[std::llround(as_number(reach->feature->values[next]))];
    below = std::max(below, width);
  }
  std::erase_if(stretches, [](const RiverStretch& stretch) { return !(stretch.to_width > 0); });
  return stretches;
}

}  // namespace

void add_rivers(Scene& scene, const Layer& rivers, const View& view, double length_allowed) {
  const std::vector<ShownReach> reaches = greatest_reaches(rivers, view, length_allowed);
  scene.rivers = river_stretches(rivers, reaches);
  scene.river_courses = river_courses(rivers, reaches);
}

}  // namespace terrane
