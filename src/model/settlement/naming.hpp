#pragma once

#include <string_view>
#include <vector>

#include "model/names/gazetteer.hpp"
#include "model/settlement/country.hpp"

namespace terrane {

/// A world's languages have numbers. That of its first region is 0, and is the only one unless the
/// world is a planet. `random` is the one that its gazetteer was given.
std::unique_ptr<Language> numbered_language(std::string_view style, int number, Random random);

/// A valley is the land that drains to one river, from its source to where it joins a larger one.
/// It is known by its last cell.
Array2D<int> find_valleys(const Country& plan);

/// A gazetteer that knows the plan's valleys and who speaks what. A regional map has one language;
/// on a planet each landmass has its own, and a large one several. `style` is the `--names` value.
Gazetteer make_gazetteer(const Country& plan, const std::vector<int>& seats,
                         const Array2D<int>& region_of, std::string_view style, Random random);

}  // namespace terrane
