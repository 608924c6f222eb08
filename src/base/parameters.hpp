#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace terrane {

enum class ParameterType {
  integer,
  real,
  text,
  choice,
  integers,  ///< Separated by commas.
  reals,     ///< Separated by commas.
  file,
  json,        ///< A list or object, held as JSON text.
  key_values,  ///< `K=V`, separated by commas; its flag may be repeated.
  flag         ///< Takes no value on the command line; `Settings::has` tells whether it is set.
};

/// One row of the table that feeds flags, help, recipes, `world.json`, the GDAL driver and the
/// QGIS form.
struct Parameter {
  std::string name;
  ParameterType type = ParameterType::text;
  std::string placeholder;
  std::string help;
  /// Empty where it is worked out from the rest; `help` then says how.
  std::string default_value;
  /// Of each number. Equal limits allow any.
  double minimum = 0;
  double maximum = 0;
  /// How many numbers a list may hold.
  int fewest = 1;
  int most = 1;
  std::vector<std::string> choices;
  /// Parameters that cannot be given beside this one.
  std::vector<std::string> conflicts;
};

/// The table's row of that name, in any spelling that `normalised_name` allows, or null.
const Parameter* find_parameter(std::span<const Parameter> table, std::string_view name);

/// Whether either names the other among its conflicts.
bool in_conflict(const Parameter& one, const Parameter& other);

/// Parameter values, checked against their table and with its defaults filled in.
class Settings {
 public:
  /// Throws UsageError for an unknown key, a bad value or a conflict.
  Settings(std::span<const Parameter> table, const std::map<std::string, std::string>& given);

  /// Whether the parameter has a value: given, by default or recorded.
  bool has(std::string_view name) const;
  /// These need `has(name)`.
  const std::string& text(std::string_view name) const;
  int integer(std::string_view name) const;
  double real(std::string_view name) const;
  std::vector<double> numbers(std::string_view name) const;

  /// The parameter's value if it has one; otherwise records `worked_out` and returns that.
  double real_or(std::string_view name, double worked_out);
  int integer_or(std::string_view name, int worked_out);
  void record(std::string_view name, std::string value);

  /// Every value, in a form that gives these settings again.
  std::map<std::string, std::string> values() const;

 private:
  std::map<std::string, std::string, std::less<>> values_;
};

}  // namespace terrane
