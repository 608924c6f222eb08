#include "output/draw/label_candidates.hpp"

#include "output/draw/plane.hpp"

namespace terrane {
namespace {

constexpr double curve_step = 2;

/// The text level, on the side `toward` of a point, with `gap` between.
Text set_against(const Text& text, Point point, Point toward, double gap) {
  // Capitals and descenders reach about this far from the middle of the letters.
  const double half_height = 0.46 * text.style.size;
  const auto side = [](double share) { return std::clamp(share * 1.5, -1.0, 1.0); };
  return centred_at(text, point + toward * gap +
                              Point{side(toward.x) * text.width / 2, side(toward.y) * half_height});
}

/// A running mean over `reach` points each way, three times over. The ends stay put.
Path calmed(Path line, int reach) {
  const int last = static_cast<int>(line.size()) - 1;
  for (int pass = 0; pass < 3; ++pass) {
    Path sums{Point{}};
    for (const Point point : line) sums.push_back(sums.back() + point);
    for (int i = 0; i <= last; ++i) {
      const int half = std::min({reach, i, last - i});
      line[i] = (sums[i + half + 1] - sums[i - half]) * (1.0 / (2 * half + 1));
    }
  }
  return line;
}

/// Sets the text, reading rightward, on a smooth curve moved `offset` to its left. Nothing if the
/// curve bends too sharply to read.
std::optional<LabelCandidate> bent_along(Text text, std::span<const Point> curve, double offset) {
  Path spine(curve.begin(), curve.end());
  const Path unmoved = spine;
  for (std::size_t i = 0; i < spine.size(); ++i) {
    spine[i] = spine[i] + left_of(direction_at(unmoved, i)) * offset;
  }
  const bool reversed = spine.back().x < spine.front().x;
  if (reversed) std::reverse(spine.begin(), spine.end());
  spine = evenly_spaced(spine, curve_step);
  const double step = length(spine) / static_cast<double>(spine.size() - 1);
  const double start = (length(spine) - text.width) / 2;
  if (start < 0) return std::nullopt;

  constexpr double sharpest_turn = 0.26;
  double turning = 0;
  for (std::size_t i = 0; i < text.glyphs.size(); ++i) {
    Glyph& glyph = text.glyphs[i];
    const double at = (start + glyph.origin.x + glyph.advance / 2) / step;
    const auto index = std::min(static_cast<std::size_t>(std::max(at, 0.0)), spine.size() - 2);
    const double share = at - static_cast<double>(index);
    glyph.along =
        unit_vector(mix(direction_at(spine, index), direction_at(spine, index + 1), share));
    glyph.origin = mix(spine[index], spine[index + 1], share) - glyph.along * (glyph.advance / 2) -
                   left_of(glyph.along) * (text.middle() + glyph.origin.y);
    const double turn = i == 0 ? 0 : length(glyph.along - text.glyphs[i - 1].along);
    if (turn > sharpest_turn || glyph.along.x < -0.3) return std::nullopt;
    turning += turn;
  }
  const double steepness = std::abs(unit_vector(spine.back() - spine.front()).y);
  const bool below = (offset < 0) != reversed && offset != 0;
  return LabelCandidate{std::move(text),
                        0.8 * turning + 0.6 * squared(steepness) + (below ? 0.3 : 0)};
}

/// Calls `visit(first, count, offset from the middle)` for stretches long enough for the text.
template <class Visit>
void for_each_stretch(const Text& text, const Path& curve, Visit visit) {
  constexpr int most_stretches = 14;
  const double step = length(curve) / static_cast<double>(curve.size() - 1);
  if (!(step > 0)) return;
  const int count = static_cast<int>(text.width * 1.15 / step) + 4;
  const int spare = static_cast<int>(curve.size()) - count;
  const int stride = std::max(4, spare / most_stretches);
  for (int first = spare / 2 % stride; first >= 0 && first <= spare; first += stride) {
    visit(first, count, std::abs(first - spare / 2.0) / static_cast<double>(curve.size()));
  }
}

}  // namespace

std::vector<LabelCandidate> candidates_round(const Text& text, Point centre, double radius) {
  struct Side {
    double degrees;
    double awkwardness;
  };
  constexpr std::array<Side, 12> sides{{{20, 0},
                                        {0, 0.15},
                                        {45, 0.2},
                                        {-20, 0.3},
                                        {-45, 0.45},
                                        {160, 0.45},
                                        {180, 0.5},
                                        {135, 0.6},
                                        {90, 0.6},
                                        {200, 0.75},
                                        {270, 0.8},
                                        {225, 1}}};
  std::vector<LabelCandidate> candidates;
  for (const Side side : sides) {
    const double angle = side.degrees * radians_per_degree;
    // The nearer spot is free only where the letters are low enough.
    for (const double gap : {2.5, 4.2}) {
      candidates.push_back(
          {set_against(text, centre, {std::cos(angle), -std::sin(angle)}, radius + gap),
           side.awkwardness + (gap > 3 ? 0.12 : 0)});
    }
  }
  return candidates;
}

std::vector<LabelCandidate> candidates_beside(const Text& text, const Path& line,
                                              double line_width) {
  std::vector<LabelCandidate> candidates;
  if (length(line) < 1.5 * text.width) return candidates;
  const Path winding = evenly_spaced(line, curve_step);
  const Path curve = calmed(winding, 8);
  for_each_stretch(text, curve, [&](int first, int count, double off_middle) {
    for (const double side : {1, -1}) {
      double bulge = 0;
      for (int i = first + 2; i < first + count - 2; ++i) {
        bulge = std::max(bulge, side * dot(winding[i] - curve[i], left_of(direction_at(curve, i))));
      }
      const double offset = side * (bulge + line_width / 2 + 0.4 * text.style.size + 1.5);
      if (auto candidate = bent_along(text, std::span(curve).subspan(first, count), offset)) {
        candidate->awkwardness += 0.15 * bulge + off_middle;
        candidates.push_back(std::move(*candidate));
      }
    }
  });
  return candidates;
}

std::vector<LabelCandidate> candidates_along(const Text& text, const Path& line) {
  std::vector<LabelCandidate> candidates;
  Path curve = calmed(evenly_spaced(line, curve_step), 24);
  if (length(curve) < 0.65 * text.width) return candidates;
  const double lacking = (1.2 * text.width + 30 - length(curve)) / 2;
  if (lacking > 0) {
    const Point chord = unit_vector(curve.back() - curve.front());
    curve.insert(curve.begin(), curve.front() - chord * lacking);
    curve.push_back(curve.back() + chord * lacking);
  }
  curve = calmed(evenly_spaced(curve, curve_step), 12);
  for_each_stretch(text, curve, [&](int first, int count, double off_middle) {
    for (const double rows : {0.0, 1.1, -1.1, 2.2, -2.2}) {
      const auto stretch = std::span(curve).subspan(first, count);
      if (auto candidate = bent_along(text, stretch, rows * text.style.size)) {
        candidate->awkwardness += 0.5 * std::abs(rows) + 3 * off_middle;
        candidates.push_back(std::move(*candidate));
      }
    }
  });
  return candidates;
}

std::vector<LabelCandidate> candidates_by_shore(const Text& text, const Path& shore) {
  const Box box = bounds(shore);
  const Point size = box.high - box.low;
  const Point middle = mix(box.low, box.high, 0.5);
  std::vector<LabelCandidate> candidates;
  Path ring = simplified(shore, 1);
  ring.push_back(ring.front());
  constexpr int steps = 3;
  for (int y = -steps; y <= steps; ++y) {
    for (int x = -steps; x <= steps; ++x) {
      const Point at = middle + Point{x * size.x, y * size.y} * (0.4 / steps);
      const Point half{text.width / 2, 0};
      if (ring_contains(ring, at) && ring_contains(ring, at - half) &&
          ring_contains(ring, at + half)) {
        candidates.push_back({centred_at(text, at), length(at - middle) / length(size)});
      }
    }
  }
  constexpr int sides = 12;
  for (int side = 0; side < sides; ++side) {
    const Point toward{std::cos(2 * pi * side / sides), std::sin(2 * pi * side / sides)};
    const Point outmost = *std::max_element(ring.begin(), ring.end(), [&](Point a, Point b) {
      return dot(a, toward) < dot(b, toward);
    });
    candidates.push_back({set_against(text, outmost, toward, 3.5), 1.2 - 0.2 * toward.x});
  }
  return candidates;
}

}  // namespace terrane
