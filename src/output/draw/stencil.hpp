#pragma once

#include "output/draw/canvas.hpp"
#include "output/draw/view.hpp"

namespace terrane {

/// Polygons painted over the part of the grid that a view shows, to be looked up by place. Filling
/// them here and warping the result spares cutting them at the edges of every kind of projection.
class Stencil {
 public:
  /// Fine enough for an image of `pixels_per_point`.
  Stencil(const View& view, double pixels_per_point, cairo_format_t format);

  /// For CAIRO_FORMAT_A8: paints a layer, and tells how much of a place it covers, out of 255.
  void cover(const Layer& layer);
  int coverage(Point place) const;

  /// For CAIRO_FORMAT_RGB24: paints a layer less its holes, and tells the index of the feature at a
  /// place, or -1.
  void number(const Layer& layer, const Layer& holes);
  int feature_at(Point place) const;

 private:
  void add_feature_path(cairo_t* context, const Feature& feature) const;
  Point pixel_at(Point place) const;

  const View& view_;
  Box places_;
  double period_;
  Bitmap bitmap_;
  Point pixels_per_cell_;
};

}  // namespace terrane
