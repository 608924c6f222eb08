#include "output/draw/figures.hpp"

#include "geo/geometry/label_point.hpp"
#include "output/draw/contents.hpp"

namespace terrane {
namespace {

/// Closes a piece of a ring, which has left the map at both ends, along the map's outline.
void close_along(const std::vector<Path>& outline, Path& piece) {
  const auto nearest = [&](Point end) {
    std::tuple<double, const Path*, std::size_t> best{HUGE_VAL, nullptr, 0};
    for (const Path& ring : outline) {
      for (std::size_t i = 0; i + 1 < ring.size(); ++i)
        best = std::min(best, {distance_to_segment(end, ring[i], ring[i + 1]), &ring, i});
    }
    return best;
  };
  const auto [gap, ring, first] = nearest(piece.back());
  const auto [other_gap, other_ring, last] = nearest(piece.front());
  for (std::size_t i = first; ring == other_ring && i != last; i = (i + 1) % (ring->size() - 1)) {
    piece.push_back((*ring)[i + 1]);
  }
  piece.push_back(piece.front());
}

/// Whichever way round its cut rings are closed, they fill either the polygon or all the rest of
/// the map. One point tells which.
void add_polygon(Figures& figures, const Polygon& polygon, const View& view) {
  Polygon area;
  for (const Path& ring : polygon) {
    std::vector<Path> pieces = view.lines(ring);
    if (pieces.size() > 1 && pieces.back().back() == pieces.front().front()) {
      pieces.front().insert(pieces.front().begin(), pieces.back().begin(), pieces.back().end() - 1);
      pieces.pop_back();
    }
    for (Path& piece : pieces) {
      figures.lines.push_back(piece);
      if (piece.front() != piece.back()) close_along(view.outline(), piece);
      area.push_back(std::move(piece));
    }
  }
  const auto holds = [](const Polygon& rings, Point point) {
    return std::ranges::count_if(rings,
                                 [&](const Path& ring) { return ring_contains(ring, point); }) %
           2;
  };
  const auto [point, place] = view.sample();
  if (holds(area, point) != holds(polygon, view.ground().to_crs(place))) {
    area.insert(area.end(), view.outline().begin(), view.outline().end());
  }
  if (!area.empty()) figures.areas.push_back(std::move(area));
}

/// A point, or where an area's label stands; none if that is off the map.
Path anchor_on_page(const Geometry& geometry, const View& view) {
  // Finding a label's point is slow, and a close map leaves out most features.
  Box places;
  for_each_point(geometry, [&](Point point) { places.add(view.ground().from_crs(point)); });
  if (view.place_period() == 0 && !places.meets(view.places_shown())) return {};
  Path points;
  if (const auto* point = std::get_if<Point>(&geometry)) points.push_back(*point);
  if (const auto* polygons = std::get_if<MultiPolygon>(&geometry)) {
    if (const auto point = label_point(*polygons)) points.push_back(*point);
  }
  view.crs_to_page(points);
  std::erase_if(points, [](Point point) { return !is_somewhere(point); });
  return points;
}

Figures figures_of(const schema::LayerDefinition& definition, const schema::Rule& rule,
                   const Layer& layer, const View& view) {
  const schema::Style& style = definition.style;
  Figures figures{&definition, &rule};
  for (const Feature& feature : layer.features) {
    if (style.rule_for(schema::in_drawn_maps, layer, feature.values) != &rule) continue;
    for (Path& line : lines_of(feature, view)) {
      figures.lines.push_back(style.smoothing > 0 ? rounded(simplified(line, style.smoothing))
                                                  : std::move(line));
    }
    if (const auto* polygons = std::get_if<MultiPolygon>(&feature.geometry)) {
      for (const Polygon& polygon : *polygons) add_polygon(figures, polygon, view);
    } else {
      for (const Point point : anchor_on_page(feature.geometry, view))
        figures.points.push_back(point);
    }
  }
  return figures;
}

void add_captions(Scene& scene, const schema::Style& style, const schema::Label& label,
                  const Layer& layer, const View& view) {
  for (const Feature& feature : layer.features) {
    const std::string words = Row{layer, feature}.string(label.field);
    if (words.empty() || !label.filter.takes(layer, feature.values)) continue;
    std::vector<Path> lines = lines_of(feature, view);
    lines.push_back(anchor_on_page(feature.geometry, view));
    for (Path& line : lines) {
      if (!line.empty())
        scene.captions.push_back(
            {&label, style.size_at(label.size, scene.zoom), {words, std::move(line)}});
    }
  }
}

const Figures* figures_for(const Scene& scene, const schema::Pass& pass) {
  const auto found = std::ranges::find(scene.figures, &pass.rule, &Figures::rule);
  return found == scene.figures.end() ? nullptr : &*found;
}

Pen pen_of(const schema::Pass& pass) {
  return {pass.paint.colour, pass.size, pass.opacity, pass.paint.dashes};
}

void draw_points(const Canvas& canvas, const Path& points, const schema::Pass& pass) {
  const schema::Mark mark = pass.paint.mark;
  const int corners = mark == schema::Mark::triangle ? 3 : mark == schema::Mark::diamond ? 4 : 16;
  std::vector<Path> rings(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (int corner = 0; corner <= corners; ++corner) {
      const double angle = 2 * pi * (corner % corners) / corners;
      rings[i].push_back(points[i] + Point{std::sin(angle), -std::cos(angle)} * (pass.size / 2));
    }
  }
  canvas.fill(rings, pass.paint.colour, pass.opacity);
  canvas.stroke(rings, {pass.paint.outline, pass.paint.outline_width});
}

}  // namespace

void add_figures(Scene& scene, const World& world, const View& view, const Detail& detail,
                 double land_area) {
  for (const Layer& layer : world.layers) {
    const schema::LayerDefinition* definition = schema::find_definition(layer.name);
    const bool is_wanted =
        detail.only_layers.empty() || std::ranges::count(detail.only_layers, layer.name) > 0;
    if (definition == nullptr || !is_wanted) continue;
    const schema::Style& style = definition->style;
    const auto is_shown = [&](const auto& part) {
      return (style.outputs & part.outputs & schema::in_drawn_maps) != 0 &&
             style.shows(part.zooms, scene.zoom);
    };
    // Whole rules are left out, the last first, once they would crowd the land.
    double length_drawn = 0;
    for (const schema::Rule& rule : style.rules) {
      if (!is_shown(rule)) continue;
      Figures figures = figures_of(*definition, rule, layer, view);
      length_drawn += total_length(figures.lines);
      if (rule.crowding > 0 && length_drawn * detail.road_spacing > scene.roominess * land_area)
        continue;
      scene.figures.push_back(std::move(figures));
    }
    for (const schema::Label& label : style.labels) {
      if (is_shown(label)) add_captions(scene, style, label, layer, view);
    }
  }
}

void draw_figures(const Canvas& canvas, const Scene& scene, int from_level, int until_level) {
  for (const schema::Pass& pass : schema::passes(schema::in_drawn_maps, scene.zoom)) {
    const Figures* figures = figures_for(scene, pass);
    if (figures == nullptr || pass.level < from_level || pass.level >= until_level) continue;
    if (pass.paint.mark == schema::Mark::line) {
      const KeyLine line{"", {pen_of(pass)}};
      const bool is_built = pass.layer.style.group == schema::Group::routes;
      canvas.stroke(figures->lines, (is_built ? fined(line, scene) : line).pens[0]);
    } else if (pass.paint.mark == schema::Mark::fill) {
      cairo_set_fill_rule(canvas.context(), CAIRO_FILL_RULE_EVEN_ODD);
      for (const Polygon& area : figures->areas) canvas.fill(area, pass.paint.colour, pass.opacity);
      cairo_set_fill_rule(canvas.context(), CAIRO_FILL_RULE_WINDING);
    } else {
      draw_points(canvas, figures->points, pass);
    }
  }
}

std::vector<KeyLine> figure_key(const Scene& scene) {
  std::vector<KeyLine> key;
  for (const schema::Pass& pass : schema::passes(schema::in_drawn_maps, scene.zoom)) {
    const Figures* figures = figures_for(scene, pass);
    if (figures == nullptr || figures->lines.empty() || !figures->areas.empty() ||
        pass.rule.caption.empty())
      continue;
    // An entry stands where its topmost paint does.
    KeyLine line{pass.rule.caption};
    if (const auto known = std::ranges::find(key, line.caption, &KeyLine::caption);
        known != key.end()) {
      line = *known;
      key.erase(known);
    }
    line.pens.push_back(pen_of(pass));
    key.insert(key.begin(), line);
  }
  // Close up, ways are drawn as wide as they are, which would not fit in the key.
  constexpr double widest_sample = 7;
  for (KeyLine& line : key) {
    const double widest = std::ranges::max(line.pens, {}, &Pen::width).width;
    for (Pen& pen : line.pens) pen.width *= std::min(1.0, widest_sample / widest);
  }
  return key;
}

}  // namespace terrane
