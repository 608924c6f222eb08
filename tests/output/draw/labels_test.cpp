#include <boost/test/unit_test.hpp>
#include <map>

#include "output/draw/placement.hpp"
#include "output/draw/theme.hpp"
#include "terrane/terrane.hpp"

namespace terrane {
namespace {

Spot level_spot(Point low, Point size, double cost) {
  return {{{low, low + Point{size.x, 0}, low + size, low + Point{0, size.y}}}, cost};
}

/// Who has inked each pixel of a page. It knows nothing of the boxes by which labels are placed.
class InkLedger {
 public:
  explicit InkLedger(const View& view)
      : scratch_(CAIRO_FORMAT_RGB24, pixels(view.size().x) + 1, pixels(view.size().y) + 1),
        taken_(scratch_.width(), scratch_.height(), 1) {
    const OwnedContext context = scratch_.context();
    cairo_scale(context.get(), pixels(1), pixels(1));
    cairo_set_source_rgb(context.get(), 1, 1, 1);
    for (const Path& ring : view.outline()) add_path(context.get(), ring);
    cairo_fill(context.get());
    for (int cell = 0; cell < taken_.size(); ++cell) {
      std::uint32_t& pixel = scratch_.row<std::uint32_t>(0)[cell];
      taken_[cell] = rgb(pixel).red < 255 ? 1 : 0;
      pixel = 0;
    }
  }

  static int pixels(double points) { return static_cast<int>(2 * points); }

  /// Draws in white within `reach` points of a box. Returns the pixels inked, and those of them
  /// that were inked before or are off the map.
  std::pair<int, int> ink(Box box, double reach, const std::function<void(const Canvas&)>& draw) {
    const int left = pixels(std::floor(box.low.x - reach));
    const int top = pixels(std::floor(box.low.y - reach));
    const Canvas canvas(MapFormat::png, pixels(box.high.x + reach) - left,
                        pixels(box.high.y + reach) - top, {-1.0 * left, -1.0 * top}, pixels(1));
    draw(canvas);
    cairo_surface_t* surface = cairo_get_target(canvas.context());
    cairo_surface_flush(surface);
    const auto* drawn = reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(surface));
    std::pair<int, int> counts;
    for (int y = top; y < top + cairo_image_surface_get_height(surface); ++y) {
      for (int x = left; x < left + cairo_image_surface_get_width(surface); ++x) {
        if (rgb(*drawn++).red == 0) continue;
        const bool on_page = x >= 0 && y >= 0 && x < taken_.width && y < taken_.height;
        ++counts.first;
        if (!on_page || std::exchange(taken_.at(x, y), 1) != 0) ++counts.second;
      }
    }
    return counts;
  }

 private:
  Bitmap scratch_;
  Array2D<std::uint8_t> taken_;
};

void check_no_ink_is_shared(const Labelling& labelling, const View& view) {
  constexpr Colour white = rgb(0xffffff);
  InkLedger ledger(view);
  for (const Site& site : labelling.sites) {
    ledger.ink({site.at, site.at}, 10, [&](const Canvas& canvas) {
      draw_marker(canvas, site.kind, site.at, {white, white, white, white});
    });
  }
  for (const Label& label : labelling.labels) {
    Text text = label.text;
    text.style.colour = white;
    Box box;
    for (const Glyph& glyph : text.glyphs) box.add(glyph.origin);
    const auto [inked, shared] = ledger.ink(box, 1.5 * text.style.size, [&](const Canvas& canvas) {
      draw_texts(canvas, {&text, 1});
    });
    BOOST_TEST(inked > 0, text.words << " leaves no ink");
    BOOST_TEST(shared == 0, text.words << " touches a label, a marker or the edge");
  }
}

BOOST_AUTO_TEST_CASE(no_label_touches_another_or_a_marker_or_the_edge_over_twenty_seeds) {
  std::map<LabelKind, int> shown;
  for (int seed = 1; seed <= 20; ++seed) {
    const World world = generate(
        {seed % 10 == 0 ? "planet" : "island", {{"seed", std::to_string(seed)}, {"size", "128"}}});
    Window window = choose_window(world.grid, "", std::nullopt);
    // Odd seeds cut the land with the map's edge.
    if (seed % 2 == 1) window.extent.high = mix(window.extent.low, window.extent.high, 0.6);
    const double width = 400 + 30 * seed;
    const View view(window, {width, width / window.aspect});
    for (const Theme& theme : {atlas_theme(), ink_theme()}) {
      const Labelling labelling =
          place_labels(compose_scene(world, view, theme.detail), view, theme.labels);
      BOOST_TEST_CONTEXT("seed " << seed) { check_no_ink_is_shared(labelling, view); }
      for (const Label& label : labelling.labels) ++shown[label.kind];
    }
  }
  BOOST_TEST(shown[LabelKind::site] > 400);
  BOOST_TEST(shown[LabelKind::region] > 40);
  for (const LabelKind kind : {LabelKind::range, LabelKind::lake, LabelKind::river}) {
    BOOST_TEST(shown[kind] >= 5, "labels of kind " << static_cast<int>(kind));
  }
}

BOOST_AUTO_TEST_CASE(a_great_label_steps_aside_if_that_saves_a_small_one) {
  const Point size{40, 10};
  const std::vector<LabelChoice> labels{
      {{level_spot({0, 0}, size, 0), level_spot({0, 20}, size, 1)}, 40},
      {{level_spot({30, 5}, size, 0)}, 4}};
  BOOST_TEST(choose_spots(labels, {100, 100}) == (std::vector{1, 0}));
}

BOOST_AUTO_TEST_CASE(the_lesser_of_two_labels_with_one_spot_is_dropped) {
  const Spot spot = level_spot({0, 0}, {40, 10}, 0);
  BOOST_TEST(choose_spots({{{spot}, 4}, {{spot}, 16}}, {100, 100}) == (std::vector{-1, 0}));
}

BOOST_AUTO_TEST_CASE(turned_quads_meet_only_where_they_overlap) {
  const Quad diamond{{{10, 0}, {20, 10}, {10, 20}, {0, 10}}};
  BOOST_TEST(!quads_meet(diamond, level_spot({0, 0}, {4, 4}, 0).quads[0]));
  BOOST_TEST(quads_meet(diamond, level_spot({0, 0}, {6, 6}, 0).quads[0]));
  BOOST_TEST(quads_meet(diamond, level_spot({9, 9}, {2, 2}, 0).quads[0]));
}

BOOST_AUTO_TEST_CASE(accented_letters_are_raised_to_capitals) {
  const Text raised = set_text("ñšéğ", {.letter_case = LetterCase::capitals});
  const Text typed = set_text("ÑŠÉĞ", {});
  BOOST_TEST_REQUIRE(raised.glyphs.size() == 4U);
  for (std::size_t i = 0; i < 4; ++i) BOOST_TEST(raised.glyphs[i].index == typed.glyphs[i].index);
}

}  // namespace
}  // namespace terrane
