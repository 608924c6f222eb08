#include "simd/kernels.hpp"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace terrane::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Reals = hn::CappedTag<double, lanes>;
using Keys = hn::RebindToUnsigned<Reals>;
using Real = hn::Vec<Reals>;
using Key = hn::Vec<Keys>;

void filter_lanes(BoxFilter filter, const double* padded, int count, double* result) {
  const Reals reals;
  const Real rim = hn::Set(reals, filter.rim);
  const Real share = hn::Set(reals, 1 / (2 * (filter.radius + filter.rim) + 1));
  const std::ptrdiff_t span = 2 * filter.radius + 1;
  for (std::size_t lane = 0; lane < lanes; lane += hn::Lanes(reals)) {
    const double* series = padded + lane;
    Real sum = hn::Zero(reals);
    for (std::ptrdiff_t i = 1; i <= span; ++i) sum += hn::LoadU(reals, series + i * lanes);
    for (std::ptrdiff_t i = 0; i < count; ++i) {
      const Real ahead = hn::LoadU(reals, series + (i + span + 1) * lanes);
      hn::StoreU((sum + rim * (hn::LoadU(reals, series + i * lanes) + ahead)) * share, reals,
                 result + lane + i * lanes);
      sum += ahead - hn::LoadU(reals, series + (i + 1) * lanes);
    }
  }
}

HWY_INLINE Key times(Key value, std::uint64_t factor) { return value * hn::Set(Keys(), factor); }

HWY_INLINE Real blend(Real from, Real to, Real share) { return from + (to - from) * share; }

struct Axis {
  Key key;
  Real offset;
  Real ease;
};

HWY_INLINE Axis locate(std::uint64_t bits, int axis, const double* places) {
  const Reals reals;
  const Real position = hn::LoadU(reals, places) + hn::Set(reals, noise_origin(bits, axis));
  const Real whole = hn::Floor(position);
  const Real t = position - whole;
  const Key plane = hn::BitCast(Keys(), hn::ConvertTo(hn::RebindToSigned<Reals>(), whole));
  return {
      times(plane, noise_strides[axis]), t,
      t * t * t * (t * (t * hn::Set(reals, 6.0) - hn::Set(reals, 15.0)) + hn::Set(reals, 10.0))};
}

template <int axis>
HWY_INLINE Real slope(Key hash, Real offset) {
  const auto whole =
      hn::ShiftRight<48>(hn::BitCast(hn::RebindToSigned<Reals>(), hn::ShiftLeft<16 * axis>(hash)));
  return hn::ConvertTo(Reals(), whole) * hn::Set(Reals(), 0x1p-15) * offset;
}

HWY_INLINE Real corner(Key base, const std::array<Axis, 3>& at, int i, int j, int k) {
  Key hash =
      base + hn::Set(Keys(), i * noise_strides[0] + j * noise_strides[1] + k * noise_strides[2]);
  hash = times(hash ^ hn::ShiftRight<32>(hash), noise_scrambler);
  hash = times(hash ^ hn::ShiftRight<32>(hash), noise_scrambler);
  return slope<0>(hash, at[0].offset - hn::Set(Reals(), 1.0 * i)) +
         slope<1>(hash, at[1].offset - hn::Set(Reals(), 1.0 * j)) +
         slope<2>(hash, at[2].offset - hn::Set(Reals(), 1.0 * k));
}

HWY_INLINE Real face(Key base, const std::array<Axis, 3>& at, int k) {
  return blend(blend(corner(base, at, 0, 0, k), corner(base, at, 1, 0, k), at[0].ease),
               blend(corner(base, at, 0, 1, k), corner(base, at, 1, 1, k), at[0].ease), at[1].ease);
}

void add_noise_lanes(std::uint64_t bits, const std::array<const double*, 3>& places, int count,
                     double amplitude, double* sum) {
  const Reals reals;
  for (int i = 0; i < count; i += static_cast<int>(hn::Lanes(reals))) {
    const std::array at{locate(bits, 0, places[0] + i), locate(bits, 1, places[1] + i),
                        locate(bits, 2, places[2] + i)};
    const Key base = hn::Set(Keys(), bits) + at[0].key + at[1].key + at[2].key;
    const Real value =
        hn::Set(reals, noise_scale) * blend(face(base, at, 0), face(base, at, 1), at[2].ease);
    hn::StoreU(hn::LoadU(reals, sum + i) + hn::Set(reals, amplitude) * value, reals, sum + i);
  }
}

}  // namespace terrane::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace terrane::simd {

HWY_EXPORT(filter_lanes);
HWY_EXPORT(add_noise_lanes);

void box_filter(BoxFilter filter, const double* padded, int count, double* result) {
  HWY_DYNAMIC_DISPATCH(filter_lanes)(filter, padded, count, result);
}

void add_noise(std::uint64_t bits, const std::array<const double*, 3>& places, int count,
               double amplitude, double* sum) {
  HWY_DYNAMIC_DISPATCH(add_noise_lanes)(bits, places, count, amplitude, sum);
}

}  // namespace terrane::simd
#endif
