#include "model/transport/regrading.hpp"

#include "geo/crs/measured_line.hpp"
#include "geo/geometry/curves.hpp"
#include "model/transport/alignment.hpp"
#include "schema/standards.hpp"

namespace terrane {
namespace {

constexpr Clearance road_clearance{.gap_m = 10, .end_zone_m = 50};
/// In the order of RoadClass. The lesser a road, the sooner it winds in place of a tunnel.
constexpr std::array<DesignStandard, 4> road_standards{{
    {Traffic::highway, 0.075, 0.114, 12, 10, 45, 120, 25, 3, road_clearance},
    {Traffic::road, 0.1, 0.15, 12, 22, 35, 65, 15, 2, road_clearance},
    {Traffic::road, 0.12, 0.165, 12, 40, 35, 50, 12, 1.5, road_clearance},
    {Traffic::road, 0.12, 0.165, 12, 40, 35, 50, 12, 1.5, road_clearance},
}};

/// A stretch is steep by its mean grade over this distance.
constexpr double steep_run_m = 450;
constexpr double shortest_steep_run_m = 330;
/// Steep stretches this near each other are laid together, so that a road can avoid a whole hill.
constexpr double steep_gap_m = 500;
/// But a pass that is higher than this is kept.
constexpr double highest_avoided_hill_m = 110;

/// How much of the road is laid anew beyond each end of a steep stretch, at each attempt.
constexpr std::array leads_m{200.0, 500.0, 60.0};
constexpr double road_detour_m = 500;
constexpr int road_survey_steps = 20;
constexpr double road_greed = 1.6;
/// An inherited way has kept to its limit once, and may measure a little steeper when it is cut
/// anew.
constexpr double inherited_grade_allowance = 1.03;

GroundProfile profile_of(const Worksite& site, const Path& line) {
  return {site.ground, line, [&](Point place) { return site.height_m(place); }};
}

/// The first steep stretch that starts after `from_m`.
std::optional<StructureSpan> next_steep_stretch(const GroundProfile& profile, double from_m,
                                                double grade) {
  const double run_m = std::min(steep_run_m, profile.length_m());
  const double most_rise_m = grade * std::max(run_m, shortest_steep_run_m);
  std::optional<StructureSpan> steep;
  for (int step = 0; from_m + step * profile.step_m + run_m <= profile.length_m(); ++step) {
    const double at_m = from_m + step * profile.step_m;
    if (steep && at_m > steep->to_m + steep_gap_m) break;
    const double rise_m = profile.at(at_m + run_m) - profile.at(at_m);
    if (std::abs(rise_m) <= most_rise_m) continue;
    const double climbed_m = steep ? profile.at(at_m) - profile.at(steep->from_m) : 0;
    if (climbed_m * rise_m < 0 && std::abs(climbed_m) > highest_avoided_hill_m) break;
    steep = {steep ? steep->from_m : at_m, at_m + run_m};
  }
  return steep;
}

/// A new line between the end of `before` and the start of `after`, either of which may be a point.
std::optional<Alignment> realign(Worksite& site, const DesignStandard& standard, const Path& before,
                                 const Path& after) {
  constexpr int free_headings = 24;
  const Point start = before.back();
  std::vector<Departure> departures;
  if (before.size() > 1) departures.push_back({start, site.step_m(before.end()[-2], start)});
  for (int i = 0; i < free_headings && before.size() == 1; ++i) {
    const double angle = 2 * pi * i / free_headings;
    departures.push_back({start, {std::cos(angle), std::sin(angle)}});
  }
  Destination goal{after.front()};
  if (after.size() > 1) goal.heading = site.step_m(after[0], after[1]);
  goal.reach_m = length(site.step_m(start, goal.at)) + road_detour_m;
  goal.survey_steps = road_survey_steps;
  goal.greed = road_greed;
  const std::array kept{site.obstacles.add(before, Obstacle::road),
                        site.obstacles.add(after, Obstacle::road)};
  std::optional<Alignment> found = find_alignment(site, standard, departures, goal);
  for (const int line : kept) site.obstacles.remove(line);
  return found;
}

Path with_splices_rounded(const Worksite& site, const Path& line, std::array<Point, 2> splices) {
  constexpr double piece_degrees = 9;
  const Clearance clearance{.gap_m = road_clearance.gap_m / 2, .ends = splices};
  return with_curves(line, piece_degrees, [&](const Path& curve, Point corner) {
    if (std::ranges::count(splices, corner) == 0) return false;
    const Point middle = mix(curve.front(), curve.back(), 0.5);
    return length(site.step_m(corner, middle)) < road_clearance.gap_m &&
           !site.obstacles.passage(curve, clearance).is_blocked;
  });
}

/// A tunnel if the ground stands above the straight line between a span's ends.
WayStructure structure_for(const GroundProfile& profile, double from_m, double to_m) {
  const double middle_m = profile.at((from_m + to_m) / 2);
  return 2 * middle_m > profile.at(from_m) + profile.at(to_m) ? WayStructure::tunnel
                                                              : WayStructure::bridge;
}

std::vector<StructureSpan> spans_over_steep_runs(const GroundProfile& profile,
                                                 const std::vector<Grades>& grades, double grade,
                                                 double span_m) {
  std::vector<StructureSpan> spans;
  for (int step = 0; step < std::ssize(grades); ++step) {
    for (const auto& [own, toward] : {std::pair(grades[step].back, -1), {grades[step].onward, 1}}) {
      if (own <= grade) continue;
      const double at_m = step * profile.step_m;
      const double end_m = std::clamp(at_m + toward * grade_run_m, 0.0, profile.length_m());
      const auto breaks_run = [&](const StructureSpan& span) {
        return span.from_m <= std::max(at_m, end_m) && span.to_m >= std::min(at_m, end_m);
      };
      if (std::ranges::any_of(spans, breaks_run)) continue;
      const double from_m = std::max(0.0, (at_m + end_m - span_m) / 2);
      const double to_m = std::min(profile.length_m(), (at_m + end_m + span_m) / 2);
      spans.push_back({from_m, to_m, structure_for(profile, from_m, to_m)});
    }
  }
  return spans;
}

}  // namespace

std::vector<StructureSpan> regrade(Worksite& site, Way& road) {
  if (road.rank == RoadClass::ferry) return {};
  const DesignStandard& standard = road_standards.at(static_cast<int>(road.rank));
  const double lawful = road.rank == RoadClass::highway ? steep_highway_grade : most_road_grade;
  // Its runs are shorter than the law's, and so steeper.
  const double grade =
      road.is_inherited ? lawful * grade_run_m / steep_run_m : standard.ground_grade;
  std::vector<StructureSpan> spans;
  double done_m = 0;
  double kept_m = 0;  // What is laid anew is not touched again.
  while (const auto steep = next_steep_stretch(profile_of(site, road.line), done_m, grade)) {
    done_m = steep->to_m;
    const MeasuredLine line(site.ground, road.line);
    for (const double lead_m : leads_m) {
      const double from_m = std::max(kept_m, steep->from_m - lead_m);
      Path before = line.between(0, from_m);
      const Path after = line.between(steep->to_m + lead_m, line.length_m());
      const std::optional<Alignment> found = realign(site, standard, before, after);
      if (!found) continue;
      for (const StructureSpan& span : found->spans)
        spans.push_back({from_m + span.from_m, from_m + span.to_m, span.structure});
      kept_m = done_m = from_m + MeasuredLine(site.ground, found->line).length_m();
      before.insert(before.end(), found->line.begin() + 1, found->line.end());
      before.insert(before.end(), after.begin() + 1, after.end());
      road.line = with_splices_rounded(site, before, {found->line.front(), found->line.back()});
      break;
    }
  }
  return spans;
}

void span_steep_runs(const Worksite& site, WayNetwork& network, RoadClass lowest, double grade,
                     double span_m) {
  // A cut moves the steps of the profiles, so they are measured again until nothing changes.
  for (bool has_changed = true; has_changed;) {
    std::vector<std::size_t> open;
    std::vector<const Path*> lines;
    std::vector<GroundProfile> profiles;
    for (std::size_t index = 0; index < network.ways.size(); ++index) {
      const Way& way = network.ways[index];
      if (way.structure != WayStructure::none || way.rank > lowest) continue;
      open.push_back(index);
      lines.push_back(&way.line);
      profiles.push_back(profile_of(site, way.line));
    }
    const std::vector<std::vector<Grades>> grades = network_grades(lines, profiles);
    std::vector<std::vector<StructureSpan>> spans(network.ways.size());
    has_changed = false;
    for (std::size_t i = 0; i < open.size(); ++i) {
      const double allowance = network.ways[open[i]].is_inherited ? inherited_grade_allowance : 1;
      spans[open[i]] = spans_over_steep_runs(profiles[i], grades[i], allowance * grade, span_m);
      has_changed |= !spans[open[i]].empty();
    }
    build_structures(site.ground, network, spans);
  }
}

}  // namespace terrane
