#include "output/draw/margins.hpp"

#include <fmt/format.h>

namespace terrane {
namespace {

constexpr TextStyle footer_text{Face::sans, 11.5, 0.01};

/// The greatest of 1, 2 or 5 times a power of ten that is no more than `most`.
double round_length(double most) {
  const double power = std::pow(10, std::floor(std::log10(most)));
  for (const double digit : {5, 2}) {
    if (digit * power <= most) return digit * power;
  }
  return power;
}

/// Draws a caption from `start` rightward, and returns where it ends.
double draw_caption(const Canvas& canvas, std::string_view words, Point start) {
  const Text text = set_text(words, footer_text);
  draw_texts(canvas, std::array{centred_at(text, start + Point{text.width / 2, 0})});
  return start.x + text.width;
}

/// Returns where it ends.
double draw_scale_bar(const Canvas& canvas, const View& view, Point start, double room) {
  constexpr double half_height = 2;
  constexpr double widest_at_one_scale_m = 2e6;
  const double metres = round_length(std::min(room / 3, 260.0) * view.metres_per_point_across());
  const double width = metres / view.metres_per_point_across();
  const int parts = fmt::format("{:e}", metres).front() == '2' ? 4 : 5;
  const auto part = [&](double from, double to) {
    const Point low{start.x + from * width / parts, start.y - half_height};
    const Point high{start.x + to * width / parts, start.y + half_height};
    return std::array{Path{low, {high.x, low.y}, high, {low.x, high.y}, low}};
  };
  for (int i = 0; i < parts; i += 2) canvas.fill(part(i, i + 1), palette::ink);
  canvas.stroke(part(0, parts), {palette::ink, 0.8});
  std::string words =
      metres < 1000 ? fmt::format("{:g} m", metres) : fmt::format("{:g} km", metres / 1000);
  if (length(view.size()) * view.metres_per_point() > widest_at_one_scale_m) {
    words += " at the centre";
  }
  return draw_caption(canvas, words, start + Point{width + 7, 0});
}

struct KeyEntry {
  std::string caption;
  double symbol_width = 0;
  std::function<void(Point)> draw_symbol;  ///< Given its centre.
};

/// A class of towns is told by its smallest on the map, rounded down, such as "2,400+ people".
std::string site_caption(const Scene& scene, SiteKind kind) {
  if (kind == SiteKind::capital) return "Capital";
  if (kind == SiteKind::peak) return "Peak (m)";
  double fewest = 1e12;
  for (const Site& site : scene.sites) {
    if (site.kind == kind) fewest = std::min(fewest, std::max(0.0, site.population));
  }
  std::string digits = std::to_string(std::llround(fewest));
  for (std::size_t place = 2; place < digits.size(); ++place) digits[place] = '0';
  for (auto place = std::ssize(digits) - 3; place > 0; place -= 3) digits.insert(place, ",");
  return digits + "+ people";
}

std::vector<KeyEntry> key_entries(const Canvas& canvas, const Scene& scene, const Theme& theme) {
  constexpr double line_length = 26;
  std::vector<KeyEntry> entries;
  for (int rank = 0; rank <= static_cast<int>(SiteKind::peak); ++rank) {
    const auto kind = static_cast<SiteKind>(rank);
    const auto of_kind = [&](const Site& site) { return site.kind == kind; };
    if (std::none_of(scene.sites.begin(), scene.sites.end(), of_kind)) continue;
    entries.push_back({site_caption(scene, kind), 2 * marker_radius(kind),
                       [&, kind](Point at) { draw_marker(canvas, kind, at, theme.markers); }});
  }
  for (const KeyLine& key_line : theme.key_lines(scene)) {
    entries.push_back({std::string(key_line.caption), line_length,
                       [&canvas, line = fined(key_line, scene)](Point at) {
                         const Point half{line_length / 2, 0};
                         for (const Pen& pen : line.pens) {
                           canvas.stroke(std::array{Path{at - half, at + half}}, pen);
                         }
                       }});
  }
  return entries;
}

}  // namespace

void draw_title(const Canvas& canvas, const View& view, const std::string& title,
                double sheet_width) {
  TextStyle style{Face::serif, 32, 0.04};
  style.size *= std::min(1.0, (sheet_width - 2 * side_margin) / set_text(title, style).width);
  const Point centre{view.size().x / 2, -(title_margin + side_margin) / 2 + 10};
  draw_texts(canvas, std::array{centred_at(set_text(title, style), centre)});
}

void draw_footer(const Canvas& canvas, const Subject& subject, const Theme& theme,
                 double sheet_width) {
  constexpr double symbol_gap = 6;
  constexpr double entry_gap = 18;
  const double room = sheet_width - 2 * side_margin;
  const Point start{(subject.view.size().x - room) / 2, subject.view.size().y + footer_margin - 22};
  const double free =
      start.x + room - draw_scale_bar(canvas, subject.view, start, room) - entry_gap;

  std::vector<KeyEntry> entries = key_entries(canvas, subject.scene, theme);
  double width = 0;
  std::size_t fitting = 0;
  for (const KeyEntry& entry : entries) {
    const double more =
        entry_gap + entry.symbol_width + symbol_gap + set_text(entry.caption, footer_text).width;
    if (width + more > free) break;
    width += more;
    ++fitting;
  }
  double x = start.x + room - width;
  for (const KeyEntry& entry : std::span(entries).first(fitting)) {
    x += entry_gap;
    entry.draw_symbol({x + entry.symbol_width / 2, start.y});
    x = draw_caption(canvas, entry.caption, {x + entry.symbol_width + symbol_gap, start.y});
  }
}

}  // namespace terrane
