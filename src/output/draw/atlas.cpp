#include "output/draw/contents.hpp"
#include "output/draw/figures.hpp"
#include "output/draw/scan.hpp"
#include "output/draw/shading.hpp"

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

void draw_atlas_lines(const Canvas& canvas, const Scene& scene) {
  draw_figures(canvas, scene, 0, schema::level::water);
  draw_rivers(canvas, scene, palette::river, 1);
  draw_lake_shores(canvas, scene, {palette::coast, 0.7});
  draw_figures(canvas, scene, schema::level::water, schema::level::labels);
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
      .key_lines = figure_key,
  };
}

}  // namespace terrane
