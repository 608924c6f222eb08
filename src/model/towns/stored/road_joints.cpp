#include "model/towns/stored/road_joints.hpp"

#include <map>
#include <tuple>
#include <utility>

#include "geo/crs/measures.hpp"
#include "schema/catalogue.hpp"
#include "schema/editing.hpp"

namespace terrane::towns {
namespace {

/// More than rounding moves a point, in cells.
constexpr double rounding_cells = 1e-6;

struct Notch {
  int road = 0;
  int segment = 0;
  double along = 0;  ///< From the segment's start; 0 at that vertex.
  int place = 0;
  Point at;
};

std::optional<Notch> notch_at(const LineIndex& roads, Point place, double rounding) {
  std::vector<SegmentIndex::Segment> found;
  roads.segments().find(segment_bounds(place, place, rounding), found);
  for (const auto [road, start] : found) {
    const Path& line = roads.lines()[road];
    for (const int vertex : {start, start + 1}) {
      if (length(line[vertex] - place) <= rounding) return Notch{road, vertex, 0, 0, line[vertex]};
    }
    if (distance_to_segment(place, line[start], line[start + 1]) <= rounding)
      return Notch{road, start, length(place - line[start]), 0, place};
  }
  return std::nullopt;
}

std::int64_t append_to(Layer& layer, Geometry geometry, std::vector<Value> values) {
  const std::int64_t id = layer.features.empty() ? 1 : layer.features.back().id + 1;
  layer.features.push_back({id, std::move(geometry), std::move(values)});
  return id;
}

class RoadSplitter {
 public:
  RoadSplitter(World& world, std::vector<RoadJunction>& made)
      : ground_(world.grid),
        roads_(layer_in(world, "roads")),
        junctions_(layer_in(world, "junctions")),
        made_(made) {}

  double rounding() const { return rounding_cells * ground_.grid().cell_height; }

  /// The notches are of one road, in order along it.
  void split(std::span<const Notch> notches) {
    const Feature whole = roads_.features[notches[0].road];
    const Row road{roads_, whole};
    const Path& line = road.path();
    RoadJunction last{road.id("source"), line.front()};
    Path piece{line.front()};
    std::size_t passed = 0;
    for (const Notch& notch : notches) {
      if (static_cast<std::size_t>(notch.segment) + 1 == line.size()) {
        made_[notch.place] = {road.id("target"), line.back()};
        continue;
      }
      while (passed < static_cast<std::size_t>(notch.segment)) piece.push_back(line[++passed]);
      if (piece.size() > 1 || length(notch.at - last.at) > rounding()) {
        if (notch.along > 0) piece.push_back(notch.at);
        const RoadJunction next{append_to(junctions_, notch.at, values_for(junctions_, {})),
                                notch.at};
        add_piece(road, notch.road, std::exchange(piece, {notch.at}), last.id, next.id);
        last = next;
      }
      made_[notch.place] = last;
    }
    if (!pieces_.contains(whole.id)) return;
    while (passed + 1 < line.size()) piece.push_back(line[++passed]);
    add_piece(road, notches[0].road, std::move(piece), last.id, road.id("target"));
  }

  /// Points a field of a layer of points at the pieces.
  void repoint(Layer& layer, std::size_t column) const {
    for (Feature& feature : layer.features) {
      const auto pieces =
          pieces_.find(static_cast<std::int64_t>(as_number(feature.values[column])));
      if (pieces == pieces_.end()) continue;
      double least = HUGE_VAL;
      for (const std::size_t piece : pieces->second) {
        const Path& line = std::get<Path>(roads_.features[piece].geometry);
        for (std::size_t i = 1; i < line.size(); ++i) {
          const double gap =
              distance_to_segment(std::get<Point>(feature.geometry), line[i - 1], line[i]);
          if (gap < least) feature.values[column] = roads_.features[piece].id;
          least = std::min(least, gap);
        }
      }
    }
  }

  /// Where no road comes, as to a town alone on its island.
  RoadJunction lone_junction(Point place) {
    for (const Feature& junction : junctions_.features) {
      if (std::get<Point>(junction.geometry) == place) return {junction.id, place};
    }
    return {append_to(junctions_, place, values_for(junctions_, {})), place};
  }

 private:
  void add_piece(const Row& road, std::size_t index, Path line, std::int64_t source,
                 std::int64_t target) {
    Path cells = line;
    for (Point& point : cells) point = ground_.from_crs(point);
    const double km = length_km(ground_, cells);
    std::vector<Value> values = road.feature.values;
    values[roads_.column("source")] = source;
    values[roads_.column("target")] = target;
    values[roads_.column("length_km")] = km;
    values[roads_.column("minutes")] =
        to_significant(road.number("minutes") * km / road.number("length_km"), 4);
    std::vector<std::size_t>& pieces = pieces_[road.feature.id];
    pieces.push_back(pieces.empty() ? index : roads_.features.size());
    if (pieces.size() > 1) {
      append_to(roads_, std::move(line), std::move(values));
    } else {
      roads_.features[index] = {road.feature.id, std::move(line), std::move(values)};
    }
  }

  Ground ground_;
  Layer& roads_;
  Layer& junctions_;
  std::vector<RoadJunction>& made_;
  /// For the id of each road that was split, where its pieces are in the layer.
  std::map<std::int64_t, std::vector<std::size_t>> pieces_;
};

}  // namespace

std::vector<RoadJunction> split_roads(World& world, const LineIndex& roads, const Path& places) {
  std::vector<RoadJunction> made(places.size());
  RoadSplitter splitter(world, made);
  std::vector<Notch> notches;
  for (int place = 0; place < std::ssize(places); ++place) {
    if (std::optional<Notch> notch = notch_at(roads, places[place], splitter.rounding())) {
      notch->place = place;
      notches.push_back(*notch);
    } else {
      made[place] = splitter.lone_junction(places[place]);
    }
  }
  std::ranges::sort(notches, {}, [](const Notch& one) {
    return std::tuple(one.road, one.segment, one.along, one.place);
  });
  for (auto first = notches.begin(); first != notches.end();) {
    const auto end = std::find_if(first, notches.end(),
                                  [&](const Notch& one) { return one.road != first->road; });
    splitter.split({first, end});
    first = end;
  }
  for (Layer& layer : world.layers) {
    const schema::LayerDefinition* definition = schema::find_definition(layer.name);
    if (definition == nullptr || layer.geometry_type != GeometryType::point) continue;
    for (const schema::FieldDefinition& field : definition->fields) {
      if (field.refers_to == "roads") splitter.repoint(layer, layer.column(field.name));
    }
  }
  return made;
}

}  // namespace terrane::towns
