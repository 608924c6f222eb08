#include "geo/noise/noise_array.hpp"

#include "geo/simd/kernels.hpp"

namespace terrane {

Array2D<float> noise_array(const Ground& ground, Random random, Octaves octaves) {
  Array2D<float> array(ground.width(), ground.height());
  const int padded = (array.width + simd::lanes - 1) / simd::lanes * simd::lanes;
  parallel_for(array.height, [&](int row) {
    std::array<std::vector<double>, 3> axes;
    for (std::vector<double>& axis : axes) axis.resize(padded);
    for (int column = 0; column < array.width; ++column) {
      const Vector3 at = ground.noise_position({column + 0.5, row + 0.5}) * octaves.frequency;
      axes[0][column] = at.x;
      axes[1][column] = at.y;
      axes[2][column] = at.z;
    }
    std::vector<double> sum(padded);
    double power = 0;
    double amplitude = 1;
    for (int octave = 0; octave < octaves.count; ++octave, amplitude *= octaves.gain) {
      simd::add_noise(random.of(octave).bits(), {axes[0].data(), axes[1].data(), axes[2].data()},
                      padded, amplitude, sum.data());
      power += amplitude * amplitude;
      for (std::vector<double>& axis : axes) {
        for (double& coordinate : axis) coordinate *= 2.03;
      }
    }
    for (int column = 0; column < array.width; ++column)
      array.at(column, row) = static_cast<float>(sum[column] / std::sqrt(power));
  });
  return array;
}

}  // namespace terrane
