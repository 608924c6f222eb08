#include "generate/zoom/view.hpp"

#include <bit>
#include <map>
#include <set>
#include <utility>

#include "generate/zoom/frame.hpp"
#include "geo/crs/crs.hpp"
#include "geo/geometry/clipping.hpp"
#include "geo/geometry/divided.hpp"
#include "geo/geometry/geos_geometry.hpp"
#include "schema/folder/read_world.hpp"

namespace terrane::zoom {

namespace {

// How far round the zoom its parent is looked at.
constexpr double least_margin_cells = 32;
constexpr double most_margin_cells = 256;
constexpr double margin_share = 0.5;
constexpr double most_margin_m = 1500e3;

const std::vector<std::string> viewed_rasters{"dem",
                                              "flowdir",
                                              "flux",
                                              "temperature",
                                              "summer_temperature",
                                              "winter_temperature",
                                              "precipitation",
                                              "summer_precipitation",
                                              "koppen",
                                              "biome",
                                              "geology"};
const std::vector<std::string> viewed_layers{
    "lakes",    "rivers",   "regions",         "municipalities", "roads",  "junctions",
    "railways", "stations", "level_crossings", "peaks",          "ranges", "faults"};

double power_of_two_near(double value) { return std::exp2(std::round(std::log2(value))); }

/// Reads from the folder, or from the world that a rebuild of it gave.
class ParentReader {
 public:
  ParentReader(const child::Parent& parent, bool is_edited, Progress& progress) : parent_(parent) {
    if (!is_edited) return;
    progress.notice("the parent's heights have been edited, so it is rebuilt first");
    rebuilt_ = generate({"rebuild", {{"parent", parent.folder.string()}}});
  }

  World read(const WorldParts& parts) const {
    if (!rebuilt_) return read_world(parent_.folder, parts);
    const Grid& grid = rebuilt_->grid;
    const RasterWindow window = parts.window.value_or(RasterWindow{0, 0, grid.width, grid.height});
    World world{rebuilt_->recipe, window.of(grid), rebuilt_->river_threshold_m3s};
    for (const std::string& name : parts.layers) world.layers.push_back(rebuilt_->layer(name));
    for (const std::string& name : parts.rasters) {
      const Raster& whole = rebuilt_->raster(name);
      const auto cropped = [&]<class T>(const std::vector<T>& cells) -> Raster::Cells {
        return make_array<T>(
                   window.columns, window.rows,
                   [&](int column, int row, int) {
                     return cells[(window.top + row * window.height / window.rows) * grid.width +
                                  window.left + column * window.width / window.columns];
                   })
            .cells;
      };
      world.rasters.push_back(
          {name, whole.unit, std::visit(cropped, whole.cells), whole.scale, whole.nodata});
    }
    return world;
  }

 private:
  const child::Parent& parent_;
  std::optional<World> rebuilt_;
};

/// How a zoom lies on its parent.
class Overlay {
 public:
  Overlay(const Grid& parent, const Ground& ground)
      : whole(parent),
        middle(middle_on(parent, ground)),
        link(parent, ground.grid(), middle.x),
        is_direct(!is_planet() && is_same_crs(spatial_reference(parent.crs),
                                              spatial_reference(ground.grid().crs))) {
    const Grid& grid = ground.grid();
    const CellShape own = ground.shape({grid.width / 2.0, grid.height / 2.0});
    unit_m = {own.width_m / grid.cell_width, own.height_m / grid.cell_height};
    const double parent_cell_m =
        whole.shape(clamped(whole.from_crs(middle), child::frame_of(whole))).height_m;
    stride = static_cast<int>(std::bit_floor(static_cast<unsigned>(
        std::clamp(1.4 * own.height_m / parent_cell_m, 1.0,
                   std::max(1.0, std::min(parent.width, parent.height) / 8.0)))));
    cell_m = stride * parent_cell_m;
    const double margin_m = std::min(
        most_margin_m, std::clamp(margin_share * ground.long_side_m(), least_margin_cells * cell_m,
                                  most_margin_cells * cell_m));
    around = widened(bounds(grid), Point{margin_m / unit_m.x, margin_m / unit_m.y});
    box = box_on_parent(around);
  }

  bool is_planet() const { return whole.wrap() == Wrap::around; }

  /// Of whole cells, cut to the parent. On a planet, x may pass 180.
  Box box_on_parent(const Box& own) const {
    Path points = points_over(own, 32);
    link.to_parent(points);
    Box cells;
    for (const Point point : points) {
      if (std::isfinite(point.x + point.y)) cells.add(whole.from_crs(point));
    }
    const Box frame = child::frame_of(whole);
    Box room = frame;
    if (is_planet()) {
      const double x = std::round(whole.from_crs(middle).x);
      room = {{x - std::floor(frame.high.x / 2), 0},
              {x + std::ceil(frame.high.x / 2), frame.high.y}};
      Path poles{{0, 90}, {0, -90}};
      link.to_zoom(poles);
      if (own.contains(poles[0])) cells = {room.low, {room.high.x, cells.high.y}};
      if (own.contains(poles[1])) cells = {{room.low.x, cells.low.y}, room.high};
    }
    const auto rounded = [&](Point at, double (*round)(double)) {
      return clamped({stride * round(at.x / stride), stride * round(at.y / stride)}, room);
    };
    return segment_bounds(whole.to_crs(rounded(cells.low - Point{1, 1}, std::floor)),
                          whole.to_crs(rounded(cells.high + Point{1, 1}, std::ceil)));
  }

  /// What to ask the files for: across a planet's seam, all the way round.
  Box filter(Box wanted) const {
    if (is_planet() && (wanted.low.x < -180 || wanted.high.x > 180))
      wanted = {{-180, wanted.low.y}, {180, wanted.high.y}};
    return wanted;
  }

  RasterWindow window() const {
    const Box wanted = filter(box);
    const Point low = whole.from_crs({wanted.low.x, wanted.high.y});
    const Point sides = whole.from_crs({wanted.high.x, wanted.low.y}) - low;
    const auto cells = [](double number) { return static_cast<int>(std::lround(number)); };
    return {cells(low.x),
            cells(low.y),
            cells(sides.x),
            cells(sides.y),
            std::max(1, cells(sides.x / stride)),
            std::max(1, cells(sides.y / stride))};
  }

  std::vector<double> turns() const {
    return is_planet() ? std::vector{-360.0, 0.0, 360.0} : std::vector{0.0};
  }

  /// From the parent's CRS to the zoom's.
  Path carried(Path path) const {
    if (is_direct) return path;
    path = divided(path, stride * whole.grid().cell_height);
    link.to_zoom(path);
    std::erase_if(path, [](Point point) { return !std::isfinite(point.x + point.y); });
    return path;
  }

  Ground whole;
  Point middle;  ///< Of the zoom, in the parent's CRS.
  Link link;
  bool is_direct;  ///< Whether the parent's own cells can serve as the lattice.
  Point unit_m;    ///< Of the zoom's CRS.
  int stride = 1;  ///< One in so many of the parent's cells is read.
  double cell_m = 0;
  Box around;  ///< The zoom and its margin.
  Box box;     ///< The same on the parent.

 private:
  static Point middle_on(const Grid& parent, const Ground& ground) {
    Path middle{ground.to_crs({ground.width() / 2.0, ground.height() / 2.0})};
    Link(parent, ground.grid()).to_parent(middle);
    return middle[0];
  }
};

Geometry shifted(Geometry geometry, double x) {
  if (x != 0) for_each_point(geometry, [&](Point& point) { point.x += x; });
  return geometry;
}

MultiPolygon area_in_view(const Overlay& overlay, const Feature& area) {
  Box own;
  for_each_point(area.geometry, [&](Point point) { own.add(point); });
  MultiPolygon polygons = std::get<MultiPolygon>(area.geometry);
  if (!overlay.box.contains(own.low) || !overlay.box.contains(own.high)) {
    std::vector<GeosGeometry> parts;
    for (const double turn : overlay.turns()) {
      if (overlay.box.meets({own.low + Point{turn, 0}, own.high + Point{turn, 0}}))
        parts.emplace_back(GeosGeometry(shifted(area.geometry, turn))
                               .shared_with(rectangle(overlay.box))
                               .polygons());
    }
    polygons =
        parts.size() == 1 ? parts[0].polygons() : GeosGeometry::united(std::move(parts)).polygons();
  }
  for (Polygon& polygon : polygons) {
    for (Path& ring : polygon) {
      ring = overlay.carried(std::move(ring));
      if (!ring.empty() && ring.front() != ring.back()) ring.push_back(ring.front());
    }
    std::erase_if(polygon, [](const Path& ring) { return ring.size() < 4; });
  }
  std::erase_if(polygons, [](const Polygon& polygon) { return polygon.empty(); });
  return polygons;
}

Layer layer_in_view(const Overlay& overlay, Layer layer) {
  for (Feature& feature : std::exchange(layer.features, {})) {
    const auto add = [&](Geometry geometry) {
      layer.features.push_back({feature.id, std::move(geometry), feature.values});
    };
    if (layer.geometry_type == GeometryType::multi_polygon) {
      if (MultiPolygon area = area_in_view(overlay, feature); !area.empty()) add(std::move(area));
      continue;
    }
    for (const double turn : overlay.turns()) {
      const Geometry own = shifted(feature.geometry, turn);
      if (const auto* point = std::get_if<Point>(&own)) {
        for (const Point at : overlay.box.contains(*point) ? overlay.carried({*point}) : Path())
          add(at);
        if (overlay.box.contains(*point)) break;
        continue;
      }
      for (Path& piece : clipped(std::get<Path>(own), overlay.box)) {
        if (Path line = overlay.carried(std::move(piece)); line.size() > 1) add(std::move(line));
      }
    }
  }
  return layer;
}

/// A reach with its bed and discharge at each point, from the cells that it runs through.
child::Stream surveyed(const Row& reach, double first_m3s, const World& rasters) {
  const Lattice cells{rasters.grid};
  const Raster& flux = rasters.raster("flux");
  const double last_m3s = reach.finite("discharge_m3s");
  const Point ends_m{reach.finite("from_elevation_m"), reach.finite("to_elevation_m")};
  child::Stream stream{reach.string("name"), reach.path()};
  for (std::size_t i = 0; i < stream.line.size(); ++i) {
    const double share = static_cast<double>(i) / static_cast<double>(stream.line.size() - 1);
    std::pair<double, Point> best{
        HUGE_VAL, {mix(ends_m.x, ends_m.y, share), mix(first_m3s, last_m3s, share)}};
    const Point at = cells.to_cells(stream.line[i]);
    for (int corner = 0; corner < 4; ++corner) {
      const int column = floor_to_int(at.x - 0.5) + corner % 2;
      const int row = floor_to_int(at.y - 0.5) + corner / 2;
      if (column < 0 || row < 0 || column >= cells.grid.width || row >= cells.grid.height) continue;
      const int cell = row * cells.grid.width + column;
      const double distance = length(cells.centre(cell) - at);
      if (distance < best.first && flux.value(cell) >= 0.999 * first_m3s &&
          flux.value(cell) <= 1.001 * last_m3s)
        best = {
            distance,
            {std::clamp(rasters.raster("dem").value(cell), std::min(ends_m.y, ends_m.x), ends_m.x),
             flux.value(cell)}};
    }
    const auto bed_m = static_cast<float>(i + 1 == stream.line.size() ? ends_m.y : best.second.x);
    const auto m3s = static_cast<float>(i + 1 == stream.line.size() ? last_m3s : best.second.y);
    stream.bed_m.push_back(i == 0 ? bed_m : std::min(bed_m, stream.bed_m.back()));
    stream.m3s.push_back(i == 0 ? m3s : std::max(m3s, stream.m3s.back()));
  }
  // Joined to the reach above, it loses its first point. This one carries the tributary's water.
  constexpr float below_confluence = 0.25F;
  stream.line.insert(stream.line.begin() + 1,
                     mix(stream.line[0], stream.line[1], below_confluence));
  for (std::vector<float>* values : {&stream.bed_m, &stream.m3s})
    values->insert(values->begin() + 1, mix((*values)[0], (*values)[1], below_confluence));

  return stream;
}

/// Joins the reaches of each river, and keeps what lies in view.
std::vector<child::Stream> streams_in_view(const Overlay& overlay, const Layer& rivers,
                                           const World& rasters) {
  std::map<std::int64_t, const Feature*> by_id;
  std::map<std::int64_t, double> fed_m3s;
  for (const Feature& reach : rivers.features) by_id[reach.id] = &reach;
  std::set<const Feature*> continued;
  const auto next_of = [&](const Feature& reach) -> const Feature* {
    const auto next = by_id.find(Row{rivers, reach}.id("next_id"));
    return next != by_id.end() &&
                   Row{rivers, *next->second}.text("name") == Row{rivers, reach}.text("name")
               ? next->second
               : nullptr;
  };
  for (const Feature& reach : rivers.features) {
    fed_m3s[Row{rivers, reach}.id("next_id")] += Row{rivers, reach}.finite("discharge_m3s");
    continued.insert(next_of(reach));
  }
  const Box room = widened(overlay.box, Point{1, 1} * (1e-6 * overlay.whole.grid().cell_height));
  std::vector<child::Stream> streams;
  for (const Feature& source : rivers.features) {
    bool runs_on = false;
    for (const Feature* reach = continued.contains(&source) ? nullptr : &source;
         reach != nullptr && by_id.erase(reach->id) > 0; reach = next_of(*reach)) {
      const Row row{rivers, *reach};
      const double first_m3s = std::min(std::max(fed_m3s[reach->id], rasters.river_threshold_m3s),
                                        row.finite("discharge_m3s"));
      const child::Stream own = surveyed(row, first_m3s, rasters);
      for (std::size_t i = runs_on ? 1 : 0; i < own.line.size(); ++i) {
        Point at = own.line[i];
        if (overlay.is_planet()) at.x += 360 * std::round((overlay.middle.x - at.x) / 360);
        const Path there = room.contains(at) ? overlay.carried({at}) : Path();
        if (!std::exchange(runs_on, !there.empty()) && runs_on) streams.push_back({own.name});
        if (!runs_on) continue;
        streams.back().line.push_back(there[0]);
        streams.back().bed_m.push_back(own.bed_m[i]);
        streams.back().m3s.push_back(own.m3s[i]);
      }
    }
  }
  std::erase_if(streams, [](const child::Stream& stream) { return stream.line.size() < 2; });
  return streams;
}

/// The scale of a CRS varies, but two zooms near each other must take it to be the same.
double steadied(double metres, double usual) {
  return usual * std::sqrt(power_of_two_near(squared(metres / usual)));
}

Lattice lattice_of(const Overlay& overlay, const Ground& ground, const Grid& window) {
  const Grid& parent = overlay.whole.grid();
  if (overlay.is_direct) {
    const CellShape usual = overlay.whole.shape({parent.width / 2.0, parent.height / 2.0});
    const RasterWindow cells = overlay.window();
    Lattice lattice{window, cells.left / overlay.stride, cells.top / overlay.stride};
    lattice.cell_m = {
        steadied(overlay.unit_m.x * window.cell_width, usual.width_m * overlay.stride),
        steadied(overlay.unit_m.y * window.cell_height, usual.height_m * overlay.stride)};
    return lattice;
  }
  constexpr double degree_m = 111'200;
  const double usual_m = ground.is_geographic() ? degree_m : 1;
  const Point unit_m{steadied(overlay.unit_m.x, usual_m), steadied(overlay.unit_m.y, usual_m)};
  const Point step{power_of_two_near(overlay.cell_m / unit_m.x),
                   power_of_two_near(overlay.cell_m / unit_m.y)};
  const int left = floor_to_int(overlay.around.low.x / step.x);
  const int top = floor_to_int(-overlay.around.high.y / step.y);
  return {{floor_to_int(overlay.around.high.x / step.x) + 1 - left,
           floor_to_int(-overlay.around.low.y / step.y) + 1 - top, left * step.x, -top * step.y,
           step.x, step.y},
          left,
          top,
          {step.x * unit_m.x, step.y * unit_m.y}};
}

/// Asks PROJ only at knots. On a planet it blends their directions, which know no seam or pole.
std::function<Point(Point)> mapping_of(const Overlay& overlay, const Lattice& lattice,
                                       const Grid& window) {
  const Lattice cells{window};
  if (overlay.is_direct) return [cells](Point crs) { return cells.to_cells(crs); };
  constexpr int most_knots = 128;
  const auto apart = static_cast<int>(std::bit_ceil(
      static_cast<unsigned>(1 + std::max(lattice.grid.width, lattice.grid.height) / most_knots)));
  const auto before = [&](int first) { return -((first % apart + apart) % apart); };
  const Point corner = lattice.to_crs({1.0 * before(lattice.left), 1.0 * before(lattice.top)});
  const Lattice knots{{lattice.grid.width / apart + 3, lattice.grid.height / apart + 3, corner.x,
                       corner.y, apart * lattice.grid.cell_width,
                       apart * lattice.grid.cell_height}};
  Array2D<Vector3> places(knots.grid.width, knots.grid.height);
  Path points;
  for (int knot = 0; knot < places.size(); ++knot)
    points.push_back(knots.to_crs(knots.centre(knot) - Point{0.5, 0.5}));
  overlay.link.to_parent(points);
  const bool is_planet = overlay.is_planet();
  for (int knot = 0; knot < places.size(); ++knot) {
    const Point at = std::isfinite(points[knot].x + points[knot].y) ? points[knot] : overlay.middle;
    places[knot] = is_planet ? to_sphere(at) : Vector3{at.x, at.y, 0};
  }
  return [=](Point crs) {
    const Point at =
        clamped(knots.to_cells(crs), {{0, 0}, {places.width - 1.001, places.height - 1.001}});
    const int column = static_cast<int>(at.x);
    const int row = static_cast<int>(at.y);
    const auto along = [&](int y) {
      return mix(places.at(column, y), places.at(column + 1, y), at.x - column);
    };
    const Vector3 blend = mix(along(row), along(row + 1), at.y - row);
    return cells.to_cells(is_planet ? to_lonlat(blend) : Point{blend.x, blend.y});
  };
}

void count_people(View& view, const World& whole) {
  const Layer& towns = whole.layer("towns");
  view.town_count = static_cast<int>(towns.features.size());
  view.last_town_id = towns.features.empty() ? 0 : towns.features.back().id;
  view.least_town_people = HUGE_VAL;
  for (const Feature& town : towns.features) {
    view.town_names.insert(Row{towns, town}.string("name"));
    if (const double people = Row{towns, town}.finite("population"); people > 0)
      view.least_town_people = std::min(view.least_town_people, people);
  }
  for (const Feature& land : whole.layer("land").features)
    view.land_m2 += 1e6 * Row{whole.layer("land"), land}.finite("area_km2");
}

}  // namespace

View view_of_parent(Settings& settings, const Ground& ground, Progress& progress) {
  const child::Parent parent = child::open_parent(settings);
  const Overlay overlay(parent.manifest.grid, ground);
  const ParentReader source(parent, child::fingerprint(parent, settings), progress);
  View view;
  World whole;
  World near;
  World built;
  const std::optional<Box> filter = overlay.filter(overlay.box);
  parallel_do({[&] {
                 view.rasters = source.read({viewed_rasters, {}, overlay.window()});
               },
               [&] {
                 whole = source.read({{}, {"towns", "land"}});
                 near = source.read({{}, viewed_layers, {}, filter});
                 if (settings.text("streets") != "off")
                   built = source.read({{}, {"landuse", "urban_areas", "river_areas"}, {}, filter});
               }});
  const Layer* landuse = find_layer(built, "landuse");
  view.is_reprojected = !overlay.is_direct;
  view.has_streets = landuse != nullptr && !landuse->features.empty();
  if (view.has_streets) {
    std::ranges::move(built.layers, std::back_inserter(near.layers));
    World close = source.read({{},
                               {"streets", "parcels", "buildings", "pois"},
                               {},
                               overlay.filter(overlay.box_on_parent(bounds(ground.grid())))});
    std::ranges::move(close.layers, std::back_inserter(near.layers));
  }
  child::require_layers(whole, {"towns", "land"}, parent.folder);
  child::require_layers(near, viewed_layers, parent.folder);
  count_people(view, whole);
  std::ranges::copy(whole.layers, std::back_inserter(near.layers));
  child::require_valid_areas(near, parent.folder);
  child::add_missing_layers(near);

  view.streams = streams_in_view(overlay, near.layer("rivers"), view.rasters);
  layer_in(near, "rivers").features.clear();
  view.features.layers.resize(near.layers.size());
  parallel_for(static_cast<int>(near.layers.size()), [&](int layer) {
    view.features.layers[layer] = layer_in_view(overlay, std::move(near.layers[layer]));
  });
  view.speech =
      child::speech_of(parent, view.features.layer("regions"), whole.layer("towns"), settings);
  const auto [low, high] = overlay.box;
  view.known = overlay.carried({low, {high.x, low.y}, high, {low.x, high.y}, low});
  view.lattice = lattice_of(overlay, ground, view.rasters.grid);
  view.on_parent = mapping_of(overlay, view.lattice, view.rasters.grid);
  return view;
}

}  // namespace terrane::zoom
