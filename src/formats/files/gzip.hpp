#pragma once

#include <string>
#include <string_view>

namespace terrane {

/// The same bytes give the same result: the stream holds no date or name.
std::string gzipped(std::string_view bytes);

bool is_gzip(std::string_view bytes);

/// Throws Error if the stream is damaged, or larger than any tile or directory can be.
std::string gunzipped(std::string_view bytes);

}  // namespace terrane
