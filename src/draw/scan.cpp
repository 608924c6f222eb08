#include "draw/scan.hpp"

#include "draw/contents.hpp"
#include "draw/heights.hpp"
#include "draw/shading.hpp"
#include "draw/stencil.hpp"
#include "draw/warp.hpp"

namespace terrane {
namespace {

struct GroundScan {
  const View& view;
  MapHeights heights;
  Stencil land;
  Stencil lakes;
  std::vector<CellShape> cell_in_row;
  double exaggeration = 1;

  /// The rise over the run between the pixels on either side of `centre`, `stride` cells away.
  double slope_across(const Field<Point>& places, const Field<float>& band, int centre, int stride,
                      float floor_m) const {
    const int from = is_somewhere(places[centre - stride]) ? centre - stride : centre;
    const int to = is_somewhere(places[centre + stride]) ? centre + stride : centre;
    Point step = places[to] - places[from];
    step.x = wrapped_near(step.x, 0, view.place_period());
    const int row = std::clamp(static_cast<int>(places[centre].y), 0, view.ground().height() - 1);
    const double run_m =
        length(Point{step.x * cell_in_row[row].width_m, step.y * cell_in_row[row].height_m});
    const float rise_m = std::max(band[to], floor_m) - std::max(band[from], floor_m);
    return run_m > 0 ? exaggeration * rise_m / run_m : 0;
  }

  GroundPixel pixel(const Field<Point>& places, const Field<float>& band, int cell) const {
    const Point place = places[cell];
    if (!is_somewhere(place)) return {};
    const auto land_share = static_cast<std::uint8_t>(land.coverage(place));
    // The drop to the sea floor would emboss every coast.
    const float floor_m = land_share > 0 ? std::min(band[cell], 0.0F) : -HUGE_VALF;
    return {place,
            {slope_across(places, band, cell, 1, floor_m),
             slope_across(places, band, cell, -places.width, floor_m)},
            band[cell],
            land_share,
            static_cast<std::uint8_t>(land_share > 0 ? lakes.coverage(place) : 0)};
  }
};

}  // namespace

void scan_ground(const World& world, const View& view, int width, int height,
                 const std::function<void(int, std::span<const GroundPixel>)>& visit) {
  const double pixels_per_point = width / view.size().x;
  GroundScan scan{view, MapHeights(cells_of<float>(world, "dem"), view, width, height),
                  Stencil(view, pixels_per_point, CAIRO_FORMAT_A8),
                  Stencil(view, pixels_per_point, CAIRO_FORMAT_A8)};
  parallel_do({[&] { scan.land.cover(layer_or_none(world, "land")); },
               [&] { scan.lakes.cover(layer_or_none(world, "lakes")); }});
  for (int row = 0; row < view.ground().height(); ++row) {
    scan.cell_in_row.push_back(view.ground().shape({view.ground().width() / 2.0, row + 0.5}));
  }
  scan.exaggeration = shading_exaggeration(
      view.metres_per_point() * std::max(1 / pixels_per_point, 1 / view.cells_per_point()));

  parallel_for((height + band_rows - 1) / band_rows, [&](int index) {
    const Field<Point> places = places_in_band(view, width, height, index * band_rows);
    const Field<float> band = scan.heights.in_band(places, index * band_rows);
    std::vector<GroundPixel> pixels(width);
    for (int row = 1; row + 1 < places.height; ++row) {
      for (int column = 0; column < width; ++column) {
        pixels[column] = scan.pixel(places, band, row * places.width + column + 1);
      }
      visit(index * band_rows + row - 1, pixels);
    }
  });
}

}  // namespace terrane
