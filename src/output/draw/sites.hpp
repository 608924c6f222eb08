#pragma once

#include "output/draw/scene.hpp"

namespace terrane {

/// The towns and peaks that the map has room to mark, the greatest first.
std::vector<Site> sites_shown(const World& world, const View& view, const Detail& detail,
                              double roominess);

}  // namespace terrane
