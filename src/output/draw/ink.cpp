#include "base/random.hpp"
#include "geo/raster/distance.hpp"
#include "geo/raster/isolines.hpp"
#include "output/draw/plane.hpp"
#include "output/draw/scan.hpp"
#include "output/draw/theme.hpp"

namespace terrane {
namespace {

constexpr Colour ink_paper = rgb(0xfbf7ec);
constexpr Colour ink_wash = rgb(0xe9e5d8);

template <class T, class Read>
Array2D<T> ground_every(double points, const Subject& subject, Read read) {
  const Point size = subject.view.size();
  Array2D<T> array(std::max(2, static_cast<int>(size.x / points)),
                   std::max(2, static_cast<int>(size.y / points)));
  scan_ground(subject.world, subject.view, array.width, array.height,
              [&](int row, std::span<const GroundPixel> pixels) {
                std::transform(pixels.begin(), pixels.end(), &array.at(0, row), read);
              });
  return array;
}

template <class T>
Point cell_size(const Array2D<T>& array, const View& view) {
  return {view.size().x / array.width, view.size().y / array.height};
}

std::vector<Path> isolines_on_page(const Array2D<float>& array, float level, Point cell,
                                   Point origin) {
  std::vector<Path> lines = isolines(array, level);
  for (Path& line : lines) {
    for (Point& point : line) point = origin + Point{point.x * cell.x, point.y * cell.y};
    line = simplified(line, 0.1);
  }
  return lines;
}

/// A pale wash, and the engraver's water lining: the shore repeated ever fainter and farther out.
void draw_water(const Canvas& canvas, const Subject& subject) {
  constexpr double spacing = 1.6;
  constexpr float half = 127.5F;
  const Array2D<std::uint8_t> dry = ground_every<std::uint8_t>(
      spacing, subject,
      [](const GroundPixel& pixel) { return std::max(0, pixel.land - pixel.lake); });
  const Point cell = cell_size(dry, subject.view);
  // A rim of water closes the shores of land that runs off the page.
  const auto rimmed = make_array<float>(dry.width + 4, dry.height + 4, [&](int x, int y, int) {
    const bool rim = x == 0 || y == 0 || x == dry.width + 3 || y == dry.height + 3;
    return rim ? 0 : dry.near(x - 2, y - 2, Wrap::none);
  });
  canvas.fill(subject.view.outline(), ink_wash);
  canvas.fill(isolines_on_page(rimmed, half, cell, cell * -2), ink_paper);

  const auto shore = make_array<std::uint8_t>(
      dry.width, dry.height, [&](int, int, int index) { return dry[index] > half; });
  const Array2D<float> offshore = blurred(distance_to(shore, Wrap::none), 0.9, Wrap::none);
  double opacity = 0.75;
  for (const double distance : {4.0, 7.6, 12.2, 18.5}) {
    canvas.stroke(isolines_on_page(offshore, static_cast<float>(distance / spacing), cell, {}),
                  {palette::ink, 0.55, opacity});
    opacity *= 0.64;
  }
}

/// The land's slopes, eased so that strokes follow hills and not gullies; level on water. They are
/// scaled so that a twentieth of the land is steeper than 1, unless it is all low hills.
Array2D<Point> hill_slopes(double spacing, const Subject& subject) {
  constexpr double hill_steepness = 0.15;
  const Array2D<Point> raw = ground_every<Point>(spacing, subject, [](const GroundPixel& pixel) {
    return pixel.land == 255 && pixel.lake == 0 ? pixel.slope : Point{};
  });
  Array2D<Point> slopes = make_array<Point>(raw.width, raw.height, [&](int x, int y, int cell) {
    if (raw[cell] == Point{}) return Point{};
    Point sum = raw[cell] * 2;
    for (int i = 0; i < 9; ++i) sum = sum + raw.near(x + i % 3 - 1, y + i / 3 - 1, Wrap::none);
    return sum * (1.0 / 11);
  });
  std::vector<double> steepness{0};
  for (const Point slope : slopes.cells) {
    if (slope != Point{}) steepness.push_back(length(slope));
  }
  const auto rank = steepness.begin() + std::ssize(steepness) * 19 / 20;
  std::nth_element(steepness.begin(), rank, steepness.end());
  for (Point& slope : slopes.cells) slope = slope * (1 / std::max(hill_steepness, *rank));
  return slopes;
}

/// O'Leary's strokes, which show the hills as if seen from the foot of the page: each tilts as the
/// ground rises from left to right, and is longer on the near side of a hill than on the far.
void draw_slope_strokes(const Canvas& canvas, const Subject& subject) {
  const double spacing = 4.2 * std::sqrt(subject.scene.roominess);
  constexpr double steepest_tilt = 1.5;
  const Array2D<Point> ground = hill_slopes(spacing, subject);
  const Point size = cell_size(ground, subject.view);
  const Random random("slope strokes");
  // The shaded, right-hand sides are inked more heavily.
  std::array<std::vector<Path>, 2> strokes;
  for (int cell = 0; cell < ground.size(); ++cell) {
    const Point slope = ground[cell];
    const Random luck = random.of(cell);
    const bool shaded = slope.x < 0;
    const double strength = length(Point{slope.x, 0.5 * slope.y}) * (shaded ? 1.15 : 0.7);
    if (strength < luck.of(0).between(0.1, 0.6)) continue;
    const double tilt = std::clamp(2.8 * slope.x, -steepest_tilt, steepest_tilt);
    const double reach = spacing * luck.of(1).between(0.75, 1.2) *
                         (0.55 + 0.4 * std::min(strength, 1.4)) *
                         (1 + 0.2 * std::atan(2 * slope.y));
    const int row = cell / ground.width;
    const Point at{(cell % ground.width + luck.of(2).between(0.2, 0.8)) * size.x,
                   (row + luck.of(3).between(0.2, 0.8)) * size.y};
    const Point half = unit_vector({1, -tilt}) * reach;
    strokes.at(shaded && strength > 0.5 ? 1 : 0).push_back({at - half, at + half});
  }
  canvas.stroke(strokes[0], {palette::ink, 0.55, 0.85});
  canvas.stroke(strokes[1], {palette::ink, 0.85});
}

void draw_inked_ground(const Canvas& canvas, const Subject& subject) {
  canvas.clip(subject.view.outline());
  draw_water(canvas, subject);
  draw_slope_strokes(canvas, subject);
  canvas.clip({});
}

KeyLine inked_border() {
  return {"Border", {{ink_paper, 4.5, 0.85}, {palette::ink, 2.1, 1, {3.5, 6}}}};
}

void draw_inked_lines(const Canvas& canvas, const Scene& scene) {
  const KeyLine border = fined(inked_border(), scene);
  canvas.stroke(scene.lines_in("borders"), border.pens.front());
  draw_rivers(canvas, scene, palette::ink, std::sqrt(scene.roominess));
  draw_lake_shores(canvas, scene, {palette::ink, 1.15});
  canvas.stroke(scene.lines_in("coast"), {palette::ink, 1.7 * std::sqrt(scene.roominess)});
  canvas.stroke(scene.lines_in("borders"), border.pens.back());
}

std::vector<KeyLine> inked_key(const Scene& scene) {
  if (scene.lines_in("borders").empty()) return {};
  return {inked_border()};
}

}  // namespace

Theme ink_theme() {
  using enum Face;
  return {
      .paper = ink_paper,
      .detail = {.river_spacing = 48,
                 .town_spacing = 95,
                 .peak_spacing = 300,
                 .only_layers = {"coast", "borders"}},
      .labels =
          {.region = {serif_bold, 27, 0.2, palette::ink, LetterCase::capitals},
           .range = {italic, 15, 0.2, palette::ink, LetterCase::capitals},
           .lake = {italic, 14, 0.02},
           .river = {italic, 14, 0.06},
           .sites = {{{serif_bold, 21}, {serif_bold, 18}, {serif, 16}, {serif, 14}, {italic, 13}}}},
      .halo = {ink_paper, 4.8, 0.95},
      .markers = {palette::ink, ink_paper, palette::ink, palette::ink},
      .graticule = {.width = 0},
      .draw_ground = draw_inked_ground,
      .draw_lines = draw_inked_lines,
      .key_lines = inked_key,
  };
}

}  // namespace terrane
