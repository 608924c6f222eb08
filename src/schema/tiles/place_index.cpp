#include "schema/tiles/place_index.hpp"

#include "base/text.hpp"
#include "formats/files/gzip.hpp"
#include "formats/tiles/mvt.hpp"
#include "schema/catalogue.hpp"

namespace terrane {
namespace {

/// The plain letters behind U+00C0 to U+017F.
constexpr std::string_view plain_letters =
    "aaaaaaaceeeeiiiidnoooooxouuuuyts"
    "aaaaaaaceeeeiiiidnooooo/ouuuuyty"
    "aaaaaaccccccccddddeeeeeeeeeegggg"
    "gggghhhhiiiiiiiiiiiijjkkklllllll"
    "lllnnnnnnnnnoooooooorrrrrrssssss"
    "ssttttttuuuuuuuuuuuuwwyyyzzzzzzs";
constexpr std::size_t first_accented = 0xc0;
static_assert(plain_letters.size() == 0x180 - first_accented);

/// Takes one character off `text`, and gives what stands for it in a key.
std::string take_folded(std::string_view& text) {
  constexpr std::pair<std::string_view, std::string_view> special[] = {
      {"'", ""},   {"’", ""},   {"ʻ", ""},   {"-", " "},  {",", " "},  {"\t", " "}, {"\u00a0", " "},
      {"ß", "ss"}, {"æ", "ae"}, {"Æ", "ae"}, {"œ", "oe"}, {"Œ", "oe"}, {"þ", "th"}, {"Þ", "th"}};
  for (const auto& [written, folded] : special) {
    if (!text.starts_with(written)) continue;
    text.remove_prefix(written.size());
    return std::string(folded);
  }
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead >> 5 == 0b110 && text.size() > 1) {
    const std::size_t code = (lead & 0x1f) << 6 | (text[1] & 0x3f);
    const bool is_accented = code >= first_accented && code - first_accented < plain_letters.size();
    const bool is_combining_mark = code >= 0x300 && code < 0x370;
    if (is_accented || is_combining_mark) {
      text.remove_prefix(2);
      return is_accented ? std::string(1, plain_letters[code - first_accented]) : "";
    }
  }
  text.remove_prefix(1);
  return {static_cast<char>(lead >= 'A' && lead <= 'Z' ? lead - 'A' + 'a' : lead)};
}

const Point* anchor_of(const Geometry& geometry) {
  const auto* line = std::get_if<Path>(&geometry);
  if (line != nullptr && !line->empty()) return &(*line)[line->size() / 2];
  return std::get_if<Point>(&geometry);
}

constexpr int no_match = -1;

/// As "Mill Lane 12" finds "12 Mill Lane".
bool has_words(std::string_view key, const std::vector<std::string>& words) {
  return std::ranges::all_of(words, [&](const std::string& word) {
    for (std::size_t at = key.find(word); at != key.npos; at = key.find(word, at + 1)) {
      const std::size_t end = at + word.size();
      if ((at == 0 || key[at - 1] == ' ') && (end == key.size() || key[end] == ' ')) return true;
    }
    return false;
  });
}

int match_grade(const std::string& key, const std::string& wanted,
                const std::vector<std::string>& words) {
  if (key.starts_with(wanted)) return key.size() == wanted.size() ? 0 : 1;
  if (key.find(wanted) == std::string::npos) return has_words(key, words) ? 4 : no_match;
  return key.find(' ' + wanted) != std::string::npos ? 2 : 3;
}

/// Empty if any part is.
std::string searched_name(const Layer& layer, const Feature& feature,
                          const schema::SearchRule& rule) {
  std::vector<std::string> parts;
  for (const std::string& field : rule.name_fields) {
    const Value& value = field_of(layer, feature.values, field);
    const auto* number = std::get_if<std::int64_t>(&value);
    parts.push_back(number != nullptr ? std::to_string(*number) : std::string(as_text(value)));
    if (parts.back().empty()) return {};
  }
  return join(parts, " ");
}

}  // namespace

std::string search_key(std::string_view name) {
  std::string key;
  while (!name.empty()) {
    const std::string folded = take_folded(name);
    if (folded != " " || !(key.empty() || key.back() == ' ')) key += folded;
  }
  if (key.ends_with(' ')) key.pop_back();
  return key;
}

void PlaceIndex::add(const Layer& layer, const Feature& feature, Point place, int village_zoom) {
  const schema::LayerDefinition* definition = schema::find_tile_definition(layer.name);
  // An area is found by its label's point.
  if (definition == nullptr || !definition->search ||
      (definition->geometry_type == GeometryType::multi_polygon &&
       definition->name == layer.name) ||
      place.y < 0 || place.y > 1)
    return;
  const schema::SearchRule& rule = *definition->search;
  const auto field = [&](std::string_view name) -> const Value& {
    return field_of(layer, feature.values, name);
  };
  const std::string name = searched_name(layer, feature, rule);
  if (name.empty()) return;
  const auto* town = std::get_if<std::int64_t>(&field(rule.town_field));
  const std::int64_t namesakes = town == nullptr ? 0 : *town;
  const Identity identity{rule.rank, name, rule.joins_namesakes ? namesakes : feature.id};
  const std::string_view kind = as_text(field(rule.kind_field));
  const int zoom = schema::TileScale{village_zoom, village_zoom}.zoom(rule.zoom);
  if (!keep(identity, {name, std::string(kind.empty() ? rule.kind : kind), {}, zoom}, place,
            std::fmax(0, as_number(field(rule.importance)))))
    return;
  if (town != nullptr && town_names_.contains(*town)) {
    name_after_town(identity, town_names_[*town]);
  } else if (town != nullptr) {
    awaiting_town_[*town].push_back(identity);
  }
  if (layer.name != "towns") return;
  town_names_[feature.id] = name;
  for (const Identity& awaiting : awaiting_town_[feature.id]) name_after_town(awaiting, name);
  awaiting_town_.erase(feature.id);
}

bool PlaceIndex::keep(const Identity& identity, Place place, Point on_map, double importance) {
  Entry& entry = entries_[identity];
  if (!entry.place.name.empty() && entry.importance >= importance) return false;
  place.lonlat = map_to_lonlat({on_map.x - std::floor(on_map.x), on_map.y});
  std::string key = search_key(place.name);
  entry = {std::move(place), std::move(key), std::get<0>(identity), importance};
  return true;
}

void PlaceIndex::name_after_town(const Identity& identity, const std::string& town) {
  Entry& entry = entries_.at(identity);
  entry.place.name = std::get<1>(identity) + ", " + town;
  entry.key = search_key(entry.place.name);
}

void PlaceIndex::add_shortbread(const Layer& layer, const Feature& feature, Point place) {
  // By rank, each with a zoom that shows it well.
  constexpr std::pair<std::string_view, int> searched[] = {{"place_labels", 12},
                                                           {"boundary_labels", 7},
                                                           {"water_polygons_labels", 12},
                                                           {"water_lines_labels", 13},
                                                           {"public_transport", 16},
                                                           {"street_labels", 16},
                                                           {"pois", 17}};
  const auto* rule = std::ranges::find(searched, layer.name, [](auto one) { return one.first; });
  const auto field = [&](const char* name) { return field_of(layer, feature.values, name); };
  const std::string name(as_text(field("name")));
  if (rule == std::end(searched) || name.empty() || place.y < 0 || place.y > 1) return;
  const std::int64_t id = layer.geometry_type == GeometryType::line ? 0 : feature.id;
  keep({static_cast<int>(rule - searched), name, id},
       {name, std::string(as_text(field("kind"))), {}, rule->second}, place,
       as_number(field("population")));
}

void PlaceIndex::add_tile(TileId id, std::string_view bytes, const Tileset& tileset) {
  for (const Layer& layer : decode_mvt(is_gzip(bytes) ? gunzipped(bytes) : std::string(bytes))) {
    for (const Feature& feature : layer.features) {
      const Point* anchor = anchor_of(feature.geometry);
      if (anchor == nullptr) continue;
      if (tileset.schema == TileSchema::shortbread) {
        add_shortbread(layer, feature, tile_to_map(*anchor, id));
      } else {
        add(layer, feature, tile_to_map(*anchor, id), tileset.village_zoom);
      }
    }
  }
}

std::vector<Place> PlaceIndex::best(const std::function<int(const Entry&)>& grade,
                                    std::size_t limit) const {
  std::vector<std::tuple<int, int, double, std::size_t, const Place*>> matches;
  for (const auto& [key, entry] : entries_) {
    const int match = grade(entry);
    if (match == no_match) continue;
    matches.emplace_back(match, entry.layer_rank, -entry.importance, matches.size(), &entry.place);
  }
  const auto end = matches.begin() + static_cast<std::ptrdiff_t>(std::min(limit, matches.size()));
  std::partial_sort(matches.begin(), end, matches.end());
  std::vector<Place> found;
  for (auto match = matches.begin(); match != end; ++match) found.push_back(*std::get<4>(*match));
  return found;
}

std::vector<Place> PlaceIndex::search(std::string_view query, int limit) const {
  const std::string wanted = search_key(query);
  if (wanted.empty()) return {};
  const std::vector<std::string> words = split(wanted, " ");
  return best([&](const Entry& entry) { return match_grade(entry.key, wanted, words); }, limit);
}

std::vector<Place> PlaceIndex::places() const {
  return best([](const Entry&) { return 0; }, entries_.size());
}

}  // namespace terrane
