#include "geo/geometry/noding.hpp"

#include <array>
#include <map>
#include <set>
#include <utility>

namespace terrane {

namespace {

struct LineCut {
  int segment = 0;
  Point at;
};

Point nearest_on_segment(Point place, Point from, Point to) {
  const Point step = to - from;
  if (step == Point{}) return from;
  const double share = dot(place - from, step) / dot(step, step);
  return share <= 0 ? from : share >= 1 ? to : mix(from, to, share);
}

/// Where two segments meet: at those of their own ends that are near enough, or else where they
/// cross.
Path meetings_of(const std::array<Point, 4>& ends, double tolerance) {
  Path found;
  for (int i = 0; i < 4; ++i) {
    const int other = i < 2 ? 2 : 0;
    if (distance_to_segment(ends[i], ends[other], ends[other + 1]) <= tolerance &&
        (found.empty() || length(found[0] - ends[i]) > tolerance))
      found.push_back(ends[i]);
  }
  if (!found.empty()) return found;
  const std::optional<Point> crossing = intersection(ends[0], ends[1], ends[2], ends[3]);
  return crossing ? Path{*crossing} : Path();
}

void add_pieces(int index, const Path& line, std::vector<LineCut> cuts, double tolerance,
                std::vector<LinePiece>& pieces) {
  std::ranges::stable_sort(cuts, {}, [&](const LineCut& cut) {
    return std::pair(cut.segment, length(cut.at - line[cut.segment]));
  });
  Path piece{line[0]};
  auto cut = cuts.begin();
  for (int segment = 0; segment + 1 < std::ssize(line); ++segment) {
    for (; cut != cuts.end() && cut->segment == segment; ++cut) {
      if (length(cut->at - piece.back()) <= tolerance) piece.pop_back();
      piece.push_back(cut->at);
      if (piece.size() > 1) pieces.push_back({index, std::exchange(piece, {cut->at})});
    }
    if (length(line[segment + 1] - piece.back()) > tolerance) piece.push_back(line[segment + 1]);
  }
  if (piece.size() > 1) pieces.push_back({index, std::move(piece)});
}

}  // namespace

std::optional<NearestPoint> nearest_on_lines(Point place, double reach,
                                             const std::vector<Path>& lines,
                                             const SegmentIndex& index,
                                             const std::function<bool(int line)>& counts) {
  thread_local std::vector<SegmentIndex::Segment> near;
  index.find(segment_bounds(place, place, reach), near);
  std::optional<NearestPoint> best;
  for (const auto [line, start] : near) {
    if (counts && !counts(line)) continue;
    const Point at = nearest_on_segment(place, lines[line][start], lines[line][start + 1]);
    const double distance = length(at - place);
    if (distance < (best ? best->distance : reach)) best = {at, line, distance};
  }
  return best;
}

std::vector<LinePiece> noded(const std::vector<Path>& lines, double tolerance) {
  const SegmentIndex index(lines);
  std::vector<std::vector<LineCut>> cuts(lines.size());
  std::vector<SegmentIndex::Segment> near;
  for (int line = 0; line < std::ssize(lines); ++line) {
    const Path& own = lines[line];
    for (int i = 0; i + 1 < std::ssize(own); ++i) {
      index.find(segment_bounds(own[i], own[i + 1], tolerance), near);
      for (const auto [other, start] : near) {
        if (std::pair(other, start) <= std::pair(line, i + 1)) continue;
        for (const Point at : meetings_of(
                 {own[i], own[i + 1], lines[other][start], lines[other][start + 1]}, tolerance)) {
          cuts[line].push_back({i, at});
          cuts[other].push_back({start, at});
        }
      }
    }
  }
  std::vector<LinePiece> pieces;
  for (int line = 0; line < std::ssize(lines); ++line)
    add_pieces(line, lines[line], std::move(cuts[line]), tolerance, pieces);
  // What two lines had in common has been cut into single segments.
  std::set<std::array<double, 4>> segments;
  std::erase_if(pieces, [&](const LinePiece& piece) {
    const auto [low, high] = std::minmax(piece.points.front(), piece.points.back(), PointOrder());
    return piece.points.size() == 2 && !segments.insert({low.x, low.y, high.x, high.y}).second;
  });
  return pieces;
}

std::vector<LinePiece> chained(const std::vector<Path>& lines,
                               const std::function<bool(int, int, Point)>& joins) {
  std::map<Point, std::vector<int>, PointOrder> ending;
  for (int line = 0; line < std::ssize(lines); ++line) {
    for (const Point end : {lines[line].front(), lines[line].back()}) ending[end].push_back(line);
  }
  std::vector<bool> is_taken(lines.size());
  std::vector<LinePiece> chains;
  for (int first = 0; first < std::ssize(lines); ++first) {
    if (is_taken[first]) continue;
    is_taken[first] = true;
    Path chain = lines[first];
    for (int side = 0; side < 2; ++side, std::ranges::reverse(chain)) {
      for (int last = first; ending[chain.back()].size() == 2;) {
        const std::vector<int>& both = ending[chain.back()];
        const int next = both[0] + both[1] - last;
        if (is_taken[next] || !joins(last, next, chain.back())) break;
        is_taken[last = next] = true;
        const Path& more = lines[next];
        if (more.front() == chain.back()) {
          chain.insert(chain.end(), more.begin() + 1, more.end());
        } else {
          chain.insert(chain.end(), more.rbegin() + 1, more.rend());
        }
      }
    }
    chains.push_back({first, std::move(chain)});
  }
  return chains;
}

}  // namespace terrane
