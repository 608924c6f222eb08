#include "schema/layer_file.hpp"

namespace terrane::schema {

inline Style town_style() {
  using palette::capital, palette::halo, palette::ink;
  const auto ring = [](double usual, double far, double near) {
    return marker(Mark::circle, {usual, {{-2, far}, {3, near}}}, halo, ink, 1.05);
  };
  const auto core = [](double size, Colour colour) {
    return Paint{.mark = Mark::circle,
                 .colour = colour,
                 .size = {size},
                 .outline = colour,
                 .outputs = in_qgis};
  };
  const Paint dot = marker(Mark::circle, {5.8, {{-2, 3}, {3, 6}}}, ink, halo, 0.85);
  // By size, which is relative, so that an islet and a planet both have large and small symbols.
  const auto sized = [](std::vector<Value> sizes, const char* test) {
    return Filter{"size", std::move(sizes), false,
                  fmt::format(R"("size" {} AND "kind" IS NOT 'capital')", test)};
  };
  const Filter capitals{"kind", {"capital"}}, cities = sized({4, 5}, "> 3"),
                                              towns = sized({3}, "= 3");
  const Filter villages{
      "size", {3, 4, 5}, true, R"(coalesce("size", 1) < 3 AND "kind" IS NOT 'capital')"};
  Style style{level::places + 20, Group::places, "Towns", in_viewers};
  style.rank = "population";
  style.rules = {{"Capital", capitals, {ring(12, 6, 12), core(6.7, capital)}, everywhere, {400}},
                 {"Large place", cities, {ring(9.2, 5.2, 11), core(3.8, ink)}, everywhere, {70}},
                 {"Medium place", towns, {ring(7.5, 4, 8.4)}, everywhere, {70}},
                 {"Small place", villages, {dot}, everywhere, {70}}};
  style.labels = {
      {Font::bold, ink, {16.2, {{-2, 12}, {3, 18}}}, 100, 7, capitals, {400}, "city labels"},
      {Font::bold, ink, {14.7, {{-2, 11}, {3, 16}}}, 90, 5.4, cities, {55}, "city labels"},
      {Font::upright, ink, {14, {{-1, 11.5}, {3, 15}}}, 70, 4.2, towns, {55}, "village labels"},
      {Font::upright,
       ink,
       {13.2, {{-1, 10.5}, {3, 13}}},
       50,
       3.3,
       villages,
       {55},
       "village labels"},
      {.size = {5}, .priority = 100, .id = "room for town dots", .outputs = on_web}};
  style.maplibre = R"({"towns": {"filter": null, "paint": {"circle-stroke-color": "@ink",
      "circle-color": ["match", ["get", "kind"], "capital", "@highway", "@halo"],
      "circle-stroke-width": ["match", ["get", "size"], [1, 2], 0.9, 1.2]}},
    "village labels": {"filter": ["all", ["!=", ["get", "kind"], "capital"],
      ["<", ["number", ["get", "size"], 1], 4]]},
    "room for town dots": {"paint": {"text-opacity": 0},
      "layout": {"text-field": "O", "text-padding": 0, "text-allow-overlap": true}}})";
  return style;
}

/// Every settlement, on dry land.
const AddLayer add_towns("towns", GeometryType::point, [](auto& layer) {
  layer.position = 10;
  layer.fields = {unique_name,
                  choice("kind", {"capital", "city", "town", "village"}),
                  {"size", integer},  // From 1 to 5.
                  {"population", integer, Constraint::positive},
                  elevation_field,
                  id_in("regions", "region_id")};
  layer.nouns = {"town", "towns"};
  layer.tiles.spacing.sets_overview = true;
  layer.tiles.spacing.rank = [](const Row& town) {
    constexpr double capital_bonus = 1e12;
    return town.finite("population") + (town.text("kind") == "capital" ? capital_bonus : 0);
  };
  layer.tiles.spacing.room = [](const Row& town) {
    return town.text("kind") == "capital" || town.id("size") >= 3 ? 38.0
           : town.id("size") == 2                                 ? 48.0
                                                                  : 64.0;
  };
  layer.endless = {endless::division_zoom,
                   {"name", "kind", "size", "population", "elevation_m", "region_id"},
                   {{"full_name"}}};
  layer.search = {1, "population", "town", {Anchor::overview, 2}, "kind"};
  layer.style = town_style();

  layer.osm = {.topology = Topology::roads, .order = 1};
  layer.osm.tags = [](const Row& town) -> Tags {
    const std::string kind = town.string("kind");
    return {{"place", kind == "capital" || kind == "city" ? "city"
                      : kind == "town"                    ? "town"
                                                          : "village"},
            {"capital", kind == "capital" ? region_admin_level : ""},
            {"name", town.string("name")},
            {"population", town.string("population")},
            {"ele", town.string("elevation_m")}};
  };
  layer.shortbread = [](const Row& town) -> Shortbread {
    const std::string kind = town.string("kind");
    return {{"place_labels",
             {{"kind", kind == "capital" ? "state_capital"
                       : kind.empty()    ? "village"
                                         : kind},
              {"name", town.value("name")},
              {"population", town.value("population")}}}};
  };
});

}  // namespace terrane::schema
