#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "generate/landscape/operations.hpp"

namespace terrane {

/// One primitive or operation, with its values settled.
using Step = std::function<void(MeshLand&)>;

/// Reads a JSON list such as `["round", {"op": "relax", "rounds": 4}]`. A value may be a pair, low
/// and high, between which it is drawn. Throws UsageError, naming the step and its fault.
std::vector<Step> parse_steps(std::string_view json, Random random);

/// The ready sequences.
std::vector<std::string> form_names();
std::string_view form_steps(std::string_view form);

}  // namespace terrane
