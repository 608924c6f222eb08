#include "app/serve/site.hpp"

#include <fmt/format.h>

#include "app/serve/page.hpp"
#include "app/serve/style.hpp"
#include "formats/files/files.hpp"
#include "formats/files/gzip.hpp"
#include "output/tiles/export.hpp"
#include "output/tiles/tilejson.hpp"
#include "schema/tiles/place_index.hpp"

namespace terrane {
namespace {

/// Writes one endpoint's files, and notes the places in its deepest vector tiles.
class SiteWriter final : public TileWriter {
 public:
  SiteWriter(std::filesystem::path site, const Endpoint& endpoint, const Tileset& plan,
             PlaceIndex& gazetteer)
      : site_(std::move(site)), endpoint_(endpoint), plan_(plan), gazetteer_(gazetteer) {}

  void add(TileId id, std::string_view bytes) override {
    const auto column = site_ / fmt::format("{}/{}/{}", endpoint_.folder, id.z, id.x);
    const std::string plain = is_gzip(bytes) ? gunzipped(bytes) : std::string(bytes);
    std::filesystem::create_directories(column);
    write_file(column / fmt::format("{}.{}", id.y, endpoint_.ending), plain);
    if (endpoint_.content == TileContent::vector && id.z == plan_.zooms.max) {
      gazetteer_.add_tile(id, plain, plan_.village_zoom);
    }
  }

  void close() override {
    write_file(site_ / fmt::format("{}.json", endpoint_.folder),
               json_text(endpoint_tilejson(endpoint_, endpoint_.content, plan_, "")));
  }

 private:
  std::filesystem::path site_;
  Endpoint endpoint_;
  const Tileset& plan_;
  PlaceIndex& gazetteer_;
};

}  // namespace

std::uint64_t write_site(const TileSource& source, const Tileset& plan,
                         const std::filesystem::path& folder, Progress& progress) {
  PlaceIndex gazetteer;
  std::uint64_t count = 0;
  for (const auto& [endpoint, ends_at] :
       {std::pair{vector_endpoint, 0.6}, {terrain_endpoint, 1.0}}) {
    progress.begin(endpoint.folder, ends_at);
    SiteWriter writer(folder, endpoint, plan, gazetteer);
    count += copy_tiles(source, endpoint.content, plan, writer, progress);
    writer.close();
  }
  for (const PageFile& file : page_files()) write_file(folder / file.name, file.bytes);
  Json style = map_style(source, plan, "");
  style["metadata"]["terrane:places"] = site_marker;
  write_file(folder / "style.json", json_text(style));
  write_file(folder / site_marker, json_text(places_geojson(gazetteer.places())));
  return count;
}

}  // namespace terrane
