#include "output/glyphs/glyphs.hpp"

#include <fmt/format.h>
#include <fontconfig/fontconfig.h>
#include <ft2build.h>
#include <unicode/utf8.h>
#include FT_FREETYPE_H

#include <map>
#include <memory>
#include <protozero/pbf_writer.hpp>

#include "base/text.hpp"
#include "geo/raster/distance.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

// What MapLibre assumes of every glyph, in its pixels.
constexpr int glyph_em = 24;
constexpr int glyph_border = 3;
/// A glyph's `top` counts from this far above the baseline.
constexpr int glyph_ascent = 26;
/// The field falls by 255 over this distance, and is `outline_level` on the outline.
constexpr double field_reach = 8;
constexpr double outline_level = 0.75 * 255;

/// Outlines are filled this many times finer than the field is sampled.
constexpr int oversampling = 4;

// Field numbers of glyphs.proto.
constexpr protozero::pbf_tag_type font_stack_tag = 1;
enum FontStackTag { stack_name = 1, stack_range, stack_glyphs };
enum GlyphTag {
  glyph_id = 1,
  glyph_bitmap,
  glyph_width,
  glyph_height,
  glyph_left,
  glyph_top,
  glyph_advance
};

using FontList = std::unique_ptr<FcFontSet, decltype(&FcFontSetDestroy)>;

/// The installed fonts, the closest first. The stack's first font gives weight and slant.
FontList fonts_like(std::string_view stack) {
  static const std::map<std::string, int> weights{
      {"thin", FC_WEIGHT_THIN},       {"light", FC_WEIGHT_LIGHT},
      {"regular", FC_WEIGHT_REGULAR}, {"book", FC_WEIGHT_REGULAR},
      {"medium", FC_WEIGHT_MEDIUM},   {"semibold", FC_WEIGHT_SEMIBOLD},
      {"bold", FC_WEIGHT_BOLD},       {"extrabold", FC_WEIGHT_EXTRABOLD},
      {"black", FC_WEIGHT_BLACK}};
  const std::unique_ptr<FcPattern, decltype(&FcPatternDestroy)> wanted(FcPatternCreate(),
                                                                       FcPatternDestroy);
  const std::vector<std::string> names = split(lower_case(stack) + ",open sans,sans", ",");
  int weight = FC_WEIGHT_REGULAR;
  int slant = FC_SLANT_ROMAN;
  for (const std::string& name : names) {
    const bool is_first = &name == names.data();
    std::vector<std::string> family;
    for (const std::string& word : split(name, " _-")) {
      const bool is_slant = word == "italic" || word == "oblique";
      if (is_first && is_slant) slant = FC_SLANT_ITALIC;
      if (is_first && weights.contains(word)) weight = weights.at(word);
      if (!is_slant && !weights.contains(word)) family.push_back(word);
    }
    FcPatternAddString(wanted.get(), FC_FAMILY,
                       reinterpret_cast<const FcChar8*>(join(family, " ").c_str()));
  }
  FcPatternAddInteger(wanted.get(), FC_WEIGHT, weight);
  FcPatternAddInteger(wanted.get(), FC_SLANT, slant);
  FcConfigSubstitute(nullptr, wanted.get(), FcMatchPattern);
  FcDefaultSubstitute(wanted.get());
  FcResult result = FcResultNoMatch;
  return {FcFontSort(nullptr, wanted.get(), FcTrue, nullptr, &result), FcFontSetDestroy};
}

/// Fills letters from the first font of a list that has them. For one thread.
class LetterFiller {
 public:
  explicit LetterFiller(FontList fonts) : fonts_(std::move(fonts)) {
    FT_Library library = nullptr;
    if (FT_Init_FreeType(&library) != 0) throw Error("FreeType cannot start");
    library_.reset(library);
  }

  /// Null if no font has it. Good until the next call.
  FT_GlyphSlot filled(FcChar32 letter) {
    for (int font = 0; fonts_ && font < fonts_->nfont; ++font) {
      FcCharSet* letters = nullptr;
      FcPatternGetCharSet(fonts_->fonts[font], FC_CHARSET, 0, &letters);
      if (letters == nullptr || FcCharSetHasChar(letters, letter) == FcFalse) continue;
      FT_Face face = face_of(font);
      if (face != nullptr &&
          FT_Load_Char(face, letter, FT_LOAD_RENDER | FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP) ==
              0 &&
          face->glyph->bitmap.pixel_mode == FT_PIXEL_MODE_GRAY)
        return face->glyph;
    }
    return nullptr;
  }

 private:
  FT_Face face_of(int font) {
    const auto [entry, is_new] = faces_.try_emplace(font, nullptr);
    if (!is_new) return entry->second;
    FcChar8* file = nullptr;
    int index = 0;
    FcPatternGetString(fonts_->fonts[font], FC_FILE, 0, &file);
    FcPatternGetInteger(fonts_->fonts[font], FC_INDEX, 0, &index);
    FT_Face face = nullptr;
    if (FT_New_Face(library_.get(), reinterpret_cast<const char*>(file), index, &face) == 0 &&
        FT_Set_Pixel_Sizes(face, 0, glyph_em * oversampling) == 0)
      entry->second = face;
    return entry->second;
  }

  FontList fonts_;
  /// It owns the faces.
  std::unique_ptr<FT_LibraryRec_, decltype(&FT_Done_FreeType)> library_{nullptr, FT_Done_FreeType};
  std::map<int, FT_Face> faces_;
};

/// The pixels of the field that a glyph's ink touches, with y up from the baseline.
struct InkBox {
  int left = 0;
  int top = 0;
  int width = 0;
  int height = 0;
};

InkBox ink_box(const FT_GlyphSlotRec& glyph) {
  if (glyph.bitmap.width == 0 || glyph.bitmap.rows == 0) return {};
  const auto down = [](double fine) { return floor_to_int(fine / oversampling); };
  const int left = down(glyph.bitmap_left);
  const int top = -down(-glyph.bitmap_top);
  return {left, top, -down(-1.0 * glyph.bitmap_left - glyph.bitmap.width) - left,
          top - down(1.0 * glyph.bitmap_top - glyph.bitmap.rows)};
}

std::string distance_field(const FT_GlyphSlotRec& glyph, InkBox box) {
  const int width = box.width + 2 * glyph_border;
  const int height = box.height + 2 * glyph_border;
  const int first_column = glyph.bitmap_left - (box.left - glyph_border) * oversampling;
  const int first_row = (box.top + glyph_border) * oversampling - glyph.bitmap_top;
  Array2D<std::uint8_t> ink(width * oversampling, height * oversampling);
  for (int row = 0; row < static_cast<int>(glyph.bitmap.rows); ++row) {
    for (int column = 0; column < static_cast<int>(glyph.bitmap.width); ++column) {
      ink.at(first_column + column, first_row + row) =
          glyph.bitmap.buffer[row * glyph.bitmap.pitch + column] / 128;
    }
  }
  const Array2D<float> inside = signed_distance(ink, Wrap::none);
  std::string field;
  for (int row = 0; row < height; ++row) {
    for (int column = 0; column < width; ++column) {
      const double pixels =
          sample(inside, Point{column + 0.5, row + 0.5} * oversampling, Wrap::none) / oversampling;
      const double level = std::clamp(outline_level + 255 * pixels / field_reach, 0.0, 255.0);
      field += static_cast<char>(std::lround(level));
    }
  }
  return field;
}

void write_glyph(protozero::pbf_writer& stack, int letter, const FT_GlyphSlotRec& glyph) {
  constexpr double freetype_steps = 64;
  const InkBox box = ink_box(glyph);
  protozero::pbf_writer message(stack, stack_glyphs);
  message.add_uint32(glyph_id, letter);
  if (box.width > 0) message.add_bytes(glyph_bitmap, distance_field(glyph, box));
  message.add_uint32(glyph_width, box.width);
  message.add_uint32(glyph_height, box.height);
  message.add_sint32(glyph_left, box.left);
  message.add_sint32(glyph_top, box.top - glyph_ascent);
  const double advance = static_cast<double>(glyph.advance.x) / freetype_steps / oversampling;
  message.add_uint32(glyph_advance, std::lround(advance));
}

}  // namespace

bool has_fonts() {
  static const bool has_any = LetterFiller(fonts_like("")).filled('a') != nullptr;
  return has_any;
}

std::string glyph_range(std::string_view stack, int range) {
  const int first = range * glyphs_a_range;
  LetterFiller filler(fonts_like(stack));
  std::string bytes;
  protozero::pbf_writer file(bytes);
  {
    protozero::pbf_writer message(file, font_stack_tag);
    message.add_string(stack_name, stack.data(), stack.size());
    message.add_string(stack_range, fmt::format("{}-{}", first, first + glyphs_a_range - 1));
    for (int letter = first; letter < first + glyphs_a_range; ++letter) {
      if (const FT_GlyphSlotRec* glyph = filler.filled(letter))
        write_glyph(message, letter, *glyph);
    }
  }
  return bytes;
}

void add_glyph_ranges(std::string_view text, std::set<int>& ranges) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  for (std::size_t at = 0; at < text.size();) {
    UChar32 letter = 0;
    U8_NEXT_OR_FFFD(bytes, at, text.size(), letter);
    if (letter < glyph_range_count * glyphs_a_range) ranges.insert(letter / glyphs_a_range);
  }
}

}  // namespace terrane
