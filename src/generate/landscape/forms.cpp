#include <array>

#include "generate/landscape/steps.hpp"

namespace terrane {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 5> forms{{
    {"coast", R"([
      {"op": "slope", "gradient": [3, 5]}, {"op": "cone", "gradient": 1}, "blobs",
      {"op": "ridge", "x": [0.3, 0.7], "y": [0.3, 0.7], "height": [1.2, 2]},
      {"op": "relax", "rounds": 10}, "round", {"op": "erode", "amount": [0.02, 0.08]},
      {"op": "sea-level", "quantile": [0.25, 0.5]}, "fill-sinks", "clean-coast"])"},
    {"island", R"([
      {"op": "cone", "gradient": 7}, {"op": "slope", "gradient": [0, 0.6]},
      {"op": "blobs", "count": 70, "height": 0.55},
      {"op": "ridge", "x": [0.42, 0.58], "y": [0.42, 0.58], "length": 0.65, "height": [1, 1.6]},
      {"op": "relax", "rounds": 10}, "round", {"op": "erode", "amount": [0.02, 0.06]},
      {"op": "sea-level", "quantile": [0.6, 0.68]}, "fill-sinks", "clean-coast"])"},
    {"mountains", R"([
      {"op": "slope", "gradient": 2.5}, {"op": "blobs", "count": 110},
      {"op": "ridge", "x": [0.2, 0.5], "y": [0.2, 0.8], "length": 1.2, "radius": 0.11, "height": 2.4},
      {"op": "ridge", "x": [0.5, 0.8], "y": [0.2, 0.8], "length": 1, "radius": 0.09, "height": 2},
      {"op": "relax", "rounds": 6}, "round", {"op": "erode", "amount": [0.04, 0.1]},
      {"op": "sea-level", "quantile": [0.06, 0.14]}, "fill-sinks", "clean-coast"])"},
    {"bay", R"([
      {"op": "cone", "gradient": -8, "offset": [0.33, 0.38]},
      {"op": "blobs", "count": 70, "height": 0.7},
      {"op": "ridge", "x": [0.1, 0.9], "y": [0.1, 0.9], "length": 0.5, "height": 1},
      {"op": "relax", "rounds": 10}, "round", {"op": "erode", "amount": [0.02, 0.08]},
      {"op": "sea-level", "quantile": [0.26, 0.32]}, "fill-sinks", "clean-coast"])"},
    {"inland", R"([
      {"op": "slope", "gradient": [1.5, 2.5]}, {"op": "blobs", "count": 60},
      {"op": "ridge", "x": [0.2, 0.8], "y": [0.2, 0.8], "length": 1, "height": [1.5, 2.2]},
      {"op": "relax", "rounds": 10}, "round", {"op": "erode", "amount": [0.03, 0.08]},
      "fill-sinks"])"},
}};

}  // namespace

std::vector<std::string> form_names() {
  std::vector<std::string> names;
  names.reserve(forms.size());
  for (const auto& form : forms) names.emplace_back(form.first);
  return names;
}

std::string_view form_steps(std::string_view form) {
  return std::ranges::find(forms, form, [](const auto& entry) { return entry.first; })->second;
}

}  // namespace terrane
