#include "generate/child/landmarks.hpp"

#include <map>
#include <set>
#include <utility>

#include "geo/crs/measures.hpp"
#include "geo/geometry/clipping.hpp"
#include "geo/geometry/geos_geometry.hpp"
#include "geo/geometry/label_point.hpp"
#include "geo/geometry/noding.hpp"
#include "geo/raster/rasterising.hpp"
#include "schema/standards.hpp"

namespace terrane::child {

namespace {

constexpr double same_river_cells = 1.2;
/// A stretch that runs with a named river for fewer segments is another that happens to be near.
constexpr int fewest_votes_again = 6;
/// As shares of the map's longer side: a new peak or range stays this far from the parent's.
constexpr double peak_gap_share = 0.02;
constexpr double range_gap_share = 0.15;
constexpr double least_new_peak_m = 15;
constexpr double lowest_new_range_m = 600;
constexpr double shortest_new_range_km = 8;

/// For each reach, how many of its segments lie along one of the parent's rivers.
using Votes = std::map<int, int, std::greater<>>;

/// The reach from which the most votes lie downstream, before another name is met, and their count.
std::pair<int, int> best_head(const Votes& votes, const Nature& nature,
                              const std::vector<std::string>& names) {
  std::map<int, int> downstream;
  std::pair best{0, no_node};
  // A reach has a lower index than the one that it feeds.
  for (const auto& [reach, count] : votes) {
    if (!names[reach].empty()) continue;
    int next = nature.reaches[reach].next;
    while (next != no_node && names[next].empty() && !downstream.contains(next))
      next = nature.reaches[next].next;
    const int total = count + (downstream.contains(next) ? downstream[next] : 0);
    downstream[reach] = total;
    if (total > best.first) best = {total, reach};
  }
  return best;
}

/// Gives the parent's names that are not yet used to reaches that have none. Returns their heads.
std::vector<int> name_rivers(const Draft& draft, const Nature& nature, double within_cells,
                             std::vector<std::string>& names) {
  const std::set<std::string> used(names.begin(), names.end());
  std::vector<const Stream*> streams;
  std::vector<Path> known;
  std::map<std::string, float> sizes;
  for (const Stream& stream : draft.streams) {
    if (used.contains(stream.name)) continue;
    streams.push_back(&stream);
    known.push_back(stream.line);
    sizes[stream.name] = std::max(sizes[stream.name], stream.m3s.back());
  }
  const SegmentIndex index(known);
  std::map<std::string, Votes> votes;
  for (int reach = 0; reach < std::ssize(nature.rivers); ++reach) {
    const Path& line = nature.rivers[reach];
    for (std::size_t i = 1; i < line.size() && names[reach].empty(); ++i) {
      if (const auto near =
              nearest_on_lines(mix(line[i - 1], line[i], 0.5), within_cells, known, index))
        ++votes[streams[near->line]->name][reach];
    }
  }
  std::vector<std::pair<float, std::string>> largest_first;
  for (const auto& [name, m3s] : sizes) largest_first.emplace_back(-m3s, name);
  std::ranges::sort(largest_first);

  const auto leaves_map = [&](int reach) {
    return draft.is_excerpt() &&
           is_on_edge(nature.rivers[reach].back(), frame_of(draft.terrain.ground));
  };
  std::vector<int> heads;
  for (const auto& [size, name] : largest_first) {
    bool has_mouth = false;
    for (int pieces = 0; !name.empty(); ++pieces) {
      const auto [count, head] = best_head(votes[name], nature, names);
      if (head == no_node || (pieces > 0 && (count < fewest_votes_again || !draft.is_excerpt())))
        break;
      int last = head;
      while (nature.reaches[last].next != no_node && names[nature.reaches[last].next].empty())
        last = nature.reaches[last].next;
      if (!leaves_map(last) && std::exchange(has_mouth, true)) break;
      for (int reach = head; reach != nature.reaches[last].next; reach = nature.reaches[reach].next)
        names[reach] = name;
      heads.push_back(head);
    }
  }
  return heads;
}

/// For each area of a layer, the parent's that holds its middle, or else whose middle it holds.
std::vector<const Feature*> counterparts(const Layer& layer, const Layer& old) {
  const auto middle = [](const Feature& area) {
    return label_point(std::get<MultiPolygon>(area.geometry));
  };
  std::vector<Box> boxes(old.features.size());
  for (std::size_t i = 0; i < boxes.size(); ++i)
    for_each_point(old.features[i].geometry, [&](Point point) { boxes[i].add(point); });
  const SpatialIndex index(boxes);
  std::vector<const Feature*> found(layer.features.size());
  parallel_for(static_cast<int>(found.size()), [&](int i) {
    const Feature& area = layer.features[i];
    if (const std::optional<Point> own = middle(area)) {
      index.visit({*own, *own}, [&](int other) {
        found[i] = holds(old.features[other], *own) ? &old.features[other] : found[i];
      });
    }
    Box box;
    for_each_point(area.geometry, [&](Point point) { box.add(point); });
    index.visit(box, [&](int other) {
      if (found[i] != nullptr) return;
      const std::optional<Point> theirs = middle(old.features[other]);
      if (theirs && holds(area, *theirs)) found[i] = &old.features[other];
    });
  });
  return found;
}

/// A reach of that name; or if it has been renamed, the last whose middle lies between the banks.
int reach_of(std::string_view name, const MultiPolygon& banks, const Nature& nature) {
  const auto named = std::ranges::find(nature.river_names, name);
  if (named != nature.river_names.end() && !name.empty())
    return static_cast<int>(named - nature.river_names.begin());
  int reach = static_cast<int>(nature.rivers.size()) - 1;
  const Feature area{0, banks};
  while (reach >= 0 && !holds(area, nature.rivers[reach][(nature.rivers[reach].size() - 1) / 2]))
    --reach;
  return reach;
}

enum class Namesakes { apart, alike, numbered };

/// The areas stand largest first, so where one has become several, the largest keeps its name.
void inherit_names(Layer& layer, const Layer& old, Namesakes namesakes) {
  const std::vector<const Feature*> found = counterparts(layer, old);
  std::map<const Feature*, int> uses;
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (found[i] == nullptr || !Row{old, *found[i]}.has("name")) continue;
    const int use = ++uses[found[i]];
    const std::string name = Row{old, *found[i]}.string("name");
    if (use == 1 || namesakes != Namesakes::apart)
      set_field(
          layer, layer.features[i], "name",
          use > 1 && namesakes == Namesakes::numbered ? name + " " + std::to_string(use) : name);
  }
}

/// A basin with a river has that river's name already.
void inherit_dry_basins(World& world, const Layer& old) {
  const Layer& rivers = world.layer("rivers");
  std::set<std::int64_t> watered;
  for (const Feature& reach : rivers.features)
    watered.insert(Row{rivers, reach}.id("watershed_id"));
  Layer& basins = layer_in(world, "watersheds");
  const std::vector<const Feature*> found = counterparts(basins, old);
  for (std::size_t i = 0; i < found.size(); ++i) {
    Feature& basin = basins.features[i];
    if (found[i] != nullptr && !watered.contains(basin.id) &&
        Row{old, *found[i]}.text("kind") == Row{basins, basin}.text("kind"))
      set_field(basins, basin, "name", Row{old, *found[i]}.value("name"));
  }
}

/// The highest dry cell within `reach` columns and rows.
int summit_near(const Terrain& terrain, int cell, int reach) {
  int highest = cell;
  for_each_cell_near(terrain.height, cell, reach, [&](int other) {
    if (terrain.is_dry(other) && terrain.height[other] > terrain.height[highest]) highest = other;
  });
  return highest;
}

/// The parent's come first. The prominence that they have there counts land beyond the map too.
void inherit_peaks(Layer& peaks, const Draft& draft) {
  const Terrain& terrain = draft.terrain;
  const Ground& ground = terrain.ground;
  const double gap = peak_gap_share * std::max(ground.width(), ground.height());
  const Layer& old = draft.parent.layer("peaks");
  std::vector<Feature> fresh = std::exchange(peaks.features, {});
  for (const Feature& feature : old.features) {
    const Row peak{old, feature};
    const Point at = ground.from_crs(peak.point());
    if (!frame_of(ground).contains(at)) continue;
    const bool is_as_it_was =
        std::abs(terrain.height[ground.cell_at(at)] - peak.number("elevation_m")) < 0.06 &&
        draft.is_rebuild;
    const int cell = summit_near(
        terrain, ground.cell_at(at),
        is_as_it_was ? 0 : static_cast<int>(std::max(1.0, std::min(gap, draft.peak_leeway_cells))));
    const double rise_m =
        peak.has("elevation_m") ? terrain.height[cell] - peak.number("elevation_m") : 0;
    if (!terrain.is_dry(cell) ||
        (draft.is_rebuild && peak.has("prominence_m") && rise_m <= -peak.number("prominence_m")))
      continue;
    add_feature(peaks, is_as_it_was ? peak.point() : ground.to_crs(ground.centre(cell)),
                {{"name", peak.value("name")},
                 {"elevation_m", to_decimals(terrain.height[cell], 1)},
                 {"prominence_m",
                  is_as_it_was || !peak.has("prominence_m")
                      ? peak.value("prominence_m")
                      : to_decimals(std::max(1.0, peak.number("prominence_m") + rise_m), 1)}});
  }
  const auto inherited = std::ssize(peaks.features);
  if (!draft.finds_peaks) return;
  for (Feature& peak : fresh) {
    const Point at = ground.from_crs(std::get<Point>(peak.geometry));
    const auto is_near = [&](const Feature& other) {
      return length(ground.from_crs(std::get<Point>(other.geometry)) - at) <= gap;
    };
    // The highest cell of a slope that goes on rising beyond the map is no summit, nor is a swell.
    const bool is_no_summit = draft.is_excerpt() && !peaks.features.empty() &&
                              (is_on_edge(at, frame_of(ground), 1) ||
                               Row{peaks, peak}.number("prominence_m") < least_new_peak_m);
    if (is_no_summit ||
        std::any_of(peaks.features.begin(), peaks.features.begin() + inherited, is_near))
      continue;
    peak.id = std::ssize(peaks.features) + 1;
    peaks.features.push_back(std::move(peak));
  }
}

/// The stretches of the parent's lines that lie on the map.
void add_lines(Layer& layer, const Layer& old, const Ground& ground) {
  for (const Feature& feature : old.features) {
    for (Path& line : clipped(std::get<Path>(feature.geometry), bounds(ground.grid()))) {
      Feature piece{std::ssize(layer.features) + 1, {}, feature.values};
      set_field(layer, piece, "length_km", length_km(ground, in_cells(ground, line)));
      piece.geometry = std::move(line);
      layer.features.push_back(std::move(piece));
    }
  }
}

void inherit_ranges(Layer& ranges, const Draft& draft) {
  const Ground& ground = draft.terrain.ground;
  std::vector<Feature> fresh = std::exchange(ranges.features, {});
  add_lines(ranges, draft.parent.layer("ranges"), ground);
  // Ranges are found on the plan, which a rebuild cannot make again exactly.
  if (draft.is_rebuild) return;
  std::vector<Path> crests;
  for (const Feature& range : ranges.features)
    crests.push_back(in_cells(ground, std::get<Path>(range.geometry)));
  const SegmentIndex index(crests);
  for (Feature& range : fresh) {
    const Path& crest = std::get<Path>(range.geometry);
    // On a map of a plain or a single valley, what stands out most is still no range.
    if (Row{ranges, range}.number("elevation_m") < lowest_new_range_m ||
        Row{ranges, range}.number("length_km") < shortest_new_range_km)
      continue;
    if (nearest_on_lines(ground.from_crs(crest[crest.size() / 2]),
                         range_gap_share * std::max(ground.width(), ground.height()), crests,
                         index))
      continue;
    range.id = std::ssize(ranges.features) + 1;
    ranges.features.push_back(std::move(range));
  }
}

}  // namespace

std::vector<Path> known_shores(const Draft& draft) {
  std::vector<Path> rings;
  for (const char* name : {"land", "lakes"}) {
    for (const Feature& area : draft.parent.layer(name).features)
      std::ranges::move(rings_in_cells(draft.terrain.ground, area), std::back_inserter(rings));
  }
  return rings;
}

KnownRivers known_rivers(const Draft& draft) {
  KnownRivers known{{}, draft.is_rebuild};
  for (const Stream& stream : draft.streams) known.lines.push_back(stream.line);
  return known;
}

std::vector<std::string> inherit_river_names(const Draft& draft, const Nature& nature) {
  std::vector<std::string> names(nature.reaches.size());
  // A short stream beside a great river is outvoted, and has a second turn among what is left.
  std::vector<int> heads = name_rivers(draft, nature, same_river_cells, names);
  std::ranges::copy(name_rivers(draft, nature, 3 * same_river_cells, names),
                    std::back_inserter(heads));
  // A river that now starts higher up keeps its name to its source.
  for (const int head : heads) {
    for (int reach = nature.reaches[head].main_feeder; reach != no_node && names[reach].empty();
         reach = nature.reaches[reach].main_feeder)
      names[reach] = names[head];
  }
  return names;
}

std::vector<RiverArea> inherit_river_areas(const Draft& draft, const Nature& nature,
                                           const std::vector<RiverArea>& fresh) {
  const Ground& ground = draft.terrain.ground;
  Layer water;
  for (const Polygon& sea : nature.land.areas.back())
    water.features.push_back({0, MultiPolygon{sea}});
  for (const MultiPolygon& lake : nature.water.lakes) water.features.push_back({0, lake});
  const ShapeIndex waters(water);
  const GeosGeometry frame = rectangle(frame_of(ground));
  std::vector<RiverArea> areas;
  std::vector<GeosGeometry> shapes;
  const auto add = [&](int reach, MultiPolygon polygons) {
    std::erase_if(polygons,
                  [](const Polygon& polygon) { return polygon.empty() || polygon[0].empty(); });
    if (polygons.empty()) return;
    shapes.emplace_back(polygons);
    // Rows run down, so this makes outer rings anticlockwise on the map.
    for (Polygon& polygon : polygons) {
      if (signed_area(polygon[0]) > 0) std::ranges::for_each(polygon, std::ranges::reverse);
    }
    areas.push_back({reach, std::move(polygons)});
  };
  const Layer& old = draft.parent.layer("river_areas");
  for (const Feature& feature : old.features) {
    MultiPolygon polygons = std::get<MultiPolygon>(feature.geometry);
    for (Polygon& polygon : polygons) {
      for (Path& ring : polygon) ring = in_cells(ground, std::move(ring));
    }
    if (!draft.is_rebuild) {
      GeosGeometry shape(GeosGeometry(polygons).mitred(0).shared_with(frame).polygons());
      for (const Feature* body : waters.meeting(shape)) shape = shape.without(waters[*body]);
      polygons = shape.polygons();
    }
    const int reach = reach_of(Row{old, feature}.text("name"), polygons, nature);
    if (reach != no_node) add(reach, std::move(polygons));
  }
  for (int reach = 0; reach < std::ssize(nature.reaches); ++reach) {
    const double width_m = channel_width_m(draft.water.flux[nature.reaches[reach].last_cell()]);
    if (nature.reaches[reach].in_lake || width_m < narrowest_river_area_m) continue;
    const GeosGeometry line(nature.rivers[reach]);
    if (std::ranges::any_of(shapes, [&](const GeosGeometry& shape) { return shape.meets(line); }))
      continue;
    for (const RiverArea& area : fresh) {
      GeosGeometry shape(
          GeosGeometry(area.shape)
              .shared_with(line.mitred(width_m / ground.shape(nature.rivers[reach][0]).height_m))
              .polygons());
      for (const GeosGeometry& other : shapes) {
        if (other.meets(shape)) shape = shape.without(other);
      }
      add(reach, shape.polygons());
    }
  }
  return areas;
}

void inherit_landmarks(World& world, const Draft& draft) {
  const World& parent = draft.parent;
  inherit_names(layer_in(world, "land"), parent.layer("land"),
                draft.is_excerpt() ? Namesakes::alike : Namesakes::apart);
  inherit_names(layer_in(world, "lakes"), parent.layer("lakes"),
                draft.is_rebuild ? Namesakes::apart : Namesakes::numbered);
  if (draft.is_rebuild) inherit_dry_basins(world, parent.layer("watersheds"));
  inherit_peaks(layer_in(world, "peaks"), draft);
  inherit_ranges(layer_in(world, "ranges"), draft);
  add_lines(layer_in(world, "faults"), parent.layer("faults"), draft.terrain.ground);
}

}  // namespace terrane::child
