#pragma once

#include "output/draw/scene.hpp"

namespace terrane {

/// Gives the scene its rivers and their courses: the greatest, up to `length_allowed` points of
/// them.
void add_rivers(Scene& scene, const Layer& rivers, const View& view, double length_allowed);

}  // namespace terrane
