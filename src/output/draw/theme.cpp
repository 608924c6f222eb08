#include "output/draw/theme.hpp"

#include "output/draw/plane.hpp"

namespace terrane {
namespace {

Path ribbon_of(const RiverStretch& river, double boldness) {
  const Path& line = river.line;
  const double growth = (river.to_width - river.from_width) / std::max(length(line), 1e-9);
  Path ribbon(2 * line.size());
  double width = river.from_width;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (i > 0) width += growth * length(line[i] - line[i - 1]);
    const Point before = i > 0 ? unit_vector(line[i] - line[i - 1]) : Point{};
    const Point after = i + 1 < line.size() ? unit_vector(line[i + 1] - line[i]) : Point{};
    const Point aside = left_of(unit_vector(before + after)) * (boldness * width / 2);
    ribbon[i] = line[i] + aside;
    ribbon[ribbon.size() - 1 - i] = line[i] - aside;
  }
  return ribbon;
}

}  // namespace

KeyLine fined(KeyLine line, const Scene& scene) {
  for (Pen& pen : line.pens) {
    pen.width *= scene.roominess;
    for (double& dash : pen.dashes) dash *= scene.roominess;
  }
  return line;
}

void draw_rivers(const Canvas& canvas, const Scene& scene, Colour colour, double boldness) {
  constexpr double widest_without_joints = 1;
  cairo_t* context = canvas.context();
  canvas.use(colour);
  for (const RiverStretch& river : scene.rivers) {
    add_path(context, ribbon_of(river, boldness));
    if (river.to_width * boldness > widest_without_joints) {
      const Point end = river.line.back();
      cairo_new_sub_path(context);
      cairo_arc(context, end.x, end.y, boldness * river.to_width / 2, 0, 2 * pi);
    }
  }
  cairo_fill(context);
}

void draw_lake_shores(const Canvas& canvas, const Scene& scene, const Pen& pen) {
  canvas.use(pen);
  for (const NamedLine& lake : scene.lakes) add_path(canvas.context(), lake.line);
  cairo_stroke(canvas.context());
}

}  // namespace terrane
