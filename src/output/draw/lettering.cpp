#include "output/draw/lettering.hpp"

#include <cairo-ft.h>
#include <fontconfig/fontconfig.h>
#include <hb.h>

#include <array>
#include <clocale>
#include <cwctype>
#include <filesystem>
#include <map>
#include <mutex>

#include "output/draw/plane.hpp"
#include "terrane/error.hpp"

namespace terrane {

template <class Handle, void (*destroy)(Handle*)>
struct Destroyer {
  void operator()(Handle* handle) const { destroy(handle); }
};

template <class Handle, void (*destroy)(Handle*)>
using Owned = std::unique_ptr<Handle, Destroyer<Handle, destroy>>;

namespace {

using FontPattern = Owned<FcPattern, FcPatternDestroy>;

struct FaceSource {
  const char* file;
  const char* pattern;
};

// Opening Debian's files directly saves starting Fontconfig, which takes longer than a small map.
constexpr std::string_view font_folder = "/usr/share/fonts/opentype/linux-libertine/";
constexpr std::array<FaceSource, 5> face_sources{{
    {"LinBiolinum_R.otf", "Linux Biolinum O,sans"},
    {"LinBiolinum_RB.otf", "Linux Biolinum O,sans:bold"},
    {"LinLibertine_R.otf", "Linux Libertine O,serif"},
    {"LinLibertine_RZ.otf", "Linux Libertine O,serif:bold"},
    {"LinLibertine_RZI.otf", "Linux Libertine O,serif:italic"},
}};

cairo_t* context_in(void* data) { return static_cast<cairo_t*>(data); }

hb_draw_funcs_t* outline_drawer() {
  using State = hb_draw_state_t;
  static const Owned<hb_draw_funcs_t, hb_draw_funcs_destroy> drawer = [] {
    hb_draw_funcs_t* made = hb_draw_funcs_create();
    hb_draw_funcs_set_move_to_func(
        made,
        [](hb_draw_funcs_t*, void* data, State*, float x, float y, void*) {
          cairo_move_to(context_in(data), x, y);
        },
        nullptr, nullptr);
    hb_draw_funcs_set_line_to_func(
        made,
        [](hb_draw_funcs_t*, void* data, State*, float x, float y, void*) {
          cairo_line_to(context_in(data), x, y);
        },
        nullptr, nullptr);
    hb_draw_funcs_set_cubic_to_func(
        made,
        [](hb_draw_funcs_t*, void* data, State*, float x1, float y1, float x2, float y2, float x,
           float y, void*) { cairo_curve_to(context_in(data), x1, y1, x2, y2, x, y); },
        nullptr, nullptr);
    hb_draw_funcs_set_close_path_func(
        made,
        [](hb_draw_funcs_t*, void* data, State*, void*) { cairo_close_path(context_in(data)); },
        nullptr, nullptr);
    hb_draw_funcs_make_immutable(made);
    return Owned<hb_draw_funcs_t, hb_draw_funcs_destroy>(made);
  }();
  return drawer.get();
}

}  // namespace

/// One face of one font file. Safe to share between threads.
class Typeface {
 public:
  Typeface(std::string file, int index) : file_(std::move(file)), index_(index) {
    const Owned<hb_blob_t, hb_blob_destroy> blob(hb_blob_create_from_file(file_.c_str()));
    const Owned<hb_face_t, hb_face_destroy> face(hb_face_create(blob.get(), index));
    units_per_em_ = hb_face_get_upem(face.get());
    font_.reset(hb_font_create(face.get()));
    hb_font_make_immutable(font());
  }

  hb_font_t* font() const { return font_.get(); }
  double units_per_em() const { return units_per_em_; }

  bool has(std::span<const hb_codepoint_t> letters) const {
    return std::all_of(letters.begin(), letters.end(), [&](hb_codepoint_t letter) {
      hb_codepoint_t glyph = 0;
      return hb_font_get_nominal_glyph(font(), letter, &glyph) != 0;
    });
  }

  Owned<cairo_font_face_t, cairo_font_face_destroy> for_cairo() const {
    const FontPattern pattern(FcPatternBuild(nullptr, FC_FILE, FcTypeString, file_.c_str(),
                                             FC_INDEX, FcTypeInteger, index_, nullptr));
    return Owned<cairo_font_face_t, cairo_font_face_destroy>(
        cairo_ft_font_face_create_for_pattern(pattern.get()));
  }

 private:
  std::string file_;
  int index_ = 0;
  double units_per_em_ = 0;
  Owned<hb_font_t, hb_font_destroy> font_;
};

namespace {

const Typeface& typeface_in(std::string_view path, int index) {
  static std::mutex mutex;
  static std::map<std::pair<std::string, int>, Typeface> opened;
  const std::string file(path);
  const std::lock_guard lock(mutex);
  return opened.try_emplace({file, index}, file, index).first->second;
}

const Typeface& typeface_for(Face face, std::span<const hb_codepoint_t> letters) {
  const FaceSource source = face_sources.at(static_cast<int>(face));
  const std::string usual_file = std::string(font_folder) + source.file;
  const Typeface& usual = typeface_in(usual_file, 0);
  if (usual.has(letters)) return usual;

  const FontPattern wanted(FcNameParse(reinterpret_cast<const FcChar8*>(source.pattern)));
  const Owned<FcCharSet, FcCharSetDestroy> needed(FcCharSetCreate());
  for (const hb_codepoint_t letter : letters) FcCharSetAddChar(needed.get(), letter);
  FcPatternAddCharSet(wanted.get(), FC_CHARSET, needed.get());
  FcConfigSubstitute(nullptr, wanted.get(), FcMatchPattern);
  FcDefaultSubstitute(wanted.get());
  FcResult result = FcResultNoMatch;
  const FontPattern found(FcFontMatch(nullptr, wanted.get(), &result));
  FcChar8* file = nullptr;
  int index = 0;
  if (!found || FcPatternGetString(found.get(), FC_FILE, 0, &file) != FcResultMatch) {
    throw Error("no font is installed to letter the map; install fonts-linuxlibertine");
  }
  FcPatternGetInteger(found.get(), FC_INDEX, 0, &index);
  return typeface_in(reinterpret_cast<const char*>(file), index);
}

/// Bytes that are not UTF-8 become U+FFFD, and control characters spaces.
std::vector<hb_codepoint_t> letters_of(std::string_view words, LetterCase letter_case) {
  static const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  const Owned<hb_buffer_t, hb_buffer_destroy> buffer(hb_buffer_create());
  hb_buffer_add_utf8(buffer.get(), words.data(), static_cast<int>(words.size()), 0, -1);
  unsigned int count = 0;
  const hb_glyph_info_t* decoded = hb_buffer_get_glyph_infos(buffer.get(), &count);
  std::vector<hb_codepoint_t> letters;
  for (const hb_glyph_info_t& info : std::span(decoded, count)) {
    const hb_codepoint_t letter = std::max<hb_codepoint_t>(info.codepoint, ' ');
    const bool raise = letter_case == LetterCase::capitals && unicode != nullptr;
    letters.push_back(raise ? towupper_l(letter, unicode) : letter);
  }
  return letters;
}

Box ink_of(const Typeface& typeface, hb_codepoint_t glyph, double scale) {
  hb_glyph_extents_t extents{};
  hb_font_get_glyph_extents(typeface.font(), glyph, &extents);
  if (extents.width == 0) return {};
  const Point corner{extents.x_bearing * scale, -extents.y_bearing * scale};
  return {corner, corner + Point{extents.width * scale, -extents.height * scale}};
}

/// Calls `draw(glyph)` with the context's origin and x axis on each glyph's own.
template <class Draw>
void at_each_glyph(cairo_t* context, const Text& text, Draw draw) {
  cairo_matrix_t page;
  cairo_get_matrix(context, &page);
  for (const Glyph& glyph : text.glyphs) {
    const cairo_matrix_t turn{glyph.along.x, glyph.along.y,  -glyph.along.y,
                              glyph.along.x, glyph.origin.x, glyph.origin.y};
    cairo_transform(context, &turn);
    draw(glyph);
    cairo_set_matrix(context, &page);
  }
}

// Outlines, unlike Cairo's own glyphs, are not snapped to whole pixels.
void add_outlines(cairo_t* context, const Text& text) {
  const double scale = text.style.size / text.typeface->units_per_em();
  at_each_glyph(context, text, [&](const Glyph& glyph) {
    cairo_scale(context, scale, -scale);
#if HB_VERSION_ATLEAST(7, 0, 0)
    hb_font_draw_glyph(text.typeface->font(), glyph.index, outline_drawer(), context);
#else
    hb_font_get_glyph_shape(text.typeface->font(), glyph.index, outline_drawer(), context);
#endif
  });
}

void show_as_font(cairo_t* context, const Text& text) {
  cairo_set_font_face(context, text.typeface->for_cairo().get());
  cairo_set_font_size(context, text.style.size);
  at_each_glyph(context, text, [&](const Glyph& glyph) {
    const cairo_glyph_t shown{glyph.index, 0, 0};
    cairo_show_glyphs(context, &shown, 1);
  });
}

}  // namespace

double Text::middle() const {
  return style.size * (style.letter_case == LetterCase::capitals ? 0.33 : 0.27);
}

Text set_text(std::string_view words, const TextStyle& style) {
  const std::vector<hb_codepoint_t> letters = letters_of(words, style.letter_case);
  const Typeface& typeface = typeface_for(style.face, letters);
  const Owned<hb_buffer_t, hb_buffer_destroy> buffer(hb_buffer_create());
  hb_buffer_add_codepoints(buffer.get(), letters.data(), static_cast<int>(letters.size()), 0, -1);
  // The user's locale must not choose letter forms.
  hb_buffer_set_language(buffer.get(), hb_language_from_string("en", -1));
  hb_buffer_guess_segment_properties(buffer.get());
  // Ligatures cannot be spaced out, bent along a river or searched for.
  const hb_feature_t no_ligatures{HB_TAG('l', 'i', 'g', 'a'), 0, 0, HB_FEATURE_GLOBAL_END};
  hb_shape(typeface.font(), buffer.get(), &no_ligatures, 1);

  unsigned int count = 0;
  const hb_glyph_info_t* infos = hb_buffer_get_glyph_infos(buffer.get(), &count);
  const hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer.get(), &count);
  const double scale = style.size / typeface.units_per_em();
  // Spacing would part the letters of a joined script.
  const bool spaced = hb_buffer_get_direction(buffer.get()) == HB_DIRECTION_LTR;
  Text text{std::string(words), style, &typeface};
  for (unsigned int i = 0; i < count; ++i) {
    const double advance = positions[i].x_advance * scale;
    if (spaced && i > 0 && advance > 0) text.width += style.tracking * style.size;
    const Point origin{text.width + positions[i].x_offset * scale, -positions[i].y_offset * scale};
    text.glyphs.push_back(
        {infos[i].codepoint, advance, origin, {1, 0}, ink_of(typeface, infos[i].codepoint, scale)});
    text.width += advance;
  }
  return text;
}

bool can_letter(std::string_view words) {
  const std::vector<hb_codepoint_t> letters = letters_of(words, LetterCase::as_written);
  return typeface_for(Face::serif, letters).has(letters);
}

Text centred_at(Text text, Point centre, Point along) {
  for (Glyph& glyph : text.glyphs) {
    const Point offset = glyph.origin + Point{-text.width / 2, text.middle()};
    glyph.origin = centre + along * offset.x - left_of(along) * offset.y;
    glyph.along = along;
  }
  return text;
}

void draw_texts(const Canvas& canvas, std::span<const Text> texts, const Pen& halo) {
  cairo_t* context = canvas.context();
  for (const Text& text : texts) {
    add_outlines(context, text);
    if (halo.width > 0) {
      canvas.use(halo);
      // Nobody sees a halo's fine shape, and stroking it finely costs more than all the letters.
      cairo_save(context);
      cairo_set_tolerance(context, 0.4);
      cairo_set_antialias(context, CAIRO_ANTIALIAS_FAST);
      cairo_stroke_preserve(context);
      cairo_restore(context);
    }
    canvas.use(text.style.colour);
    if (canvas.is_document()) {
      cairo_new_path(context);
      show_as_font(context, text);
    } else {
      cairo_fill(context);
    }
  }
}

}  // namespace terrane
