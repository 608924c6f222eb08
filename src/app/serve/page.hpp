#pragma once

#include <span>
#include <string_view>

namespace terrane {

struct PageFile {
  std::string_view name;
  std::string_view bytes;
};

/// The web page and MapLibre, which the build compiles in.
std::span<const PageFile> page_files();

/// The texts of `page/layers.json` and `page/shortbread.json`.
std::string_view style_layers_template();
std::string_view style_shortbread_template();

}  // namespace terrane
