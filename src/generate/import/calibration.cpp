#include "generate/import/calibration.hpp"

#include <fmt/format.h>
#include <ogr_spatialref.h>

#include "base/text.hpp"
#include "geo/crs/crs.hpp"
#include "geo/crs/measures.hpp"
#include "model/terrain/sketch.hpp"

namespace terrane {
namespace {

struct HeightUnit {
  std::string_view name;
  double metres = 1;
  /// Words that files use for it, in full or as the start of a longer phrase.
  std::string_view spellings;
};

constexpr std::array<HeightUnit, 8> height_units{{
    {"m", 1, "metre,meter"},
    {"ft", 0.3048, "foot,feet,international f"},
    {"us-ft", 1200.0 / 3937, "us survey f,foot_us,ftus,us_survey_f,us f"},
    {"km", 1000, "kilomet"},
    {"dm", 0.1, "decimet"},
    {"cm", 0.01, "centimet"},
    {"mm", 0.001, "millimet"},
    {"fathom", 1.8288, "fathom"},
}};

const HeightUnit* find_height_unit(std::string_view written) {
  const std::string text = lower_case(trimmed(written));
  const HeightUnit* found = nullptr;
  for (const HeightUnit& unit : height_units) {
    if (text == unit.name || text.starts_with(std::string(unit.name) + " ")) return &unit;
    for (const std::string& spelling : split(unit.spellings, ",")) {
      if (text.starts_with(spelling)) found = &unit;
    }
  }
  return found;
}

std::string_view guessed_unit(const SourceRaster& source, Progress& progress) {
  if (const HeightUnit* stated = find_height_unit(source.unit)) return stated->name;
  const char* of_crs = "";
  const OGRSpatialReference crs = spatial_reference(source.crs.empty() ? "EPSG:4326" : source.crs);
  if (crs.IsProjected() != 0) crs.GetLinearUnits(&of_crs);
  const HeightUnit* along_ground = find_height_unit(of_crs);
  const std::string_view unit =
      along_ground != nullptr && along_ground->name.ends_with("ft") ? along_ground->name : "m";
  progress.notice(fmt::format(
      "{} {}, so its heights are taken to be in {}; --height-unit sets it", source.name,
      source.unit.empty() ? "names no unit" : "has the unknown unit " + in_quotes(source.unit),
      unit));
  return unit;
}

/// Heightmaps are also saved as fractions.
bool needs_range(const SourceRaster& source, const Reading& survey) {
  return source.content == SourceRaster::Content::picture ||
         (source.unit.empty() && survey.lowest >= -1 && survey.highest <= 1);
}

/// A picture's black and white, or else the lowest and highest value.
std::pair<double, double> value_span(const SourceRaster& source, const Reading& survey) {
  if (source.content == SourceRaster::Content::picture) return {0, 1};
  return {survey.lowest, survey.highest};
}

Calibration from_range_or_unit(const SourceRaster& source, const Reading& survey,
                               const Settings& settings) {
  if (settings.has("height-unit")) {
    // With a unit, a picture's stored numbers are heights.
    const double stored = source.content == SourceRaster::Content::picture ? 1 / source.quantum : 1;
    return {stored * find_height_unit(settings.text("height-unit"))->metres, 0};
  }
  const std::vector<double> range = settings.numbers("height-range");
  if (range[0] == range[1]) {
    throw UsageError(
        fmt::format("--height-range: '{}' would make the land flat; give MIN,MAX in metres",
                    settings.text("height-range")));
  }
  const auto [low, high] = value_span(source, survey);
  const double metres_a_unit = (range[1] - range[0]) / (high - low);
  return {metres_a_unit, range[0] - low * metres_a_unit};
}

/// The shade of a sea that was painted in one colour, the darkest, with the ripples that lossy
/// compression leaves in it.
std::optional<double> painted_sea(const SourceRaster& source, const Reading& survey) {
  constexpr double least_share = 0.03;
  const double shade = survey.lowest + (source.is_lossy ? 4.5 : 0.25) * source.quantum;
  const auto painted = std::ranges::count_if(
      survey.values.cells, [&](float value) { return std::isnan(value) || value <= shade; });
  if (static_cast<double>(painted) < least_share * survey.values.size()) return std::nullopt;
  return shade;
}

double lowest_third(const Reading& survey) {
  std::vector<float> known = survey.values.cells;
  std::erase_if(known, [](float value) { return std::isnan(value); });
  const auto third = known.begin() + std::ssize(known) / 3;
  std::ranges::nth_element(known, third);
  return *third;
}

/// With neither range nor sea level, heights run from 0 to a summit that suits the map.
void guess_range(const SourceRaster& source, const Reading& survey, const Ground& ground,
                 Settings& settings, Progress& progress) {
  const auto [low, high] = value_span(source, survey);
  const double top =
      to_significant(default_summit_m(ground) * (high - low) / (survey.highest - low), 2);
  settings.record("height-range", fmt::format("0,{}", number_text(top)));
  const double sea = painted_sea(source, survey).value_or(lowest_third(survey));
  settings.real_or("sea-level", std::ceil(top * (sea - low) / (high - low) * 100) / 100);
  progress.notice(
      fmt::format("{} holds no real heights, so --height-range {} and --sea-level {} are assumed",
                  source.name, settings.text("height-range"), settings.text("sea-level")));
}

/// 0, but above the ripples of a lossy picture whose sea was painted at that height.
double usual_sea_level(const SourceRaster& source, const Reading& survey, Calibration scale) {
  const std::optional<double> sea = source.is_lossy ? painted_sea(source, survey) : std::nullopt;
  return sea && scale.offset_m == 0 && survey.lowest == 0
             ? to_decimals(*sea * scale.metres_a_unit, 2)
             : 0;
}

void check_heights(const SourceRaster& source, const Reading& survey, Calibration scale,
                   double sea_m) {
  constexpr double beyond_any_planet_m = 25000;
  const double one = survey.lowest * scale.metres_a_unit + scale.offset_m;
  const double other = survey.highest * scale.metres_a_unit + scale.offset_m;
  const std::string span = fmt::format("the heights of {} run from {:.6g} to {:.6g} m", source.name,
                                       std::min(one, other), std::max(one, other));
  if (std::max(std::abs(one), std::abs(other)) > beyond_any_planet_m)
    throw Error(span + ", which no planet has; give --height-unit or --height-range");
  if (std::max(one, other) <= sea_m)
    throw Error(
        fmt::format("{}, so all lies under the sea at {} m; lower --sea-level", span, sea_m));
}

}  // namespace

void Calibration::apply(Array2D<float>& values) const {
  for (float& value : values.cells) value = static_cast<float>(value * metres_a_unit + offset_m);
}

std::vector<std::string> height_unit_names() {
  std::vector<std::string> names;
  names.reserve(height_units.size());
  for (const HeightUnit& unit : height_units) names.emplace_back(unit.name);
  return names;
}

Calibration calibrate(const SourceRaster& source, const Reading& survey, const Ground& ground,
                      Settings& settings, Progress& progress) {
  if (!settings.has("height-range") && !settings.has("height-unit")) {
    if (needs_range(source, survey)) {
      guess_range(source, survey, ground, settings, progress);
    } else {
      settings.record("height-unit", std::string(guessed_unit(source, progress)));
    }
  }
  const Calibration scale = from_range_or_unit(source, survey, settings);
  const double sea_m = settings.real_or("sea-level", usual_sea_level(source, survey, scale));
  check_heights(source, survey, scale, sea_m);
  return recorded_calibration(source, survey, settings);
}

Calibration recorded_calibration(const SourceRaster& source, const Reading& survey,
                                 const Settings& settings) {
  const Calibration scale = from_range_or_unit(source, survey, settings);
  return {scale.metres_a_unit, scale.offset_m - settings.real("sea-level")};
}

}  // namespace terrane
