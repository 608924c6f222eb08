#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "base/text.hpp"
#include "geo/crs/ground.hpp"
#include "output/qgis/styles.hpp"
#include "output/qgis/symbols.hpp"
#include "schema/biomes.hpp"
#include "schema/layers.hpp"

namespace terrane::qgis {
namespace {

/// A layer to be styled, and the scale at which its whole world fills a screen.
struct Subject {
  const Layer& layer;
  double whole_scale = 0;

  /// An expression that is 1 for the whole world, and 2 at twice the magnification.
  std::string zoom() const { return fmt::format("({:.0f} / @map_scale)", whole_scale); }

  /// An expression for a size that grows slowly as the reader zooms in.
  std::string growing(double size) const {
    return fmt::format("{} * clamp(0.6, {} ^ 0.42, 2.6)", size, zoom());
  }

  /// Largest first.
  std::vector<double> values(std::string_view field) const {
    const std::size_t column = layer.column(field);
    std::vector<double> all;
    all.reserve(layer.features.size());
    for (const Feature& feature : layer.features) all.push_back(as_number(feature.values[column]));
    std::sort(all.begin(), all.end(), std::greater());
    return all;
  }

  double ranked(std::string_view field, std::size_t rank) const {
    const std::vector<double> all = values(field);
    return all.empty() ? 0 : all[std::min(rank, all.size()) - 1];
  }

  /// A filter for the `count` largest features of the whole world, and more as it is enlarged.
  /// The `power` suits how fast the values fall with their rank.
  std::string largest(std::string_view field, std::size_t count, double power = 2) const {
    return fmt::format("\"{}\" * {} ^ {} >= {:.4g}", field, zoom(), power,
                       0.99 * ranked(field, count));
  }
};

struct Look {
  std::vector<Rule> rules;
  std::vector<Lettering> letterings;
  double least_zoom = 0;
};

std::string is(std::string_view field, std::string_view value) {
  return fmt::format("\"{}\" = '{}'", field, value);
}

std::string both(const std::string& one, const std::string& other) { return one + " AND " + other; }

Look plain(std::vector<Coat> coats) { return {{{"", "", std::move(coats)}}}; }

Coat widening(const Subject& subject, Colour colour, double width, double opacity = 1,
              const std::string& dashes = "") {
  return stroke(colour, width, opacity, dashes).driven("outlineWidth", subject.growing(width));
}

Look towns_look(const Subject& subject) {
  using namespace palette;
  const std::string shown = subject.largest("population", 70);
  const std::string named = subject.largest("population", 55);
  const auto lettered = [](std::string filter, Face face, double points, int priority,
                           double offset) {
    return Lettering{std::move(filter),       face,     points, ink,
                     Placement::beside_point, priority, offset};
  };
  const std::string capitals = both(is("kind", "capital"), subject.largest("population", 400));
  return {
      {{"Capital",
        capitals,
        {marker("circle", 2.9, halo, ink, 0.25), marker("circle", 1.6, capital, capital, 0)}},
       {"City",
        both(is("kind", "city"), shown),
        {marker("circle", 2.2, halo, ink, 0.25), marker("circle", 0.9, ink, ink, 0)}},
       {"Town", both(is("kind", "town"), shown), {marker("circle", 1.8, halo, ink, 0.25)}},
       {"Village", both(is("kind", "village"), shown), {marker("circle", 1.4, ink, halo, 0.2)}}},
      {lettered(capitals, Face::bold, 11, 10, 1.7),
       lettered(both(is("kind", "city"), named), Face::bold, 10, 9, 1.3),
       lettered(both(is("kind", "town"), named), Face::upright, 9.5, 7, 1),
       lettered(both(is("kind", "village"), named), Face::upright, 9, 5, 0.8)}};
}

Look roads_look(const Subject& subject) {
  using namespace palette;
  // Minor roads wait until they are far enough apart to tell from each other.
  constexpr double most_roads_at_once = 2000;
  const double crowding = static_cast<double>(subject.layer.features.size()) / most_roads_at_once;
  const auto once_roomy = [&](const std::string& filter, double share) {
    return fmt::format("{} AND {} ^ 2 >= {:.3g}", filter, subject.zoom(), crowding * share);
  };
  const auto cased = [&](Colour colour, double width, double casing_opacity) {
    return std::vector{widening(subject, road_casing, width + 0.2, casing_opacity),
                       widening(subject, colour, width)};
  };
  return {{{"Highway", is("class", "highway"), cased(highway, 0.4, 0.95)},
           {"Main road", once_roomy(is("class", "main"), 0.5), cased(main_road, 0.3, 0.85)},
           {"Local road", once_roomy("\"class\" IN ('local', 'ring')", 1),
            cased(local_road, 0.22, 0.6)},
           {"Ferry", is("class", "ferry"), {stroke(ferry, 0.25, 0.85, "1.2;1")}}}};
}

Look rivers_look(const Subject& subject) {
  const double modest = std::max(subject.ranked("discharge_m3s", 400), 1e-9);
  const std::string width =
      fmt::format("clamp(0.12, 0.15 * (\"discharge_m3s\" / {:.4g}) ^ 0.36 * {} ^ 0.5, 2)", modest,
                  subject.zoom());
  const std::string flowing = is("kind", "river");
  return {{{"River",
            both(flowing, subject.largest("discharge_m3s", 1000)),
            {stroke(palette::river, 0.3).driven("outlineWidth", width)}}},
          {{both(flowing, subject.largest("discharge_m3s", 110)), Face::italic, 9.5,
            palette::water_label, Placement::curved, 4, 0.5}}};
}

Look lakes_look(const Subject& subject) {
  const Coat shore = stroke(palette::coast, 0.16);
  return {{{"Lake", "NOT \"endorheic\"", {fill(palette::lake), shore}},
           {"Salt lake", "ELSE", {fill(biome_class(Biome::salt_lake).colour), shore}}},
          {{subject.largest("area_km2", 6), Face::italic, 9.5, palette::water_label,
            Placement::level, 6}}};
}

Look peaks_look(const Subject& subject) {
  const std::string shown = subject.largest("prominence_m", 6, 0.7);
  return {
      {{"Peak", shown, {marker("equilateral_triangle", 2.4, palette::peak, palette::halo, 0.12)}}},
      {{shown, Face::italic, 9, palette::peak, Placement::beside_point, 6, 1.1,
        "concat(\"name\", '|', round(\"elevation_m\"), ' m')"}}};
}

Look contours_look(const Subject& subject) {
  std::vector<double> levels = subject.values("elevation_m");
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  const double interval = levels.size() > 1 ? levels[0] - levels[1] : 1;
  const std::string is_index = fmt::format("round(\"elevation_m\" / {:.6g}) % 5 = 0", interval);
  return {{{"Index contour", is_index, {stroke(palette::contour, 0.2, 0.6)}},
           {"Contour", "ELSE", {stroke(palette::contour, 0.1, 0.45)}}},
          {{both(is_index, subject.zoom() + " > 6"), Face::upright, 7.5, palette::contour,
            Placement::curved, 0, 0, "\"elevation_m\""}},
          3};
}

Look biomes_look(const Subject& subject) {
  const std::vector<double> codes = subject.values("code");
  Look look;
  for (const Category& biome : biome_classes()) {
    if (std::ranges::count(codes, biome.code) == 0) continue;
    look.rules.push_back(
        {std::string(biome.name), fmt::format("\"code\" = {}", biome.code), {fill(biome.colour)}});
  }
  return look;
}

/// Fills that differ from feature to feature, by the golden angle round the colour wheel.
Coat patchwork(const char* number) {
  return fill(palette::halo, 0.4)
      .driven("fillColor", fmt::format("color_hsla({} * 137 % 360, 55, 65, 110)", number));
}

Look plate_boundaries_look(const Subject& /*subject*/) {
  const auto rule = [](const char* kind, Coat coat) {
    return Rule{kind, is("kind", kind), {std::move(coat)}};
  };
  return {{rule("collision", stroke(palette::peak, 0.8)),
           rule("subduction", stroke(palette::border, 0.8)),
           rule("rift", stroke(palette::main_road, 0.7)),
           rule("ridge", stroke(palette::lava, 0.7)),
           rule("transform", stroke(palette::ink, 0.4, 1, "2;1")),
           {"calm", "ELSE", {stroke(palette::ink, 0.25, 0.5)}}}};
}

Look look_of(const Subject& subject) {
  using namespace palette;
  const std::map<std::string, Look (*)(const Subject&)> elaborate{
      {"towns", towns_look},   {"roads", roads_look},
      {"rivers", rivers_look}, {"lakes", lakes_look},
      {"peaks", peaks_look},   {"contours", contours_look},
      {"biomes", biomes_look}, {"plate_boundaries", plate_boundaries_look}};
  const std::string& name = subject.layer.name;
  if (elaborate.contains(name)) return elaborate.at(name)(subject);

  const Coat hairline = stroke(ink, 0.1, 0.5);
  if (name == "land") return plain({fill(biome_class(Biome::beach).colour)});
  // A veil, so that the sea floor's shading does not compete with the land's.
  if (name == "ocean") return plain({fill(shallow_sea, 0.38)});
  if (name == "coast") return plain({widening(subject, coast, 0.28)});
  if (name == "borders")
    return plain({stroke(border, 1.3, 0.24), stroke(border, 0.25, 1, "1.6;0.6;0.3;0.6")});
  if (name == "railways") return plain({stroke(railway, 0.55), stroke(halo, 0.25, 1, "1.2;1.6")});
  if (name == "lava") return plain({widening(subject, lava, 0.28, 0.85)});
  if (name == "bridges") return plain({marker("diamond", 1.8, halo, road_casing, 0.25)});
  if (name == "inflows") return plain({marker("circle", 1.8, river, halo, 0.2)});
  if (name == "watersheds") return plain({patchwork("$id"), stroke(water_label, 0.2)});
  if (name == "plates") return plain({patchwork("$id"), hairline});
  if (name == "tiles") return plain({patchwork("\"plate_id\""), hairline});
  if (name == "regions") {
    return {{{"", "", {fill(border, 0)}}},
            {{subject.largest("area_km2", 16), Face::spaced_capitals, 13, region_label,
              Placement::level, 8}}};
  }
  if (name == "ranges") {
    return {{},
            {{subject.largest("length_km", 6), Face::spaced_italic_capitals, 9.5, peak,
              Placement::curved, 6}}};
  }
  if (subject.layer.geometry_type == GeometryType::point)
    return plain({marker("circle", 1, halo, ink, 0.2)});
  return plain({hairline});
}

const char* symbol_type(GeometryType type) {
  if (type == GeometryType::point) return "marker";
  return type == GeometryType::line ? "line" : "fill";
}

}  // namespace

Styles layer_styles(const World& world) {
  constexpr Point screen_m{0.4, 0.25};
  const Point extent = Ground(world.grid).extent_m();
  const double whole_scale = std::max(extent.x / screen_m.x, extent.y / screen_m.y);
  Styles styles;
  for (const Layer& layer : world.layers) {
    if (layer.geometry_type == GeometryType::none) continue;
    const Look look = look_of({layer, whole_scale});
    styles[layer.name] = {
        renderer(look.rules, symbol_type(layer.geometry_type)) + labeling(look.letterings),
        look.least_zoom > 0 ? std::round(whole_scale / look.least_zoom) : 0};
  }
  return styles;
}

}  // namespace terrane::qgis
