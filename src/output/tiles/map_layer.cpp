#include "output/tiles/map_layer.hpp"

#include <tuple>

namespace terrane {
namespace {

/// A ring round a pole, or a long line, may reach into the turns of the globe after the first.
constexpr int first_turn = -1;
constexpr int last_turn = 2;

Box turned_window(TileId tile, int turn) {
  const Box window = buffered_bounds(tile);
  const Point shift{static_cast<double>(turn), 0};
  return {window.low + shift, window.high + shift};
}

std::size_t fewest_points(GeometryType type) {
  return type == GeometryType::multi_polygon ? 4 : type == GeometryType::line ? 2 : 1;
}

}  // namespace

double map_tolerance(int zoom, int top_zoom) {
  const double tile_units = zoom >= top_zoom ? 0.75 : 3;
  return tile_units / tile_extent / tiles_across(zoom);
}

LayerCutter::LayerCutter(MapLayer source, int top_zoom)
    : source_(std::move(source)),
      top_zoom_(top_zoom),
      levels_(std::make_unique<Level[]>(most_coarsening + deepest_zoom + 1)) {
  for (int& zoom : source_.min_zooms) zoom = std::min(zoom, top_zoom);
}

std::vector<LayerCutter::Piece> LayerCutter::pieces_at(int zoom) const {
  const double tolerance = map_tolerance(zoom, top_zoom_);
  std::vector<Piece> pieces;
  for (const MapPath& path : source_.paths) {
    if (source_.min_zooms[path.feature] > std::max(zoom, 0)) continue;
    Piece piece{path.feature};
    for (std::size_t i = 0; i < path.points.size(); ++i) {
      if (path.significance[i] > tolerance) piece.points.push_back(path.points[i]);
    }
    if (piece.points.size() < fewest_points(source_.layer.geometry_type)) continue;
    piece.box = bounds(piece.points);
    if (piece.points.size() > 2 * run_length) {
      std::vector<Box> runs((piece.points.size() - 2) / run_length + 1);
      for (std::size_t i = 0; i + 1 < piece.points.size(); ++i) {
        runs[i / run_length].add(piece.points[i]);
        runs[i / run_length].add(piece.points[i + 1]);
      }
      piece.runs = BoxTree(std::move(runs));
    }
    pieces.push_back(std::move(piece));
  }
  return pieces;
}

const LayerCutter::Level& LayerCutter::level(int zoom) const {
  Level& level = levels_[zoom + most_coarsening];
  std::call_once(level.built, [&] {
    level.pieces = pieces_at(zoom);
    std::vector<Box> boxes;
    for (const Piece& piece : level.pieces) boxes.push_back(piece.box);
    level.index = SpatialIndex(boxes);
  });
  return level;
}

/// In tile coordinates. A stretch that lies wholly to one side of the tile becomes its chord,
/// which changes nothing in the tile.
Path LayerCutter::path_near(const Piece& piece, int turn, TileId tile) {
  const Path& points = piece.points;
  Path near;
  const auto keep = [&](std::size_t i) {
    near.push_back(map_to_tile({points[i].x - turn, points[i].y}, tile));
  };
  const auto end_of = [&](std::size_t run) {
    return std::min((run + 1) * run_length, points.size() - 1);
  };
  if (points.size() <= 2 * run_length) {
    near.reserve(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) keep(i);
    return near;
  }
  keep(0);
  piece.runs.visit(
      turned_window(tile, turn),
      [&](std::size_t run) {
        for (std::size_t i = run * run_length + 1; i <= end_of(run); ++i) keep(i);
      },
      [&](std::size_t last_run) { keep(end_of(last_run)); });
  return near;
}

void LayerCutter::add_feature_to(VectorTile& tile, int index,
                                 const std::vector<Path>& paths) const {
  const Layer& layer = source_.layer;
  const Feature& feature = layer.features[index];
  if (layer.geometry_type == GeometryType::multi_polygon) {
    tile.add_area(layer, feature.id, paths, feature.values);
  } else if (layer.geometry_type == GeometryType::line) {
    tile.add_lines(layer, feature.id, paths, feature.values);
  } else {
    for (const Path& path : paths) tile.add_point(layer, feature.id, path.front(), feature.values);
  }
}

void LayerCutter::add_to(VectorTile& tile) const {
  // Points weigh little and are what people look for, so a crowded tile gives them up last.
  const bool of_points = source_.layer.geometry_type == GeometryType::point;
  const Level& found = level(of_points ? tile.id().z : tile.detail_zoom());
  std::vector<std::tuple<int, int, std::size_t, int>> hits;
  for (int turn = first_turn; turn <= last_turn; ++turn) {
    found.index.visit(turned_window(tile.id(), turn), [&](std::size_t piece) {
      const int feature = found.pieces[piece].feature;
      hits.emplace_back(source_.min_zooms[feature], feature, piece, turn);
    });
  }
  std::sort(hits.begin(), hits.end());
  std::vector<Path> paths;
  for (std::size_t i = 0; i < hits.size(); ++i) {
    const auto [min_zoom, feature, piece, turn] = hits[i];
    paths.push_back(path_near(found.pieces[piece], turn, tile.id()));
    if (i + 1 < hits.size() && std::get<1>(hits[i + 1]) == feature) continue;
    add_feature_to(tile, feature, paths);
    paths.clear();
  }
}

}  // namespace terrane
