#include "geo/mesh/spherical_shapes.hpp"

#include "geo/geometry/geometry.hpp"

namespace terrane {
namespace {

constexpr double longest_step_deg = 4;
constexpr int deepest_split = 12;

/// Extends the last piece to `to`, starting a new piece if the step crosses the antimeridian.
void extend_pieces(std::vector<Path>& pieces, Vector3 from, Vector3 to, int splits_left) {
  const Point start = pieces.back().back();
  const Point end = to_lonlat(to);
  const double span = std::abs(end.x - start.x);
  if (std::min(span, 360 - span) > longest_step_deg && splits_left > 0) {
    const Vector3 middle = normalised(from + to);
    extend_pieces(pieces, from, middle, splits_left - 1);
    extend_pieces(pieces, middle, to, splits_left - 1);
    return;
  }
  if (span > 180) {
    const double latitude = to_lonlat(from * std::abs(to.y) + to * std::abs(from.y)).y;
    const double side = start.x > 0 ? 180 : -180;
    pieces.back().push_back({side, latitude});
    pieces.push_back({{-side, latitude}});
  }
  pieces.back().push_back(end);
}

// A place on the map's frame is measured anticlockwise from the south-east corner, leaving out the
// top and the bottom, which are only the poles.
constexpr double frame_length = 360;

double along_frame(Point on_seam) { return on_seam.x > 0 ? 90 + on_seam.y : 270 - on_seam.y; }

void follow_frame(Path& ring, double from, double distance) {
  for (const double pole : {180.0, 360.0, 540.0}) {
    if (pole <= from || pole >= from + distance) continue;
    const double side = pole == frame_length ? -1 : 1;
    ring.insert(ring.end(), {{180 * side, 90 * side}, {-180 * side, 90 * side}});
  }
}

/// Joins pieces that start and end on the antimeridian into rings, along the frame.
std::vector<Path> close_along_frame(const std::vector<Path>& pieces) {
  std::vector<Path> rings;
  std::vector<bool> used(pieces.size());
  for (std::size_t first = 0; first < pieces.size(); ++first) {
    Path ring;
    for (std::size_t piece = first; !used[piece];) {
      used[piece] = true;
      ring.insert(ring.end(), pieces[piece].begin(), pieces[piece].end());
      const double from = along_frame(ring.back());
      const auto ahead = [&](const Path& other) {
        return std::fmod(along_frame(other.front()) - from + frame_length, frame_length);
      };
      const auto next = std::ranges::min_element(pieces, {}, ahead);
      follow_frame(ring, from, ahead(*next));
      piece = next - pieces.begin();
    }
    if (ring.empty()) continue;
    ring.push_back(ring.front());
    rings.push_back(std::move(ring));
  }
  return rings;
}

/// Puts a hole in the smallest polygon round it; with none, that is the whole map.
void add_hole(MultiPolygon& polygons, Path hole) {
  Polygon* owner = nullptr;
  for (Polygon& polygon : polygons) {
    if (ring_contains(polygon.front(), hole.front()) &&
        (owner == nullptr || signed_area(polygon.front()) < signed_area(owner->front()))) {
      owner = &polygon;
    }
  }
  if (owner == nullptr) {
    polygons.push_back({{{-180, -90}, {180, -90}, {180, 90}, {-180, 90}, {-180, -90}}});
    owner = &polygons.back();
  }
  owner->push_back(std::move(hole));
}

}  // namespace

std::vector<Path> cut_line(const SphericalPath& line) {
  std::vector<Path> pieces{{to_lonlat(line.front())}};
  for (std::size_t i = 1; i < line.size(); ++i)
    extend_pieces(pieces, line[i - 1], line[i], deepest_split);
  return pieces;
}

MultiPolygon cut_area(const std::vector<SphericalPath>& rings) {
  MultiPolygon polygons;
  std::vector<Path> holes;
  std::vector<Path> open;
  for (const SphericalPath& ring : rings) {
    std::vector<Path> pieces = cut_line(ring);
    if (pieces.size() > 1) {
      pieces.back().insert(pieces.back().end(), pieces.front().begin() + 1, pieces.front().end());
      open.insert(open.end(), pieces.begin() + 1, pieces.end());
    } else if (signed_area(pieces.front()) > 0) {
      polygons.push_back(std::move(pieces));
    } else {
      holes.push_back(std::move(pieces.front()));
    }
  }
  for (Path& ring : close_along_frame(open)) polygons.push_back({std::move(ring)});
  for (Path& hole : holes) add_hole(polygons, std::move(hole));
  return polygons;
}

}  // namespace terrane
