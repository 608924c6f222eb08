#include <fmt/format.h>
#include <librsvg/rsvg.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "formats/files/gzip.hpp"
#include "generate/import/readers/readers.hpp"
#include "generate/import/readers/svg_references.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

constexpr double rendered_side = 1536;

/// Throws a failure that librsvg has reported.
void check_rsvg(GError* failure, const std::string& name) {
  if (failure == nullptr) return;
  const std::unique_ptr<GError, decltype(&g_error_free)> owner(failure, g_error_free);
  throw Error(fmt::format("{} is damaged, cut short or too large: {}", name,
                          in_quotes(trimmed(failure->message))));
}

/// As UTF-8 if it was UTF-16, or else in the encoding that it declares.
std::string svg_text(const InputFile& file) {
  constexpr double longest_drawing = 64e6;
  std::string text = file.bytes(longest_drawing);
  try {
    if (is_gzip(text)) text = gunzipped(text);
  } catch (const Error& failure) {
    throw Error(fmt::format("{} is cut short or too large: {}", file.quoted(), failure.what()));
  }
  if (text.find('\0') == std::string::npos) return text;
  text = decode_text(text, file.quoted());
  const std::size_t declared = text.starts_with("<?xml") ? text.find("?>") : std::string::npos;
  return declared == std::string::npos ? text : text.substr(declared + 2);
}

/// The page's width and height, in any unit; nothing if the drawing states no page.
std::optional<Point> page_of(RsvgHandle* handle) {
  gboolean has_box = FALSE;
  RsvgRectangle box{};
  rsvg_handle_get_intrinsic_dimensions(handle, nullptr, nullptr, nullptr, nullptr, &has_box, &box);
  if (has_box != FALSE) return Point{box.width, box.height};
  Point sides;
  if (rsvg_handle_get_intrinsic_size_in_pixels(handle, &sides.x, &sides.y) != FALSE) return sides;
  return std::nullopt;
}

}  // namespace

std::optional<Stored> read_svg(const InputFile& file, ReadRequest& request) {
  // Lettering is no land, and filters can take any time.
  constexpr std::string_view outlines_only =
      "text {display: none !important} * {filter: none !important}";
  if (!file.has_extension({".svg", ".svgz"})) return std::nullopt;
  StoredRaster raster{.name = file.quoted(), .samples = StoredRaster::Samples::colours};
  const std::string text = svg_text(file);
  if (const std::optional<std::string> reference = first_svg_reference(text)) {
    throw Error(
        fmt::format("{} refers to another file or holds a picture, at {}; save the shapes "
                    "alone, or the whole as PNG",
                    raster.name, in_quotes(*reference)));
  }
  // A handle without a base address loads nothing, whatever the search above may have missed.
  GError* failure = nullptr;
  const std::unique_ptr<RsvgHandle, void (*)(gpointer)> handle(
      rsvg_handle_new_from_data(reinterpret_cast<const guint8*>(text.data()), text.size(),
                                &failure),
      g_object_unref);
  check_rsvg(failure, raster.name);
  rsvg_handle_set_stylesheet(handle.get(), reinterpret_cast<const guint8*>(outlines_only.data()),
                             outlines_only.size(), nullptr);
  if (text.find("<text") != std::string::npos)
    request.progress.notice("the lettering of " + raster.name + " is left out");

  const std::optional<Point> page = page_of(handle.get());
  RsvgRectangle view{0, 0, rendered_side, rendered_side};
  if (page) view = {0, 0, page->x, page->y};
  if (!page) rsvg_handle_get_geometry_for_element(handle.get(), nullptr, &view, nullptr, nullptr);
  const double scale = rendered_side / std::max(view.width, view.height);
  view = {0, 0, std::round(view.width * scale), std::round(view.height * scale)};
  check_raster_size(view.width, view.height, raster.name);
  raster.width = static_cast<int>(view.width);
  raster.height = static_cast<int>(view.height);
  const std::shared_ptr<cairo_surface_t> surface(
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, raster.width, raster.height),
      cairo_surface_destroy);
  const std::unique_ptr<cairo_t, decltype(&cairo_destroy)> pen(cairo_create(surface.get()),
                                                               cairo_destroy);
  if (page) rsvg_handle_render_document(handle.get(), pen.get(), &view, &failure);
  if (!page) rsvg_handle_render_element(handle.get(), pen.get(), nullptr, &view, &failure);
  check_rsvg(failure, raster.name);
  cairo_surface_flush(surface.get());

  raster.white = 255;
  raster.is_artwork = true;
  raster.read_row = [surface](int channel, int column, int row, std::span<double> values) {
    constexpr unsigned faintest = 64;  // A hairline covers only part of a pixel.
    const auto* pixels = reinterpret_cast<const std::uint32_t*>(
        cairo_image_surface_get_data(surface.get()) +
        std::ptrdiff_t{row} * cairo_image_surface_get_stride(surface.get()));
    for (std::size_t i = 0; i < values.size(); ++i) {
      const unsigned opacity = pixels[column + i] >> 24;
      const unsigned shade = pixels[column + i] >> (16 - 8 * channel) & 0xff;
      values[i] = opacity < faintest ? void_value : std::round(255.0 * shade / opacity);
    }
  };
  return raster;
}

}  // namespace terrane
