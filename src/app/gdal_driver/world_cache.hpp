#pragma once

#include <memory>

#include "terrane/terrane.hpp"

namespace terrane {

/// The recipe's world, made only if no open dataset holds it and it is not the last one asked for:
/// programs such as QGIS open one name many times. Safe to call from several threads.
std::shared_ptr<const World> cached_world(const Recipe& recipe, const Options& options);

}  // namespace terrane
