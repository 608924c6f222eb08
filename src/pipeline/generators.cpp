#include "pipeline/generators.hpp"

#include "core/spelling.hpp"
#include "core/text.hpp"
#include "endless/window.hpp"
#include "generators/import/import.hpp"
#include "generators/island/island.hpp"
#include "generators/landscape/landscape.hpp"
#include "generators/planet/planet.hpp"
#include "terrane/error.hpp"

namespace terrane {

std::span<const Generator> generators() {
  static const std::vector<Generator> all{island_generator(), landscape_generator(),
                                          planet_generator(), import_generator(),
                                          endless_generator()};
  return all;
}

const Generator& find_generator(std::string_view name) {
  std::vector<std::string> known;
  for (const Generator& generator : generators()) {
    if (generator.name == lower_case(trimmed(name))) return generator;
    known.push_back(generator.name);
  }
  throw UsageError("there is no generator " + in_quotes(name) + did_you_mean(name, known));
}

}  // namespace terrane
