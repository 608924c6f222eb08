#include "output/draw/clutter.hpp"

#include "output/draw/markers.hpp"

namespace terrane {
namespace {

constexpr double clutter_cell = 2;
constexpr double edge_clearance = 3;

// For each point of line hidden. As O'Leary advises, borders cost more and roads less.
constexpr float shore_weight = 0.06F;
constexpr float river_weight = 0.03F;

/// The least and greatest x of a quad between two heights.
std::pair<double, double> span_between(const Quad& quad, double top, double bottom) {
  Box span;
  for (std::size_t i = 0; i < quad.size(); ++i) {
    const Point from = quad[i];
    const Point to = quad[(i + 1) % quad.size()];
    if (from.y >= top && from.y <= bottom) span.add(from);
    for (const double y : {top, bottom}) {
      if ((from.y < y) != (to.y < y)) span.add(mix(from, to, (y - from.y) / (to.y - from.y)));
    }
  }
  return {span.low.x, span.high.x};
}

}  // namespace

Clutter::Clutter(const Scene& scene, const View& view)
    : cost_(static_cast<int>(view.size().x / clutter_cell) + 1,
            static_cast<int>(view.size().y / clutter_cell) + 1) {
  for (const Figures& figures : scene.figures) {
    for (const Path& line : figures.lines) add_line(line, figures.layer->style.clutter);
  }
  for (const NamedLine& lake : scene.lakes) add_line(lake.line, shore_weight);
  for (const RiverStretch& river : scene.rivers) add_line(river.line, river_weight);
  for (const Site& site : scene.sites) forbid_disc(site.at, marker_radius(site.kind));
  forbid_outside(view);
}

void Clutter::add_line(const Path& line, float weight) {
  for (std::size_t i = 1; i < line.size(); ++i) {
    const double stride = length(line[i] - line[i - 1]);
    const int steps = static_cast<int>(stride / clutter_cell) + 1;
    for (int step = 0; step < steps; ++step) {
      const Point at = mix(line[i - 1], line[i], (step + 0.5) / steps) * (1 / clutter_cell);
      cost_.at(static_cast<int>(at.x), static_cast<int>(at.y)) +=
          weight * static_cast<float>(stride / steps);
    }
  }
}

void Clutter::forbid_disc(Point centre, double radius) {
  const Point at = centre * (1 / clutter_cell);
  const double reach = radius / clutter_cell;
  for (int y = std::max(0, floor_to_int(at.y - reach)); y < cost_.height && y < at.y + reach; ++y) {
    for (int x = std::max(0, floor_to_int(at.x - reach)); x < cost_.width && x < at.x + reach;
         ++x) {
      const Point nearest{std::clamp<double>(at.x, x, x + 1), std::clamp<double>(at.y, y, y + 1)};
      if (length(nearest - at) < reach) cost_.at(x, y) = HUGE_VALF;
    }
  }
}

void Clutter::forbid_outside(const View& view) {
  const Bitmap inside(CAIRO_FORMAT_A8, cost_.width, cost_.height);
  const OwnedContext context = inside.context();
  cairo_scale(context.get(), 1 / clutter_cell, 1 / clutter_cell);
  for (const Path& ring : view.outline()) add_path(context.get(), ring);
  cairo_fill_preserve(context.get());
  cairo_set_operator(context.get(), CAIRO_OPERATOR_CLEAR);
  cairo_set_line_width(context.get(), 2 * edge_clearance);
  cairo_stroke(context.get());
  cairo_surface_flush(inside.surface());
  for (int row = 0; row < cost_.height; ++row) {
    for (int column = 0; column < cost_.width; ++column) {
      if (inside.row<std::uint8_t>(row)[column] < 255) cost_.at(column, row) = HUGE_VALF;
    }
  }
}

double Clutter::cost_of(const Quad& quad) const {
  Quad cells = quad;
  Box box;
  for (Point& corner : cells) {
    corner = corner * (1 / clutter_cell);
    box.add(corner);
  }
  if (box.low.x < 0 || box.low.y < 0 || box.high.x >= cost_.width || box.high.y >= cost_.height) {
    return HUGE_VAL;
  }
  const bool level = quad[0].y == quad[1].y;
  float total = 0;
  for (int row = static_cast<int>(box.low.y); row <= box.high.y; ++row) {
    const auto [left, right] =
        level ? std::pair(box.low.x, box.high.x) : span_between(cells, row, row + 1);
    const int last = static_cast<int>(right);
    for (int column = static_cast<int>(left); column <= last; ++column)
      total += cost_.at(column, row);
  }
  return total;
}

}  // namespace terrane
