#include "geo/noise/noise.hpp"

#include <array>

#include "geo/simd/kernels.hpp"

namespace terrane {
namespace {

/// A place along one axis of the lattice.
struct LatticeAxis {
  std::array<std::uint64_t, 2> key;  ///< Of the lattice planes before and after it.
  std::array<double, 2> offset;      ///< From those planes.
  double blend;
};

inline LatticeAxis locate(Random random, int axis, double position) {
  position += simd::noise_origin(random.bits(), axis);
  const auto truncated = static_cast<std::int64_t>(position);
  const std::int64_t whole = truncated - (position < static_cast<double>(truncated) ? 1 : 0);
  const double t = position - static_cast<double>(whole);
  const std::uint64_t key = static_cast<std::uint64_t>(whole) * simd::noise_strides[axis];
  return {{key, key + simd::noise_strides[axis]}, {t, t - 1}, t * t * t * (t * (t * 6 - 15) + 10)};
}

inline std::uint64_t scramble(std::uint64_t key) {
  key = (key ^ (key >> 32)) * simd::noise_scrambler;
  return (key ^ (key >> 32)) * simd::noise_scrambler;
}

inline double gradient(std::uint64_t bits, int axis) {
  return static_cast<std::int16_t>(bits >> (48 - 16 * axis)) * 0x1p-15;
}

}  // namespace

double noise(Random random, Point at) {
  const LatticeAxis x = locate(random, 0, at.x);
  const LatticeAxis y = locate(random, 1, at.y);
  const auto corner = [&](int i, int j) {
    const std::uint64_t bits = scramble(random.bits() + x.key[i] + y.key[j]);
    return gradient(bits, 0) * x.offset[i] + gradient(bits, 1) * y.offset[j];
  };
  return 2 * mix(mix(corner(0, 0), corner(1, 0), x.blend), mix(corner(0, 1), corner(1, 1), x.blend),
                 y.blend);
}

double noise(Random random, Vector3 at) {
  const LatticeAxis x = locate(random, 0, at.x);
  const LatticeAxis y = locate(random, 1, at.y);
  const LatticeAxis z = locate(random, 2, at.z);
  const auto corner = [&](int i, int j, int k) {
    const std::uint64_t bits = scramble(random.bits() + x.key[i] + y.key[j] + z.key[k]);
    return gradient(bits, 0) * x.offset[i] + gradient(bits, 1) * y.offset[j] +
           gradient(bits, 2) * z.offset[k];
  };
  const auto face = [&](int k) {
    return mix(mix(corner(0, 0, k), corner(1, 0, k), x.blend),
               mix(corner(0, 1, k), corner(1, 1, k), x.blend), y.blend);
  };
  return simd::noise_scale * mix(face(0), face(1), z.blend);
}

}  // namespace terrane
