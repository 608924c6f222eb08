#include "model/names/english_fragments.hpp"

#include <array>

#include "model/names/letters.hpp"

namespace terrane {

EnglishFragments english_fragments() {
  static constexpr auto prefixes = std::to_array<std::string_view>(
      {"Great", "Little", "Upper", "Lower", "North", "South", "East", "West", "Old", "New", "High",
       "Long", "Market", "Nether", "Broad", "Castle"});

  static constexpr auto starts = std::to_array<std::string_view>(
      {"Abbots",  "Acre",   "Alder",   "Amber",  "Apple",  "Ash",    "Aston",  "Axe",     "Badger",
       "Bar",     "Barley", "Beacon",  "Beech",  "Bell",   "Berry",  "Birch",  "Bishops", "Black",
       "Bracken", "Brad",   "Bram",    "Bridge", "Briar",  "Brock",  "Brom",   "Brook",   "Buck",
       "Bur",     "Cald",   "Calver",  "Carl",   "Chad",   "Chalk",  "Char",   "Cherry",  "Clay",
       "Clover",  "Cold",   "Copper",  "Corn",   "Cran",   "Crow",   "Dar",    "Deep",    "Deer",
       "Den",     "Dove",   "Dray",    "Dun",    "Eagle",  "Elder",  "Elm",    "Ember",   "Ever",
       "Fair",    "Falcon", "Farn",    "Fen",    "Fern",   "Finch",  "Flax",   "Flint",   "Fox",
       "Gar",     "Glen",   "Gold",    "Gorse",  "Grange", "Green",  "Grey",   "Hart",    "Haver",
       "Hawk",    "Hay",    "Hazel",   "Heath",  "Heron",  "Holly",  "Honey",  "Horn",    "Hunt",
       "Ives",    "Kel",    "Ken",     "Kings",  "Kirk",   "Lamb",   "Lang",   "Lark",    "Laver",
       "Lea",     "Lind",   "Lock",    "Lud",    "Lyn",    "Mal",    "Maple",  "Marl",    "Marsh",
       "Mead",    "Mel",    "Mere",    "Mickle", "Mill",   "Monk",   "Moor",   "Moss",    "Nettle",
       "Nor",     "Oak",    "Oat",     "Orms",   "Otter",  "Owl",    "Ox",     "Pem",     "Pen",
       "Pine",    "Plum",   "Queens",  "Rad",    "Ram",    "Raven",  "Red",    "Reed",    "Ridge",
       "Rock",    "Rook",   "Rose",    "Rother", "Row",    "Rush",   "Rye",    "Saffron", "Salt",
       "Sand",    "Sedge",  "Sel",     "Shep",   "Shel",   "Silver", "Skip",   "Slate",   "Sloe",
       "Sparrow", "Stan",   "Stock",   "Stone",  "Stour",  "Stow",   "Summer", "Swan",    "Tam",
       "Tarn",    "Teal",   "Thistle", "Thorn",  "Thrush", "Tor",    "Wake",   "Wal",     "Ware",
       "Wel",     "Wen",    "Wheat",   "Whit",   "Willow", "Win",    "Winter", "Withy",   "Wold",
       "Wolver",  "Wood",   "Wool",    "Wren",   "Wych",   "Yar",    "Yew"});

  static constexpr auto endings = std::to_array<std::string_view>(
      {"bank",    "beck",    "borough", "bourne",  "bridge", "brook", "burn",  "bury",  "by",
       "caster",  "chester", "church",  "cliff",   "combe",  "cote",  "croft", "cross", "dale",
       "den",     "don",     "down",    "ey",      "fell",   "field", "fleet", "ford",  "garth",
       "gate",    "grove",   "hall",    "ham",     "haven",  "head",  "hill",  "holme", "holt",
       "hope",    "hurst",   "ing",     "ington",  "land",   "leigh", "ley",   "low",   "mere",
       "minster", "moor",    "mouth",   "ness",    "pool",   "ridge", "shaw",  "side",  "stead",
       "stoke",   "stow",    "thorpe",  "thwaite", "ton",    "wade",  "water", "well",  "wich",
       "wick",    "wood",    "worth"});

  static constexpr auto suffixes = std::to_array<std::string_view>(
      {"Green", "Cross", "End", "Common", "Heath", "Magna", "Parva", "Abbey", "Bridge", "Mill",
       "Moor", "Park", "Vale", "Wells", "Hatch", "Regis"});

  return {prefixes, starts, endings, suffixes};
}

bool stammers(std::string_view start, std::string_view ending) {
  return start.back() == ending.front() || folded(start).ends_with(ending);
}

std::string with_affixes(std::string word, Random random, int rarity) {
  const EnglishFragments all = english_fragments();
  if (random.of("prefixed").chance(0.15 + 0.3 * rarity))
    word.insert(0, " ").insert(0, all.prefixes[random.of("prefix").below(all.prefixes.size())]);
  if (random.of("suffixed").chance(0.2 + 0.3 * rarity))
    word.append(" ").append(all.suffixes[random.of("suffix").below(all.suffixes.size())]);
  return word;
}

}  // namespace terrane
