#include "generate/import/meaning/polygon_fill.hpp"

#include "geo/raster/rasterising.hpp"

namespace terrane {

void paint_rings(const Polygon& rings, float value, Excerpt part, Array2D<float>& field) {
  Polygon in_cells = rings;
  for (Path& ring : in_cells) {
    for (Point& pixel : ring)
      pixel = (pixel - Point{1.0 * part.column, 1.0 * part.row}) * (1.0 / part.step);
  }
  fill_rings(in_cells, value, field);
}

}  // namespace terrane
