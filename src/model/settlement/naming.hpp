#pragma once

#include <string_view>
#include <vector>

#include "model/names/gazetteer.hpp"
#include "model/settlement/country.hpp"

namespace terrane {

/// That of the first region, and of all the world unless it is a planet.
std::unique_ptr<Language> first_language(std::string_view style, Random random);

/// A gazetteer that knows the plan's valleys and who speaks what. A regional map has one language;
/// on a planet each landmass has its own, and a large one several. `style` is the `--names` value.
Gazetteer make_gazetteer(const Country& plan, const std::vector<int>& seats,
                         const Array2D<int>& region_of, std::string_view style, Random random);

}  // namespace terrane
