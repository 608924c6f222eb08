#include "generate/import/meaning/picture.hpp"

namespace terrane {

PackedPicture load_picture(const StoredRaster& raster, int column_stride, int row_stride) {
  PackedPicture picture((raster.width - 1) / column_stride + 1,
                        (raster.height - 1) / row_stride + 1);
  std::vector<double> values(raster.width);
  for (int row = 0; row < picture.height; ++row) {
    for (int channel = 0; channel < 3; ++channel) {
      raster.read_row(channel, 0, row * row_stride, values);
      for (int column = 0; column < picture.width; ++column) {
        const double value = values[static_cast<std::size_t>(column) * column_stride];
        std::int32_t& pixel = picture.at(column, row);
        pixel = std::isnan(value) || pixel == transparent_pixel
                    ? transparent_pixel
                    : pixel << 8 | std::min(255, floor_to_int(value * 255 / raster.white + 0.5));
      }
    }
  }
  return picture;
}

}  // namespace terrane
