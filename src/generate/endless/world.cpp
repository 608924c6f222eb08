#include "generate/endless/world.hpp"

#include "generate/endless/junctions.hpp"
#include "generate/endless/summits.hpp"
#include "generate/endless/tile_mesh.hpp"
#include "generate/endless/towns.hpp"
#include "generate/endless/ways.hpp"
#include "model/names/letters.hpp"
#include "schema/tiles/place_index.hpp"
#include "terrane/error.hpp"

namespace terrane::endless {
namespace {

/// Neighbouring patches start from one *base*: a patch of one of these levels over a tile, some 40
/// of its cells wide, and a margin.
constexpr std::array base_levels{8, last_town_level};
constexpr int base_zooms_deeper = 4;
constexpr double base_margin_cells = 8;
constexpr std::size_t bases_kept = 10;  // Of 2 to 3 MB each.

void refine(Patch& patch, const Area& area) {
  flip_edges(patch);
  flip_edges(patch);
  const int first_new = patch.size();
  const Lineage lineage = split(patch);
  if (patch.level <= last_town_level) {
    bend_legs(patch);
    found_towns(patch, lineage);
    join_neighbours(patch, first_new);
    return;
  }
  move_rivers_aside(patch, first_new);
  if (patch.level == massif_level) measure_massifs(patch, area);
  if (patch.level == summit_level) mark_summits(patch, area);
  if (patch.level == last_town_level + 1) ease_junctions(patch);
  // Bends lengthen a road, so some of its legs need halving twice.
  bend_legs(patch);
  bend_legs(patch);
  merge_forks(patch);
}

TileId tile_holding(Vector3 place, int zoom) {
  const Point on_map = lonlat_to_map(to_lonlat(place)) * tiles_across(zoom);
  const auto within = [&](double at) { return std::clamp(floor_to_int(at), 0, (1 << zoom) - 1); };
  return {zoom, within(on_map.x), within(on_map.y)};
}

}  // namespace

EndlessWorld::EndlessWorld(const std::string& seed)
    : root_(peopled(drained_planet(seed))), names_(root_), bases_(bases_kept) {}

Patch EndlessWorld::patch(const Area& area, int level, Margin margin) const {
  for (const int base_level : base_levels) {
    if (base_level > level) continue;
    const TileId tile = tile_holding(area.centre, base_level + base_zooms_deeper);
    Area wide = map_area({tile_to_map({}, tile), tile_to_map({tile_extent, tile_extent}, tile)});
    wide.margin = base_margin_cells * spacing_m(base_level) / radius_m;
    if (wide.distance(area.centre) + area.chord + area.margin >= 0) continue;
    const auto base = bases_.get(tile_number(tile), [&] {
      auto made = std::make_shared<Patch>(cropped(patch(wide, base_level), wide));
      made->nodes.shrink_to_fit();
      return made;
    });
    return deepened(*base, area, level, margin);
  }
  return deepened(root_.mesh, area, level, margin);
}

Patch deepened(const Patch& patch, const Area& area, int level, Margin margin) {
  const auto crop = [&](const Patch& whole) {
    return cropped(whole, area,
                   margin == Margin::least ? std::max(level - whole.level, 1) : any_splits);
  };
  Patch part = crop(patch);
  while (part.level < level) {
    refine(part, area);
    if (part.level < level) part = crop(part);
  }
  return part;
}

std::vector<Node> EndlessWorld::find_town(std::string_view full_name) const {
  // The district is the last two words, so the comma may be left out.
  std::string spaced(full_name);
  std::ranges::replace(spaced, ',', ' ');
  const std::string key = search_key(spaced);
  const std::size_t last_gap = key.rfind(' ');
  if (last_gap == std::string::npos || last_gap == 0) return {};
  const std::size_t gap = key.rfind(' ', last_gap - 1);
  constexpr std::size_t longest_name = 48;
  if (gap > longest_name) return {};
  std::vector<Node> found;
  for (const Area& area : names_.whereabouts(key.substr(0, gap), key.substr(gap + 1))) {
    for (const Node& node : patch(area, last_town_level).nodes) {
      if (node.population == 0 || area.distance(node.at) > 0) continue;
      if (folded(names_.full_name(node)) == folded(key)) found.push_back(node);
    }
  }
  return found;
}

bool EndlessWorld::is_capital(const Node& town) const {
  return town.capital != no_node && root_.mesh.nodes[town.capital].key.bits() == town.key.bits();
}

Spot SpotReader::at(Vector3 place) {
  std::optional<Blend> blend = patch_.locate(place, triangle_);
  if (!blend) blend = patch_.locate(place, 0);
  if (!blend) throw Error("the endless world's mesh does not reach a place that was asked for");
  triangle_ = blend->triangle;
  const auto corner = [&](int i) -> const Node& { return patch_.nodes[blend->nodes[i]]; };
  int wettest = -1;
  for (int i = 0; i < 3; ++i) {
    if (!corner(i).is_dry() && (wettest < 0 || blend->weights[i] > blend->weights[wettest]))
      wettest = i;
  }
  if (wettest < 0) return {static_cast<float>(patch_.value(*blend, &Node::height_m))};

  // Each side of a shore slopes to the water's level just where the shore is drawn.
  const Node& water = corner(wettest);
  const double shore_m = patch_.value(*blend, &Node::shore_m);
  const bool dry = shore_m > 0;
  if (!dry && water.is_lake()) return {water.height_m, Surface::lake};
  double rise_m = 0;
  double own_shore_m = 0;
  for (int i = 0; i < 3; ++i) {
    if (dry ? !corner(i).is_dry() : !corner(i).is_sea()) continue;
    rise_m += blend->weights[i] * (corner(i).height_m - water.surface_m());
    own_shore_m += blend->weights[i] * corner(i).shore_m;
  }
  const double share = own_shore_m == 0 ? 0 : std::min(shore_m / own_shore_m, 1.0);
  const auto height_m = static_cast<float>(water.surface_m() + rise_m * share);
  return {height_m, dry ? Surface::dry : Surface::sea};
}

}  // namespace terrane::endless
