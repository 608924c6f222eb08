#include "geo/simd/kernels.hpp"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "geo/simd/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace terrane::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Reals = hn::CappedTag<double, lanes>;
using Keys = hn::RebindToUnsigned<Reals>;
using Real = hn::Vec<Reals>;
using Key = hn::Vec<Keys>;

// Arm's SVE vectors have no size when compiling, so they have no operators and fit in no struct.
using hn::Add;
using hn::Mul;
using hn::Sub;

void filter_lanes(BoxFilter filter, const double* padded, int count, double* result) {
  const Reals reals;
  const Real rim = hn::Set(reals, filter.rim);
  const Real share = hn::Set(reals, 1 / (2 * (filter.radius + filter.rim) + 1));
  const std::ptrdiff_t span = 2 * filter.radius + 1;
  for (std::size_t lane = 0; lane < lanes; lane += hn::Lanes(reals)) {
    const double* series = padded + lane;
    Real sum = hn::Zero(reals);
    for (std::ptrdiff_t i = 1; i <= span; ++i) sum = Add(sum, hn::LoadU(reals, series + i * lanes));
    for (std::ptrdiff_t i = 0; i < count; ++i) {
      const Real ahead = hn::LoadU(reals, series + (i + span + 1) * lanes);
      const Real ends = Mul(rim, Add(hn::LoadU(reals, series + i * lanes), ahead));
      hn::StoreU(Mul(Add(sum, ends), share), reals, result + lane + i * lanes);
      sum = Add(sum, Sub(ahead, hn::LoadU(reals, series + (i + 1) * lanes)));
    }
  }
}

HWY_INLINE Real all(double value) { return hn::Set(Reals(), value); }

HWY_INLINE Key times(Key value, std::uint64_t factor) {
  return Mul(value, hn::Set(Keys(), factor));
}

HWY_INLINE Key scrambled(Key hash) {
  return times(hn::Xor(hash, hn::ShiftRight<32>(hash)), noise_scrambler);
}

HWY_INLINE Real blend(Real from, Real to, Real t) {
  const Real ease = Mul(Mul(Mul(t, t), t), Add(Mul(t, Sub(Mul(t, all(6)), all(15))), all(10)));
  return Add(from, Mul(Sub(to, from), ease));
}

/// Adds the lattice plane below each place to `key`, and returns the offset from that plane.
HWY_INLINE Real locate(std::uint64_t bits, int axis, const double* places, Key& key) {
  const Real position = Add(hn::LoadU(Reals(), places), all(noise_origin(bits, axis)));
  const Real whole = hn::Floor(position);
  const Key plane = hn::BitCast(Keys(), hn::ConvertTo(hn::RebindToSigned<Reals>(), whole));
  key = Add(key, times(plane, noise_strides[axis]));
  return Sub(position, whole);
}

template <int axis>
HWY_INLINE Real slope(Key hash, Real offset) {
  const auto whole =
      hn::ShiftRight<48>(hn::BitCast(hn::RebindToSigned<Reals>(), hn::ShiftLeft<16 * axis>(hash)));
  return Mul(Mul(hn::ConvertTo(Reals(), whole), all(0x1p-15)), offset);
}

HWY_INLINE Real corner(Key base, Real x, Real y, Real z, int i, int j, int k) {
  const std::uint64_t step = i * noise_strides[0] + j * noise_strides[1] + k * noise_strides[2];
  const Key hash = scrambled(scrambled(Add(base, hn::Set(Keys(), step))));
  return Add(Add(slope<0>(hash, Sub(x, all(i))), slope<1>(hash, Sub(y, all(j)))),
             slope<2>(hash, Sub(z, all(k))));
}

HWY_INLINE Real face(Key base, Real x, Real y, Real z, int k) {
  return blend(blend(corner(base, x, y, z, 0, 0, k), corner(base, x, y, z, 1, 0, k), x),
               blend(corner(base, x, y, z, 0, 1, k), corner(base, x, y, z, 1, 1, k), x), y);
}

void add_noise_lanes(std::uint64_t bits, const std::array<const double*, 3>& places, int count,
                     double amplitude, double* sum) {
  const Reals reals;
  for (int i = 0; i < count; i += static_cast<int>(hn::Lanes(reals))) {
    Key base = hn::Set(Keys(), bits);
    const Real x = locate(bits, 0, places[0] + i, base);
    const Real y = locate(bits, 1, places[1] + i, base);
    const Real z = locate(bits, 2, places[2] + i, base);
    const Real value =
        Mul(all(noise_scale), blend(face(base, x, y, z, 0), face(base, x, y, z, 1), z));
    hn::StoreU(Add(hn::LoadU(reals, sum + i), Mul(all(amplitude), value)), reals, sum + i);
  }
}

void descend_lanes(const DescentRun& run, int* receivers) {
  const hn::CappedTag<float, descent_overrun> floats;
  const hn::RebindToSigned<decltype(floats)> ints;
  const hn::RebindToUnsigned<decltype(floats)> words;
  for (int i = 0; i < run.count; i += static_cast<int>(hn::Lanes(floats))) {
    const float* heights = run.height + run.first + i;
    const auto here = hn::LoadU(floats, heights);
    const auto cell = Add(hn::Iota(ints, 0), hn::Set(ints, run.first + i));
    auto steepest = hn::Zero(floats);
    auto receiver = hn::Set(ints, -1);
    for (int half = 0; half < 2; ++half) {
      auto bits = hn::BitCast(ints, hn::LoadU(words, run.chances[half] + i));
      for (int line = 0; line < 4; ++line, bits = hn::ShiftRight<8>(bits)) {
        const int offset = run.offsets[4 * half + line];
        const auto byte = hn::ConvertTo(floats, hn::And(bits, hn::Set(ints, 0xff)));
        const auto factor =
            Add(hn::Set(floats, run.least), Mul(hn::Set(floats, run.per_unit), byte));
        const auto slope = hn::Div(Mul(Sub(here, hn::LoadU(floats, heights + offset)), factor),
                                   hn::LoadU(floats, run.lengths[line] + i));
        const auto is_steeper = hn::Gt(slope, steepest);
        receiver = hn::IfThenElse(hn::RebindMask(ints, is_steeper),
                                  Add(cell, hn::Set(ints, offset)), receiver);
        steepest = hn::IfThenElse(is_steeper, slope, steepest);
      }
    }
    hn::StoreU(receiver, ints, receivers + i);
  }
}

}  // namespace terrane::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace terrane::simd {

HWY_EXPORT(filter_lanes);
HWY_EXPORT(add_noise_lanes);
HWY_EXPORT(descend_lanes);

void box_filter(BoxFilter filter, const double* padded, int count, double* result) {
  HWY_DYNAMIC_DISPATCH(filter_lanes)(filter, padded, count, result);
}

void add_noise(std::uint64_t bits, const std::array<const double*, 3>& places, int count,
               double amplitude, double* sum) {
  HWY_DYNAMIC_DISPATCH(add_noise_lanes)(bits, places, count, amplitude, sum);
}

void steepest_descents(const DescentRun& run, int* receivers) {
  HWY_DYNAMIC_DISPATCH(descend_lanes)(run, receivers);
}

}  // namespace terrane::simd
#endif
