#pragma once

#include <libdeflate.h>

#include <memory>
#include <new>
#include <string>
#include <string_view>

namespace terrane {

/// Packs bytes with libdeflate's pair of functions for one wrapping, such as gzip.
template <auto bound, auto compress>
std::string packed_by(std::string_view bytes) {
  constexpr int level = 4;
  const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
      libdeflate_alloc_compressor(level), libdeflate_free_compressor);
  if (!compressor) throw std::bad_alloc();
  std::string packed(bound(compressor.get(), bytes.size()), '\0');
  packed.resize(
      compress(compressor.get(), bytes.data(), bytes.size(), packed.data(), packed.size()));
  return packed;
}

}  // namespace terrane
