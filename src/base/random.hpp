#pragma once

#include <cmath>
#include <cstdint>
#include <string_view>

namespace terrane {

/// A random value that is a pure function of the path taken to it, so that order and threads
/// cannot matter: `Random(seed).of("towns").of(index).uniform()`.
class Random {
 public:
  Random() = default;
  explicit Random(std::string_view seed) : bits_(Random().of(seed).bits_) {}

  Random of(std::uint64_t entity) const {
    // SplitMix64's finaliser.
    std::uint64_t bits = bits_ + (entity + 1) * 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    Random result;
    result.bits_ = bits ^ (bits >> 31);
    return result;
  }

  Random of(std::string_view purpose) const {
    Random result = of(purpose.size());
    for (const char letter : purpose) result = result.of(static_cast<unsigned char>(letter));
    return result;
  }

  std::uint64_t bits() const { return bits_; }
  /// In [0, 1).
  double uniform() const { return static_cast<double>(bits_ >> 11) * 0x1p-53; }
  double between(double low, double high) const { return low + (high - low) * uniform(); }
  /// From 0 to `count - 1`.
  int below(std::size_t count) const { return static_cast<int>(((bits_ >> 32) * count) >> 32); }
  bool chance(double probability) const { return uniform() < probability; }

 private:
  std::uint64_t bits_ = 0;
};

}  // namespace terrane
