#pragma once

#include <array>
#include <cstdint>

/// Inner loops in Highway's vectors. The processor's widest are chosen at run time; each lane does
/// what plain code would, in the same order, so the width never changes a bit.
namespace terrane::simd {

/// Callers pad their arrays to a multiple of this.
inline constexpr int lanes = 8;

/// A moving average over `2 * radius + 1` values and a share `rim` of the next on either side.
struct BoxFilter {
  int radius = 0;
  double rim = 0;
};

/// Filters `lanes` interleaved series at once. `padded` holds `radius + 1` more values of each at
/// either end than the `count` that go to `result`.
void box_filter(BoxFilter filter, const double* padded, int count, double* result);

/// One octave of gradient noise at `count` places, whose coordinates are given axis by axis, added
/// to `sum` times `amplitude`. It is the function that `noise` computes, for that Random's `bits`.
void add_noise(std::uint64_t bits, const std::array<const double*, 3>& places, int count,
               double amplitude, double* sum);

// The constants of the noise, which its plain and vector forms share.
inline constexpr std::array<std::uint64_t, 3> noise_strides{
    0x9e3779b97f4a7c15U, 0xc2b2ae3d27d4eb4fU, 0x165667b19e3779f9U};
inline constexpr std::uint64_t noise_scrambler = 0xd6e8feb86659fd93U;
inline constexpr double noise_scale = 1.85;

/// Each noise has its own origin, so that the zeros at lattice points never line up.
inline double noise_origin(std::uint64_t bits, int axis) {
  return static_cast<double>((bits >> (16 * axis)) & 0xffff) * 0x1p-16;
}

}  // namespace terrane::simd
