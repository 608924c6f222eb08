#include "generate/endless/land_cover.hpp"
#include "generate/endless/tile_context.hpp"
#include "geo/crs/measures.hpp"
#include "model/biomes/shore_rules.hpp"

namespace terrane::endless {
namespace {

constexpr Label shallow_water = 1;
constexpr Label deep_water = 2;

template <class LabelOf, class Meet>
std::map<Label, std::vector<Outline>> outlines_of(const TileMesh& mesh, LabelOf label_of,
                                                  Meet meet) {
  std::vector<Label> labels(mesh.size());
  for (int vertex = 0; vertex < mesh.size(); ++vertex) labels[vertex] = label_of(mesh.node(vertex));
  return trace_outlines(mesh, labels, [&](const Node& from, const Node& to) {
    return from.is_dry() == to.is_dry() ? meet(from, to) : shore_share(from, to);
  });
}

double halfway(const Node& /*from*/, const Node& /*to*/) { return 0.5; }

std::vector<Path> rings_of(const std::vector<Outline>& outlines) {
  std::vector<Path> rings;
  rings.reserve(outlines.size());
  for (const Outline& outline : outlines) rings.push_back(outline.ring);
  return rings;
}

void add_outlines(const TileContext& context, std::string_view name, Label id,
                  const std::vector<Outline>& outlines, NamedValues values = {}) {
  const Layer& layer = tile_layer(name);
  context.tile.add_area(layer, id, rings_of(outlines), values_for(layer, values));
}

void add_ocean(const TileContext& context) {
  const auto depth = [](const Node& node) {
    if (!node.is_sea()) return no_label;
    return node.height_m < -shelf_depth_m ? deep_water : shallow_water;
  };
  const auto shelf_edge = [](const Node& from, const Node& to) {
    if (!from.is_sea() || !to.is_sea()) return 0.5;
    return (double{from.height_m} + shelf_depth_m) / (double{from.height_m} - to.height_m);
  };
  for (const auto& [label, outlines] : outlines_of(context.mesh, depth, shelf_edge)) {
    add_outlines(context, "ocean", label, outlines,
                 {{"kind", label == deep_water ? "deep" : "shallow"}});
  }
}

void add_land(const TileContext& context) {
  // A landmass may meet many tiles and gain islets at every zoom, so land is one feature.
  constexpr Label all_land = 1;
  const auto land = [](const Node& node) { return node.is_sea() ? no_label : all_land; };
  for (const auto& [label, outlines] : outlines_of(context.mesh, land, halfway)) {
    add_outlines(context, "land", label, outlines);
    std::vector<Path> shores = sides_of(outlines)[no_label];
    for (Path& shore : shores) std::ranges::reverse(shore);
    context.add_lines("coast", label, shores);
  }
}

void add_lakes(const TileContext& context) {
  constexpr double least_labelled_units = 40 * 40 * 8;
  const auto lake = [](const Node& node) {
    return node.is_lake() ? feature_id(node.body) : no_label;
  };
  const auto name = [&](const Node& node) { return context.world.names().lake(node); };
  const auto lakes = outlines_of(context.mesh, lake, halfway);
  for (const auto& [id, outlines] : lakes) {
    const Node& node = context.mesh.node(outlines[0].vertex);
    add_outlines(context, "lakes", id, outlines,
                 {{"name", name(node)}, {"elevation_m", to_decimals(node.height_m, 1)}});
  }
  for (int vertex = 0; vertex < context.mesh.size(); ++vertex) {
    const Node& node = context.mesh.node(vertex);
    if (!node.is_lake() || node.body.bits() != node.key.bits()) continue;
    double units = 0;
    for (const Outline& outline : lakes.at(lake(node))) units += signed_area(outline.ring);
    if (units < least_labelled_units) continue;
    context.add_point("lakes_labels", lake(node), context.mesh.points[vertex],
                      {{"name", name(node)}, {"elevation_m", to_decimals(node.height_m, 1)}});
  }
}

constexpr Label forest = 1;

std::vector<Path> forest_rings(const TileMesh& mesh) {
  std::vector<Label> labels(mesh.size());
  for (int vertex = 0; vertex < mesh.size(); ++vertex) {
    labels[vertex] =
        mesh.node(vertex).is_dry() && woodland(mesh.node(vertex)) > 0 ? forest : no_label;
  }
  const auto edge_of_wood = [](const Node& from, const Node& to) {
    const double here = woodland(from);
    const double share = here / (here - woodland(to));
    if (from.is_dry() == to.is_dry()) return share;
    // Short of the shore, however the two are rounded.
    const double shore = shore_share(from, to);
    return from.is_dry() ? std::min(share, 0.8 * shore) : std::max(share, mix(shore, 1.0, 0.2));
  };
  return rings_of(trace_outlines(mesh, labels, edge_of_wood)[forest]);
}

/// Features of the root are known by their nodes, counted from 1.
Label root_label(int node) { return node + 1; }

void add_regions(const TileContext& context) {
  const EndlessWorld& world = context.world;
  const auto values = [&](int capital) {
    return values_for(tile_layer("regions"),
                      {{"name", world.names().region(capital)},
                       {"capital_id", feature_id(world.root().mesh.nodes[capital].key)},
                       {"area_km2", to_significant(world.root().regions.at(capital).area_km2, 3)}});
  };
  const auto region = [](const Node& node) {
    return node.is_sea() ? no_label : root_label(node.capital);
  };
  for (const auto& [id, outlines] : outlines_of(context.mesh, region, halfway)) {
    context.tile.add_area(tile_layer("regions"), id, rings_of(outlines),
                          values(static_cast<int>(id - 1)));
    for (const auto& [other, lines] : sides_of(outlines)) {
      if (other <= id) continue;
      context.add_lines("borders", id * world.root().mesh.size() + other, lines,
                        {{"left_id", other}, {"right_id", id}});
    }
  }
  constexpr int first_label_zoom = 3;
  if (context.zoom() < first_label_zoom) return;
  for (const auto& [capital, own] : world.root().regions) {
    context.tile.add_point(tile_layer("regions_labels"), root_label(capital),
                           on_tile(own.middle, context.tile.id()), values(capital));
  }
}

void add_watersheds(const TileContext& context) {
  const Patch& root = context.world.root().mesh;
  const auto basin = [&](const Node& node) {
    return node.is_sea() ? no_label : watershed_id(context.world, node);
  };
  for (const auto& [id, outlines] : outlines_of(context.mesh, basin, halfway)) {
    if (id > root.size()) {
      add_outlines(context, "watersheds", id, outlines, {{"kind", "coastal"}});
      continue;
    }
    const Node& mouth = root.nodes[id - 1];
    add_outlines(context, "watersheds", id, outlines,
                 {{"name", context.world.names().water(mouth.river)},
                  {"kind", "basin"},
                  {"area_km2", to_significant(mouth.outflow.km2, 3)}});
  }
}

}  // namespace

std::int64_t watershed_id(const EndlessWorld& world, const Node& node) {
  const Patch& root = world.root().mesh;
  const bool coastal =
      node.mouth == no_node || root.nodes[node.mouth].outflow.km2 < 5 * cell_km2(0);
  return root_label(coastal ? root.size() : node.mouth);
}

void add_waters(const TileContext& context) {
  add_ocean(context);
  add_land(context);
  add_lakes(context);
}

std::vector<Path> water_rings(const TileMesh& mesh) {
  constexpr Label water = 1;
  const auto label = [](const Node& node) { return node.is_dry() ? no_label : water; };
  return rings_of(outlines_of(mesh, label, halfway)[water]);
}

void add_biomes(const TileContext& context) {
  const auto biome = [](const Node& node) {
    return node.is_sea() ? no_label
                         : static_cast<Label>(node.is_dry() ? dry_biome(node) : Biome::lake);
  };
  for (const auto& [code, outlines] : outlines_of(context.mesh, biome, biome_divide)) {
    add_outlines(
        context, "biomes", code, outlines,
        {{"code", code}, {"name", std::string(biome_class(static_cast<Biome>(code)).name)}});
  }
}

void add_forests(const TileContext& context, const std::vector<Path>& cleared) {
  if (context.zoom() < forest_zoom) return;
  const Layer& layer = tile_layer("forests");
  std::vector<Path> rings = forest_rings(context.mesh);
  if (rings.empty() || cleared.empty()) return context.tile.add_area(layer, forest, rings, {});
  for (const Path& ring : cleared) rings.emplace_back(ring.rbegin(), ring.rend());
  // Mended here, since a clearing outside the forest would count against other land cover.
  VectorTile alone(context.tile.id());
  alone.add_area(layer, forest, rings, {});
  for (TileLayer& mended : std::move(alone).finish())
    context.tile.add(layer, std::move(mended.features[0]));
}

void add_divisions(const TileContext& context) {
  if (context.zoom() < division_zoom) return;
  add_regions(context);
  add_watersheds(context);
}

}  // namespace terrane::endless
