#include "generate/landscape/steps.hpp"

#include <fmt/format.h>

#include "base/json.hpp"
#include "base/parameters.hpp"
#include "base/spelling.hpp"
#include "base/text.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// A step's values: each the one given, or drawn between the two given.
class StepValues {
 public:
  StepValues(Settings settings, Random random) : settings_(std::move(settings)), random_(random) {}

  double real(std::string_view name) const {
    const std::vector<double> ends = settings_.numbers(name);
    return random_.of(name).between(ends.front(), ends.back());
  }
  int count(std::string_view name) const { return static_cast<int>(std::lround(real(name))); }
  /// `x` runs east and `y` north, as shares of the map.
  Point place(const MeshLand& land) const {
    return {real("x") * land.mesh.extent.x, (1 - real("y")) * land.mesh.extent.y};
  }
  /// `direction` is a bearing, clockwise from the top of the map.
  Point heading() const {
    const double bearing = real("direction") * radians_per_degree;
    return {std::sin(bearing), -std::cos(bearing)};
  }
  Random random() const { return random_.of("shape"); }

 private:
  Settings settings_;
  Random random_;
};

struct StepDefinition {
  std::string name;
  std::vector<Parameter> keys;
  void (*apply)(MeshLand&, const StepValues&) = nullptr;
};

Parameter step_key(const char* name, const char* usual, double minimum, double maximum,
                   ParameterType type = ParameterType::reals) {
  return {name, type, "a number or [LOW, HIGH]", "", usual, minimum, maximum, 1, 2};
}

std::vector<StepDefinition> primitive_kinds() {
  const Parameter x = step_key("x", "0.5", -1, 2);
  const Parameter y = step_key("y", "0.5", -1, 2);
  const Parameter direction = step_key("direction", "0,360", -360, 720);
  const Parameter height = step_key("height", "1", -100, 100);
  return {
      {"slope",
       {step_key("gradient", "4", -100, 100), direction},
       [](MeshLand& land, const StepValues& with) {
         add_slope(land, with.heading(), with.real("gradient"));
       }},
      {"cone",
       {step_key("gradient", "1", -100, 100), x, y, step_key("offset", "0", 0, 2), direction},
       [](MeshLand& land, const StepValues& with) {
         const Point away = with.heading() * with.real("offset");
         const Point extent = land.mesh.extent;
         add_cone(land, with.place(land) + Point{away.x * extent.x, away.y * extent.y},
                  with.real("gradient"));
       }},
      {"blobs",
       {step_key("count", "50", 0, 2000, ParameterType::integers),
        step_key("radius", "0.05", 0.002, 2), height},
       [](MeshLand& land, const StepValues& with) {
         add_blobs(land, with.count("count"), with.real("radius"), with.real("height"),
                   with.random());
       }},
      {"ridge",
       {x, y, direction, step_key("length", "0.8", 0.01, 4), step_key("radius", "0.07", 0.002, 2),
        height},
       [](MeshLand& land, const StepValues& with) {
         add_ridge(land,
                   {with.place(land), with.heading(), with.real("length"), with.real("radius"),
                    with.real("height")},
                   with.random());
       }},
  };
}

std::vector<StepDefinition> operation_kinds() {
  const auto rounds = [](const char* usual) {
    return step_key("rounds", usual, 0, 200, ParameterType::integers);
  };
  return {
      {"normalise", {}, [](MeshLand& land, const StepValues&) { normalise_heights(land); }},
      {"round", {}, [](MeshLand& land, const StepValues&) { round_hills(land); }},
      {"relax",
       {rounds("1")},
       [](MeshLand& land, const StepValues& with) {
         for (int round = with.count("rounds"); round > 0; --round) relax_heights(land);
       }},
      {"sea-level",
       {step_key("quantile", "0.2,0.6", 0, 0.99)},
       [](MeshLand& land, const StepValues& with) { set_sea_level(land, with.real("quantile")); }},
      {"erode",
       {step_key("amount", "0,0.1", 0, 10), rounds("5")},
       [](MeshLand& land, const StepValues& with) {
         fill_sinks(land);
         for (int round = with.count("rounds"); round > 0; --round) {
           erode_by_flux(land, with.real("amount"));
           fill_sinks(land);
         }
       }},
      {"fill-sinks", {}, [](MeshLand& land, const StepValues&) { fill_sinks(land); }},
      {"clean-coast",
       {rounds("3")},
       [](MeshLand& land, const StepValues& with) {
         for (int round = with.count("rounds"); round > 0; --round) clean_coast(land);
       }},
  };
}

StepDefinition find_step_kind(const std::string& written) {
  const std::string name = replaced(normalised_name(written), "normalize", "normalise");
  std::vector<std::string> known;
  for (const std::vector<StepDefinition>& group : {primitive_kinds(), operation_kinds()}) {
    for (const StepDefinition& kind : group) {
      if (kind.name == name) return kind;
      known.push_back(kind.name);
    }
  }
  throw UsageError("there is no operation " + in_quotes(written) + did_you_mean(written, known));
}

/// `earlier` counts the steps of each kind, so that adding one of another kind redraws nothing.
Step parse_step(const Json& item, Random random, std::map<std::string, int>& earlier) {
  const auto as_text = [](const Json& value) {
    return value.is_string() ? value.get<std::string>() : value.dump();
  };
  std::map<std::string, std::string> given;
  if (item.is_string()) given["op"] = as_text(item);
  if (item.is_object()) {
    for (const auto& [key, value] : item.items()) {
      if (!value.is_null()) given[normalised_name(key)] = as_text(value);
    }
  }
  const auto op = given.extract("op");
  if (!op)
    throw UsageError(R"(it names no operation; write "round" or {"op": "relax", "rounds": 4})");
  const StepDefinition kind = find_step_kind(op.mapped());
  if (kind.keys.empty() && !given.empty())
    throw UsageError(fmt::format("{} takes no values; leave out {}", kind.name,
                                 in_quotes(given.begin()->first)));
  const StepValues values(Settings(kind.keys, given),
                          random.of(kind.name).of(earlier[kind.name]++));
  return [apply = kind.apply, values](MeshLand& land) { apply(land, values); };
}

}  // namespace

std::vector<Step> parse_steps(std::string_view json, Random random) {
  const Json list = parse_json(json, "--steps");
  if (!list.is_array() || list.empty())
    throw UsageError(
        R"(--steps is not a list of steps; one looks like ["cone", "blobs", "sea-level"])");
  std::vector<Step> steps;
  std::map<std::string, int> earlier;
  for (const Json& item : list) {
    try {
      steps.push_back(parse_step(item, random, earlier));
    } catch (const UsageError& error) {
      // A step's keys are checked as flags are, but are written without dashes.
      const std::string_view fault = error.what();
      throw UsageError(fmt::format("--steps, step {}: {}", steps.size() + 1,
                                   fault.substr(fault.starts_with("--") ? 2 : 0)));
    }
  }
  return steps;
}

}  // namespace terrane
