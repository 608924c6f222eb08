#include "generate/import/meaning/calibration.hpp"

#include <fmt/format.h>
#include <ogr_spatialref.h>

#include <bit>

#include "base/text.hpp"
#include "generate/import/meaning/tints.hpp"
#include "geo/crs/crs.hpp"
#include "geo/crs/measures.hpp"
#include "model/terrain/sketch.hpp"

namespace terrane {
namespace {

constexpr double beyond_any_planet_m = 25000;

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
  if (const HeightUnit* stated = find_height_unit(source.file.unit)) return stated->name;
  const char* of_crs = "";
  const OGRSpatialReference crs =
      spatial_reference(source.file.crs.empty() ? "EPSG:4326" : source.file.crs);
  if (crs.IsProjected() != 0) crs.GetLinearUnits(&of_crs);
  const HeightUnit* along_ground = find_height_unit(of_crs);
  const std::string_view unit =
      along_ground != nullptr && along_ground->name.ends_with("ft") ? along_ground->name : "m";
  progress.notice(fmt::format(
      "{} {}, so its heights are taken to be in {}; --height-unit sets it", source.file.name,
      source.file.unit.empty() ? "names no unit"
                               : "has the unknown unit " + in_quotes(source.file.unit),
      unit));
  return unit;
}

/// Heightmaps are also saved as fractions.
bool needs_range(const SourceRaster& source, const Reading& survey) {
  return source.content != SourceRaster::Content::dem ||
         (source.file.unit.empty() && survey.lowest >= -1 && survey.highest <= 1);
}

/// A picture's black and white, or else the lowest and highest value.
std::pair<double, double> value_span(const SourceRaster& source, const Reading& survey) {
  if (source.content != SourceRaster::Content::dem) return {0, 1};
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
  if (source.content == SourceRaster::Content::tints && survey.lowest < 0 && range[0] <= 0)
    return {range[1], 0};  // The shore stays at 0, as the depths are scaled already.
  const auto [low, high] = value_span(source, survey);
  const double metres_a_unit = (range[1] - range[0]) / (high - low);
  return {metres_a_unit, range[0] - low * metres_a_unit};
}

/// The shade of a sea that was painted in one colour, the darkest, with the ripples that lossy
/// compression leaves in it.
std::optional<double> painted_sea(const SourceRaster& source, const Reading& survey) {
  constexpr double least_share = 0.03;
  const double shade = survey.lowest + (source.file.is_lossy ? 4.5 : 0.25) * source.quantum;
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

bool is_percentage(const Settings& settings) {
  return settings.has("sea-level") && settings.text("sea-level").ends_with('%');
}

/// A heightmap is stretched to use its 16 bits. One whose numbers stay as low as the Earth's
/// heights in metres, and do not just fill 10 or 12 bits, is a DEM that was saved as a picture.
bool holds_metres(const SourceRaster& source, const Reading& survey, const Settings& settings) {
  constexpr double highest_summit_m = 8900;
  if (source.content != SourceRaster::Content::picture || source.file.white != 65535 ||
      is_percentage(settings))
    return false;
  const double top = std::round(survey.highest * source.file.white);
  const bool fills_bits = top >= 255 && std::has_single_bit(static_cast<unsigned>(top) + 1);
  return top > 1 && top <= highest_summit_m && !fills_bits;
}

void guess_tinted_range(const SourceRaster& source, const Reading& survey, const Ground& ground,
                        Settings& settings, Progress& progress) {
  const double top = default_summit_m(ground);
  const double bottom = survey.lowest < 0 ? -usual_depth_share * top : 0;
  settings.record("height-range",
                  fmt::format("{},{}", number_text(to_decimals(bottom, 2)), number_text(top)));
  progress.notice(fmt::format("{} holds no real heights, so --height-range {} is assumed",
                              source.file.name, settings.text("height-range")));
}

/// With neither range nor sea level, heights run from 0 to a summit that suits the map.
void guess_range(const SourceRaster& source, const Reading& survey, const Ground& ground,
                 Settings& settings, Progress& progress) {
  constexpr double lightest_floor = 0.25;
  const auto [low, high] = value_span(source, survey);
  // Where even the darkest shade is light, the shades in use are stretched.
  const bool is_narrow = survey.lowest - low > lightest_floor * (survey.highest - low);
  const double floor = is_narrow ? survey.lowest : low;
  const double span_m =
      to_significant(default_summit_m(ground) * (high - low) / (survey.highest - floor), 2);
  const double bottom = std::round(span_m * (low - floor) / (high - low));
  settings.record("height-range",
                  fmt::format("{},{}", number_text(bottom), number_text(bottom + span_m)));
  std::string advice;
  if (!settings.has("sea-level")) {
    const double share =
        (painted_sea(source, survey).value_or(lowest_third(survey)) - low) / (high - low);
    const double sea_m =
        settings.real_or("sea-level", std::ceil((bottom + span_m * share) * 100) / 100);
    advice = fmt::format(
        " and --sea-level {} are assumed; --sea-level also takes a share of white, "
        "such as 20% for Azgaar's maps",
        number_text(sea_m));
  }
  progress.notice(fmt::format("{} holds no real heights, so --height-range {}{}", source.file.name,
                              settings.text("height-range"),
                              advice.empty() ? " is assumed" : advice));
}

/// Records a sea level such as `20%` in metres: a share of white, or of the way up a DEM.
void resolve_percentage(const SourceRaster& source, const Reading& survey, Calibration scale,
                        Settings& settings) {
  // A shade that is just that share, such as 51 of 255, is the lowest land.
  const double below = source.quantum / 2;
  const std::string& text = settings.text("sea-level");
  const double share = parse_number(text.substr(0, text.size() - 1)).value() / 100;
  const double value = needs_range(source, survey) && survey.lowest >= 0
                           ? share
                           : mix<double>(survey.lowest, survey.highest, share);
  const double sea = share > 0 ? value - below : value;
  settings.record("sea-level",
                  number_text(to_decimals(sea * scale.metres_a_unit + scale.offset_m, 4)));
}

/// The radius of the CRS's body, where the heights are measured from its centre.
std::optional<double> radius_as_sea_level(const SourceRaster& source, const Reading& survey,
                                          Calibration scale) {
  if (source.file.crs.empty()) return std::nullopt;
  const double radius_m = spatial_reference(source.file.crs).GetSemiMajor();
  const auto is_near = [&](double value) {
    return std::abs(value * scale.metres_a_unit + scale.offset_m - radius_m) <
           std::min(beyond_any_planet_m, radius_m / 20);
  };
  return is_near(survey.lowest) && is_near(survey.highest) ? std::optional(radius_m) : std::nullopt;
}

/// 0, but above the ripples of a lossy picture whose sea was painted at that height.
double usual_sea_level(const SourceRaster& source, const Reading& survey, Calibration scale) {
  const std::optional<double> sea =
      source.file.is_lossy && source.content == SourceRaster::Content::picture
          ? painted_sea(source, survey)
          : std::nullopt;
  return sea && scale.offset_m == 0 && survey.lowest == 0
             ? to_decimals(*sea * scale.metres_a_unit, 2)
             : 0;
}

void check_heights(const SourceRaster& source, const Reading& survey, Calibration scale,
                   double sea_m) {
  const double one = survey.lowest * scale.metres_a_unit + scale.offset_m;
  const double other = survey.highest * scale.metres_a_unit + scale.offset_m;
  const std::string span =
      fmt::format("the heights of {} run from {:.6g} to {:.6g} m", source.file.name,
                  std::min(one, other), std::max(one, other));
  if (std::max(one, other) <= sea_m) {
    throw Error(
        fmt::format("{}, so all lies under the sea at {} m; lower --sea-level", span, sea_m));
  }
  const auto reach_from = [&](double level) {
    return std::max(std::abs(one - level), std::abs(other - level));
  };
  if (std::min(reach_from(0), reach_from(sea_m)) > beyond_any_planet_m) {
    throw Error(span +
                ", which no planet has; give --height-unit or --height-range, or the "
                "body's radius as --sea-level");
  }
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
    if (holds_metres(source, survey, settings)) {
      settings.record("height-unit", "m");
      progress.notice(source.file.name +
                      " uses only the low end of its 16 bits, so its numbers are "
                      "taken to be metres; --height-unit or --height-range changes that");
    } else if (source.content == SourceRaster::Content::tints) {
      guess_tinted_range(source, survey, ground, settings, progress);
    } else if (needs_range(source, survey)) {
      guess_range(source, survey, ground, settings, progress);
    } else {
      settings.record("height-unit", std::string(guessed_unit(source, progress)));
    }
  }
  const Calibration scale = from_range_or_unit(source, survey, settings);
  if (is_percentage(settings)) resolve_percentage(source, survey, scale, settings);
  if (const auto radius_m = radius_as_sea_level(source, survey, scale);
      radius_m && !settings.has("sea-level")) {
    progress.notice(fmt::format(
        "the heights of {} are measured from the body's centre, so --sea-level {} is assumed",
        source.file.name, settings.real_or("sea-level", *radius_m)));
  }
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
