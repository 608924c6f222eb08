#pragma once

#include <cairo.h>

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "output/draw/map.hpp"
#include "schema/palette.hpp"

namespace terrane {

using OwnedSurface = std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)>;
using OwnedContext = std::unique_ptr<cairo_t, decltype(&cairo_destroy)>;

/// Pixels that can be written directly or drawn on.
class Bitmap {
 public:
  /// All zero. Throws Error if there is no memory for it.
  Bitmap(cairo_format_t format, int width, int height);
  /// Shares a part of an RGB24 bitmap's pixels.
  Bitmap(const Bitmap& whole, int left, int top, int width, int height);

  int width() const { return width_; }
  int height() const { return height_; }
  cairo_surface_t* surface() const { return surface_.get(); }
  OwnedContext context() const { return {cairo_create(surface()), cairo_destroy}; }
  /// `Pixel` is std::uint8_t for CAIRO_FORMAT_A8, and std::uint32_t, as 0xRRGGBB, for RGB24.
  template <class Pixel>
  Pixel* row(int index) const {
    return reinterpret_cast<Pixel*>(data_ + static_cast<std::size_t>(index) * stride_);
  }

 private:
  explicit Bitmap(cairo_surface_t* made);

  OwnedSurface surface_;
  int width_ = 0;
  int height_ = 0;
  int stride_ = 0;
  unsigned char* data_ = nullptr;
};

struct Pen {
  Colour colour;
  double width = 1;
  double opacity = 1;
  std::vector<double> dashes;
};

void add_path(cairo_t* context, const Path& path);

/// A sheet in any of the formats, drawn on in points.
class Canvas {
 public:
  /// `width` and `height` are in pixels, as is `origin`, where the point (0, 0) falls.
  Canvas(MapFormat format, int width, int height, Point origin, double pixels_per_point);
  Canvas(const Canvas&) = delete;
  Canvas& operator=(const Canvas&) = delete;

  cairo_t* context() const { return context_.get(); }
  /// Whether the sheet is SVG or PDF.
  bool is_document() const { return !pixels_; }

  void use(Colour colour, double opacity = 1) const;
  void use(const Pen& pen) const;
  void stroke(std::span<const Path> lines, const Pen& pen) const;
  void fill(std::span<const Path> rings, Colour colour, double opacity = 1) const;
  /// Covers the sheet from the origin to `size` with an RGB24 image, as fine as the format wants,
  /// whose every pixel `fill_image` must set.
  void paint(Point size, const std::function<void(const Bitmap&)>& fill_image) const;
  /// Keeps what is drawn next inside the rings; none lifts the limit.
  void clip(std::span<const Path> rings) const;

  /// The file's bytes. Nothing may be drawn afterwards.
  std::string finish();

 private:
  MapFormat format_;
  Point origin_;
  double pixels_per_point_;
  std::string bytes_;
  std::optional<Bitmap> pixels_;
  OwnedSurface document_{nullptr, cairo_surface_destroy};
  OwnedContext context_{nullptr, cairo_destroy};
};

}  // namespace terrane
