// The letters of a web map's labels, as MapLibre reads them: signed distance fields of 24-pixel
// glyphs, in protocol buffers of 256 code points each.
#pragma once

#include <set>
#include <string>
#include <string_view>

namespace terrane {

inline constexpr int glyphs_a_range = 256;
/// MapLibre asks for none past Unicode's first plane.
inline constexpr int glyph_range_count = 256;

/// Whether this system has any font to make glyphs from.
bool has_fonts();

/// The glyphs from code point `range * glyphs_a_range` on. `stack` is a style's list of fonts, such
/// as "Noto Sans Bold,Arial" or "noto_sans_italic": each letter comes from the installed font that
/// is closest to those and has it. Safe to call from several threads.
std::string glyph_range(std::string_view stack, int range);

/// Adds the ranges that a UTF-8 text needs.
void add_glyph_ranges(std::string_view text, std::set<int>& ranges);

}  // namespace terrane
