#include "draw/canvas.hpp"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <fmt/core.h>

#include "core/parallel.hpp"
#include "draw/jpeg.hpp"
#include "draw/png.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

void check_cairo(cairo_status_t status) {
  if (status != CAIRO_STATUS_SUCCESS) {
    throw Error(fmt::format("cannot draw the map: {}", cairo_status_to_string(status)));
  }
}

cairo_status_t append_bytes(void* bytes, const unsigned char* data, unsigned int length) {
  static_cast<std::string*>(bytes)->append(data, data + length);
  return CAIRO_STATUS_SUCCESS;
}

std::vector<std::uint8_t> rgb_bytes(const Bitmap& image) {
  cairo_surface_flush(image.surface());
  const std::size_t stride = 3 * static_cast<std::size_t>(image.width());
  std::vector<std::uint8_t> bytes(stride * image.height());
  parallel_for(image.height(), [&](int row) {
    std::uint8_t* out = &bytes[row * stride];
    for (const std::uint32_t pixel : std::span(image.row<std::uint32_t>(row), image.width())) {
      const Colour colour = rgb(pixel);
      *out++ = colour.red;
      *out++ = colour.green;
      *out++ = colour.blue;
    }
  });
  return bytes;
}

/// Cairo embeds these bytes in SVG and PDF in place of a lossless copy eight times the size.
void attach_jpeg(const Bitmap& image) {
  auto jpeg =
      std::make_unique<std::string>(encode_jpeg(image.width(), image.height(), rgb_bytes(image)));
  check_cairo(cairo_surface_set_mime_data(
      image.surface(), CAIRO_MIME_TYPE_JPEG, reinterpret_cast<const unsigned char*>(jpeg->data()),
      jpeg->size(), [](void* owned) { delete static_cast<std::string*>(owned); }, jpeg.get()));
  static_cast<void>(jpeg.release());  // NOLINT(bugprone-unused-return-value): Cairo owns it now.
}

}  // namespace

Bitmap::Bitmap(cairo_format_t format, int width, int height)
    : surface_(cairo_image_surface_create(format, width, height), cairo_surface_destroy),
      width_(width),
      height_(height),
      stride_(cairo_image_surface_get_stride(surface())),
      data_(cairo_image_surface_get_data(surface())) {
  check_cairo(cairo_surface_status(surface()));
}

void add_path(cairo_t* context, const Path& path) {
  const bool ring = path.size() > 2 && path.front() == path.back();
  cairo_new_sub_path(context);
  for (const Point point : std::span(path).first(path.size() - (ring ? 1 : 0))) {
    cairo_line_to(context, point.x, point.y);
  }
  if (ring) cairo_close_path(context);
}

Canvas::Canvas(MapFormat format, int width, int height, Point origin, double pixels_per_point)
    : format_(format), pixels_per_point_(pixels_per_point) {
  if (format == MapFormat::svg) {
    document_.reset(cairo_svg_surface_create_for_stream(append_bytes, &bytes_, width, height));
    cairo_svg_surface_set_document_unit(document_.get(), CAIRO_SVG_UNIT_PX);
  } else if (format == MapFormat::pdf) {
    document_.reset(cairo_pdf_surface_create_for_stream(append_bytes, &bytes_, width, height));
    // Left alone, this would be the clock's time, and no two files would match.
    cairo_pdf_surface_set_metadata(document_.get(), CAIRO_PDF_METADATA_CREATE_DATE,
                                   "2000-01-01T00:00:00Z");
  } else {
    pixels_.emplace(CAIRO_FORMAT_RGB24, width, height);
  }
  context_.reset(cairo_create(pixels_ ? pixels_->surface() : document_.get()));
  cairo_translate(context(), origin.x, origin.y);
  cairo_scale(context(), pixels_per_point, pixels_per_point);
  cairo_set_line_join(context(), CAIRO_LINE_JOIN_ROUND);
}

double Canvas::image_pixels_per_point() const { return pixels_per_point_ * (pixels_ ? 1 : 2); }

void Canvas::use(Colour colour, double opacity) const {
  cairo_set_source_rgba(context(), colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0,
                        opacity);
}

void Canvas::use(const Pen& pen) const {
  use(pen.colour, pen.opacity);
  cairo_set_line_width(context(), pen.width);
  cairo_set_dash(context(), pen.dashes.data(), static_cast<int>(pen.dashes.size()), 0);
  cairo_set_line_cap(context(), CAIRO_LINE_CAP_ROUND);
}

void Canvas::stroke(std::span<const Path> lines, const Pen& pen) const {
  use(pen);
  for (const Path& line : lines) add_path(context(), line);
  cairo_stroke(context());
}

void Canvas::fill(std::span<const Path> rings, Colour colour, double opacity) const {
  use(colour, opacity);
  for (const Path& ring : rings) add_path(context(), ring);
  cairo_fill(context());
}

void Canvas::paint(const Bitmap& image, Point size) const {
  cairo_surface_mark_dirty(image.surface());
  if (!pixels_) attach_jpeg(image);
  cairo_save(context());
  cairo_scale(context(), size.x / image.width(), size.y / image.height());
  cairo_set_source_surface(context(), image.surface(), 0, 0);
  if (pixels_) cairo_pattern_set_filter(cairo_get_source(context()), CAIRO_FILTER_NEAREST);
  cairo_paint(context());
  cairo_restore(context());
}

void Canvas::clip(std::span<const Path> rings) const {
  cairo_reset_clip(context());
  if (rings.empty()) return;
  for (const Path& ring : rings) add_path(context(), ring);
  cairo_clip(context());
}

std::string Canvas::finish() {
  check_cairo(cairo_status(context()));
  if (pixels_) {
    const std::vector<std::uint8_t> bytes = rgb_bytes(*pixels_);
    return format_ == MapFormat::png ? encode_png(pixels_->width(), pixels_->height(), 3, bytes)
                                     : encode_jpeg(pixels_->width(), pixels_->height(), bytes);
  }
  cairo_surface_finish(document_.get());
  check_cairo(cairo_surface_status(document_.get()));
  return std::move(bytes_);
}

}  // namespace terrane
