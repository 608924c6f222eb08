#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "output/draw/canvas.hpp"

namespace terrane {

enum class Face { sans, sans_bold, serif, serif_bold, italic };
enum class LetterCase { as_written, capitals };

struct TextStyle {
  Face face = Face::serif;
  double size = 12;     ///< In points.
  double tracking = 0;  ///< Extra space between letters, as a share of the size.
  Colour colour = palette::ink;
  LetterCase letter_case = LetterCase::as_written;
};

class Typeface;

struct Glyph {
  unsigned int index = 0;
  double advance = 0;
  Point origin;  ///< On the baseline.
  Point along{1, 0};
  Box ink;  ///< About the origin, before turning; empty for a space.
};

/// One line of text, set from the origin to the right until it is moved.
struct Text {
  std::string words;
  TextStyle style;
  const Typeface* typeface = nullptr;
  std::vector<Glyph> glyphs;
  double width = 0;

  /// How far the middle of the letters stands above the baseline.
  double middle() const;
};

/// Shapes UTF-8 text in Linux Libertine or Biolinum; or, if they lack a letter or are not
/// installed, in the closest font that the system has. Throws Error if it has none at all.
Text set_text(std::string_view words, const TextStyle& style);

/// Whether `set_text` finds a font with every letter.
bool can_letter(std::string_view words);

/// The text moved so that the middle of its letters is at `centre`, running in direction `along`.
Text centred_at(Text text, Point centre, Point along = {1, 0});

/// Draws texts, each over a halo if the pen has a width. In a PDF they can be searched.
void draw_texts(const Canvas& canvas, std::span<const Text> texts, const Pen& halo = {.width = 0});

}  // namespace terrane
