#include "schema/recipe_json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/spelling.hpp"
#include "base/text.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

constexpr std::string_view recipe_shape = R"({"generator": "island", "parameters": {"seed": 7}})";
// Past this, a double no longer holds every whole number.
constexpr double largest_exact_integer = 9e15;

/// A JSON value as it would be typed on the command line.
std::string as_typed(const Json& value) {
  if (value.is_string()) return value.get<std::string>();
  if (value.is_number_float()) return number_text(value.get<double>());
  if (!value.is_array() || value.empty() || !std::ranges::all_of(value, &Json::is_number))
    return value.dump();
  std::vector<std::string> numbers;
  for (const Json& number : value) numbers.push_back(as_typed(number));
  return join(numbers, ",");
}

std::map<std::string, std::string> parameters_from_json(const Json& object,
                                                        std::string_view source) {
  if (!object.is_object() && !object.is_null()) {
    throw UsageError(
        fmt::format("{}: \"parameters\" must be an object, as in {}", source, recipe_shape));
  }
  std::map<std::string, std::string> parameters;
  for (const auto& [key, value] : object.items()) {
    if (value.is_null()) continue;
    if (normalised_name(key) == "seed" && value.is_number_float() &&
        std::abs(value.get<double>()) > largest_exact_integer) {
      throw UsageError(fmt::format(
          "{}: the seed has too many digits for a JSON number; put it in quotes", source));
    }
    if (!parameters.emplace(normalised_name(key), as_typed(value)).second) {
      throw UsageError(fmt::format("{} has the key {} twice; keep one", source, in_quotes(key)));
    }
  }
  return parameters;
}

int version_from_json(const Json& value, std::string_view source) {
  constexpr double highest = 1e6;
  const std::optional<double> number = parse_number(as_typed(value));
  if (!number || *number < 0 || *number > highest || *number != std::floor(*number)) {
    throw UsageError(fmt::format("{}: model_version {} is not a version's number", source,
                                 in_quotes(as_typed(value))));
  }
  return static_cast<int>(*number);
}

[[noreturn]] void refuse_key(const std::string& key, std::string_view source,
                             const std::vector<Parameter>& known) {
  const bool is_parameter = find_parameter(known, key) != nullptr;
  throw UsageError(fmt::format("{} has the unknown key {}{}", source, in_quotes(key),
                               is_parameter ? "; move it inside \"parameters\""
                                            : did_you_mean(key, {"generator", "parameters"})));
}

Json typed_value(const Parameter* parameter, const std::string& text) {
  if (parameter == nullptr) return text;
  const std::optional<double> number = parse_number(text);
  switch (parameter->type) {
    case ParameterType::integer:
    case ParameterType::real:
    case ParameterType::integers:
    case ParameterType::reals:
      return parse_json(number ? text : "[" + text + "]", "--" + parameter->name);
    case ParameterType::json:
      return parse_json(text, "--" + parameter->name);
    case ParameterType::flag:
      return true;
    default:
      break;
  }
  const bool is_whole = number && std::abs(*number) < largest_exact_integer &&
                        std::to_string(static_cast<std::int64_t>(*number)) == text;
  return parameter->name == "seed" && is_whole ? Json(static_cast<std::int64_t>(*number))
                                               : Json(text);
}

}  // namespace

Recipe recipe_from_json(const Json& document, std::string_view source,
                        const std::vector<Parameter>& known) {
  if (!document.is_object()) {
    throw UsageError(fmt::format("{} is not a recipe; one looks like {}", source, recipe_shape));
  }
  // What a world.json says of its result, and notes that people keep in a recipe.
  const std::vector<std::string> passed_over{
      "format-version", "river-threshold-m3s", "grid", "files", "comment", "description"};
  Recipe recipe;
  std::vector<std::string> seen;
  for (const auto& [key, value] : document.items()) {
    const std::string name = normalised_name(key);
    if (std::ranges::count(seen, name) > 0) {
      throw UsageError(fmt::format("{} has the key {} twice; keep one", source, in_quotes(key)));
    }
    seen.push_back(name);
    if (name == "generator") {
      recipe.generator = normalised_name(as_typed(value));
    } else if (name == "parameters") {
      recipe.parameters = parameters_from_json(value, source);
    } else if (name == "model-version") {
      recipe.model_version = version_from_json(value, source);
    } else if (std::ranges::count(passed_over, name) == 0) {
      refuse_key(key, source, known);
    }
  }
  if (recipe.generator.empty()) {
    throw UsageError(
        fmt::format("{} names no generator; a recipe looks like {}", source, recipe_shape));
  }
  return recipe;
}

Json parameters_to_json(const Recipe& recipe, const std::vector<Parameter>& table) {
  Json object = Json::object();
  for (const auto& [name, text] : recipe.parameters)
    object[name] = typed_value(find_parameter(table, name), text);
  return object;
}

}  // namespace terrane
