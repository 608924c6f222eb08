#include "generate/child/parent.hpp"

#include <fmt/format.h>
#include <map>
#include <set>

#include "base/text.hpp"
#include "formats/files/files.hpp"
#include "geo/geometry/geos_geometry.hpp"
#include "model/names/letters.hpp"
#include "model/settlement/naming.hpp"
#include "schema/catalogue.hpp"
#include "schema/folder/read_world.hpp"
#include "terrane/error.hpp"

namespace terrane::child {

namespace {

/// How often each run of three letters occurs in a language's names.
class Sound {
 public:
  explicit Sound(const Language& language) {
    constexpr int sampled_names = 300;
    for (int i = 0; i < sampled_names; ++i) {
      const Random random = Random().of(i);
      for_each_run(
          i % 3 == 0 ? language.root(random, 0) : language.name(PlaceKind::town, random, 0),
          [&](const std::string& run) { ++counts_[run]; });
    }
  }

  /// The logarithm of a name's likelihood, but for a constant.
  double likeness(std::string_view name) const {
    constexpr double unseen = 0.1;
    double sum = 0;
    for_each_run(name, [&](const std::string& run) {
      const auto found = counts_.find(run);
      sum += std::log(found == counts_.end() ? unseen : found->second);
    });
    return sum;
  }

 private:
  template <class Visit>
  static void for_each_run(std::string_view name, Visit visit) {
    const std::string letters = " " + folded(name) + " ";
    for (std::size_t size = 1; size <= 3; ++size) {
      for (std::size_t i = 0; i + size <= letters.size(); ++i) visit(letters.substr(i, size));
    }
  }

  std::map<std::string, int> counts_;
};

std::string parameter_of(const Recipe& recipe, const char* name, const std::string& otherwise) {
  const auto found = recipe.parameters.find(name);
  return found == recipe.parameters.end() ? otherwise : found->second;
}

/// The numbers of the languages that the parent may have.
std::vector<int> language_numbers(const Recipe& recipe, const Settings& settings) {
  std::vector<int> numbers{0};
  if (settings.text("names") == "english") return numbers;
  const auto number = [](const std::string& text) {
    return static_cast<int>(std::clamp(parse_number(text).value_or(0), 0.0, 1e4));
  };
  if (recipe.generator == "planet") {
    for (int seat = 1; seat < number(parameter_of(recipe, "regions", "1")); ++seat)
      numbers.push_back(seat);
  } else {
    numbers.clear();
    for (const std::string& text : split(parameter_of(recipe, "languages", "0"), " "))
      numbers.push_back(number(text));
  }
  return numbers;
}

}  // namespace

std::vector<Parameter> parent_parameters() {
  using enum ParameterType;
  return {
      {"parent", file, "WORLD", "The world folder to start from"},
      {"parent-sha256", text, "HEX", "Recorded, so that a parent that has changed is noticed"},
      {"seed", text, "S", "Chooses what is added (default: the parent's)"},
      {.name = "names",
       .type = choice,
       .placeholder = "STYLE",
       .help = "The style of new names (default: the parent's)",
       .choices = {"generated", "english"}},
      {"language-seed", text, "S", "Recorded: the seed that the languages come from"},
      {"languages", text, "NUMBERS", "Recorded: which of that seed's languages are spoken here"}};
}

Parent open_parent(Settings& settings) {
  if (!settings.has("parent"))
    throw UsageError("the recipe names no parent; give the world folder as 'parent'");
  Parent parent{world_folder(settings.text("parent"))};
  parent.manifest = read_manifest(parent.folder);
  const Recipe& recipe = parent.manifest.recipe;
  const std::string seed = parameter_of(recipe, "seed", "0");
  if (!settings.has("seed")) settings.record("seed", seed);
  if (!settings.has("names"))
    settings.record("names",
                    parameter_of(recipe, "names", "") == "english" ? "english" : "generated");
  settings.record("language-seed", parameter_of(recipe, "language-seed", seed));
  return parent;
}

bool fingerprint(const Parent& parent, Settings& settings) {
  std::vector<std::string> names;
  for (const auto& [name, hash] : parent.manifest.files) {
    if ((name.ends_with(".tif") || name == geopackage_name) &&
        std::filesystem::exists(parent.folder / name))
      names.push_back(name);
  }
  std::vector<std::string> hashes(names.size());
  parallel_for(static_cast<int>(names.size()),
               [&](int file) { hashes[file] = sha256_of_file(parent.folder / names[file]); });
  std::string list;
  bool has_new_heights = false;
  for (std::size_t file = 0; file < names.size(); ++file) {
    list += hashes[file] + "  " + names[file] + "\n";
    has_new_heights |=
        names[file] == "dem.tif" && hashes[file] != parent.manifest.files.at(names[file]);
  }
  const std::string digest = sha256(list);
  if (settings.has("parent-sha256") && lower_case(settings.text("parent-sha256")) != digest) {
    throw Error(
        fmt::format("the world in {} has changed since its SHA-256 was recorded; restore it to get "
                    "the same world, or start from it afresh",
                    in_quotes(parent.folder.string())));
  }
  settings.record("parent-sha256", digest);
  return has_new_heights;
}

void require_layers(const World& parent, const std::vector<std::string>& names,
                    const std::filesystem::path& folder) {
  const std::vector<std::string> lost = schema::lost_layers(parent, names);
  if (!lost.empty())
    throw Error(fmt::format("the world in {} has lost its layer '{}'; {}",
                            in_quotes(folder.string()), lost[0], advice_to_remake(folder)));
}

void require_valid_areas(const World& parent, const std::filesystem::path& folder) {
  for (const Layer& layer : parent.layers) {
    if (layer.geometry_type != GeometryType::multi_polygon) continue;
    std::vector<std::uint8_t> is_valid(layer.features.size());
    parallel_for(static_cast<int>(is_valid.size()), [&](int i) {
      const auto& area = std::get<MultiPolygon>(layer.features[i].geometry);
      const auto has_rings = [](const Polygon& polygon) {
        return std::ranges::all_of(polygon, [](const Path& ring) {
          return ring.size() > 3 && ring.front() == ring.back();
        });
      };
      is_valid[i] = std::ranges::all_of(area, has_rings) && GeosGeometry(area).is_valid() ? 1 : 0;
    });
    const auto invalid = std::ranges::find(is_valid, 0);
    if (invalid == is_valid.end()) continue;
    const Feature& feature = layer.features[invalid - is_valid.begin()];
    const std::string_view name = as_text(field_of(layer, feature.values, "name"));
    throw UsageError(
        fmt::format("layer '{}' of {}, feature {}{}: the polygon is not valid, as when its outline "
                    "crosses itself; mend it, as 'Fix geometries' does in QGIS",
                    layer.name, in_quotes((folder / geopackage_name).string()), feature.id,
                    name.empty() ? "" : " (" + in_quotes(name) + ")"));
  }
}

Speech speech_of(const Parent& parent, const Layer& regions, const Layer& towns,
                 Settings& settings) {
  const std::vector<int> numbers = language_numbers(parent.manifest.recipe, settings);
  const Random random = Random(settings.text("language-seed")).of("society").of("names");
  const auto language = [&](int number) {
    return numbered_language(settings.text("names"), number, random);
  };
  std::vector<std::pair<double, int>> best(std::max<std::size_t>(1, regions.features.size()),
                                           {-HUGE_VAL, numbers[0]});
  std::map<std::int64_t, std::vector<std::string_view>> names;
  for (const Feature& town : towns.features)
    names[Row{towns, town}.id("region_id")].push_back(Row{towns, town}.text("name"));
  for (std::size_t i = 0; i < numbers.size() && numbers.size() > 1; ++i) {
    const Sound sound(*language(numbers[i]));
    for (std::size_t region = 0; region < regions.features.size(); ++region) {
      const Feature& own = regions.features[region];
      double likeness = sound.likeness(Row{regions, own}.text("name"));
      for (const std::string_view name : names[own.id]) likeness += sound.likeness(name);
      if (likeness > best[region].first) best[region] = {likeness, numbers[i]};
    }
  }
  Speech speech;
  std::map<int, int> index_of;
  std::vector<std::string> taken;
  for (const auto& [likeness, number] : best) {
    if (index_of.emplace(number, static_cast<int>(taken.size())).second) {
      speech.languages.push_back(language(number));
      taken.push_back(std::to_string(number));
    }
    speech.of_region.push_back(index_of[number]);
  }
  settings.record("languages", join(taken, " "));
  return speech;
}

}  // namespace terrane::child
