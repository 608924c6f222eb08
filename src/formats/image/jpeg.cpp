#include "formats/image/jpeg.hpp"

// jpeglib.h needs FILE declared first.
#include <cstdio>

#include <jpeglib.h>

#include <cstdlib>
#include <memory>

#include "terrane/error.hpp"

namespace terrane {

std::string encode_jpeg(int width, int height, std::span<const std::uint8_t> pixels) {
  constexpr int quality = 85;
  jpeg_error_mgr errors{};
  jpeg_compress_struct encoder{};
  encoder.err = jpeg_std_error(&errors);
  // The default ends the process. With sizes that Cairo has accepted, only memory can fail.
  errors.error_exit = [](j_common_ptr) { throw Error("no memory to encode the map as JPEG"); };
  jpeg_create_compress(&encoder);
  const std::unique_ptr<jpeg_compress_struct, decltype(&jpeg_destroy_compress)> encoder_owner(
      &encoder, jpeg_destroy_compress);

  unsigned char* bytes = nullptr;
  unsigned long size = 0;
  jpeg_mem_dest(&encoder, &bytes, &size);
  encoder.image_width = width;
  encoder.image_height = height;
  encoder.input_components = 3;
  encoder.in_color_space = JCS_RGB;
  jpeg_set_defaults(&encoder);
  jpeg_set_quality(&encoder, quality, TRUE);
  encoder.optimize_coding = TRUE;
  encoder.comp_info[0].h_samp_factor = 1;
  encoder.comp_info[0].v_samp_factor = 1;
  jpeg_start_compress(&encoder, TRUE);
  for (std::size_t row = 0; row < encoder.image_height; ++row) {
    auto* line = const_cast<std::uint8_t*>(&pixels[row * width * 3]);
    jpeg_write_scanlines(&encoder, &line, 1);
  }
  jpeg_finish_compress(&encoder);
  const std::unique_ptr<unsigned char, decltype(&std::free)> bytes_owner(bytes, std::free);
  return {bytes, bytes + size};
}

}  // namespace terrane
