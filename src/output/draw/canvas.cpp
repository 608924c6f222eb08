#include "output/draw/canvas.hpp"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <fmt/format.h>

#include "formats/image/jpeg.hpp"
#include "formats/image/png.hpp"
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

/// Repacks the pixels as three bytes each, in place, which spares a second copy of a large sheet.
std::span<const std::uint8_t> spend_as_rgb(const Bitmap& image) {
  cairo_surface_flush(image.surface());
  std::uint8_t* const start = image.row<std::uint8_t>(0);
  std::uint8_t* out = start;
  for (int row = 0; row < image.height(); ++row) {
    for (const std::uint32_t pixel : std::span(image.row<std::uint32_t>(row), image.width())) {
      const Colour colour = rgb(pixel);
      *out++ = colour.red;
      *out++ = colour.green;
      *out++ = colour.blue;
    }
  }
  return {start, out};
}

/// Cairo embeds these bytes in SVG and PDF in place of the pixels, at a fifth of the size.
void attach_jpeg(const Bitmap& image) {
  auto jpeg = std::make_unique<std::string>(
      encode_jpeg(image.width(), image.height(), spend_as_rgb(image)));
  check_cairo(cairo_surface_set_mime_data(
      image.surface(), CAIRO_MIME_TYPE_JPEG, reinterpret_cast<const unsigned char*>(jpeg->data()),
      jpeg->size(), [](void* owned) { delete static_cast<std::string*>(owned); }, jpeg.get()));
  static_cast<void>(jpeg.release());  // Cairo owns it now.
}

}  // namespace

Bitmap::Bitmap(cairo_format_t format, int width, int height)
    : Bitmap(cairo_image_surface_create(format, width, height)) {}

Bitmap::Bitmap(const Bitmap& whole, int left, int top, int width, int height)
    : Bitmap(cairo_image_surface_create_for_data(
          whole.row<unsigned char>(top) + left * sizeof(std::uint32_t), CAIRO_FORMAT_RGB24, width,
          height, whole.stride_)) {}

Bitmap::Bitmap(cairo_surface_t* made)
    : surface_(made, cairo_surface_destroy),
      width_(cairo_image_surface_get_width(made)),
      height_(cairo_image_surface_get_height(made)),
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
    : format_(format), origin_(origin), pixels_per_point_(pixels_per_point) {
  if (format == MapFormat::svg) {
    document_.reset(cairo_svg_surface_create_for_stream(append_bytes, &bytes_, width, height));
    cairo_svg_surface_set_document_unit(document_.get(), CAIRO_SVG_UNIT_PX);
  } else if (format == MapFormat::pdf) {
    document_.reset(cairo_pdf_surface_create_for_stream(append_bytes, &bytes_, width, height));
    // Left alone, this would be the clock's time, and no two files would match.
    cairo_pdf_surface_set_metadata(document_.get(), CAIRO_PDF_METADATA_CREATE_DATE, "");
  } else {
    pixels_.emplace(CAIRO_FORMAT_RGB24, width, height);
  }
  context_.reset(cairo_create(pixels_ ? pixels_->surface() : document_.get()));
  cairo_translate(context(), origin.x, origin.y);
  cairo_scale(context(), pixels_per_point, pixels_per_point);
  cairo_set_line_join(context(), CAIRO_LINE_JOIN_ROUND);
}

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

void Canvas::paint(Point size, const std::function<void(const Bitmap&)>& fill_image) const {
  const auto whole = [](double pixels) { return static_cast<int>(std::lround(pixels)); };
  if (pixels_) {
    cairo_surface_flush(pixels_->surface());
    fill_image({*pixels_, whole(origin_.x), whole(origin_.y), whole(size.x * pixels_per_point_),
                whole(size.y * pixels_per_point_)});
    cairo_surface_mark_dirty(pixels_->surface());
    return;
  }
  constexpr double most_pixels = 4096.0 * 4096;
  constexpr double longest_side = 32000;
  const double fineness = std::min({2 * pixels_per_point_, std::sqrt(most_pixels / size.x / size.y),
                                    longest_side / std::max(size.x, size.y)});
  const Bitmap image(CAIRO_FORMAT_RGB24, whole(size.x * fineness), whole(size.y * fineness));
  fill_image(image);
  attach_jpeg(image);
  cairo_save(context());
  cairo_scale(context(), size.x / image.width(), size.y / image.height());
  cairo_set_source_surface(context(), image.surface(), 0, 0);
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
    const std::span<const std::uint8_t> bytes = spend_as_rgb(*pixels_);
    return format_ == MapFormat::png ? encode_png(pixels_->width(), pixels_->height(), 3, bytes)
                                     : encode_jpeg(pixels_->width(), pixels_->height(), bytes);
  }
  cairo_surface_finish(document_.get());
  check_cairo(cairo_surface_status(document_.get()));
  return std::move(bytes_);
}

}  // namespace terrane
