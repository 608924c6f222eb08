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

/// The text of `page/layers.json`.
std::string_view style_layers_template();

}  // namespace terrane
