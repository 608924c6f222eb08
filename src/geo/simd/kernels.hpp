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

/// A run of cells in one row of a grid, each with all its eight neighbours. The arrays are read,
/// and the receivers written, up to `descent_overrun` cells past the run's end.
struct DescentRun {
  const float* height = nullptr;  ///< Of the whole grid.
  int first = 0;
  int count = 0;
  /// From a cell's number to its neighbours'. Opposite directions are four apart.
  std::array<int, 8> offsets{};
  /// These two are by the cell of the run. A slope is scaled by `least + per_unit * byte`, with one
  /// byte of the chances for each direction.
  std::array<const float*, 4> lengths{};
  std::array<const std::uint32_t*, 2> chances{};
  float least = 1;
  float per_unit = 0;
};
inline constexpr int descent_overrun = 16;

/// The neighbour down the steepest slope from each cell, the first of equals; or -1.
void steepest_descents(const DescentRun& run, int* receivers);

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
