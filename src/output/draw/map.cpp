#include "output/draw/map.hpp"

#include <fmt/format.h>

#include "output/draw/graticule.hpp"
#include "output/draw/margins.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// On sheets up to this many pixels square a point is a pixel. Larger ones show the same, finer.
constexpr double standard_sheet = 1600;

/// Sizes in pixels.
struct Sheet {
  int width = 0;
  int height = 0;
  double pixels_per_point = 1;
  Point map_corner;
  Point map_size;
};

Sheet lay_out_sheet(const MapRequest& request, double aspect) {
  constexpr double least_map_side = 40;
  constexpr double tallest_sheet = 32767;
  const double top_margin = request.title.empty() ? side_margin : title_margin;
  const double natural_width =
      std::min({standard_sheet * std::sqrt(aspect), 1.0 * request.longest_side,
                request.longest_side * aspect});
  Sheet sheet{request.width.value_or(
      std::max(narrowest_map, static_cast<int>(std::lround(natural_width))))};
  sheet.pixels_per_point = std::max(1.0, sheet.width / std::sqrt(aspect) / standard_sheet);
  const auto pixels = [&](double points) { return std::round(points * sheet.pixels_per_point); };
  double map_width = sheet.width - 2 * pixels(side_margin);
  if (!request.width) map_width = std::min(map_width, std::round(request.longest_side * aspect));
  sheet.map_size = {map_width, std::round(map_width / aspect)};
  sheet.map_corner = {std::floor((sheet.width - map_width) / 2), pixels(top_margin)};
  const double height = sheet.map_corner.y + sheet.map_size.y + pixels(footer_margin);
  if (height > tallest_sheet) {
    throw UsageError(fmt::format(
        "--width {} makes this map {:.0f} pixels tall, and {} is the most; give a smaller --width",
        sheet.width, height, tallest_sheet));
  }
  if (request.bbox &&
      std::min(sheet.map_size.x, sheet.map_size.y) < least_map_side * sheet.pixels_per_point) {
    throw UsageError("--bbox is too thin to draw at this --width; give a squarer box");
  }
  sheet.map_size = {std::max(sheet.map_size.x, 2.0), std::max(sheet.map_size.y, 2.0)};
  sheet.height = static_cast<int>(height);
  return sheet;
}

void draw_land_and_lines(const Canvas& canvas, const Subject& subject, const Theme& theme) {
  constexpr TextStyle degrees_style{Face::serif, 11, 0, rgb(0x5c5750)};
  canvas.use(theme.paper);
  cairo_paint(canvas.context());
  theme.draw_ground(canvas, subject);
  if (theme.graticule.width > 0) {
    const Graticule graticule = lay_graticule(subject.view, degrees_style);
    canvas.stroke(graticule.lines, theme.graticule);
    draw_texts(canvas, graticule.captions);
  }
  // Clipping is slow, and only a broad river would show past the outline.
  const std::vector<RiverStretch>& rivers = subject.scene.rivers;
  constexpr double broad = 3;
  if (std::any_of(rivers.begin(), rivers.end(),
                  [](const RiverStretch& river) { return river.to_width > broad; })) {
    canvas.clip(subject.view.outline());
  }
  theme.draw_lines(canvas, subject.scene);
  canvas.clip({});
}

void draw_names(const Canvas& canvas, Labelling labelling, const Theme& theme) {
  std::vector<Text> texts;
  texts.reserve(labelling.labels.size());
  for (Label& label : labelling.labels) texts.push_back(std::move(label.text));
  draw_texts(canvas, texts, theme.halo);
  for (const Site& site : labelling.sites) draw_marker(canvas, site.kind, site.at, theme.markers);
}

}  // namespace

std::vector<std::string> drawn_layers() {
  return schema::layers_shown(schema::in_drawn_maps,
                              {"land", "lakes", "rivers", "regions", "towns", "peaks", "ranges"});
}

std::string draw_map(const World& world, const MapRequest& request, Progress& progress) {
  progress.begin("projecting", 0.5);
  const Theme theme = request.style == MapStyle::ink ? ink_theme() : atlas_theme();
  const Window window = choose_window(world.grid, request.crs, request.bbox);
  const Sheet sheet = lay_out_sheet(request, window.aspect);
  const View view(window, sheet.map_size * (1 / sheet.pixels_per_point));
  const Scene scene = compose_scene(world, view, theme.detail);
  const Subject subject{world, view, scene};

  progress.begin("drawing", 0.9);
  Canvas canvas(request.format, sheet.width, sheet.height, sheet.map_corner,
                sheet.pixels_per_point);
  Labelling labelling;
  const auto draw = [&] { draw_land_and_lines(canvas, subject, theme); };
  const auto label = [&] { labelling = place_labels(scene, view, theme.labels); };
  if (canvas.is_document()) {
    // Cairo numbers all surfaces in the order of their making, and writes the numbers into an SVG.
    draw();
    label();
  } else {
    parallel_do({draw, label});
  }
  draw_names(canvas, std::move(labelling), theme);
  canvas.stroke(view.outline(), {palette::ink, 1.2});

  const double sheet_width = sheet.width / sheet.pixels_per_point;
  if (!request.title.empty()) draw_title(canvas, view, request.title, sheet_width);
  if (!can_letter(request.title)) {
    progress.notice("no one installed font has every letter of --title, so some show as boxes");
  }
  draw_footer(canvas, subject, theme, sheet_width);
  progress.begin("encoding", 1);
  std::string bytes = canvas.finish();
  progress.advance(1);
  return bytes;
}

}  // namespace terrane
