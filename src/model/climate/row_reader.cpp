#include "model/climate/row_reader.hpp"

namespace terrane {

RowReader::RowReader(const Array2D<float>& like, int width, int height, Wrap wrap)
    : height_(height), wrap_(wrap), before_(width), across_(width) {
  for (int column = 0; column < width; ++column) {
    const double at = (column + 0.5) * like.width / width + 0.5;
    before_[column] = floor_to_int(at);
    across_[column] = static_cast<float>(at - before_[column]);
  }
}

std::vector<float> RowReader::read(const Array2D<float>& array, int row) const {
  const double at = (row + 0.5) * array.height / height_ - 0.5;
  const int above = floor_to_int(at);
  const auto down = static_cast<float>(at - above);
  std::vector<float> coarse(array.width + 2);
  const float* upper = &array.near(0, above, wrap_);
  const float* lower = &array.near(0, above + 1, wrap_);
  for (int i = 0; i < array.width; ++i) coarse[i + 1] = mix(upper[i], lower[i], down);
  coarse.front() = coarse[wrap_ == Wrap::around ? array.width : 1];
  coarse.back() = coarse[wrap_ == Wrap::around ? 1 : array.width];
  std::vector<float> values(before_.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = mix(coarse[before_[i]], coarse[before_[i] + 1], across_[i]);
  }
  return values;
}

}  // namespace terrane
