#include "model/towns/stored/surroundings.hpp"

#include "geo/geometry/geos_geometry.hpp"
#include "model/towns/site/soil.hpp"
#include "schema/layers.hpp"

namespace terrane::towns {
namespace {

/// Slopes are taken over at least twice this, since a street does not feel less.
constexpr double least_baseline_m = 22;

enum class Inside { counts, is_taken_away };

void add_layer_rings(const World& world, std::string_view name, Inside inside,
                     std::vector<Path>& rings) {
  const Layer* layer = find_layer(world, name);
  if (layer == nullptr) return;
  for (const Feature& feature : layer->features) {
    for (Path& ring : rings_in(std::get<MultiPolygon>(feature.geometry))) {
      if (inside == Inside::is_taken_away) std::ranges::reverse(ring);
      rings.push_back(std::move(ring));
    }
  }
}

AreaIndex index_of_areas(const World& world, std::string_view counted,
                         std::string_view taken_away) {
  std::vector<Path> rings;
  add_layer_rings(world, counted, Inside::counts, rings);
  add_layer_rings(world, taken_away, Inside::is_taken_away, rings);
  return AreaIndex(std::move(rings));
}

AreaIndex local_part(const AreaIndex& whole, const Settlement& town, const Box& box) {
  std::vector<Path> outlines;
  for (LineIndex::Stretch& stretch : whole.within(town.plane.to_crs(box)))
    outlines.push_back(town.plane.to_metres(std::move(stretch.points)));
  return {std::move(outlines), {}, whole.winding_at(town.at)};
}

}  // namespace

LineIndex index_of_lines(const World& world, std::string_view layer) {
  std::vector<Path> lines;
  if (const Layer* found = find_layer(world, layer)) {
    for (const Feature& feature : found->features)
      lines.push_back(std::get<Path>(feature.geometry));
  }
  return LineIndex(std::move(lines));
}

Surroundings::Surroundings(const World& finished, const Bequest& bequest, Random random)
    : world(finished),
      ground(finished.grid),
      land(index_of_areas(finished, "land", "lakes")),
      banks(index_of_areas(finished, "", "river_areas")),
      roads(index_of_lines(finished, "roads")),
      is_excerpt(bequest.is_excerpt) {
  const Layer& layer = world.layer("towns");
  for (const Feature& feature : layer.features) {
    const Row town{layer, feature};
    towns.push_back({feature.id, town.string("name"), std::max(1.0, town.finite("population")),
                     town.point(), LocalPlane(ground, town.point()), random.of(town.text("name"))});
  }
  for (const auto& [name, population, at] : bequest.outliers)
    towns.push_back(
        {-1 - std::ssize(towns), name, population, at, LocalPlane(ground, at), random.of(name)});
}

bool Surroundings::is_cut(const MultiPolygon& area) const {
  // A town keeps a strip clear along the edge, as along a shore.
  constexpr double near_edge_m = 10;
  if (!is_excerpt || area.empty()) return false;
  const Box box = bounds_of(area);
  const CellShape cell = ground.shape(ground.from_crs(box.low));
  const Point margin =
      Point{ground.grid().cell_width / cell.width_m, ground.grid().cell_height / cell.height_m} *
      near_edge_m;
  const Box frame = bounds(ground.grid());
  return !frame.contains(box.low - margin) || !frame.contains(box.high + margin);
}

Locality::Locality(const Surroundings& around, const Settlement& town, const Box& box)
    : ground_(around.ground),
      is_excerpt_(around.is_excerpt),
      plane_(town.plane),
      heights_(std::get<std::vector<float>>(around.world.raster("dem").cells)),
      biomes_(std::get<std::vector<std::uint8_t>>(around.world.raster("biome").cells)),
      land_(local_part(around.land, town, widened(box, 2 * shore_strip_m))),
      banks_(local_part(around.banks, town, widened(box, 2 * shore_strip_m))) {
  const Point centre = ground_.from_crs(town.at);
  lowest_m_ = std::min(0.0, 2.0 * heights_[ground_.cell_at(centre)]);
  baseline_m_ = std::max(least_baseline_m, ground_.shape(centre).height_m / 2);
}

double Locality::height_m(Point place) const {
  const Point at = ground_.from_crs(plane_.to_crs(place)) - Point{0.5, 0.5};
  const double x = std::clamp(at.x, 0.0, ground_.width() - 1.001);
  const double y = std::clamp(at.y, 0.0, ground_.height() - 1.001);
  const int column = static_cast<int>(x);
  const int row = static_cast<int>(y);
  const auto along = [&](int on_row) {
    const float* cell = &heights_[on_row * ground_.width() + column];
    return mix(std::max<double>(lowest_m_, cell[0]), std::max<double>(lowest_m_, cell[1]),
               x - column);
  };
  return mix(along(row), along(row + 1), y - row);
}

Point Locality::gradient(Point place) const {
  const auto rise = [&](Point step) { return height_m(place + step) - height_m(place - step); };
  return Point{rise({baseline_m_, 0}), rise({0, baseline_m_})} * (0.5 / baseline_m_);
}

Biome Locality::biome(Point place) const {
  return static_cast<Biome>(biomes_[ground_.cell_at(ground_.from_crs(plane_.to_crs(place)))]);
}

Footing Locality::footing(Point place) const {
  if (is_excerpt_ && !bounds(ground_.grid()).contains(plane_.to_crs(place))) return Footing::firm;
  if (land_.winding_at(place) <= 0) return Footing::open_water;
  if (banks_.winding_at(place) < 0) return Footing::river;
  const Biome cover = biome(place);
  return cover == Biome::marsh || cover == Biome::ice ? Footing::marsh : Footing::firm;
}

Soil Locality::soil(Point place) const { return soil_of(biome(place)); }

std::vector<Path> Locality::shores_within(const Box& box) const {
  std::vector<Path> shores;
  for (const AreaIndex* index : {&land_, &banks_}) {
    for (LineIndex::Stretch& stretch : index->within(box))
      shores.push_back(std::move(stretch.points));
  }
  return shores;
}

MultiPolygon Locality::dry_part(MultiPolygon area) const {
  if (area.empty()) return area;
  std::vector<GeosGeometry> strips;
  for (const Path& shore : shores_within(widened(bounds_of(area), shore_strip_m))) {
    const Path line = simplified(shore, shore_strip_m / 8);
    // A pond of a few metres would become a line that doubles back, and that has no strip.
    const bool has_collapsed = line.front() == line.back() && line.size() < 5;
    strips.push_back(GeosGeometry(has_collapsed ? shore : line).mitred(shore_strip_m));
  }
  if (!strips.empty())
    area = GeosGeometry(area).without(GeosGeometry::united(std::move(strips))).polygons();
  // No shore runs through what is left, so one point tells for all.
  std::erase_if(area, [&](const Polygon& piece) { return !is_dry(piece[0][0]); });
  return area;
}

Box bounds_of(const MultiPolygon& polygons) {
  Box box;
  for (const Polygon& polygon : polygons) {
    for (const Point point : polygon[0]) box.add(point);
  }
  return box;
}

}  // namespace terrane::towns
