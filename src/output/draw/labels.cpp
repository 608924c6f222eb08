#include "output/draw/labels.hpp"

#include <fmt/format.h>

#include <set>

#include "geo/raster/distance.hpp"
#include "output/draw/clutter.hpp"
#include "output/draw/label_candidates.hpp"
#include "output/draw/markers.hpp"
#include "output/draw/plane.hpp"

namespace terrane {
namespace {

// What it costs to drop a label, in the units of a candidate's awkwardness.
constexpr std::array site_worth{40.0, 16.0, 8.0, 4.5, 5.0};
constexpr double region_worth = 20;
constexpr double range_worth = 10;
constexpr double lake_worth = 5;
constexpr double least_river_worth = 2;
constexpr double most_river_worth = 9;

struct WantedLabel {
  LabelKind kind = LabelKind::site;
  double worth = 0;
  std::function<std::vector<LabelCandidate>()> candidates;
};

Quad quad_about(Box box, Point origin, Point along, Point clearance) {
  box.low = box.low - clearance;
  box.high = box.high + clearance;
  const auto corner = [&](double x, double y) { return origin + along * x - left_of(along) * y; };
  return {corner(box.low.x, box.low.y), corner(box.high.x, box.low.y),
          corner(box.high.x, box.high.y), corner(box.low.x, box.high.y)};
}

/// One quad for a level text, and one for each few letters of a curved one.
std::vector<Quad> quads_of(const Text& text) {
  // Spaced letters need more room round them, or a neighbour reads as part of the name.
  const Point clearance = Point{1.5, 1} + Point{1, 0.7} * (text.style.tracking * text.style.size);
  std::vector<Quad> quads;
  for (std::size_t first = 0, next = 0; first < text.glyphs.size(); first = next) {
    const Glyph& lead = text.glyphs[first];
    Box box;
    for (; next < text.glyphs.size() && length(text.glyphs[next].along - lead.along) < 0.12;
         ++next) {
      const Glyph& glyph = text.glyphs[next];
      if (glyph.ink.low.x > glyph.ink.high.x) continue;
      for (const double x : {glyph.ink.low.x, glyph.ink.high.x}) {
        for (const double y : {glyph.ink.low.y, glyph.ink.high.y}) {
          const Point at = glyph.origin + glyph.along * x - left_of(glyph.along) * y - lead.origin;
          box.add({dot(at, lead.along), -dot(at, left_of(lead.along))});
        }
      }
    }
    if (box.low.x <= box.high.x)
      quads.push_back(quad_about(box, lead.origin, lead.along, clearance));
  }
  return quads;
}

/// Names side by side need more room between them than a name and its marker, or they read as one.
Quad lengthened(const Quad& quad) {
  constexpr double word_gap = 3.5;
  const Point more = unit_vector(quad[1] - quad[0]) * word_gap;
  return {quad[0] - more, quad[1] + more, quad[2] + more, quad[3] - more};
}

/// A region's share of the page, and the cell deepest inside it.
struct RegionHeart {
  int cells = 0;
  float depth = -1;
  Point at;
};

std::vector<RegionHeart> region_hearts(const Scene& scene, Point cell_size) {
  const Array2D<int>& regions = scene.regions;
  const auto rim =
      make_array<std::uint8_t>(regions.width, regions.height, [&](int x, int y, int cell) {
        return x == 0 || y == 0 || x + 1 == regions.width || y + 1 == regions.height ||
               regions[cell] != regions[cell + 1] || regions[cell] != regions[cell + regions.width];
      });
  // Blurring keeps a small lake or inlet from pushing the heart aside.
  const Array2D<float> depth = blurred(distance_to(rim, Wrap::none), 2, Wrap::none);
  std::vector<RegionHeart> hearts(scene.region_names.size());
  for (int cell = 0; cell < regions.size(); ++cell) {
    if (regions[cell] < 0) continue;
    RegionHeart& heart = hearts[regions[cell]];
    ++heart.cells;
    const int row = cell / regions.width;
    if (depth[cell] > heart.depth) {
      heart = {heart.cells,
               depth[cell],
               {(cell % regions.width + 0.5) * cell_size.x, (row + 0.5) * cell_size.y}};
    }
  }
  return hearts;
}

/// 0 for a text wholly within its region. Lying over a neighbour is worse than lying over the sea.
double straying(const Array2D<int>& regions, int region, Point centre, double width) {
  constexpr int probes = 9;
  double total = 0;
  for (int i = 0; i < probes; ++i) {
    const int found = regions.near(floor_to_int(centre.x + width * (i / (probes - 1.0) - 0.5)),
                                   floor_to_int(centre.y), Wrap::none);
    if (found != region) total += found < 0 ? 0.25 : 1;
  }
  return total / probes;
}

std::vector<LabelCandidate> region_candidates(const Scene& scene, int region, RegionHeart heart,
                                              Point cell_size, TextStyle style) {
  constexpr double roomy_breadth = 330;
  constexpr double worst_straying = 0.2;
  constexpr int steps = 7;
  const double breadth = std::sqrt(heart.cells * cell_size.x * cell_size.y);
  const double full_size = style.size * std::clamp(std::sqrt(breadth / roomy_breadth), 0.6, 1.15);
  std::vector<LabelCandidate> candidates;
  for (const double shrink : {1.0, 0.8}) {
    style.size = full_size * shrink;
    const Text text = set_text(scene.region_names[region], style);
    if (text.width > 2.2 * breadth) continue;
    for (int y = -steps; y <= steps; ++y) {
      for (int x = -steps; x <= steps; x += 2) {
        const Point offset = Point{1.0 * x, 1.0 * y} * (0.4 / steps);
        const Point at = heart.at + offset * breadth;
        const double stray =
            straying(scene.regions, region, {at.x / cell_size.x, at.y / cell_size.y},
                     text.width / cell_size.x);
        if (stray > worst_straying) continue;
        candidates.push_back(
            {centred_at(text, at), 9 * length(offset) + 25 * stray + 16 * (1 - shrink)});
      }
    }
    style.tracking *= 0.6;
  }
  return candidates;
}

void want_sites(std::vector<WantedLabel>& wanted, const Scene& scene, const LabelStyles& styles) {
  const double smallest_size = styles.sites.back().size;
  for (const Site& site : scene.sites) {
    const auto rank = static_cast<int>(site.kind);
    TextStyle style = styles.sites.at(rank);
    style.size = mix(std::min(style.size, smallest_size), style.size, squared(scene.roominess));
    const std::string words = site.kind == SiteKind::peak
                                  ? fmt::format("{} {}", site.name, std::lround(site.elevation_m))
                                  : site.name;
    wanted.push_back({LabelKind::site, site_worth.at(rank), [words, style, &site] {
                        return candidates_round(set_text(words, style), site.at,
                                                marker_radius(site.kind));
                      }});
  }
}

void want_regions(std::vector<WantedLabel>& wanted, const Scene& scene, const View& view,
                  const TextStyle& style) {
  const Point cell_size{view.size().x / scene.regions.width, view.size().y / scene.regions.height};
  int region = 0;
  for (const RegionHeart& heart : region_hearts(scene, cell_size)) {
    if (heart.cells > 0) {
      wanted.push_back({LabelKind::region, region_worth, [=, &scene] {
                          return region_candidates(scene, region, heart, cell_size, style);
                        }});
    }
    ++region;
  }
}

/// The longest line of each name, if it is at least `shortest` points long.
std::vector<const NamedLine*> longest_of_each(const std::vector<NamedLine>& lines,
                                              double shortest) {
  std::vector<std::pair<double, const NamedLine*>> by_length;
  for (const NamedLine& line : lines) {
    if (length(line.line) >= shortest) by_length.emplace_back(-length(line.line), &line);
  }
  std::sort(by_length.begin(), by_length.end());
  std::set<std::string_view> seen{""};
  std::vector<const NamedLine*> longest;
  for (const auto& [size, line] : by_length) {
    if (seen.insert(line->name).second) longest.push_back(line);
  }
  return longest;
}

void want_lines(std::vector<WantedLabel>& wanted, const Scene& scene, const LabelStyles& styles) {
  constexpr double shortest_range = 50;
  constexpr double shortest_shore = 60;
  constexpr double shortest_river = 125;
  TextStyle range_style = styles.range;
  range_style.size *= std::pow(scene.roominess, 0.3);
  range_style.tracking *= scene.roominess;
  for (const NamedLine* range : longest_of_each(scene.ranges, shortest_range)) {
    wanted.push_back({LabelKind::range, range_worth, [range, range_style] {
                        return candidates_along(set_text(range->name, range_style), range->line);
                      }});
  }
  for (const NamedLine* lake : longest_of_each(scene.lakes, shortest_shore)) {
    wanted.push_back({LabelKind::lake, lake_worth, [lake, &styles] {
                        return candidates_by_shore(set_text(lake->name, styles.lake), lake->line);
                      }});
  }
  for (const NamedLine* river :
       longest_of_each(scene.river_courses, shortest_river * scene.roominess)) {
    wanted.push_back({LabelKind::river, mix(least_river_worth, most_river_worth, river->importance),
                      [river, &styles] {
                        return candidates_beside(set_text(river->name, styles.river), river->line,
                                                 river->width);
                      }});
  }
}

/// Of the lines with one name, only the longest bears it.
void want_captions(std::vector<WantedLabel>& wanted, const Scene& scene) {
  constexpr std::array faces{Face::sans, Face::sans_bold, Face::italic, Face::serif_bold,
                             Face::italic};
  constexpr double worth_of_priority = 0.1;
  std::vector<const Caption*> captions;
  for (const Caption& caption : scene.captions) captions.push_back(&caption);
  std::ranges::stable_sort(captions, {},
                           [](const Caption* one) { return -length(one->named.line); });
  std::set<std::string_view> named_lines;
  for (const Caption* caption : captions) {
    const schema::Label& label = *caption->label;
    const NamedLine& named = caption->named;
    if (named.line.size() > 1 && !named_lines.insert(named.name).second) continue;
    TextStyle style{faces.at(static_cast<int>(label.font)), caption->size, 0.01, label.colour};
    if (label.font >= schema::Font::spaced_capitals)
      style = {style.face, style.size, 0.2, label.colour, LetterCase::capitals};
    wanted.push_back(
        {LabelKind::caption, 1 + worth_of_priority * label.priority, [&label, &named, style] {
           const Text text = set_text(named.name, style);
           if (named.line.size() > 1) {
             if (length(named.line) < text.width) return std::vector<LabelCandidate>();
             return label.offset > 0 ? candidates_beside(text, named.line, label.offset)
                                     : candidates_along(text, named.line);
           }
           return label.offset > 0 ? candidates_round(text, named.line[0], label.offset)
                                   : std::vector<LabelCandidate>{{centred_at(text, named.line[0])}};
         }});
  }
}

/// Prices a label's candidates. Those that are left stand in `texts`, in the order of the spots.
LabelChoice priced(const WantedLabel& label, const Clutter& clutter, std::vector<Text>& texts) {
  constexpr std::size_t most_spots = 40;
  // Spaced capitals let the lines beneath show through.
  const double opacity =
      label.kind == LabelKind::region || label.kind == LabelKind::range ? 0.4 : 1;
  std::vector<LabelCandidate> candidates = label.candidates();
  std::vector<Spot> spots;
  std::vector<std::pair<double, std::size_t>> order;
  for (const LabelCandidate& candidate : candidates) {
    Spot& spot = spots.emplace_back(Spot{quads_of(candidate.text), candidate.awkwardness});
    for (const Quad& quad : spot.quads) spot.cost += opacity * clutter.cost_of(quad);
    if (!spot.quads.empty() && spot.cost < label.worth)
      order.emplace_back(spot.cost, spots.size() - 1);
  }
  std::sort(order.begin(), order.end());
  order.resize(std::min(order.size(), most_spots));
  LabelChoice choice{{}, label.worth};
  for (const auto& [cost, index] : order) {
    for (Quad& quad : spots[index].quads) quad = lengthened(quad);
    choice.spots.push_back(std::move(spots[index]));
    texts.push_back(std::move(candidates[index].text));
  }
  return choice;
}

}  // namespace

Labelling place_labels(const Scene& scene, const View& view, const LabelStyles& styles) {
  std::vector<WantedLabel> wanted;
  want_sites(wanted, scene, styles);
  want_regions(wanted, scene, view, styles.region);
  want_lines(wanted, scene, styles);
  want_captions(wanted, scene);

  const Clutter clutter(scene, view);
  std::vector<LabelChoice> choices(wanted.size());
  std::vector<std::vector<Text>> texts(wanted.size());
  parallel_for(static_cast<int>(wanted.size()),
               [&](int i) { choices[i] = priced(wanted[i], clutter, texts[i]); });
  const std::vector<int> chosen = choose_spots(choices, view.size());

  Labelling labelling;
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    if (chosen[i] >= 0)
      labelling.labels.push_back({wanted[i].kind, std::move(texts[i][chosen[i]])});
    if (i < scene.sites.size() && (chosen[i] >= 0 || scene.sites[i].kind != SiteKind::peak)) {
      labelling.sites.push_back(scene.sites[i]);
    }
  }
  return labelling;
}

}  // namespace terrane
