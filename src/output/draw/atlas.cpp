#include "output/draw/contents.hpp"
#include "output/draw/scan.hpp"
#include "output/draw/shading.hpp"
#include "output/draw/theme.hpp"

namespace terrane {
namespace {

constexpr Colour atlas_paper = rgb(0xfcfaf4);
constexpr Colour relief_label = rgb(0x4a2e18);

Colour blend_of(Colour under, Colour over, int share) {
  const auto channel = [&](int from, int to) {
    return static_cast<std::uint8_t>((from * (255 - share) + to * share + 127) / 255);
  };
  return {channel(under.red, over.red), channel(under.green, over.green),
          channel(under.blue, over.blue)};
}

Colour atlas_colour(const GroundPixel& pixel, Cover cover) {
  if (pixel.land == 0) return sea_colour(cover, -pixel.height_m, pixel.slope);
  Colour colour = land_colour(cover, pixel.height_m, pixel.slope);
  if (pixel.lake > 0) colour = blend_of(colour, palette::lake, pixel.lake);
  if (pixel.land == 255) return colour;
  return blend_of(sea_colour(cover, -pixel.height_m, pixel.slope), colour, pixel.land);
}

void shade_ground(const Bitmap& image, const Subject& subject) {
  const View& view = subject.view;
  const Ground& ground = view.ground();
  // Tints melt into each other over a few points, as if laid on with a brush.
  constexpr double tint_points = 2.7;
  const int step = std::max(1, static_cast<int>(std::lround(tint_points * view.cells_per_point())));
  const Array2D<Cover> cover = blended_cover(cells_of<std::uint8_t>(subject.world, "biome"),
                                             ground.width(), ground.height(), ground.wrap(), step);
  const Point per_cell{1.0 * cover.width / ground.width(), 1.0 / step};
  scan_ground(subject.world, view, image.width(), image.height(),
              [&](int row, std::span<const GroundPixel> pixels) {
                std::uint32_t* out = image.row<std::uint32_t>(row);
                for (const GroundPixel& pixel : pixels) {
                  const Point at{pixel.place.x * per_cell.x, pixel.place.y * per_cell.y};
                  const Colour colour =
                      is_somewhere(at) ? atlas_colour(pixel, sample_cover(cover, at, ground.wrap()))
                                       : atlas_paper;
                  *out++ = colour.red << 16 | colour.green << 8 | colour.blue;
                }
              });
}

void draw_shaded_ground(const Canvas& canvas, const Subject& subject) {
  canvas.paint(subject.view.size(), [&](const Bitmap& image) { shade_ground(image, subject); });
}

KeyLine road_line(RoadKind kind) {
  switch (kind) {
    case RoadKind::ferry:
      return {"Ferry", {{palette::ferry, 0.9, 0.85, {4, 3.5}}}};
    case RoadKind::local:
      return {"Local road", {{palette::road_casing, 1.9, 0.62}, {palette::local_road, 0.95}}};
    case RoadKind::main:
      return {"Main road", {{palette::road_casing, 2.4, 0.85}, {palette::main_road, 1.35}}};
    case RoadKind::highway:
      break;
  }
  return {"Highway", {{palette::road_casing, 2.7, 0.95}, {palette::highway, 1.7}}};
}

KeyLine border_line() {
  return {"Border", {{palette::border, 6, 0.26}, {palette::region_label, 1.1, 1, {5, 3, 0.2, 3}}}};
}

KeyLine railway_line() {
  return {"Railway", {{palette::railway, 2}, {palette::halo, 0.9, 1, {4, 6}}}};
}

constexpr std::array road_kinds{RoadKind::ferry, RoadKind::local, RoadKind::main,
                                RoadKind::highway};

void draw_atlas_lines(const Canvas& canvas, const Scene& scene) {
  // The band goes under the rivers that a border follows, so that they stay blue.
  const KeyLine border = fined(border_line(), scene);
  canvas.stroke(scene.borders, border.pens.front());
  draw_rivers(canvas, scene, palette::river, 1);
  draw_lake_shores(canvas, scene, {palette::coast, 0.7});
  canvas.stroke(scene.coast, {palette::coast, 0.95});
  canvas.stroke(scene.lava, {palette::lava, 1.1, 0.85});
  canvas.stroke(scene.borders, border.pens.back());
  for (const Pen& pen : fined(railway_line(), scene).pens) canvas.stroke(scene.railways, pen);
  // All casings go down before any filling, so that roads flow together at their junctions.
  for (std::size_t layer = 0; layer < 2; ++layer) {
    for (const RoadKind kind : road_kinds) {
      const std::vector<Pen> pens = fined(road_line(kind), scene).pens;
      if (layer < pens.size()) canvas.stroke(scene.roads.at(static_cast<int>(kind)), pens[layer]);
    }
  }
}

std::vector<KeyLine> atlas_key(const Scene& scene) {
  std::vector<KeyLine> key;
  for (const RoadKind kind : road_kinds) {
    if (!scene.roads.at(static_cast<int>(kind)).empty()) key.insert(key.begin(), road_line(kind));
  }
  if (!scene.railways.empty()) key.push_back(railway_line());
  if (!scene.borders.empty()) key.push_back(border_line());
  if (!scene.lava.empty()) key.push_back({"Lava", {{palette::lava, 1.1}}});
  return key;
}

}  // namespace

Theme atlas_theme() {
  using enum Face;
  return {
      .paper = atlas_paper,
      .detail = {.river_spacing = 26, .road_spacing = 22, .town_spacing = 44, .peak_spacing = 170},
      .labels = {.region = {serif_bold, 21, 0.3, palette::region_label, LetterCase::capitals},
                 .range = {italic, 14, 0.22, relief_label, LetterCase::capitals},
                 .lake = {italic, 12.5, 0.02, palette::water_label},
                 .river = {italic, 12.5, 0.06, palette::water_label},
                 .sites = {{{sans_bold, 17, 0.01},
                            {sans_bold, 14.5, 0.01},
                            {sans, 13.5, 0.01},
                            {sans, 11.5, 0.01},
                            {italic, 11.5, 0.01, relief_label}}}},
      .halo = {palette::halo, 3, 0.76},
      .markers = {palette::ink, palette::halo, palette::capital, palette::peak},
      .graticule = {palette::water_label, 0.6, 0.3},
      .draw_ground = draw_shaded_ground,
      .draw_lines = draw_atlas_lines,
      .key_lines = atlas_key,
  };
}

}  // namespace terrane
