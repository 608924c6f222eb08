#include "output/draw/scan.hpp"

#include "output/draw/contents.hpp"
#include "output/draw/heights.hpp"
#include "output/draw/shading.hpp"
#include "output/draw/stencil.hpp"
#include "output/draw/warp.hpp"

namespace terrane {
namespace {

struct GroundScan {
  const View& view;
  MapHeights heights;
  Stencil land;
  Stencil lakes;
  std::vector<CellShape> cell_in_row;
  double exaggeration = 1;

  /// The exaggeration over the ground distance between two places close together.
  double gain_between(Point from, Point to) const {
    const int row =
        std::clamp(static_cast<int>((from.y + to.y) / 2), 0, view.ground().height() - 1);
    const double run_m =
        length(Point{wrapped_near(to.x - from.x, 0, view.place_period()) * cell_in_row[row].width_m,
                     (to.y - from.y) * cell_in_row[row].height_m});
    return run_m > 0 ? exaggeration / run_m : 0;
  }

  void read_row(const Array2D<Point>& places, const Array2D<float>& band, int row,
                std::span<GroundPixel> pixels) const {
    Point gain;
    for (int column = 1; column <= std::ssize(pixels); ++column) {
      const int cell = row * places.width + column;
      const Point place = places[cell];
      if (!is_somewhere(place)) {
        pixels[column - 1] = {};
        continue;
      }
      const auto beside = [&](int step) {
        return is_somewhere(places[cell + step]) ? cell + step : cell;
      };
      const int left = beside(-1);
      const int right = beside(1);
      const int above = beside(-places.width);
      const int below = beside(places.width);
      // Along a row of the grid, only the pixels at the ends have another run.
      if (!view.is_grid_rectangle() || column <= 2 || column == std::ssize(pixels)) {
        gain = {gain_between(places[left], places[right]),
                gain_between(places[below], places[above])};
      }
      const auto land_share = static_cast<std::uint8_t>(land.coverage(place));
      // The drop to the sea floor would emboss every coast.
      const float floor_m = land_share > 0 ? std::min(band[cell], 0.0F) : -HUGE_VALF;
      const auto rise = [&](int from, int to) {
        return std::max(band[to], floor_m) - std::max(band[from], floor_m);
      };
      pixels[column - 1] = {place,
                            {gain.x * rise(left, right), gain.y * rise(below, above)},
                            band[cell],
                            land_share,
                            static_cast<std::uint8_t>(land_share > 0 ? lakes.coverage(place) : 0)};
    }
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
  // Shadows as deep as a cell's slope deserves would be blots when the cell is much enlarged.
  const double enlargement = std::max(1.0, 1 / view.cells_per_point());
  scan.exaggeration =
      shading_exaggeration(view.metres_per_point() *
                           std::max(1 / pixels_per_point, 1 / view.cells_per_point())) /
      std::pow(enlargement, 0.25);

  parallel_for((height + band_rows - 1) / band_rows, [&](int index) {
    const Array2D<Point> places = places_in_band(view, width, height, index * band_rows);
    const Array2D<float> band = scan.heights.in_band(places, index * band_rows);
    std::vector<GroundPixel> pixels(width);
    for (int row = 1; row + 1 < places.height; ++row) {
      scan.read_row(places, band, row, pixels);
      visit(index * band_rows + row - 1, pixels);
    }
  });
}

}  // namespace terrane
