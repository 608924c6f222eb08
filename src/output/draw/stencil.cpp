#include "output/draw/stencil.hpp"

namespace terrane {
namespace {

Bitmap stencil_bitmap(const View& view, double pixels_per_point, cairo_format_t format) {
  const Box& places = view.places_shown();
  Point size = view.size() * pixels_per_point;
  if (!view.is_grid_rectangle()) {
    // Near a pole the view takes in a long strip of the grid.
    constexpr double most_growth = 4;
    const Point wanted = (places.high - places.low) * (pixels_per_point / view.cells_per_point());
    const double most_pixels = most_growth * size.x * size.y;
    size = wanted * std::min(1.0, std::sqrt(most_pixels / (wanted.x * wanted.y)));
  }
  const auto side = [](double pixels) {
    constexpr long longest_in_cairo = 32767;
    return static_cast<int>(std::clamp(std::lround(pixels), 2L, longest_in_cairo));
  };
  return {format, side(size.x), side(size.y)};
}

/// Drops points too close to matter, and holds the rest within reach of Cairo's fixed point.
void add_thinned_ring(cairo_t* context, const Path& ring, Point offset, Point scale) {
  constexpr double closest = 0.6;
  constexpr double farthest = 1e6;
  cairo_new_sub_path(context);
  Point last{farthest, farthest};
  for (const Point point : ring) {
    const Point pixel{std::clamp((point.x - offset.x) * scale.x, -farthest, farthest),
                      std::clamp((point.y - offset.y) * scale.y, -farthest, farthest)};
    if (std::abs(pixel.x - last.x) + std::abs(pixel.y - last.y) < closest) continue;
    cairo_line_to(context, pixel.x, pixel.y);
    last = pixel;
  }
}

}  // namespace

Stencil::Stencil(const View& view, double pixels_per_point, cairo_format_t format)
    : view_(view),
      places_(view.places_shown()),
      period_(view.place_period()),
      bitmap_(stencil_bitmap(view, pixels_per_point, format)),
      pixels_per_cell_{bitmap_.width() / (places_.high.x - places_.low.x),
                       bitmap_.height() / (places_.high.y - places_.low.y)} {}

void Stencil::add_feature_path(cairo_t* context, const Feature& feature) const {
  const auto* polygons = std::get_if<MultiPolygon>(&feature.geometry);
  if (polygons == nullptr) return;
  const Grid& grid = view_.ground().grid();
  const Point scale{pixels_per_cell_.x / grid.cell_width, -pixels_per_cell_.y / grid.cell_height};
  for (const double shift : {0.0, -period_, period_}) {
    if (places_.high.x + shift <= 0 || places_.low.x + shift >= grid.width) continue;
    const Point corner = view_.ground().to_crs(places_.low + Point{shift, 0});
    for (const Polygon& polygon : *polygons) {
      for (const Path& ring : polygon) add_thinned_ring(context, ring, corner, scale);
    }
    if (period_ == 0) break;
  }
}

void Stencil::cover(const Layer& layer) {
  const OwnedContext context = bitmap_.context();
  cairo_set_fill_rule(context.get(), CAIRO_FILL_RULE_EVEN_ODD);
  for (const Feature& feature : layer.features) add_feature_path(context.get(), feature);
  cairo_fill(context.get());
  cairo_surface_flush(bitmap_.surface());
}

void Stencil::number(const Layer& layer, const Layer& holes) {
  const OwnedContext context = bitmap_.context();
  cairo_set_fill_rule(context.get(), CAIRO_FILL_RULE_EVEN_ODD);
  cairo_set_antialias(context.get(), CAIRO_ANTIALIAS_NONE);
  std::uint32_t count = 0;
  for (const Feature& feature : layer.features) {
    const Colour code = rgb(++count);
    cairo_set_source_rgb(context.get(), code.red / 255.0, code.green / 255.0, code.blue / 255.0);
    add_feature_path(context.get(), feature);
    cairo_fill(context.get());
  }
  cairo_set_source_rgb(context.get(), 0, 0, 0);
  for (const Feature& hole : holes.features) add_feature_path(context.get(), hole);
  cairo_fill(context.get());
  cairo_surface_flush(bitmap_.surface());
}

Point Stencil::pixel_at(Point place) const {
  if (period_ > 0) place.x = wrapped_near(place.x, (places_.low.x + places_.high.x) / 2, period_);
  return {
      std::clamp((place.x - places_.low.x) * pixels_per_cell_.x, 0.5, bitmap_.width() - 0.501),
      std::clamp((place.y - places_.low.y) * pixels_per_cell_.y, 0.5, bitmap_.height() - 0.501)};
}

int Stencil::coverage(Point place) const {
  const Point pixel = pixel_at(place) - Point{0.5, 0.5};
  const int column = static_cast<int>(pixel.x);
  const int row = static_cast<int>(pixel.y);
  const std::uint8_t* above = bitmap_.row<std::uint8_t>(row) + column;
  const std::uint8_t* below = bitmap_.row<std::uint8_t>(row + 1) + column;
  if (above[0] == above[1] && above[0] == below[0] && above[0] == below[1]) return above[0];
  return floor_to_int(mix(mix<double>(above[0], above[1], pixel.x - column),
                          mix<double>(below[0], below[1], pixel.x - column), pixel.y - row) +
                      0.5);
}

int Stencil::feature_at(Point place) const {
  constexpr std::uint32_t colour_bits = 0xffffff;
  const Point pixel = pixel_at(place);
  const std::uint32_t* row = bitmap_.row<std::uint32_t>(static_cast<int>(pixel.y));
  return static_cast<int>(row[static_cast<int>(pixel.x)] & colour_bits) - 1;
}

}  // namespace terrane
