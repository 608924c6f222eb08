#include "app/gdal_driver/world_cache.hpp"

#include <cpl_vsi.h>

#include <mutex>

#include "app/gdal_driver/connection.hpp"
#include "generate/pipeline/generators.hpp"

namespace terrane {
namespace {

struct CacheEntry {
  std::mutex making;
  std::optional<World> world;
};

/// The same for every spelling of a recipe, and another once a file that it reads has changed.
std::string cache_key(const Recipe& recipe) {
  const Generator& generator = find_generator(recipe.generator);
  const Settings settings(generator.parameters, recipe.parameters);
  std::string key = connection_text({{generator.name, settings.values()}});
  for (const Parameter& parameter : generator.parameters) {
    VSIStatBufL status;
    if (parameter.type == ParameterType::file && settings.has(parameter.name) &&
        VSIStatL(settings.text(parameter.name).c_str(), &status) == 0) {
      key += " " + std::to_string(status.st_mtime) + " " + std::to_string(status.st_size);
    }
  }
  return key;
}

}  // namespace

std::shared_ptr<const World> cached_world(const Recipe& recipe, const Options& options) {
  static std::mutex guard;
  static std::map<std::string, std::weak_ptr<CacheEntry>> entries;
  static std::shared_ptr<CacheEntry> latest;

  const std::string key = cache_key(recipe);
  std::shared_ptr<CacheEntry> entry;
  {
    const std::scoped_lock lock(guard);
    std::erase_if(entries, [](const auto& known) { return known.second.expired(); });
    entry = entries[key].lock();
    if (!entry) entries[key] = entry = std::make_shared<CacheEntry>();
    latest = entry;
  }
  // Only this entry is locked meanwhile, so other worlds can be opened.
  const std::scoped_lock lock(entry->making);
  if (!entry->world) entry->world = generate(recipe, options);
  return {entry, &*entry->world};
}

}  // namespace terrane
