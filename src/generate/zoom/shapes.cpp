#include "generate/zoom/shapes.hpp"

#include <utility>

#include "geo/geometry/clipping.hpp"
#include "geo/geometry/divided.hpp"
#include "geo/geometry/spatial_index.hpp"
#include "geo/raster/rasterising.hpp"

namespace terrane::zoom {

namespace {

/// In cells. More could fold the plane.
constexpr double most_push = 0.33;
/// A river does not bend within a few of its widths.
constexpr double fewest_widths_a_bend = 2;
/// Cells that are smaller would bend a railway too sharply.
constexpr double finest_track_bend_m = 2500;
constexpr double track_step_m = 250;
constexpr float awash_m = 0.05F;

Box cell_box(const Lattice& lattice) {
  return {{0, 0}, {1.0 * lattice.grid.width, 1.0 * lattice.grid.height}};
}

/// Halves the segments that meet the box until none is longer than a cell, and calls
/// `add(point, segment, share)` for each point. Halving gives the same points whatever the box.
template <class Add>
void subdivide(const Path& line, const Lattice& lattice, Add add) {
  const Box box = widened(cell_box(lattice), Point{2, 2});
  const auto halve = [&](const auto& self, Point from, Point to, int segment,
                         Point shares) -> void {
    const Point a = lattice.to_cells(from);
    const Point b = lattice.to_cells(to);
    if (length(b - a) <= 1 || !segment_bounds(a, b).meets(box)) return;
    const Point middle = (from + to) * 0.5;
    const double share = (shares.x + shares.y) / 2;
    self(self, from, middle, segment, {shares.x, share});
    add(middle, segment, share);
    self(self, middle, to, segment, {share, shares.y});
  };
  for (int segment = 0; segment + 1 < std::ssize(line); ++segment) {
    add(line[segment], segment, 0);
    halve(halve, line[segment], line[segment + 1], segment, {0, 1});
  }
  add(line.back(), static_cast<int>(line.size()) - 2, 1);
}

class Bender {
 public:
  Bender(const Lattice& lattice, const Push& push) : lattice_(lattice), push_(push) {}

  Point operator()(Point crs) const {
    const Point at = lattice_.to_cells(crs);
    if (!cell_box(lattice_).contains(at)) return crs;
    return crs + Point{sample_cubic(push_.x, at, Wrap::none) * lattice_.grid.cell_width,
                       -sample_cubic(push_.y, at, Wrap::none) * lattice_.grid.cell_height};
  }

  Path operator()(const Path& line) const {
    Path bent;
    subdivide(line, lattice_, [&](Point point, int, double) { bent.push_back((*this)(point)); });
    return bent;
  }

  void operator()(Geometry& geometry) const {
    if (auto* point = std::get_if<Point>(&geometry)) *point = (*this)(*point);
    if (auto* line = std::get_if<Path>(&geometry)) *line = (*this)(*line);
    auto* polygons = std::get_if<MultiPolygon>(&geometry);
    if (polygons == nullptr) return;
    const Box room = widened(bounds(lattice_.grid),
                             Point{lattice_.grid.cell_width, lattice_.grid.cell_height} * 4);
    for (Polygon& polygon : *polygons) {
      for (Path& ring : polygon) ring = (*this)(thinned_outside(ring, room));
    }
  }

  void operator()(child::Stream& stream) const {
    child::Stream bent{stream.name};
    subdivide(stream.line, lattice_, [&](Point point, int segment, double share) {
      bent.line.push_back((*this)(point));
      bent.bed_m.push_back(
          mix(stream.bed_m[segment], stream.bed_m[segment + 1], static_cast<float>(share)));
      bent.m3s.push_back(
          mix(stream.m3s[segment], stream.m3s[segment + 1], static_cast<float>(share)));
    });
    stream = std::move(bent);
  }

 private:
  const Lattice& lattice_;
  const Push& push_;
};

std::vector<Path> rings_on(const Lattice& lattice, const Feature& area) {
  std::vector<Path> rings;
  for (const Polygon& polygon : std::get<MultiPolygon>(area.geometry)) {
    for (const Path& ring : polygon) rings.push_back(lattice.to_cells(ring));
  }
  return rings;
}

std::vector<PassedCell> cells_under(const Lattice& lattice, const Path& line) {
  return cells_along(lattice.to_cells(line), lattice.grid.width, lattice.grid.height);
}

}  // namespace

Shapes::Shapes(View& view, bool keeps_roads)
    : view_(view), moves_roads_(!keeps_roads), moves_tracks_(!keeps_roads) {
  const Lattice& lattice = view.lattice;
  for (Feature& track : layer_in(view.features, "railways").features) {
    // So that the bends come out as curves.
    if (moves_tracks_)
      track.geometry = divided(std::get<Path>(track.geometry),
                               track_step_m / lattice.cell_m.y * lattice.grid.cell_height);
  }
  note_ways();
}

void Shapes::note_ways() {
  fixed_ways_.clear();
  open_ways_.clear();
  for (const std::string_view name : {"railways", "roads"}) {
    if (name == "roads" && moves_roads_) continue;
    const Layer& layer = view_.features.layer(name);
    for (const Feature& feature : layer.features) {
      const Row way{layer, feature};
      if (name == "roads" || !moves_tracks_) fixed_ways_.push_back(way.path());
      if (!way.has("structure") && as_text(field_of(layer, feature.values, "class")) != "ferry")
        open_ways_.push_back(way.path());
    }
  }
}

Array2D<std::uint8_t> Shapes::built_on(const Lattice& lattice) const {
  Array2D<std::uint8_t> built(lattice.grid.width, lattice.grid.height);
  const Box box = bounds(lattice.grid);
  for (const char* name : {"urban_areas", "landuse"}) {
    for (const Feature& area : view_.features.layer(name).features) {
      for (const Polygon& polygon : std::get<MultiPolygon>(area.geometry)) {
        if (!bounds(polygon[0]).meets(box)) continue;
        fill_rings<std::uint8_t>({lattice.to_cells(polygon[0])}, 1, built);
        for (const PassedCell& passed : cells_under(lattice, polygon[0])) built[passed.cell] = 1;
      }
    }
  }
  return built;
}

Array2D<std::uint8_t> Shapes::pinned(const Lattice& lattice) const {
  Array2D<std::uint8_t> fixed = built_on(lattice);
  const auto pin = [&](const Path& line) {
    for (const PassedCell& passed : cells_under(lattice, line)) fixed[passed.cell] = 1;
  };
  std::ranges::for_each(fixed_ways_, pin);
  pin(view_.known);
  for (const Feature& town : view_.features.layer("towns").features) {
    const Point at = lattice.to_cells(std::get<Point>(town.geometry));
    if (cell_box(lattice).contains(at))
      for_each_cell_round(fixed, at, [&](int cell) { fixed[cell] = 1; });
  }
  for (const child::Stream& stream : view_.streams) {
    if (fewest_widths_a_bend * channel_width_m(stream.m3s.back()) > lattice.side_m())
      pin(stream.line);
  }
  return fixed;
}

Push Shapes::bend(const Lattice& lattice, Random random) {
  // One push cannot be stronger, but two in turn can.
  constexpr int rounds = 2;
  moves_tracks_ &= lattice.side_m() >= finest_track_bend_m;
  note_ways();
  std::vector<Geometry*> moving;
  for (const std::string_view name : {"land", "lakes", "regions", "municipalities", "peaks",
                                      "ranges", "faults", "roads", "railways", "stations"}) {
    if ((name == "roads" && !moves_roads_) ||
        ((name == "railways" || name == "stations") && !moves_tracks_))
      continue;
    for (Feature& feature : layer_in(view_.features, name).features)
      moving.push_back(&feature.geometry);
  }
  const Array2D<std::uint8_t> fixed = pinned(lattice);
  Array2D<std::uint8_t> is_free(fixed.width, fixed.height, 1);
  for (int cell = 0; cell < fixed.size(); ++cell) {
    // The cubic that blends the pushes reaches two cells.
    if (fixed[cell] != 0)
      for_each_cell_near(fixed, cell, 2, [&](int other) { is_free[other] = 0; });
  }
  const Level cells{lattice};
  Push push{{fixed.width, fixed.height}, {fixed.width, fixed.height}};
  Push whole = push;
  for (int round = 0; round < rounds; ++round) {
    for_each_cell(fixed.width, fixed.height, [&](int column, int row, int cell) {
      if (is_free[cell] == 0) return;
      const Random own = cells.random_at(random.of(round), column, row);
      whole.x[cell] += push.x[cell] = static_cast<float>(own.of(0).between(-most_push, most_push));
      whole.y[cell] += push.y[cell] = static_cast<float>(own.of(1).between(-most_push, most_push));
    });
    const Bender bent(lattice, push);
    parallel_for(static_cast<int>(moving.size()), [&](int shape) { bent(*moving[shape]); });
    parallel_for(static_cast<int>(view_.streams.size()),
                 [&](int stream) { bent(view_.streams[stream]); });
  }
  note_ways();
  return whole;
}

void Shapes::paint_waters(Level& level) const {
  fill_rings({level.to_cells(view_.known)}, Surface::sea, level.surface);
  for (const Feature& land : view_.features.layer("land").features)
    fill_rings(rings_on(level, land), Surface::dry, level.surface);
  for_each_cell(level.grid.width, level.grid.height, [&](int, int, int cell) {
    float& height = level.height[cell];
    if (level.surface[cell] == Surface::sea) height = 0;
    if (level.surface[cell] == Surface::dry && height >= 0) height = std::max(height, awash_m);
  });
  const Layer& lakes = view_.features.layer("lakes");
  for (const Feature& lake : lakes.features) {
    if (!Row{lakes, lake}.has("elevation_m")) continue;
    const std::vector<Path> rings = rings_on(level, lake);
    fill_rings(rings, Surface::lake, level.surface);
    fill_rings(rings, static_cast<float>(Row{lakes, lake}.finite("elevation_m")), level.height);
  }
}

void Shapes::paint_rivers(Level& level) const {
  level.is_river = Array2D<std::uint8_t>(level.grid.width, level.grid.height);
  for (const child::Stream& stream : view_.streams) {
    for (const PassedCell& passed : cells_under(level, stream.line)) {
      if (level.surface[passed.cell] != Surface::dry) continue;
      const float bed_m = mix(stream.bed_m[passed.segment], stream.bed_m[passed.segment + 1],
                              static_cast<float>(passed.share));
      float& height = level.height[passed.cell];
      height = std::exchange(level.is_river[passed.cell], 1) != 0 ? std::min(height, bed_m) : bed_m;
    }
  }
}

void Shapes::level_ways(Level& level, double reach,
                        const std::function<float(Point)>& parent_ground_m) const {
  constexpr double fading_cells = 1.5;
  Array2D<float> weight(level.grid.width, level.grid.height);
  for (const Path& way : open_ways_) {
    for (const PassedCell& passed : cells_under(level, way)) {
      for_each_cell_near(
          weight, passed.cell, static_cast<int>(reach + fading_cells), [&](int cell) {
            weight[cell] =
                std::max(weight[cell],
                         static_cast<float>(smoothstep(reach + fading_cells, reach,
                                                       length(level.centre(cell) - passed.at))));
          });
    }
  }
  for_each_cell(weight.width, weight.height, [&](int, int, int cell) {
    if (weight[cell] == 0 || level.surface[cell] != Surface::dry) return;
    const float ground_m = parent_ground_m(level.to_crs(level.centre(cell)));
    level.height[cell] = mix(level.height[cell],
                             ground_m < 0 ? ground_m : std::max(ground_m, awash_m), weight[cell]);
  });
}

void Shapes::reclaim(Level& level) const {
  const auto dry_round = [&](Point place) {
    for_each_cell_round(level.surface, place, [&](int cell) {
      if (level.surface[cell] == Surface::dry) return;
      level.surface[cell] = Surface::dry;
      level.height[cell] += awash_m;
    });
  };
  for (const Path& way : open_ways_) {
    for (const Path& piece : clipped(level.to_cells(way), cell_box(level)))
      std::ranges::for_each(divided(piece, 0.25), dry_round);
  }
  for (const Feature& town : view_.features.layer("towns").features) {
    if (const Point at = level.to_cells(std::get<Point>(town.geometry));
        cell_box(level).contains(at))
      dry_round(at);
  }
}

}  // namespace terrane::zoom
