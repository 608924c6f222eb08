#include "app/serve/site.hpp"

#include <fmt/format.h>

#include "app/serve/page.hpp"
#include "app/serve/style.hpp"
#include "formats/files/files.hpp"
#include "formats/files/gzip.hpp"
#include "output/glyphs/glyphs.hpp"
#include "output/tiles/export.hpp"
#include "output/tiles/pyramid.hpp"
#include "output/tiles/tilejson.hpp"
#include "schema/tiles/place_index.hpp"

namespace terrane {
namespace {

/// Writes one endpoint's tiles. If it has an index, notes there the places in the deepest of them.
class SiteWriter final : public TileWriter {
 public:
  SiteWriter(std::filesystem::path site, const Endpoint& endpoint, const Tileset& plan,
             PlaceIndex* gazetteer)
      : site_(std::move(site)), endpoint_(endpoint), plan_(plan), gazetteer_(gazetteer) {}

  void add(TileId id, std::string_view bytes) override {
    const auto column = site_ / fmt::format("{}/{}/{}", endpoint_.folder, id.z, id.x);
    const std::string plain = is_gzip(bytes) ? gunzipped(bytes) : std::string(bytes);
    std::filesystem::create_directories(column);
    write_file(column / fmt::format("{}.{}", id.y, endpoint_.ending), plain);
    if (gazetteer_ != nullptr && endpoint_.content == TileContent::vector &&
        id.z == plan_.zooms.max)
      gazetteer_->add_tile(id, plain, plan_);
  }

  void close() override {}

 private:
  std::filesystem::path site_;
  Endpoint endpoint_;
  const Tileset& plan_;
  PlaceIndex* gazetteer_;
};

/// For the page's fonts and those of the usual Shortbread styles, the ranges that names need.
void write_glyphs(const std::filesystem::path& site, const Tileset& plan,
                  std::span<const Place> places) {
  std::set<int> ranges;
  // Latin letters, whose capitals may lie in the next range, and a peak's triangle.
  add_glyph_ranges("aŸ▲", ranges);
  for (const Place& place : places) add_glyph_ranges(place.name, ranges);
  std::vector<std::string> fonts(style_fonts.begin(), style_fonts.end());
  if (plan.schema == TileSchema::shortbread) {
    fonts.insert(fonts.end(),
                 {"noto_sans_regular", "noto_sans_bold", "Noto Sans Regular", "Noto Sans Bold"});
  }
  parallel_for(static_cast<int>(fonts.size()), [&](int font) {
    const std::filesystem::path folder = site / glyph_folder / fonts[font];
    std::filesystem::create_directories(folder);
    for (const int range : ranges) {
      const int first = range * glyphs_a_range;
      write_file(folder / fmt::format("{}-{}.pbf", first, first + glyphs_a_range - 1),
                 glyph_range(fonts[font], range));
    }
  });
}

}  // namespace

std::uint64_t write_site(const TileSource& source, const Tileset& plan,
                         const std::filesystem::path& folder, std::string_view root,
                         Progress& progress) {
  std::vector<Place> places = source.places();
  PlaceIndex found_in_tiles;
  std::uint64_t count = 0;
  for (const auto& [endpoint, ends_at] :
       {std::pair{vector_endpoint, 0.6}, {terrain_endpoint, 1.0}}) {
    progress.begin(endpoint.folder, ends_at);
    const Json tilejson = endpoint_tilejson(endpoint, endpoint.content, plan, root);
    write_file(folder / fmt::format("{}.json", endpoint.folder), json_text(tilejson));
    Tileset part = plan;
    part.zooms.max = tilejson["maxzoom"];
    SiteWriter writer(folder, endpoint, part, places.empty() ? &found_in_tiles : nullptr);
    count += copy_tiles(source, endpoint.content, part, writer, progress);
  }
  if (places.empty()) places = found_in_tiles.places();
  std::erase_if(places, [&](const Place& place) {
    const Point tile = lonlat_to_map(place.lonlat) * tiles_across(plan.zooms.max);
    return !tile_meets({plan.zooms.max, floor_to_int(tile.x), floor_to_int(tile.y)}, plan.bounds);
  });
  for (const PageFile& file : page_files()) write_file(folder / file.name, file.bytes);
  if (has_fonts()) write_glyphs(folder, plan, places);
  Json style = map_style(source, plan, root);
  style["metadata"]["terrane:places"] = site_marker;
  write_file(folder / "style.json", json_text(style));
  write_file(folder / site_marker, json_text(places_geojson(places)));
  return count;
}

}  // namespace terrane
