#pragma once

#include <string_view>

#include "base/json.hpp"
#include "base/parameters.hpp"
#include "terrane/recipe.hpp"

namespace terrane {

inline constexpr std::size_t longest_recipe_bytes = 1'000'000;

/// Throws UsageError, starting with `source`, if the document is not a recipe. The message says
/// where a stray key belongs if it is one of the `known` parameters.
Recipe recipe_from_json(const Json& document, std::string_view source,
                        const std::vector<Parameter>& known = {});

/// The parameters as JSON numbers, lists and text, by their types in the generator's `table`.
Json parameters_to_json(const Recipe& recipe, const std::vector<Parameter>& table);

}  // namespace terrane
