#include "generate/island/landforms.hpp"

#include <array>

#include "geo/noise/noise.hpp"

namespace terrane {
namespace {

/// Lengths here are shares of the map's longer side.
class UplandBuilder {
 public:
  UplandBuilder(const Array2D<float>& inland, Random random)
      : inland_(inland),
        side_(std::max(inland.width, inland.height)),
        uplands_{Array2D<float>(inland.width, inland.height),
                 Array2D<float>(inland.width, inland.height),
                 {inland.width, inland.height}} {
    // Every landform is drawn through one warp, so that none keeps a geometric outline.
    constexpr int coarseness = 4;
    for (int axis = 0; axis < 2; ++axis) {
      const auto coarse = make_array<float>(
          inland.width / coarseness, inland.height / coarseness, [&](int column, int row, int) {
            const Point at = Point{column + 0.5, row + 0.5} * (coarseness / side_);
            return 0.03 * fractal_noise(random.of(axis), at * 8.0, 4, 0.55);
          });
      warp_[axis] = resampled(coarse, inland.width, inland.height, Wrap::none);
    }
  }

  void add_hills(Random random) {
    shape_land([&](Point at, int cell) {
      const double hills = smoothstep(-0.15, 0.6, fractal_noise(random, at * 5.5, 3));
      add(cell, 0.085 * hills, 0.055 + 0.27 * hills * hills);
    });
  }

  void add_range(Random random, double strength) {
    const Point centre = choose_site(random.of("site"), 0.025, 0.075);
    const Point along = heading_over_land(centre, random.of("heading"));
    const double half_length = random.of("length").between(0.17, 0.3) * mix(0.5, 1.0, strength);
    const double half_width = random.of("width").between(0.075, 0.105) * mix(0.55, 1.0, strength);
    const double bend = random.of("bend").between(-1.6, 1.6);
    const double lean = random.of("lean").between(-0.3, 0.3);
    for (const double share : {-0.6, 0.6}) sites_.push_back(centre + along * (share * half_length));
    shape_land([&](Point at, int cell) {
      const double u = dot(at - centre, along);
      const double v = cross(along, at - centre) - bend * u * u;
      const double out =
          length(Point{squared(u / half_length), v / (half_width * (v > 0 ? 1 + lean : 1 - lean))});
      if (out > 1.6) return;
      const double massif = std::clamp(0.85 + 0.7 * fractal_noise(random, at * 15.0, 2), 0.35, 1.3);
      const double body =
          strength * massif * std::exp(-2.4 * std::pow(out, 2.8)) * smoothstep(1.6, 1.2, out);
      add(cell, 0.6 * body, 1.1 * std::pow(body, 0.8));
    });
  }

  /// A swell whose folded beds will stand out as ridges, as in the Jura.
  void add_fold_belt(Random random) {
    const Point centre = choose_site(random.of("site"), 0.03, 0.1);
    const Point along = heading_over_land(centre, random.of("heading"));
    shape_land([&](Point warped, int cell) {
      const Point at = mix(position(cell), warped, 0.3) - centre;
      const Point local{dot(at, along), cross(along, at)};
      const double belt = smoothstep(1, 0.35, length(Point{local.x / 0.19, local.y / 0.085}));
      if (belt == 0) return;
      uplands_.uplift[cell] *= static_cast<float>(1 - 0.5 * belt);
      add(cell, 0.06 * belt, 0);
      if (belt > 0.15 && uplands_.uplift[cell] < 0.4F) uplands_.kinds[cell] = LandKind::folded;
    });
  }

  /// A level top behind a steep rim, which rivers cut into gorges.
  void add_plateau(Random random) {
    const Point centre = choose_site(random.of("site"), 0.05, 0.2);
    const double radius = random.of("radius").between(0.07, 0.105);
    const double top = random.of("top").between(0.2, 0.28);
    shape_land([&](Point at, int cell) {
      if (length(at - centre) > 2 * radius) return;
      const double out = length(at - centre) / radius + 0.3 * fractal_noise(random, at * 22.0, 3);
      const double table =
          smoothstep(1.06, 0.94, out) * smoothstep(0.6, 0.3, uplands_.uplift[cell]);
      uplands_.height[cell] =
          mix(uplands_.height[cell], std::max<float>(uplands_.height[cell], top), table);
      uplands_.uplift[cell] = mix(uplands_.uplift[cell], 0.03F, table);
      if (out < 1.3 && uplands_.uplift[cell] < 0.4F) uplands_.kinds[cell] = LandKind::plateau;
    });
  }

  void add_volcano(Random random) {
    const Point centre = choose_site(random.of("site"), 0.025, 0.07);
    const double radius = random.of("radius").between(0.055, 0.08);
    const double summit = radius * random.of("summit").between(8, 10);
    constexpr double crater = 0.06;  // Of the radius.
    uplands_.volcanoes.push_back(centre * side_);
    shape_land([&](Point warped, int cell) {
      const double out = length(mix(position(cell), warped,
                                    0.25 * smoothstep(0, radius, length(position(cell) - centre))) -
                                centre) /
                         radius;
      if (out >= 1) return;
      const double cone =
          std::pow(1 - std::max(out, crater), 2.4) - 2 * std::max(crater - out, 0.0);
      const double buried = smoothstep(1, 0.65, out);
      uplands_.height[cell] += static_cast<float>(summit * cone);
      uplands_.uplift[cell] = mix(uplands_.uplift[cell], 0.02F, buried);
      if (buried > 0.4) uplands_.kinds[cell] = LandKind::volcanic;
    });
  }

  Uplands finish() && { return std::move(uplands_); }

 private:
  Point position(int cell) const {
    const int row = cell / inland_.width;
    return Point{cell - row * inland_.width + 0.5, row + 0.5} * (1 / side_);
  }

  double inland_at(Point at) const {
    return inland_.near(floor_to_int(at.x * side_), floor_to_int(at.y * side_), Wrap::none) / side_;
  }

  /// Calls `shape(warped position, cell)` on and near the land.
  template <class Shape>
  void shape_land(Shape shape) {
    for_each_cell(inland_.width, inland_.height, [&](int, int, int cell) {
      if (inland_[cell] > -0.06 * side_)
        shape(position(cell) + Point{warp_[0][cell], warp_[1][cell]}, cell);
    });
  }

  /// Where landforms overlap, the higher one prevails.
  void add(int cell, double height, double uplift) {
    const auto merge = [](float& value, double other) {
      value = static_cast<float>(length(Point{value, other}));
    };
    merge(uplands_.height[cell], height);
    merge(uplands_.uplift[cell], uplift);
  }

  /// A place between `nearest` and `farthest` from the water, well away from those chosen before.
  Point choose_site(Random random, double nearest, double farthest) {
    constexpr int candidates = 60;
    Point best;
    double best_score = -1e9;
    for (int i = 0; i < candidates; ++i) {
      const Point at = position(random.of(i).below(inland_.size()));
      const double inland = inland_at(at);
      double room = 0.3;
      for (const Point site : sites_) room = std::min(room, length(site - at));
      const double score = room - 8 * std::abs(inland - std::clamp(inland, nearest, farthest));
      if (score > best_score) {
        best_score = score;
        best = at;
      }
    }
    sites_.push_back(best);
    return best;
  }

  /// Of a few random headings, the one that stays longest over land.
  Point heading_over_land(Point centre, Random random) const {
    Point best;
    int best_score = -1;
    for (int i = 0; i < 5; ++i) {
      const double angle = random.of(i).between(0, pi);
      const Point heading{std::cos(angle), std::sin(angle)};
      int score = 0;
      for (int step = -10; step <= 10; ++step)
        score += inland_at(centre + heading * (0.02 * step)) > 0.01 ? 1 : 0;
      if (score > best_score) {
        best_score = score;
        best = heading;
      }
    }
    return best;
  }

  const Array2D<float>& inland_;
  double side_;
  Uplands uplands_;
  std::array<Array2D<float>, 2> warp_;
  std::vector<Point> sites_;
};

}  // namespace

Uplands raise_uplands(const Array2D<float>& inland, Random random) {
  UplandBuilder builder(inland, random.of("warp"));
  builder.add_hills(random.of("hills"));
  builder.add_range(random.of("main range"), 1);
  for (int i = 0; i <= random.of("ranges").below(2); ++i) {
    builder.add_range(random.of("range").of(i), random.of("strength").of(i).between(0.4, 0.7));
  }
  if (random.of("has folds").chance(0.6)) builder.add_fold_belt(random.of("folds"));
  if (random.of("has plateau").chance(0.7)) builder.add_plateau(random.of("plateau"));
  for (int i = 0; i < 2; ++i) {
    if (random.of("has volcano").of(i).chance(0.45))
      builder.add_volcano(random.of("volcano").of(i));
  }
  return std::move(builder).finish();
}

}  // namespace terrane
