#include "generate/import/readers/mosaic.hpp"

#include <fmt/format.h>
#include <ogr_spatialref.h>

#include "base/system.hpp"
#include "generate/import/readers/input_file.hpp"
#include "geo/crs/crs.hpp"
#include "geo/crs/reprojection.hpp"
#include "geo/geometry/geometry.hpp"
#include "geo/raster/array2d.hpp"

namespace terrane {
namespace {

/// Rounding in a tile's corner, in pixels, that must not turn a copy into an interpolation.
constexpr double alignment_slack = 0.02;

struct PlacedPiece {
  MosaicPiece piece;
  std::optional<Reprojection> to_own_crs;
  Box box;  ///< In the mosaic's CRS, and then in its pixels.
  bool is_aligned = false;
  std::optional<StoredRaster> opened;
  /// For a piece that is not aligned, each channel as a whole.
  std::vector<Array2D<float>> channels;

  void open() {
    if (opened) return;
    opened = piece.open();
    if (opened->width != piece.header.width || opened->height != piece.header.height ||
        opened->channels() != piece.header.channels())
      throw Error(opened->name + " is not of the same size and kind as the other tiles");
    if (is_aligned) return;
    if (4.0 * opened->channels() * opened->width * opened->height > memory_limit_bytes() / 4)
      throw Error(opened->name + " is too large to turn onto the others' grid; use gdalwarp first");
    channels.assign(opened->channels(), Array2D<float>(opened->width, opened->height));
    std::vector<double> values(opened->width);
    for (int row = 0; row < opened->height; ++row) {
      for (int channel = 0; channel < opened->channels(); ++channel) {
        opened->read_row(channel, 0, row, values);
        std::ranges::copy(values, &channels[channel].at(0, row));
      }
    }
  }

  void close() {
    opened.reset();
    channels.clear();
  }

  double value_at(Point place, int channel) const {
    constexpr float blank = 9999;  // Such a value may mean "no data", and must not be blended.
    const Array2D<float>& cells = channels[channel];
    const std::array<double, 6>& t = piece.header.transform.value();
    const Point offset = place - Point{t[0], t[3]};
    const Point at = Point{offset.x * t[5] - offset.y * t[2], offset.y * t[1] - offset.x * t[4]} *
                     (1 / (t[1] * t[5] - t[2] * t[4]));
    if (!Box{{0, 0}, {1.0 * cells.width, 1.0 * cells.height}}.contains(at)) return void_value;
    bool blends = channels.size() == 1;
    for (int corner = 0; corner < 4; ++corner) {
      const float value = cells.near(floor_to_int(at.x - 0.5) + corner % 2,
                                     floor_to_int(at.y - 0.5) + corner / 2, Wrap::none);
      blends = blends && value > -blank;
    }
    return blends ? sample(cells, at, Wrap::none)
                  : cells.near(floor_to_int(at.x), floor_to_int(at.y), Wrap::none);
  }
};

struct MosaicRows {
  StoredRaster whole;
  std::shared_ptr<std::vector<PlacedPiece>> pieces;

  void operator()(int channel, int column, int row, std::span<double> values) const {
    std::ranges::fill(values, void_value);
    std::vector<double> part;
    for (PlacedPiece& one : *pieces) {
      const int left = static_cast<int>(one.box.low.x);
      const int first = std::max(column, left);
      const int end =
          std::min(column + static_cast<int>(values.size()), static_cast<int>(one.box.high.x));
      if (row < one.box.low.y || row >= one.box.high.y || first >= end) {
        one.close();
        continue;
      }
      one.open();
      part.resize(end - first);
      if (one.is_aligned) {
        one.opened->read_row(channel, first - left, row - static_cast<int>(one.box.low.y), part);
      } else {
        Path places;
        for (int i = first; i < end; ++i) places.push_back(whole.coordinates({i + 0.5, row + 0.5}));
        if (one.to_own_crs) one.to_own_crs->forward(places);
        for (int i = 0; i < end - first; ++i) part[i] = one.value_at(places[i], channel);
      }
      for (int i = first; i < end; ++i) {
        if (std::isnan(values[i - column])) values[i - column] = part[i - first];
      }
    }
  }
};

PlacedPiece placed_in(const std::string& crs, MosaicPiece piece) {
  constexpr int intervals = 8;
  PlacedPiece placed{std::move(piece)};
  const StoredRaster& header = placed.piece.header;
  if (!crs.empty() && !header.crs.empty() && header.crs != crs &&
      !is_same_crs(spatial_reference(crs), spatial_reference(header.crs)))
    placed.to_own_crs.emplace(crs, header.crs);
  Path outline;
  for (int down = 0; down <= intervals; ++down) {
    for (int across = 0; across <= intervals; ++across) {
      outline.push_back(header.coordinates(
          {1.0 * header.width * across / intervals, 1.0 * header.height * down / intervals}));
    }
  }
  if (placed.to_own_crs) placed.to_own_crs->inverse(outline);
  for (const Point point : outline) {
    if (!std::isfinite(point.x + point.y))
      throw Error(header.name + " lies outside the domain of the first tile's CRS");
    placed.box.add(point);
  }
  return placed;
}

/// Tiles on both sides of longitude 180 are neighbours.
void join_across_antimeridian(std::vector<PlacedPiece>& pieces) {
  constexpr double far_side = 90;
  const auto is_west = [](const PlacedPiece& one) { return one.box.high.x < -far_side; };
  const auto is_east = [](const PlacedPiece& one) { return one.box.low.x > far_side; };
  const auto west = std::ranges::count_if(pieces, is_west);
  if (west == std::ssize(pieces) ||
      west + std::ranges::count_if(pieces, is_east) < std::ssize(pieces))
    return;
  for (PlacedPiece& one : pieces) {
    if (!is_west(one)) continue;
    one.box = {one.box.low + Point{360, 0}, one.box.high + Point{360, 0}};
    if (!one.to_own_crs) (*one.piece.header.transform)[0] += 360;
  }
}

/// The smallest cell of those in the mosaic's own CRS, and a corner of such a cell.
std::pair<Point, Point> finest_lattice(const std::vector<PlacedPiece>& pieces) {
  Point cell{HUGE_VAL, HUGE_VAL};
  Point corner;
  for (const PlacedPiece& one : pieces) {
    if (one.to_own_crs) continue;
    const std::array<double, 6>& t = one.piece.header.transform.value();
    const Point own{std::hypot(t[1], t[4]), std::hypot(t[2], t[5])};
    constexpr double clearly = 0.999;
    if (own.x < clearly * cell.x) std::tie(cell.x, corner.x) = std::pair(own.x, one.box.low.x);
    if (own.y < clearly * cell.y) std::tie(cell.y, corner.y) = std::pair(own.y, one.box.high.y);
  }
  return {cell, corner};
}

}  // namespace

StoredRaster mosaic_of(std::vector<MosaicPiece> pieces, const std::string& name) {
  constexpr double least_covered_share = 0.01;
  StoredRaster whole = pieces.front().header;
  whole.name = name;
  const auto placed = std::make_shared<std::vector<PlacedPiece>>();
  for (MosaicPiece& piece : pieces) {
    if (piece.header.unit != whole.unit && !piece.header.unit.empty() && !whole.unit.empty())
      throw Error(piece.header.name + " is in another unit than the other tiles; convert it first");
    whole.quantum = std::min(whole.quantum, piece.header.quantum);
    placed->push_back(placed_in(whole.crs, std::move(piece)));
  }
  if (!whole.crs.empty() && spatial_reference(whole.crs).IsGeographic() != 0)
    join_across_antimeridian(*placed);

  const auto [cell, corner] = finest_lattice(*placed);
  Box all;
  double covered = 0;
  for (PlacedPiece& one : *placed) {
    const StoredRaster& header = one.piece.header;
    const Box exact{{(one.box.low.x - corner.x) / cell.x, (corner.y - one.box.high.y) / cell.y},
                    {(one.box.high.x - corner.x) / cell.x, (corner.y - one.box.low.y) / cell.y}};
    one.box = {{std::round(exact.low.x), std::round(exact.low.y)},
               {std::round(exact.high.x), std::round(exact.high.y)}};
    const Point sides = one.box.high - one.box.low;
    const std::array<double, 6>& t = header.transform.value();
    one.is_aligned = !one.to_own_crs && t[1] > 0 && t[2] == 0 && t[4] == 0 && t[5] < 0 &&
                     sides == Point{1.0 * header.width, 1.0 * header.height} &&
                     length(exact.low - one.box.low) < alignment_slack;
    all.add(one.box.low);
    all.add(one.box.high);
    covered += sides.x * sides.y;
  }
  const Point sides = all.high - all.low;
  if (!(covered >= least_covered_share * sides.x * sides.y))
    throw Error("the tiles of " + name + " lie too far apart to be one map; give only neighbours");
  check_raster_size(sides.x, sides.y, name);
  for (PlacedPiece& one : *placed) one.box = {one.box.low - all.low, one.box.high - all.low};
  whole.width = static_cast<int>(sides.x);
  whole.height = static_cast<int>(sides.y);
  whole.transform = {corner.x + all.low.x * cell.x, cell.x, 0,
                     corner.y - all.low.y * cell.y, 0,      -cell.y};
  whole.read_row = MosaicRows{whole, placed};
  return whole;
}

}  // namespace terrane
