#include <cstdint>
#include <cstdlib>

#include "base/text.hpp"
#include "generate/pipeline/generators.hpp"
#include "schema/recipe_json.hpp"

namespace terrane {
namespace {

Recipe resolved_recipe(const Json& document) {
  Recipe recipe = recipe_from_json(document, "recipe");
  recipe.parameters =
      Settings(find_generator(recipe.generator).parameters, recipe.parameters).values();
  return recipe;
}

/// Any bytes are refused as bad usage, or give a recipe that survives being recorded.
void try_recipe(std::string_view bytes) {
  Recipe recipe;
  try {
    recipe = resolved_recipe(parse_json(decode_text(bytes, "recipe"), "recipe"));
  } catch (const UsageError&) {
    return;
  }
  const Json recorded{{"generator", recipe.generator},
                      {"parameters", parameters_to_json(recipe, parameters_of(recipe.generator))}};
  if (resolved_recipe(Json::parse(recorded.dump())).parameters != recipe.parameters) std::abort();
}

}  // namespace
}  // namespace terrane

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  terrane::try_recipe({reinterpret_cast<const char*>(data), size});
  return 0;
}
