#include "generate/child/identity.hpp"

#include <fmt/format.h>
#include <array>
#include <bit>
#include <map>
#include <set>
#include <unordered_map>

#include "base/random.hpp"
#include "base/text.hpp"
#include "geo/geometry/noding.hpp"
#include "schema/catalogue.hpp"

namespace terrane::child {

namespace {

using Ids = std::vector<std::int64_t>;  // By the id that a feature has so far, less 1.

std::uint64_t hash_of(const Geometry& geometry) {
  Random hash;
  for_each_point(geometry, [&](Point point) {
    hash = hash.of(std::bit_cast<std::uint64_t>(point.x)).of(std::bit_cast<std::uint64_t>(point.y));
  });
  return hash.bits();
}

/// `town_ids` gives the parent's id of each town; it is null for the parent's own features.
std::uint64_t identity_of(const Layer& layer, const Feature& feature, const Ids* town_ids) {
  const Row row{layer, feature};
  for (const char* name : {"municipalities", "urban_areas", "stations"}) {
    if (layer.name == name && row.has("town_id"))
      return town_ids != nullptr ? (*town_ids)[row.id("town_id") - 1] : row.id("town_id");
  }
  for (const char* name : {"towns", "regions", "land", "lakes", "peaks"}) {
    if (layer.name == name) return Random(row.text("name")).bits();
  }
  return layer.geometry_type == GeometryType::none ? feature.id : hash_of(feature.geometry);
}

Ids ids_in(const Layer& layer, const Layer* old, const Ids& town_ids) {
  std::unordered_multimap<std::uint64_t, const Feature*> unused;
  std::int64_t last = 0;
  for (std::size_t i = 0; old != nullptr && i < old->features.size(); ++i) {
    const Feature& feature = old->features[i];
    // The parts of one feature are read as several.
    if (i == 0 || feature.id != old->features[i - 1].id)
      unused.emplace(identity_of(*old, feature, nullptr), &feature);
    last = std::max(last, feature.id);
  }
  Ids ids;
  for (const Feature& feature : layer.features) {
    const auto [first, end] = unused.equal_range(identity_of(layer, feature, &town_ids));
    const auto found = std::min_element(
        first, end, [](const auto& one, const auto& other) { return one.second < other.second; });
    ids.push_back(found == end ? ++last : found->second->id);
    if (found != end) unused.erase(found);
  }
  return ids;
}

void renumber(Layer& layer, std::string_view field, const Ids& ids) {
  const std::size_t column = layer.column(field);
  // A street's own nodes follow the junctions.
  const std::int64_t beyond = ids.empty() ? 0 : std::ranges::max(ids) - std::ssize(ids);
  for (Feature& feature : layer.features) {
    if (auto* id = std::get_if<std::int64_t>(&feature.values[column]))
      *id = *id <= std::ssize(ids) ? ids[*id - 1] : *id + beyond;
  }
}

void sort_by_id(Layer& layer) {
  std::vector<Feature*> order;
  for (Feature& feature : layer.features) order.push_back(&feature);
  std::ranges::sort(order, {}, &Feature::id);
  std::vector<Feature> sorted;
  sorted.reserve(order.size());
  for (Feature* feature : order) sorted.push_back(std::move(*feature));
  layer.features = std::move(sorted);
}

const Feature* feature_in(const Layer& layer, std::int64_t id) {
  const auto found = std::ranges::lower_bound(layer.features, id, {}, &Feature::id);
  return found != layer.features.end() && found->id == id ? &*found : nullptr;
}

/// A road that streets have cut has a share of the whole road's time, which cannot be worked out
/// again.
void keep_travel_times(Layer& roads, const Layer& old) {
  for (Feature& road : roads.features) {
    const Feature* before = feature_in(old, road.id);
    if (before == nullptr || Row{old, *before}.text("class") != Row{roads, road}.text("class") ||
        !(Row{old, *before}.number("minutes") > 0))
      continue;
    if (std::abs(Row{old, *before}.number("length_km") / Row{roads, road}.number("length_km") - 1) >
        1e-4)
      continue;
    for (const char* field : {"minutes", "length_km"})
      set_field(roads, road, field, Row{old, *before}.value(field));
  }
}

/// For shapes that are worked out from other shapes, and so may differ by more than their last bit.
void snap_points(Layer& layer, const Layer& old, const Ground& ground) {
  Path points;
  for (const Feature& feature : old.features)
    for_each_point(feature.geometry, [&](Point point) { points.push_back(point); });
  std::vector<Box> boxes;
  for (const Point point : points)
    boxes.push_back(segment_bounds(point, point, 1e-6 * ground.grid().cell_height));
  const SpatialIndex index(boxes);
  for (Feature& feature : layer.features) {
    for_each_point(feature.geometry, [&](Point& point) {
      index.visit({point, point}, [&](int found) { point = points[found]; });
    });
  }
}

/// Such as "2 added (Ash, Elm)".
void add_count(std::vector<std::string>& parts, const char* verb, const Layer& layer,
               const std::vector<const Feature*>& features) {
  constexpr std::size_t most_named = 6;
  if (features.empty()) return;
  std::vector<std::string> names;
  for (const Feature* feature : features) {
    const std::string_view name = as_text(field_of(layer, feature->values, "name"));
    if (names.size() <= most_named && !name.empty() &&
        std::ranges::count(names, in_quotes(name)) == 0)
      names.push_back(in_quotes(name));
  }
  parts.push_back(fmt::format(
      "{} {}{}", features.size(), verb,
      names.empty() || names.size() > most_named ? "" : " (" + join(names, ", ") + ")"));
}

}  // namespace

void restore_points(World& world, const Draft& draft) {
  const World& parent = draft.parent;
  const Ground& ground = draft.terrain.ground;
  constexpr std::array names{"towns",    "roads",           "junctions",  "railways",
                             "stations", "level_crossings", "river_areas"};
  std::map<Point, Point, PointOrder> exact;
  for (const char* name : names) {
    for (const Feature& feature : parent.layer(name).features) {
      for_each_point(feature.geometry, [&](Point point) {
        const Point back = ground.to_crs(in_cells(ground, {point})[0]);
        if (back != point) exact[back] = point;
      });
    }
  }
  for (const char* name : names) {
    for (Feature& feature : layer_in(world, name).features) {
      for_each_point(feature.geometry, [&](Point& point) {
        if (const auto found = exact.find(point); found != exact.end()) point = found->second;
      });
    }
  }
  // A junction on a planet's seam may have come out on its other side.
  std::set<Point, PointOrder> on_seam;
  for (const Feature& junction : parent.layer("junctions").features) {
    if (const Point at = std::get<Point>(junction.geometry);
        ground.wrap() == Wrap::around && std::abs(at.x) == 180)
      on_seam.insert(at);
  }
  for (Feature& junction : layer_in(world, "junctions").features) {
    auto& at = std::get<Point>(junction.geometry);
    if (on_seam.contains({-at.x, at.y})) at.x = -at.x;
  }
  snap_points(layer_in(world, "bridges"), parent.layer("bridges"), ground);
  // An excerpt's shores and rivers were drawn after its own parent's, and are now drawn after its
  // own.
  if (!draft.is_rebuild || !draft.is_excerpt()) return;
  for (const char* name : {"land", "ocean", "coast", "lakes", "rivers", "watersheds", "biomes",
                           "regions", "borders", "municipalities", "rock_units"}) {
    if (std::ranges::count(world.layers, name, &Layer::name) > 0)
      snap_points(layer_in(world, name), parent.layer(name), ground);
  }
}

void restore_ids(World& world, const World& parent) {
  std::map<std::string, Ids, std::less<>> ids;
  const Ids town_ids = ids_in(world.layer("towns"), find_layer(parent, "towns"), {});
  for (const Layer& layer : world.layers) ids[layer.name];
  parallel_for(static_cast<int>(world.layers.size()), [&](int index) {
    const Layer& layer = world.layers[index];
    ids.at(layer.name) = ids_in(layer, find_layer(parent, layer.name), town_ids);
  });
  for (Layer& layer : world.layers) {
    for (const schema::FieldDefinition& field : schema::find_definition(layer.name)->fields) {
      if (!field.refers_to.empty()) renumber(layer, field.name, ids.at(field.refers_to));
    }
    for (Feature& feature : layer.features) feature.id = ids.at(layer.name)[feature.id - 1];
    sort_by_id(layer);
  }
  for (const char* end : {"source", "target"})
    renumber(layer_in(world, "streets"), end, ids.at("junctions"));
  keep_travel_times(layer_in(world, "roads"), parent.layer("roads"));
}

std::vector<std::string> list_changes(const World& world, const World& parent) {
  std::vector<std::string> lines;
  for (const Layer& layer : world.layers) {
    const Layer* old = find_layer(parent, layer.name);
    if (old == nullptr) continue;
    std::vector<const Feature*> added;
    std::vector<const Feature*> changed;
    std::vector<const Feature*> removed;
    for (const Feature& feature : layer.features) {
      const Feature* before = feature_in(*old, feature.id);
      if (before == nullptr) added.push_back(&feature);
      if (before != nullptr &&
          (before->values != feature.values || before->geometry != feature.geometry))
        changed.push_back(&feature);
    }
    for (const Feature& feature : old->features) {
      if (feature_in(layer, feature.id) == nullptr) removed.push_back(&feature);
    }
    std::vector<std::string> parts;
    add_count(parts, "added", layer, added);
    add_count(parts, "removed", *old, removed);
    add_count(parts, "changed", layer, changed);
    if (!parts.empty()) lines.push_back(layer.name + ": " + join(parts, ", "));
  }
  return lines;
}

}  // namespace terrane::child
