#include "base/parameters.hpp"

#include <fmt/format.h>
#include <unicode/bytestream.h>
#include <unicode/normalizer2.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/json.hpp"
#include "base/spelling.hpp"
#include "base/text.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

[[noreturn]] void refuse_value(const Parameter& parameter, std::string_view value,
                               std::string_view complaint) {
  throw UsageError(fmt::format("--{}: {} {}", parameter.name, in_quotes(value), complaint));
}

std::string checked_number(const Parameter& parameter, std::string_view text) {
  const bool whole =
      parameter.type == ParameterType::integer || parameter.type == ParameterType::integers;
  const bool limited = parameter.minimum < parameter.maximum;
  const std::string remedy = fmt::format(
      "give a {}number{}", whole ? "whole " : "",
      limited ? fmt::format(" from {} to {}", parameter.minimum, parameter.maximum) : "");
  const std::optional<double> number = parse_number(text);
  if (!number) {
    const bool has_comma = text.find(',') != std::string_view::npos;
    refuse_value(parameter, text,
                 fmt::format("is not a number; {}{}", remedy,
                             has_comma ? ", with no comma (decimals follow a point)" : ""));
  }
  if (whole && *number != std::floor(*number)) {
    refuse_value(parameter, text, "has a fraction; " + remedy);
  }
  if ((limited && (*number < parameter.minimum || *number > parameter.maximum)) ||
      (whole && std::abs(*number) > std::numeric_limits<int>::max())) {
    refuse_value(parameter, text, "is out of range; " + remedy);
  }
  return number_text(*number);
}

/// The items of `1,2`, `1, 2`, `1 2`, `(1; 2)` or `["1", "2"]`.
std::vector<std::string> list_items(std::string_view text) {
  std::string plain(text);
  std::erase_if(plain, [](char letter) {
    return std::string_view("[]()\"").find(letter) != std::string_view::npos;
  });
  std::vector<std::string> items;
  for (const std::string& item : split(plain, ",;")) {
    std::vector<std::string> words = split(item, " \t\n");
    if (!item.empty()) std::erase(words, "");
    items.insert(items.end(), words.begin(), words.end());
  }
  return items;
}

std::string checked_numbers(const Parameter& parameter, std::string_view text) {
  std::string plain(text);
  if (parameter.type == ParameterType::integers) {
    for (const char* times : {"x", "X", "\u00d7"}) plain = replaced(plain, times, ",");
  }
  std::vector<std::string> items = list_items(plain);
  const auto is_number = [](const std::string& item) { return parse_number(item).has_value(); };
  if (std::ssize(items) < parameter.fewest || std::ssize(items) > parameter.most ||
      !std::ranges::all_of(items, is_number)) {
    const std::string count = parameter.fewest == parameter.most
                                  ? std::to_string(parameter.most)
                                  : fmt::format("{} to {}", parameter.fewest, parameter.most);
    refuse_value(parameter, text,
                 fmt::format("is not {}; give {} numbers with commas between them",
                             parameter.placeholder, count));
  }
  for (std::string& item : items) item = checked_number(parameter, item);
  return join(items, ",");
}

std::string checked_choice(const Parameter& parameter, std::string_view text) {
  for (const std::string& choice : parameter.choices) {
    if (normalised_name(choice) == normalised_name(text)) return choice;
  }
  refuse_value(parameter, text, "is not a choice" + did_you_mean(text, parameter.choices));
}

std::string checked_json(const Parameter& parameter, std::string_view text) {
  const Json value = parse_json(text, "--" + parameter.name);
  if (!value.is_structured()) refuse_value(parameter, text, "is not a JSON list or object");
  return value.dump();
}

/// Sorted by key, the last of a repeated key winning. A recipe's list or object is taken too.
std::string checked_key_values(const Parameter& parameter, std::string_view text) {
  std::string plain(text);
  if (text.starts_with('{')) plain = replaced(text.substr(1, text.size() - 2), "\":", "=");
  std::map<std::string, std::string> pairs;
  for (const std::string& item : list_items(plain)) {
    if (item.empty()) continue;
    const std::vector<std::string> halves = split(item, "=");
    if (halves.size() != 2 || halves[0].empty() || halves[1].empty()) {
      refuse_value(parameter, item, "is not KEY=VALUE");
    }
    pairs[upper_case(halves[0])] = halves[1];
  }
  std::vector<std::string> items;
  items.reserve(pairs.size());
  for (const auto& [key, value] : pairs) items.push_back(fmt::format("{}={}", key, value));
  return join(items, ",");
}

/// Systems encode accented letters in two ways, and a seed must not depend on which.
std::string composed(std::string_view text) {
  UErrorCode status = U_ZERO_ERROR;
  std::string result;
  icu::StringByteSink<std::string> sink(&result);
  if (const icu::Normalizer2* form = icu::Normalizer2::getNFCInstance(status)) {
    form->normalizeUTF8(0, icu::StringPiece(text), sink, nullptr, status);
  }
  if (status > U_ZERO_ERROR) throw Error("ICU cannot normalise " + in_quotes(text));
  return result;
}

/// The value in its one recorded spelling; empty if it amounts to none.
std::string checked_value(const Parameter& parameter, std::string_view given) {
  const std::string_view text = trimmed(given);
  if (text.empty())
    throw UsageError(fmt::format("--{} is empty; give it a value or leave it out", parameter.name));
  switch (parameter.type) {
    case ParameterType::integer:
    case ParameterType::real:
      // A placeholder such as `M|P%` offers a percentage, which its owner turns into a number.
      if (parameter.placeholder.ends_with('%') && text.ends_with('%')) {
        const Parameter percentage{.name = parameter.name, .maximum = 100};
        return checked_number(percentage, text.substr(0, text.size() - 1)) + "%";
      }
      return checked_number(parameter, text);
    case ParameterType::integers:
    case ParameterType::reals:
      return checked_numbers(parameter, text);
    case ParameterType::choice:
      return checked_choice(parameter, text);
    case ParameterType::json:
      return checked_json(parameter, text);
    case ParameterType::key_values:
      return checked_key_values(parameter, text);
    case ParameterType::flag:
      if (lower_case(text) == "false") return "";
      if (lower_case(text) != "true") refuse_value(parameter, text, "is neither true nor false");
      return "true";
    case ParameterType::file:
      return std::string(given);
    case ParameterType::text:
      break;
  }
  if (first_invalid_utf8(text)) refuse_value(parameter, text, "is not UTF-8 text");
  return composed(text);
}

const Parameter& known_parameter(std::span<const Parameter> table, std::string_view name) {
  if (const Parameter* parameter = find_parameter(table, name)) return *parameter;
  std::vector<std::string> names;
  for (const Parameter& parameter : table) names.push_back(parameter.name);
  throw UsageError("unknown parameter " + in_quotes(name) + did_you_mean(name, names));
}

}  // namespace

const Parameter* find_parameter(std::span<const Parameter> table, std::string_view name) {
  const auto found = std::ranges::find(table, normalised_name(name), &Parameter::name);
  return found == table.end() ? nullptr : &*found;
}

bool in_conflict(const Parameter& one, const Parameter& other) {
  return std::ranges::count(one.conflicts, other.name) > 0 ||
         std::ranges::count(other.conflicts, one.name) > 0;
}

Settings::Settings(std::span<const Parameter> table,
                   const std::map<std::string, std::string>& given) {
  std::vector<const Parameter*> present;
  for (const auto& [name, text] : given) {
    const Parameter& parameter = known_parameter(table, name);
    for (const Parameter* other : present) {
      if (other == &parameter)
        throw UsageError(fmt::format("--{} is given twice; keep one", parameter.name));
      if (in_conflict(parameter, *other)) {
        throw UsageError(fmt::format("--{} and --{} cannot be given together; leave one out",
                                     other->name, parameter.name));
      }
    }
    std::string value = checked_value(parameter, text);
    if (value.empty()) continue;
    record(parameter.name, std::move(value));
    present.push_back(&parameter);
  }
  for (const Parameter& parameter : table) {
    const auto excludes = [&](const Parameter* other) { return in_conflict(parameter, *other); };
    if (parameter.default_value.empty() || has(parameter.name)) continue;
    if (std::ranges::any_of(present, excludes)) continue;
    record(parameter.name, checked_value(parameter, parameter.default_value));
  }
}

bool Settings::has(std::string_view name) const { return values_.contains(name); }

const std::string& Settings::text(std::string_view name) const {
  const auto found = values_.find(name);
  if (found == values_.end()) throw UsageError(fmt::format("--{} is needed", name));
  return found->second;
}

int Settings::integer(std::string_view name) const { return static_cast<int>(real(name)); }

double Settings::real(std::string_view name) const { return numbers(name).front(); }

std::vector<double> Settings::numbers(std::string_view name) const {
  std::vector<double> result;
  for (const std::string& item : split(text(name), ",")) {
    const std::optional<double> number = parse_number(item);
    if (!number) throw Error(fmt::format("--{}: {} is not a number", name, in_quotes(item)));
    result.push_back(*number);
  }
  return result;
}

double Settings::real_or(std::string_view name, double worked_out) {
  if (!has(name)) record(name, number_text(worked_out));
  return real(name);
}

int Settings::integer_or(std::string_view name, int worked_out) {
  return static_cast<int>(real_or(name, worked_out));
}

void Settings::record(std::string_view name, std::string value) {
  values_[std::string(name)] = std::move(value);
}

std::map<std::string, std::string> Settings::values() const {
  return {values_.begin(), values_.end()};
}

}  // namespace terrane
