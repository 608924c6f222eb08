#include "generate/import/meaning/open_coasts.hpp"

#include <array>
#include <numeric>
#include <tuple>

#include "terrane/error.hpp"

namespace terrane {
namespace {

constexpr int loose_end = -1;

double long_side(const Box& box) {
  return std::max(box.high.x - box.low.x, box.high.y - box.low.y);
}

/// To the bottom, right, top and left sides; negative beyond them.
std::array<double, 4> distances_to_sides(Point point, const Box& box) {
  return {point.y - box.low.y, box.high.x - point.x, box.high.y - point.y, point.x - box.low.x};
}

double depth_within(Point point, const Box& box) {
  return std::max(0.0, std::ranges::min(distances_to_sides(point, box)));
}

/// For each end, numbered twice its line and 1 more for the last point, the end that it joins.
std::vector<int> pair_ends(const std::vector<Path>& lines, double widest_gap,
                           const std::string& name) {
  constexpr std::size_t most_loose_ends = 6000;
  const auto place = [&](int end) {
    return end % 2 == 0 ? lines[end / 2].front() : lines[end / 2].back();
  };
  std::vector<int> ends(2 * lines.size());
  std::iota(ends.begin(), ends.end(), 0);
  std::ranges::sort(ends, {}, [&](int end) { return std::tuple(place(end).x, place(end).y, end); });
  std::vector<int> partner(ends.size(), loose_end);
  const auto pair = [&](int one, int other) {
    if (partner[one] != loose_end || partner[other] != loose_end) return;
    partner[one] = other;
    partner[other] = one;
  };
  for (std::size_t i = 1; i < ends.size(); ++i) {
    if (place(ends[i - 1]) == place(ends[i])) pair(ends[i - 1], ends[i]);
  }
  std::erase_if(ends, [&](int end) { return partner[end] != loose_end; });
  if (ends.size() > most_loose_ends)
    throw Error("the lines of " + name + " do not join into coasts; give the land as polygons");
  std::vector<std::tuple<double, int, int>> gaps;
  for (std::size_t i = 0; i < ends.size(); ++i) {
    for (std::size_t j = i + 1; j < ends.size() && place(ends[j]).x - place(ends[i]).x < widest_gap;
         ++j) {
      const double gap = length(place(ends[j]) - place(ends[i]));
      // A short piece must not close on itself.
      if (gap < widest_gap && ends[i] / 2 != ends[j] / 2) gaps.emplace_back(gap, ends[i], ends[j]);
    }
  }
  std::ranges::sort(gaps);
  for (const auto& [gap, one, other] : gaps) pair(one, other);
  return partner;
}

/// Those with loose ends first; a chain that has none comes back closed.
std::vector<Path> chains_of(const std::vector<Path>& lines, const std::vector<int>& partner) {
  std::vector<Path> chains;
  std::vector<bool> is_taken(lines.size());
  for (const bool loose : {true, false}) {
    for (int first = 0; first < std::ssize(partner); ++first) {
      if (is_taken[first / 2] || (loose && partner[first] != loose_end)) continue;
      Path& chain = chains.emplace_back();
      for (int end = first; end != loose_end && !is_taken[end / 2]; end = partner[end ^ 1]) {
        const Path& line = lines[end / 2];
        is_taken[end / 2] = true;
        if (end % 2 == 0) chain.insert(chain.end(), line.begin(), line.end());
        if (end % 2 == 1) chain.insert(chain.end(), line.rbegin(), line.rend());
      }
      if (!loose) chain.push_back(chain.front());
    }
  }
  return chains;
}

/// Anticlockwise from the bottom left, and that one again.
Path corners_beyond(const Box& frame) {
  const Point margin = Point{1, 1} * (long_side(frame) / 8);
  const Point low = frame.low - margin;
  const Point high = frame.high + margin;
  return {low, {high.x, low.y}, high, {low.x, high.y}, low};
}

/// From a coast's end out by the nearest side, and round to the first corner.
Path way_out(Point end, Point heading, const Box& view, const Path& corners) {
  constexpr std::array<Point, 4> outward{{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}};
  std::array<double, 4> distances = distances_to_sides(end, view);
  // At a corner, the coast goes on as it was going.
  for (int side = 0; side < 4; ++side)
    distances[side] -=
        0.01 * long_side(view) * dot(heading, outward[side]) / (length(heading) + 1e-300);
  const auto side = std::ranges::min_element(distances) - distances.begin();
  Path way{side % 2 == 0 ? Point{end.x, corners[side].y} : Point{corners[side].x, end.y}};
  way.insert(way.end(), corners.begin() + side + 1, corners.end());
  return way;
}

}  // namespace

Coasts join_coasts(const std::vector<Path>& lines, const Box& view, bool is_cut,
                   const std::string& name) {
  // Of the view's long side; then of a chain's own length.
  constexpr double widest_join = 0.005;
  constexpr double widest_ring_gap = 0.12;
  constexpr double longest_extension = 0.5;
  Coasts coasts;
  for (Path& chain : chains_of(lines, pair_ends(lines, widest_join * long_side(view), name))) {
    const double gap = length(chain.back() - chain.front());
    const double extension = depth_within(chain.front(), view) + depth_within(chain.back(), view);
    const double whole = length(chain);
    if (gap == 0 || (gap < widest_ring_gap * whole && (!is_cut || gap < extension))) {
      chain.push_back(chain.front());
      coasts.rings.push_back(std::move(chain));
    } else if (extension <= longest_extension * whole) {
      coasts.crossing.push_back(std::move(chain));
    } else {
      ++coasts.scraps;
    }
  }
  return coasts;
}

Polygon close_coasts(const std::vector<Path>& crossing, const Box& view, const Box& frame) {
  const Path corners = corners_beyond(frame);
  Polygon rings;
  for (const Path& coast : crossing) {
    const Point middle = coast[coast.size() / 2];
    const Point heading = coast.size() == 2 ? coast.back() - coast.front() : coast.back() - middle;
    const Path out = way_out(coast.back(), heading, view, corners);
    const Path in = way_out(coast.front(), coast.front() - middle, view, corners);
    Path& ring = rings.emplace_back(coast);
    ring.insert(ring.end(), out.begin(), out.end());
    ring.insert(ring.end(), in.rbegin(), in.rend());
    ring.push_back(coast.front());
  }
  return rings;
}

void put_land_on_left(Polygon& rings, const std::vector<Path>& lines, const Box& view,
                      const Box& frame) {
  constexpr std::size_t most_votes = 200;
  constexpr double hair = 1e-4;
  const auto vote_for = [&](Point place) {
    const auto within =
        std::ranges::count_if(rings, [&](const Path& ring) { return ring_contains(ring, place); });
    return within % 2 == 1 ? 1 : -1;
  };
  std::vector<std::pair<Point, Point>> steps;
  for (const Path& line : lines) {
    for (std::size_t i = 1; i < line.size(); ++i)
      steps.emplace_back(line[i - 1], line[i] - line[i - 1]);
  }
  const Point top{mix(view.low.x, view.high.x, 0.5), mix(view.high.y, view.low.y, hair)};
  double lead = lines.empty() ? -vote_for(top) : 0;
  for (std::size_t i = 0; i < steps.size(); i += steps.size() / most_votes + 1) {
    const auto [start, step] = steps[i];
    const Point left = start + step * 0.5 + Point{-step.y, step.x} * hair;
    lead += vote_for(left) * length(step) * (view.contains(left) ? 1 : hair);
  }
  if (lead < 0) rings.push_back(corners_beyond(frame));
}

}  // namespace terrane
