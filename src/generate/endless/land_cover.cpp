#include "generate/endless/land_cover.hpp"

#include "generate/endless/landform.hpp"
#include "model/biomes/biome_rules.hpp"
#include "model/biomes/shore_rules.hpp"

namespace terrane::endless {
namespace {

// The slope of low land over 500 m: on a plain, and what a ruggedness of 1 adds.
constexpr float plain_steepness = 0.011F;
constexpr float rugged_steepness = 0.03F;
constexpr float steepness_base_m = 500;
/// This far inside a flood plain, land is as wet as beside a large river.
constexpr double wettest_plain_m = 1200;
/// The same holds on any flood plain that the tide reaches.
constexpr float tide_m = 1;
constexpr float patchiness_a_wooded = 0.3F;
/// Trees keep this far from a shore that has no beach.
constexpr double bare_shore_m = 45;

Lowland lowland_at(const Node& node) {
  Lowland land{node.height_m, plain_steepness + rugged_steepness * node.rugged,
               static_cast<float>(smoothstep(0, wettest_plain_m, node.flood_plain_m)),
               patchiness_a_wooded * node.wooded};
  if (node.flood_plain_m > 0 && node.height_m < tide_m) {
    land.waterside = 1;
    land.steepness *= node.height_m / tide_m;
  }
  return land;
}

/// Whether a node would be on a beach if it were near enough to the sea.
bool is_sandy(const Node& node, const LocalClimate& climate) {
  Lowland land = lowland_at(node);
  land.steepness = std::max(land.steepness, node.height_m / steepness_base_m);
  return holds_beach(land, climate.summer_c);
}

}  // namespace

Biome dry_biome(const Node& node) {
  const LocalClimate climate = surface_climate(node);
  const Biome biome = climate_biome(climate);
  // A town drains its land, and builds out to its quays.
  if (biome == Biome::snow || node.built_up_m > 0) return biome;
  if (node.shore_m < beach_width_m && is_sandy(node, climate)) return Biome::beach;
  return node.flood_plain_m > 0 && holds_marsh(lowland_at(node), climate, biome) ? Biome::marsh
                                                                                 : biome;
}

double biome_divide(const Node& from, const Node& to) {
  constexpr int halvings = 4;
  const Biome first = dry_biome(from);
  float share = 0.5;
  float step = 0.25;
  Node between = from;
  for (int i = 0; i < halvings; ++i, step /= 2) {
    for (const auto field : {&Node::height_m, &Node::shore_m, &Node::flood_plain_m,
                             &Node::built_up_m, &Node::rugged, &Node::wooded}) {
      between.*field = mix(from.*field, to.*field, share);
    }
    for (const auto field :
         {&LocalClimate::annual_c, &LocalClimate::summer_c, &LocalClimate::winter_c,
          &LocalClimate::rain_mm, &LocalClimate::summer_rain_mm}) {
      between.climate.*field = mix(from.climate.*field, to.climate.*field, share);
    }
    share += dry_biome(between) == first ? step : -step;
  }
  return share;
}

double woodland(const Node& node) {
  const LocalClimate climate = surface_climate(node);
  const double wetness = climate.rain_mm / potential_evaporation_mm(climate);
  const double wild = 0.9 * std::min(node.rugged, 0.6F) + 0.5 * smoothstep(7, 0, climate.annual_c);
  const double natural = node.wooded + wild + 2.6 * std::min(wetness - 0.8, 0.12) - 0.5;
  constexpr double metres = 0.004;
  // Crowns close over a trickle.
  constexpr double crown_m = 4.5;
  const bool is_by_beach = node.shore_m < 2 * beach_width_m && is_sandy(node, climate);
  return std::min({natural, 0.8 * (climate.summer_c - 10.3), -metres * node.built_up_m,
                   metres * (crown_m - node.flood_plain_m),
                   metres * (node.shore_m - (is_by_beach ? beach_width_m : bare_shore_m))});
}

}  // namespace terrane::endless
