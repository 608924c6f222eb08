#include "generate/pipeline/generators.hpp"

#include "base/spelling.hpp"
#include "base/text.hpp"
#include "generate/endless/window.hpp"
#include "generate/import/import.hpp"
#include "generate/island/island.hpp"
#include "generate/landscape/landscape.hpp"
#include "generate/planet/planet.hpp"
#include "generate/rebuild/rebuild.hpp"
#include "generate/zoom/zoom.hpp"
#include "terrane/error.hpp"

namespace terrane {

std::span<const Generator> generators() {
  static const std::vector<Generator> all{
      island_generator(),  landscape_generator(), planet_generator(), import_generator(),
      endless_generator(), zoom_generator(),      rebuild_generator()};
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

std::vector<Parameter> parameters_of(std::string_view generator) {
  const auto found = std::ranges::find(generators(), generator, &Generator::name);
  return found == generators().end() ? std::vector<Parameter>() : found->parameters;
}

}  // namespace terrane
