// What `--streets` asks for.
#pragma once

#include "base/progress.hpp"
#include "model/settlement/society.hpp"
#include "model/towns/stored/town_layers.hpp"

namespace terrane {

/// Before anything is made: throws UsageError if the buildings of `--population` cannot fit in
/// memory.
void check_streets(const Settings& settings, const Ground& ground);

/// Once the towns are known. Throws likewise.
towns::Detail town_detail(const Settings& settings, const Ground& ground,
                          const std::vector<Town>& places, Progress& progress);

/// Streets are named in the language of the place. The gazetteer must outlive the result.
towns::Languages languages_of(const Gazetteer& gazetteer, const Ground& ground);

}  // namespace terrane
