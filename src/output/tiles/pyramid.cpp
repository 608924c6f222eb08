#include "output/tiles/pyramid.hpp"

namespace terrane {
namespace {

/// From `first` to before `end`.
struct TileRun {
  std::int64_t first = 0;
  std::int64_t end = 0;

  std::int64_t shared_with(TileRun other) const {
    return std::max<std::int64_t>(0, std::min(end, other.end) - std::max(first, other.first));
  }
};

/// The tiles of one zoom. Columns may run on past the antimeridian.
struct TileBlock {
  int zoom = 0;
  TileRun columns;
  TileRun rows;

  /// How many of them lie in a tile of this zoom or a lower one.
  std::int64_t count_in(TileId tile) const {
    const std::int64_t side = std::int64_t{1} << (zoom - tile.z);
    const auto under = [&](std::int64_t at) { return TileRun{at * side, (at + 1) * side}; };
    return rows.shared_with(under(tile.y)) * (columns.shared_with(under(tile.x)) +
                                              columns.shared_with(under(tile.x + (1 << tile.z))));
  }
};

TileBlock block_of(const Box& bounds, int zoom) {
  // Bounds typed from a tile's own edges should not draw in its neighbours.
  constexpr double slack = 1e-6;
  const double across = tiles_across(zoom);
  const auto run = [&](double from, double to) {
    const auto first =
        static_cast<std::int64_t>(std::clamp(from * across + slack, 0.0, across - 1));
    const auto end = static_cast<std::int64_t>(std::ceil(to * across - slack));
    return TileRun{first, std::clamp(end, first + 1, first + (1 << zoom))};
  };
  const Point north_west = lonlat_to_map({bounds.low.x, bounds.high.y});
  const Point south_east = lonlat_to_map({bounds.high.x, bounds.low.y});
  return {zoom, run(north_west.x, south_east.x), run(north_west.y, std::min(1.0, south_east.y))};
}

TileRun run_of(const Box& bounds, ZoomRange zooms, Shard shard) {
  std::int64_t total = 0;
  for (int zoom = zooms.min; zoom <= zooms.max; ++zoom) {
    total += block_of(bounds, zoom).count_in({});
  }
  const auto start = [&](std::int64_t part) {
    return total / shard.count * part + std::min(part, total % shard.count);
  };
  return {start(shard.index - 1), start(shard.index)};
}

void descend(const TileBlock& block, TileId tile, TileRun wanted, std::int64_t& passed,
             const std::function<void(TileId)>& visit) {
  const std::int64_t count = block.count_in(tile);
  if (wanted.shared_with({passed, passed + count}) == 0) {
    passed += count;
  } else if (tile.z == block.zoom) {
    ++passed;
    visit(tile);
  } else {
    // The four children of tile N have the numbers 4 N + 1 to 4 N + 4.
    const std::uint64_t number = tile_number(tile);
    for (int child = 1; child <= 4; ++child) {
      descend(block, numbered_tile(4 * number + child), wanted, passed, visit);
    }
  }
}

}  // namespace

bool tile_meets(TileId tile, const Box& bounds) {
  return block_of(bounds, tile.z).count_in(tile) > 0;
}

Box stated_bounds(const Box& bounds) {
  return bounds.high.x > 180 ? Box{{-180, bounds.low.y}, {180, bounds.high.y}} : bounds;
}

std::optional<Box> overlap_of(const Box& bounds, const Box& window) {
  const double south = std::max(bounds.low.y, window.low.y);
  const double north = std::min(bounds.high.y, window.high.y);
  std::vector<Box> pieces;
  for (const double turn : {-360, 0, 360}) {
    const double west = std::max(bounds.low.x, window.low.x + turn);
    const double east = std::min(bounds.high.x, window.high.x + turn);
    const double back = west >= 180 ? 360 : 0;
    if (west < east) pieces.push_back({{west - back, south}, {east - back, north}});
  }
  if (pieces.empty() || south >= north) return std::nullopt;
  if (pieces.size() == 1) return pieces.front();
  // They overlap at both ends, round the back of the globe; either holds both pieces.
  const Box& narrower =
      bounds.high.x - bounds.low.x < window.high.x - window.low.x ? bounds : window;
  return Box{{narrower.low.x, south}, {narrower.high.x, north}};
}

std::uint64_t count_tiles(const Box& bounds, ZoomRange zooms, Shard shard) {
  const TileRun run = run_of(bounds, zooms, shard);
  return run.end - run.first;
}

void for_each_tile(const Box& bounds, ZoomRange zooms, Shard shard,
                   const std::function<void(TileId)>& visit) {
  const TileRun wanted = run_of(bounds, zooms, shard);
  std::int64_t passed = 0;
  for (int zoom = zooms.min; zoom <= zooms.max; ++zoom) {
    descend(block_of(bounds, zoom), {}, wanted, passed, visit);
  }
}

}  // namespace terrane
