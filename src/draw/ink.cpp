#include "core/distance.hpp"
#include "core/random.hpp"
#include "draw/plane.hpp"
#include "draw/scan.hpp"
#include "draw/theme.hpp"

namespace terrane {
namespace {

constexpr Colour ink_paper = rgb(0xfaf5e8);

Field<GroundPixel> ground_every(double points, const Subject& subject) {
  const Point size = subject.view.size();
  Field<GroundPixel> ground(static_cast<int>(std::ceil(size.x / points)),
                            static_cast<int>(std::ceil(size.y / points)));
  scan_ground(subject.world, subject.view, ground.width, ground.height,
              [&](int row, std::span<const GroundPixel> pixels) {
                std::copy(pixels.begin(), pixels.end(), &ground.at(0, row));
              });
  return ground;
}

Point cell_on_page(const Field<GroundPixel>& ground, const View& view, Point at) {
  return {at.x * view.size().x / ground.width, at.y * view.size().y / ground.height};
}

/// The engraver's water lining: the shore repeated ever fainter and farther out.
void draw_water_lines(const Canvas& canvas, const Subject& subject) {
  constexpr double spacing = 1.5;
  const Field<GroundPixel> ground = ground_every(spacing, subject);
  const auto dry = make_field<std::uint8_t>(ground.width, ground.height, [&](int, int, int cell) {
    return ground[cell].land - ground[cell].lake > 127;
  });
  const Field<float> offshore = blurred(signed_distance(dry, Wrap::none), 1, Wrap::none);
  double opacity = 0.62;
  for (const double distance : {2.8, 6.2, 10.6, 16.5}) {
    std::vector<Path> lines = isolines(offshore, static_cast<float>(-distance / spacing));
    for (Path& line : lines) {
      for (Point& point : line) point = cell_on_page(ground, subject.view, point);
      line = simplified(line, 0.1);
    }
    canvas.stroke(lines, {palette::ink, 0.55, opacity});
    opacity *= 0.66;
  }
}

/// The steepness that only a twentieth of the land exceeds, but no less than a hill's.
double mountain_steepness(const Field<GroundPixel>& ground) {
  constexpr double hill_steepness = 0.2;
  std::vector<double> steepness{0};
  for (const GroundPixel& pixel : ground.cells) {
    if (pixel.land == 255) steepness.push_back(length(pixel.slope));
  }
  const auto rank = steepness.begin() + std::ssize(steepness) * 19 / 20;
  std::nth_element(steepness.begin(), rank, steepness.end());
  return std::max(hill_steepness, *rank);
}

/// O'Leary's strokes, which show the hills as if seen from the foot of the page: each tilts as the
/// ground rises from left to right, and is longer on the near side of a hill than on the far.
void draw_slope_strokes(const Canvas& canvas, const Subject& subject) {
  constexpr double spacing = 3.6;
  constexpr double steepest_tilt = 1.7;
  const Field<GroundPixel> ground = ground_every(spacing, subject);
  const double mountain = mountain_steepness(ground);
  const Random random("slope strokes");
  // The shaded, right-hand sides are inked more heavily.
  std::array<std::vector<Path>, 2> strokes;
  for (int cell = 0; cell < ground.size(); ++cell) {
    const GroundPixel& pixel = ground[cell];
    if (pixel.land < 255 || pixel.lake > 0) continue;
    const Point slope = pixel.slope * (1 / mountain);
    const Random luck = random.of(cell);
    const bool shaded = slope.x < 0;
    const double strength = length(Point{slope.x, 0.5 * slope.y}) * (shaded ? 1.15 : 0.7);
    if (strength < luck.of(0).between(0.13, 0.75)) continue;
    const double tilt = std::clamp(2.2 * slope.x, -steepest_tilt, steepest_tilt);
    const double reach = spacing * luck.of(1).between(0.75, 1.2) *
                         (0.55 + 0.4 * std::min(strength, 1.4)) *
                         (1 + 0.2 * std::atan(2 * slope.y));
    const int row = cell / ground.width;
    const Point at = cell_on_page(
        ground, subject.view,
        {cell % ground.width + luck.of(2).between(0.2, 0.8), row + luck.of(3).between(0.2, 0.8)});
    const Point half = unit_vector({1, -tilt}) * reach;
    strokes.at(shaded && strength > 0.5 ? 1 : 0).push_back({at - half, at + half});
  }
  canvas.stroke(strokes[0], {palette::ink, 0.55, 0.85});
  canvas.stroke(strokes[1], {palette::ink, 0.85});
}

void draw_inked_ground(const Canvas& canvas, const Subject& subject) {
  canvas.clip(subject.view.outline());
  draw_water_lines(canvas, subject);
  draw_slope_strokes(canvas, subject);
  canvas.clip({});
}

KeyLine inked_border() {
  return {"Border", {{ink_paper, 4.5, 0.85}, {palette::ink, 2.1, 1, {3.5, 6}}}};
}

void draw_inked_lines(const Canvas& canvas, const Scene& scene) {
  const KeyLine border = inked_border();
  canvas.stroke(scene.borders, border.pens.front());
  draw_rivers(canvas, scene, palette::ink, 1.15);
  draw_lake_shores(canvas, scene, {palette::ink, 1.15});
  canvas.stroke(scene.coast, {palette::ink, 1.7});
  canvas.stroke(scene.borders, border.pens.back());
}

std::vector<KeyLine> inked_key(const Scene& scene) {
  if (scene.borders.empty()) return {};
  return {inked_border()};
}

}  // namespace

Theme ink_theme() {
  using enum Face;
  return {
      .paper = ink_paper,
      .detail = {.river_spacing = 55, .town_spacing = 75, .peak_spacing = 240},
      .labels =
          {.region = {serif_bold, 27, 0.2, palette::ink, LetterCase::capitals},
           .range = {italic, 15, 0.2, palette::ink, LetterCase::capitals},
           .lake = {italic, 14, 0.02},
           .river = {italic, 14, 0.06},
           .sites = {{{serif_bold, 21}, {serif_bold, 18}, {serif, 16}, {serif, 14}, {italic, 13}}}},
      .halo = {ink_paper, 5},
      .markers = {palette::ink, ink_paper, palette::ink, palette::ink},
      .graticule = {.width = 0},
      .draw_ground = draw_inked_ground,
      .draw_lines = draw_inked_lines,
      .key_lines = inked_key,
  };
}

}  // namespace terrane
