#include "formats/files/gzip.hpp"

#include <libdeflate.h>

#include <memory>
#include <new>

#include "formats/files/deflate.hpp"
#include "terrane/error.hpp"

namespace terrane {

std::string gzipped(std::string_view bytes) {
  return packed_by<libdeflate_gzip_compress_bound, libdeflate_gzip_compress>(bytes);
}

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

std::string gunzipped(std::string_view bytes) {
  constexpr std::size_t smallest_stream = 18;
  constexpr std::size_t largest_content = 64 << 20;
  if (bytes.size() < smallest_stream) throw Error("a gzip stream is cut short");
  // The stream ends in its content's size, low byte first.
  std::size_t size = 0;
  for (int i = 1; i <= 4; ++i) size = size << 8 | static_cast<unsigned char>(bytes.end()[-i]);
  const std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> inflater(
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
  if (!inflater) throw std::bad_alloc();
  std::string content(size <= largest_content ? size : 0, '\0');
  if (libdeflate_gzip_decompress(inflater.get(), bytes.data(), bytes.size(), content.data(),
                                 content.size(), nullptr) != LIBDEFLATE_SUCCESS) {
    throw Error("a gzip stream is damaged");
  }
  return content;
}

}  // namespace terrane
