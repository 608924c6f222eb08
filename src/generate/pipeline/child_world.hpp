#pragma once

#include <string>

#include "base/parameters.hpp"
#include "base/progress.hpp"
#include "generate/child/draft.hpp"

namespace terrane {

/// Makes a lawful world of a draft, changing as little of the parent's as the laws allow.
World make_child_world(const std::string& generator, child::Draft draft, Settings& settings,
                       Progress& progress);

}  // namespace terrane
