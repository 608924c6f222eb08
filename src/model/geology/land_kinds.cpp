#include "model/geology/land_kinds.hpp"

#include <array>

#include "model/terrain/ramp.hpp"

namespace terrane {
namespace {

struct KindRow {
  std::string_view name;
  SlopeForm form;
  /// The usual summit of a map 10 km wide, and of one 200 km wide.
  double small_summit_m = 0;
  double large_summit_m = 0;
};

constexpr std::array<KindRow, land_kind_count> kind_rows{{
    {"alpine", {220, 0.92F, 0.03F, 0.45F, 1, 7, 60}, 1700, 3600},
    {"hills", {165, 0.7F, 0.16F, 0, 2, 3, 55}, 420, 900},
    {"plateau", {190, 0.9F, 0.05F, 0.2F, 1.2F, 2.5F, 35}, 650, 1400},
    {"folded", {160, 0.9F, 0.06F, 0.2F, 0.8F, 3, 70}, 520, 1100},
    {"glacial", {300, 0.8F, 0.11F, 0, 1, 4, 170}, 380, 950},
    {"desert", {130, 1.1F, 0.03F, 0.7F, 1, 4, 50}, 1100, 2200},
    {"plains", {110, 0.4F, 0.07F, 0.06F, 3.5F, 2.2F, 48}, 110, 300},
    {"volcanic", {160, 0.9F, 0.05F, 0.8F, 0.4F, 2, 25}},
}};

constexpr double alpine_ruggedness = 0.42;
constexpr double lowest_plateau_m = 120;
// The share of the provinces that are of each kind, of those that the kinds before it have left.
constexpr Ramp desert_by_wetness{0.45, 0.15, 0, 0.75};
constexpr Ramp glacial_by_annual_c{16, 0, 0, 0.8};
constexpr double folded_share = 0.12;
constexpr double plateau_share = 0.12;
constexpr Ramp plains_by_ruggedness{0.24, 0.08, 0, 0.6};

/// Gullies fade below this size, as loose rock fills them.
constexpr double smallest_gully_m = 18;
constexpr Ramp valleys_by_hillslopes{0.12, 0.7};

const KindRow& row_of(LandKind kind) { return kind_rows[static_cast<std::size_t>(kind)]; }

}  // namespace

std::vector<std::string> terrain_names() {
  std::vector<std::string> names{"mixed"};
  for (const KindRow& row : kind_rows) {
    if (row.large_summit_m > 0) names.emplace_back(row.name);
  }
  return names;
}

std::optional<LandKind> land_kind_named(std::string_view name) {
  const auto* row = std::ranges::find(kind_rows, name, &KindRow::name);
  if (row == kind_rows.end()) return std::nullopt;
  return static_cast<LandKind>(row - kind_rows.begin());
}

double usual_summit_m(LandKind kind, double across_m) {
  const KindRow& row = row_of(kind);
  // A map smaller than one mountain holds only a part of its height.
  if (across_m < 10e3) return row.small_summit_m * std::pow(across_m / 10e3, 0.8);
  const double share = std::min(std::log(across_m / 10e3) / std::log(20.0), 1.7);
  return mix(row.small_summit_m, row.large_summit_m, share);
}

LandKind choose_land_kind(const LandSetting& setting, Random province) {
  using enum LandKind;
  const auto drawn = [&](LandKind kind, double share) {
    return province.of(static_cast<std::uint64_t>(kind)).chance(share);
  };
  if (setting.ruggedness > alpine_ruggedness) return alpine;
  if (drawn(desert, desert_by_wetness(setting.wetness))) return desert;
  if (drawn(glacial, glacial_by_annual_c(setting.annual_c))) return glacial;
  if (drawn(folded, folded_share)) return folded;
  if (setting.height_m > lowest_plateau_m && drawn(plateau, plateau_share)) return plateau;
  return drawn(plains, plains_by_ruggedness(setting.ruggedness)) ? plains : hills;
}

float SlopeForm::gullied(double size_m) const {
  return static_cast<float>(gullying * size_m / (size_m + smallest_gully_m));
}

float SlopeForm::dissected(double size_m) const {
  return std::max(gullied(size_m), static_cast<float>(valleys_by_hillslopes(size_m / hillslope_m)));
}

double SlopeForm::rise_m(double ruggedness, double length_m) const {
  // The mean gradient of a slope is that at about a third of the way down.
  const double area_km2 = (squared(0.35 * length_m) + squared(hillslope_m)) / 1e6;
  const double slope = gradient * ruggedness * std::pow(area_km2, -stream_concavity);
  return length_m * slope * steepest / (slope + steepest);
}

const SlopeForm& slope_form(LandKind kind) { return row_of(kind).form; }

SlopeForm blended(const SlopeForm& from, const SlopeForm& to, float share) {
  const auto between = [&](float SlopeForm::*field) { return mix(from.*field, to.*field, share); };
  return {between(&SlopeForm::hillslope_m), between(&SlopeForm::steepest),
          between(&SlopeForm::creep),       between(&SlopeForm::gullying),
          between(&SlopeForm::wear),        between(&SlopeForm::fill_m),
          between(&SlopeForm::footslope_m), between(&SlopeForm::gradient)};
}

}  // namespace terrane
