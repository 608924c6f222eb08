#include "generate/endless/landform.hpp"

#include "generate/endless/hillsides.hpp"
#include "model/climate/zones.hpp"
#include "model/terrain/ramp.hpp"
#include "model/water/hydrology.hpp"

namespace terrane::endless {
namespace {

/// From a river's middle. Past a half, it allows for bends still to come and for crooked measures.
constexpr double banked_widths = 0.8;
constexpr double flood_plain_widths = 10;

/// On edges shorter than this, soil creep evens out a stream's profile.
constexpr double creep_m = 300;
/// On edges shorter than this, nothing is random.
constexpr double smooth_m = 30;
constexpr double most_ruggedness = 1.15;
constexpr double summit_shoulder = 0.6;      // From the middle of an edge up to a summit nearby.
constexpr double flood_plain_relief = 0.08;  // The share of a hill's height that is left.

// How far a new node differs from its parents, and the edge length at which that peaks or halves.
constexpr double climate_patch_m = 60e3;
constexpr double climate_fade_m = 400;
constexpr double warmth_scatter_c = 0.6;
constexpr double rain_scatter = 0.1;
constexpr double ruggedness_scatter = 0.5;
constexpr double ruggedness_fade_m = 5000;
constexpr double forest_patch_m = 3500;
constexpr double depth_scatter = 0.07;
constexpr double depth_fade_m = 15e3;
constexpr double river_profile_scatter = 0.1;
constexpr double channel_node_scatter = 0.03;  // Of the edge's length.
constexpr double slope_node_scatter = 0.05;

// A shore's displacement, in edge lengths. Waves straighten a low coast at small scales; a rocky
// one is ragged at all of them. The sea reaches up valleys, and spurs reach out.
constexpr double low_coast_roughness = 0.2;
constexpr double broad_coast_roughness = 0.3;  // Added on edges past `wave_smoothing_m`.
constexpr double wave_smoothing_m = 1500;
constexpr double rocky_coast_roughness = 0.55;
constexpr Ramp rocky_by_ruggedness{0.05, 0.4};
constexpr double shore_fade_m = 25;
constexpr double valley_shore_bias = -0.35;
constexpr double spur_shore_bias = 0.2;
constexpr double harbour_half_width = 0.3;  // Of the bay that leads to a port.

// A meander's swing, in edge lengths. A river bends most on a plain, over some ten widths.
constexpr Ramp bends_by_widths{2, 8};
constexpr Ramp meanders_by_widths{60, 15};
constexpr Ramp meanders_by_ruggedness{0.35, 0.05};
constexpr double least_meander = 0.2;
constexpr double most_meander = 0.4;
constexpr double least_meander_width_m = 12.0;

// How much a new stream favours a neighbour. If streams met at old nodes level after level, they
// would form stars.
constexpr double site_pull = 0.01;
constexpr double old_confluence_pull = 0.3;

/// A push of more than this share of a triangle's height could fold the mesh.
constexpr double greatest_push = 0.2;

constexpr int first_lake_level = 1;
constexpr int last_lake_level = 7;
// A node's chance of a lake: high where ice once lay and rain is plenty.
constexpr Ramp lakes_by_annual_c{7, -3, 0.0016, 0.03};
constexpr Ramp lakes_by_runoff_m3s_km2{0, 0.004};
constexpr Ramp lakes_by_ruggedness{0.9, 0.1};
constexpr double largest_lake_catchment_cells = 100;

/// What each of a node's random draws is for.
enum Draw { slide, push, rise, coast, texture, woods, warmth, rain, pond, choice, turn };

/// From -1 to 1.
double either_way(Random key, Draw draw) { return key.of(draw).between(-1, 1); }

/// One of the triangles beside an edge, and how far the edge's middle may move without folding it.
struct Wing {
  Vector3 corner;
  double height_m = 0;
  double toward_m = 0;
  double away_m = 0;
};

/// The edge as it lies on the ground.
struct Span {
  Vector3 along;
  Vector3 leftward;
  double length_m = 0;
  Wing left;
  Wing right;

  explicit Span(const Parents& parents) {
    const Vector3 step = parents.to.at - parents.from.at;
    length_m = length(step) * radius_m;
    along = step * (radius_m / length_m);
    leftward = cross(parents.from.at, along);
    const auto wing = [&](Vector3 corner, double side) {
      const Vector3 offset = (corner - mix(parents.from.at, parents.to.at, 0.5)) * radius_m;
      const double height_m = std::max(side * dot(offset, leftward), 1e-9);
      const double overhang = std::max(std::abs(dot(offset, along)) / length_m - 0.5, 1e-6);
      return Wing{corner, height_m,
                  greatest_push * height_m * std::min(1.0, length_m / length(offset)),
                  greatest_push * height_m / (2 * overhang)};
    };
    left = wing(parents.left.at, 1);
    right = wing(parents.right.at, -1);
    // Nothing moves toward a town that its river has made room for.
    left.toward_m = parents.left.site == Site::settled ? 0 : std::min(left.toward_m, right.away_m);
    right.toward_m =
        parents.right.site == Site::settled ? 0 : std::min(right.toward_m, left.away_m);
  }

  /// Leaning toward the larger triangle evens out the nodes' spacing.
  double lean_m() const { return (left.toward_m - right.toward_m) / 2; }

  /// It moves toward a far corner, and so keeps to its own part of that triangle.
  Vector3 place(const Parents& parents, double share, double leftward_m) const {
    const Wing& wing = leftward_m > 0 ? left : right;
    return normalised(mix(mix(parents.from.at, parents.to.at, share), wing.corner,
                          std::min(std::abs(leftward_m), wing.toward_m) / wing.height_m));
  }
};

/// Loop's weights, which smooth the creases that a plain mean would keep.
template <class Read>
double blended(const Parents& parents, Read read) {
  return 0.375 * (read(parents.from) + read(parents.to)) +
         0.125 * (read(parents.left) + read(parents.right));
}

/// 1 on edges of `peak_m`, and less on longer and shorter ones.
double strongest_at(double peak_m, double length_m) {
  return 2 * std::sqrt(peak_m * length_m) / (peak_m + length_m);
}

void inherit_climate(Node& node, const Parents& parents, double length_m) {
  const double patchy =
      strongest_at(climate_patch_m, length_m) * length_m / (length_m + climate_fade_m);
  const double warmer_c = warmth_scatter_c * patchy * either_way(node.key, warmth);
  const double wetter = 1 + rain_scatter * patchy * either_way(node.key, rain);
  const auto mean = [&](float LocalClimate::*field) {
    return blended(parents, [&](const Node& parent) { return parent.climate.*field; });
  };
  node.climate = {static_cast<float>(mean(&LocalClimate::annual_c) + warmer_c),
                  static_cast<float>(mean(&LocalClimate::summer_c) + warmer_c),
                  static_cast<float>(mean(&LocalClimate::winter_c) + warmer_c),
                  static_cast<float>(mean(&LocalClimate::rain_mm) * wetter),
                  static_cast<float>(mean(&LocalClimate::summer_rain_mm) * wetter)};
}

double middle_height_m(const Parents& parents) {
  return (parents.from.surface_m() + parents.to.surface_m()) / 2.0;
}

/// The lowest summit that holds an edge down; or 0.
float summit_over(const Parents& parents) {
  float lowest_m = 0;
  const double middle_m = middle_height_m(parents);
  for (const Node* parent : {&parents.from, &parents.to, &parents.left, &parents.right}) {
    if (parent->summit_m <= middle_m) continue;
    const bool is_end = parent == &parents.from || parent == &parents.to;
    if (!is_end && parent->summit_m != parent->height_m) continue;
    if (lowest_m == 0 || parent->summit_m < lowest_m) lowest_m = parent->summit_m;
  }
  return lowest_m;
}

/// Gives a node, which has its key and place, all that varies smoothly.
void inherit(Node& node, const Parents& parents, double length_m) {
  const auto mean = [&](float Node::*field) {
    return blended(parents, [&](const Node& parent) { return parent.*field; });
  };
  const double varied = ruggedness_scatter * length_m / (length_m + ruggedness_fade_m) *
                        either_way(node.key, texture);
  node.rugged = static_cast<float>(std::min(mean(&Node::rugged) * (1 + varied), most_ruggedness));
  const double patchy = squared(strongest_at(forest_patch_m, length_m));
  node.wooded = static_cast<float>(mean(&Node::wooded) + patchy * either_way(node.key, woods));
  node.runoff = static_cast<float>(mean(&Node::runoff));
  inherit_climate(node, parents, length_m);
  survey_rock(node, parents, length_m);
  node.summit_m = summit_over(parents);

  node.channel_m = node.flood_plain_m = node.built_up_m = -static_cast<float>(radius_m);
  for (const Node* parent : {&parents.from, &parents.to, &parents.left, &parents.right}) {
    const auto away_m = static_cast<float>(metres_between(node.at, parent->at));
    node.channel_m = std::max(node.channel_m, parent->channel_m - away_m);
    node.flood_plain_m = std::max(node.flood_plain_m, parent->flood_plain_m - away_m);
    node.built_up_m = std::max(node.built_up_m, parent->built_up_m - away_m);
  }
  const Node& chosen = node.key.of(choice).chance(0.5) ? parents.from : parents.to;
  const Node& other = &chosen == &parents.from ? parents.to : parents.from;
  const Node& landward = chosen.is_dry() || !other.is_dry() ? chosen : other;
  node.district = landward.district;
  node.capital = landward.capital;
  node.mouth = landward.mouth;
  node.body = landward.is_dry() ? landward.body : node.key;
}

/// Midpoint displacement of the shore. Water spreads only from water, so it stays in one piece.
double displaced_shore_m(const Node& node, const Parents& parents, double length_m, double bias) {
  const Node& from = parents.from;
  const Node& to = parents.to;
  const double reach_m = std::min(std::abs(from.shore_m), std::abs(to.shore_m)) + 1.2 * length_m;
  const double mean_m = blended(parents, [&](const Node& parent) {
    return std::clamp<double>(parent.shore_m, -reach_m, reach_m);
  });
  const double low =
      low_coast_roughness + broad_coast_roughness * length_m / (length_m + wave_smoothing_m);
  const double ragged = mix(low, rocky_coast_roughness, rocky_by_ruggedness(node.rugged)) *
                        length_m / (length_m + shore_fade_m);
  const double shore_m = mean_m + ragged * length_m * (either_way(node.key, coast) + bias);
  const float harbour_m = from.is_sea() ? to.harbour_m : to.is_sea() ? from.harbour_m : 0;
  if (harbour_m > 0 && length_m > 2 * harbour_m)
    return std::min(shore_m, -harbour_half_width * length_m);
  const double least_m = 0.04 * length_m;
  const bool between_waters = !from.is_dry() && !to.is_dry() && from.surface_m() != to.surface_m();
  const bool holds_a_lake_back = (from.is_lake() && to.height_m < from.height_m) ||
                                 (to.is_lake() && from.height_m < to.height_m);
  if ((from.is_dry() && to.is_dry()) || between_waters) return std::max(shore_m, 4 * least_m);
  return shore_m > 0 || holds_a_lake_back ? std::max(shore_m, least_m)
                                          : std::min(shore_m, -least_m);
}

/// Makes a node part of the water at one end of its edge.
void flood(Node& node, const Parents& parents, double length_m) {
  const Node& water = parents.to.is_dry() ? parents.from : parents.to;
  node.body = water.body;
  node.height_m = water.height_m;
  if (water.is_lake()) return;
  const double floor_m =
      blended(parents, [](const Node& parent) { return std::min(parent.height_m, 0.0F); });
  const double uneven =
      depth_scatter * length_m / (length_m + depth_fade_m) * either_way(node.key, rise);
  node.height_m = static_cast<float>(std::min(floor_m * (1 + uneven), -0.01));
}

/// Lakes keep clear of towns and other water.
void maybe_make_lake(Node& node, const Parents& parents, double length_m, int level) {
  if (level < first_lake_level || level > last_lake_level) return;
  const double likelihood = lakes_by_annual_c(node.climate.annual_c) *
                            lakes_by_runoff_m3s_km2(node.runoff) * lakes_by_ruggedness(node.rugged);
  if (!node.key.of(pond).chance(likelihood) || node.shore_m < length_m) return;
  if (node.built_up_m > -0.4 * length_m || node.channel_m > -0.2 * length_m) return;
  if (parents.from.site != Site::none && parents.to.site != Site::none) return;
  node.shore_m = static_cast<float>(-length_m * node.key.of(coast).between(0.1, 0.5));
  node.body = node.key;
}

Random child_key(const Parents& parents, int level) {
  return parents.from.key.of(parents.to.key.bits() + level);
}

/// How far a channel's middle swings to the left: a curve through its ends, and a meander.
double swing_m(const Parents& parents, const Span& span, Random key) {
  const Node& from = parents.from;
  const bool same_river = from.river.bits() == parents.to.river.bits();
  const double curve =
      dot(from.heading, span.leftward) - (same_river ? dot(parents.to.heading, span.leftward) : 0);
  // A river that bends round a town would cut the corner, so it backs off as far as it may.
  const auto crowds = [&](const Node& corner) {
    return corner.site == Site::settled &&
           metres_between(corner.at, normalised(from.at + parents.to.at)) <
               river_width_m(from.streamflow.m3s);
  };
  if (crowds(parents.left) != crowds(parents.right))
    return crowds(parents.left) ? -span.length_m : span.length_m;
  const double widths =
      span.length_m / std::max(river_width_m(from.streamflow.m3s), least_meander_width_m);
  const double lowland = meanders_by_ruggedness(from.rugged) * meanders_by_widths(widths);
  const double meander = bends_by_widths(widths) * mix(least_meander, most_meander, lowland);
  const double draw = either_way(key, push);
  return span.length_m * (curve / 8 + meander * draw) + bends_by_widths(widths) * span.lean_m();
}

Streamflow least_of(Streamflow a, Streamflow b) {
  return {std::min(a.km2, b.km2), std::min(a.m3s, b.m3s)};
}

}  // namespace

double river_width_m(double discharge_m3s) {
  return std::min(channel_width_m(discharge_m3s), widest_river_m);
}

void widen_for_streamflow(Node& node) {
  const double width_m = river_width_m(node.streamflow.m3s);
  const double plain_m = flood_plain_widths * width_m * (1.1 - 0.8 * node.rugged);
  node.channel_m = std::max(node.channel_m, static_cast<float>(banked_widths * width_m));
  node.flood_plain_m = std::max(node.flood_plain_m, static_cast<float>(plain_m + width_m / 2));
}

LocalClimate surface_climate(const Node& node) {
  const float cooling = node.surface_m() * static_cast<float>(lapse_c_per_m);
  LocalClimate climate = node.climate;
  climate.annual_c -= cooling;
  climate.summer_c -= cooling;
  climate.winter_c -= cooling;
  return climate;
}

[[gnu::flatten]] Node channel_node(const Parents& parents, int level) {
  const Node& from = parents.from;
  const Node& to = parents.to;
  const Span span(parents);
  Node node;
  node.key = child_key(parents, level);
  node.at = span.place(parents, 0.5 + channel_node_scatter * either_way(node.key, slide),
                       swing_m(parents, span, node.key));
  node.heading = span.along;
  inherit(node, parents, span.length_m);
  node.river = from.river;
  node.mouth = from.mouth;
  node.streamflow = {(from.streamflow.km2 + from.outflow.km2) / 2,
                     (from.streamflow.m3s + from.outflow.m3s) / 2};
  node.outflow = from.outflow;

  node.shore_m =
      static_cast<float>(displaced_shore_m(node, parents, span.length_m, valley_shore_bias));
  // A river keeps to the lake that it is crossing.
  if (!from.is_dry() && !to.is_dry() && from.height_m == to.height_m) {
    node.shore_m = -std::abs(node.shore_m);
  }
  if (node.is_dry()) {
    // The faster a stream grows, the more its profile sags.
    const double young = 1 - from.streamflow.km2 / std::max(from.outflow.km2, 1e-12F);
    const double uneven = river_profile_scatter * span.length_m / (span.length_m + creep_m);
    const bool on_greater_plain = node.flood_plain_m > from.flood_plain_m;
    const double share = on_greater_plain && node.flood_plain_m > 0
                             ? 0.2
                             : 0.5 - uneven * (2 * young + either_way(node.key, rise));
    node.height_m = static_cast<float>(mix<double>(to.surface_m(), from.height_m, share));
    if (node.streamflow.km2 < largest_lake_catchment_cells * cell_km2(level))
      maybe_make_lake(node, parents, span.length_m, level);
  } else {
    flood(node, parents, span.length_m);
  }
  widen_for_streamflow(node);
  return node;
}

[[gnu::flatten]] Node slope_node(const Parents& parents, int level) {
  const Span span(parents);
  const double length_m = span.length_m;
  Node node;
  node.key = child_key(parents, level);
  const double rough = smoothstep(smooth_m / 2, 4 * smooth_m, length_m);
  node.at = span.place(
      parents, 0.5 + slope_node_scatter * rough * either_way(node.key, slide),
      rough * (span.lean_m() + slope_node_scatter * length_m * either_way(node.key, push)));
  inherit(node, parents, length_m);
  node.river = node.key;
  node.shore_m = static_cast<float>(displaced_shore_m(node, parents, length_m, spur_shore_bias));
  if (!node.is_dry()) {
    flood(node, parents, length_m);
    return node;
  }
  const double lower_m = std::min(parents.from.surface_m(), parents.to.surface_m());
  const double hill_m = hillside_m(node, parents, length_m);
  const double flat = smoothstep(-0.2 * length_m, 0.2 * length_m, node.flood_plain_m);
  node.height_m = static_cast<float>(mix(hill_m, mix(lower_m, hill_m, flood_plain_relief), flat));
  if (node.summit_m > 0) {
    const double shoulder_m = mix<double>(middle_height_m(parents), node.summit_m, summit_shoulder);
    node.height_m = std::min(node.height_m, static_cast<float>(shoulder_m));
  }
  for (const Node* end : {&parents.from, &parents.to}) {
    if (end->is_lake()) node.height_m = std::max(node.height_m, end->height_m);
  }
  maybe_make_lake(node, parents, length_m, level);
  return node;
}

void drain(Patch& patch, int head, std::span<const int> neighbours, int first_new) {
  Node& node = patch.nodes[head];
  double best_pull = std::numeric_limits<double>::lowest();
  for (const int neighbour : neighbours) {
    const Node& other = patch.nodes[neighbour];
    const double slope = (node.height_m - other.surface_m()) / metres_between(node.at, other.at);
    const bool crowded = neighbour < first_new && other.streamflow.km2 > 0 && other.is_dry();
    const double preference = other.site != Site::none ? site_pull
                              : crowded                ? old_confluence_pull
                                                       : 1;
    const double jitter = node.key.of(other.key.bits()).between(0.6, 1.4);
    const double pull = (slope + 1e-7) * (slope >= 0 ? preference * jitter : 1);
    if (pull <= best_pull) continue;
    best_pull = pull;
    node.receiver = neighbour;
  }
  const Node& receiver = patch.nodes[node.receiver];
  node.height_m = std::max(node.height_m, receiver.surface_m());
  node.heading = normalised(receiver.at - node.at);
  const double km2 = cell_km2(patch.level) * node.key.of(turn).between(0.8, 1.6);
  node.outflow = {static_cast<float>(km2), static_cast<float>(km2 * node.runoff)};
  if (receiver.is_dry()) node.outflow = least_of(node.outflow, receiver.outflow);
  if (receiver.is_sea()) return;
  node.mouth = receiver.mouth;
  node.capital = receiver.capital;
  if (node.is_dry() && receiver.is_dry()) node.body = receiver.body;
}

}  // namespace terrane::endless
