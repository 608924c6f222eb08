#pragma once

#include <nlohmann/json.hpp>
#include <string_view>

namespace terrane {

/// Keeps an object's keys in the order in which they were written.
using Json = nlohmann::ordered_json;

inline constexpr int deepest_json = 32;
inline constexpr int most_json_values = 10'000;

/// Parses JSON as people write it: comments and trailing commas are allowed. Throws UsageError,
/// starting with `source`, for broken text, a repeated key, or more than the limits above.
Json parse_json(std::string_view text, std::string_view source);

}  // namespace terrane
