#include <set>

#include "schema/layer_file.hpp"

namespace terrane::schema {

/// The least step between levels; very large if there is only one.
inline double contour_interval(const Layer& lines) {
  std::set<double> levels;
  for (const Feature& line : lines.features) levels.insert(Row{lines, line}.finite("elevation_m"));
  double interval = 1e30;
  double last = -interval;
  for (const double level : levels)
    interval = std::min(interval, level - std::exchange(last, level));
  return interval;
}

/// Lines of one height, at an interval that suits the relief. Every fifth is an index contour.
const AddLayer add_contours("contours", GeometryType::line, [](auto& layer) {
  layer.position = 16;
  layer.fields = {elevation_field};
  layer.tiles.min_zooms = [](const Layer& lines, const TileScale& scale) {
    return zoom_of_each(lines, [&, interval = contour_interval(lines)](const Row& line) {
      const bool is_index = std::llround(line.finite("elevation_m") / interval) % 5 == 0;
      return scale.natural_zoom - (is_index ? 1 : 0);
    });
  };

  const Paint fine{
      Mark::line, palette::contour, but_on_web(0.42, 0.7), {0.45, {{1, 0.2}, {3, 0.55}}}};
  layer.style = {level::shading + 10, Group::relief, "Contours", in_viewers};
  layer.style.zooms.from = 1;
  layer.style.rules = {
      {"Index contour", {}, {{Mark::line, palette::contour, {0.84}, {0.6}}}, in_qgis},
      {"Contour", {}, {fine}}};
  layer.style.labels = {{.colour = palette::contour,
                         .size = but_on_web(11, 9.5),
                         .priority = 0,
                         .id = "contour labels",
                         .field = "elevation_m",
                         .zooms = {3}}};
  layer.style.fit = [](Style& style, const Layer& lines) {
    style.rules[0].filter.qgis = style.labels[0].filter.qgis =
        fmt::format("round(\"elevation_m\" / {:.6g}) % 5 = 0", contour_interval(lines));
    style.zooms.from = std::log2(3);
    style.labels[0].zooms.from = std::log2(6);
  };
  layer.style.maplibre = R"json({"contour labels": {
    "layout": {"symbol-spacing": 450, "text-padding": 12, "text-max-angle": 25},
    "paint": {"text-color": "@peak", "text-opacity": 0.7, "text-halo-color": "rgba(255, 253, 246, 0.5)"}}})json";
});

}  // namespace terrane::schema
