#include "app/serve/routes.hpp"

#include <fmt/format.h>

#include <future>

#include "app/serve/page.hpp"
#include "app/serve/style.hpp"
#include "formats/files/files.hpp"
#include "formats/files/gzip.hpp"
#include "output/glyphs/glyphs.hpp"
#include "output/tiles/raster_tiles.hpp"
#include "output/tiles/tilejson.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

constexpr std::string_view png_type = "image/png";

std::size_t cached_bytes(const Reply& reply) {
  constexpr std::size_t bookkeeping = 512;
  return reply.body.size() + bookkeeping;
}

Reply content_reply(std::string_view type, std::string_view bytes) {
  constexpr std::size_t etag_digits = 20;
  Reply reply{200, std::string(type),
              type == png_type || is_gzip(bytes) ? std::string(bytes) : gzipped(bytes)};
  reply.body.shrink_to_fit();
  reply.etag = sha256(reply.body).substr(0, etag_digits);
  return reply;
}

Reply json_reply(const Json& json) { return content_reply("application/json", json_text(json)); }

std::string_view page_file_type(std::string_view name) {
  if (name.ends_with(".html")) return "text/html; charset=utf-8";
  if (name.ends_with(".css")) return "text/css; charset=utf-8";
  return name.ends_with(".js") ? "text/javascript; charset=utf-8" : "text/plain; charset=utf-8";
}

}  // namespace

Reply text_reply(int status, std::string_view message) {
  return {status, "text/plain; charset=utf-8", std::string(message) + '\n'};
}

std::shared_ptr<const Reply> ReplyCache::find(const std::string& key) {
  const std::lock_guard lock(mutex_);
  const auto found = by_key_.find(key);
  if (found == by_key_.end()) return nullptr;
  latest_first_.splice(latest_first_.begin(), latest_first_, found->second);
  return found->second->second;
}

void ReplyCache::keep(const std::string& key, std::shared_ptr<const Reply> reply) {
  constexpr std::size_t capacity_bytes = 48 << 20;
  const std::lock_guard lock(mutex_);
  if (by_key_.contains(key)) return;
  bytes_ += cached_bytes(*reply);
  latest_first_.emplace_front(key, std::move(reply));
  by_key_.emplace(latest_first_.front().first, latest_first_.begin());
  while (bytes_ > capacity_bytes) {
    bytes_ -= cached_bytes(*latest_first_.back().second);
    by_key_.erase(latest_first_.back().first);
    latest_first_.pop_back();
  }
}

std::shared_ptr<const Reply> MapRoutes::answer(const ServerRequest& request) try {
  if (const std::optional<TileRoute> route = parse_tile_route(request.path)) {
    return made_once(fmt::format("{} {}", route->endpoint.folder, tile_number(route->id)),
                     [&] { return tile_reply(*route); });
  }
  if (const std::optional<GlyphRoute> route = parse_glyph_route(request.path)) {
    return made_once(request.path, [&] {
      return content_reply("application/x-protobuf", glyph_range(route->fonts, route->range));
    });
  }
  return std::make_shared<Reply>(document_reply(request));
} catch (const UsageError& refusal) {
  return std::make_shared<Reply>(text_reply(400, refusal.what()));
}

std::shared_ptr<const Reply> MapRoutes::made_once(const std::string& key,
                                                  const std::function<Reply()>& make) {
  if (auto reply = cache_.find(key)) return reply;
  const auto job = std::make_shared<std::packaged_task<std::shared_ptr<const Reply>()>>([&] {
    // Another client may have asked for it while this one waited.
    if (auto reply = cache_.find(key)) return reply;
    auto reply = std::make_shared<const Reply>(make());
    cache_.keep(key, reply);
    return reply;
  });
  auto made = job->get_future();
  enqueue_([job] { (*job)(); });
  return made.get();
}

Reply MapRoutes::tile_reply(const TileRoute& route) const {
  const std::optional<TileContent> content = content_at(route.endpoint, source_);
  if (!content) return text_reply(404, "this server has other kinds of tile; see /tiles.json");
  const Tileset& tileset = source_.tileset();
  if (!tileset.zooms.contains(route.id.z)) {
    return text_reply(404,
                      fmt::format("zooms run from {} to {}", tileset.zooms.min, tileset.zooms.max));
  }
  std::string bytes = source_.tile(*content, route.id);
  // MapLibre takes an empty terrain tile for one of another size than its neighbours.
  if (bytes.empty() && route.endpoint.content == terrain_endpoint.content)
    bytes = terrain_png(Array2D<float>(raster_tile_pixels, raster_tile_pixels), *content);
  if (bytes.empty()) return {204};
  return content_reply(
      *content == TileContent::vector ? "application/vnd.mapbox-vector-tile" : png_type, bytes);
}

Reply MapRoutes::document_reply(const ServerRequest& request) const {
  const std::string& path = request.path;
  if (path == "/search") {
    const SearchRequest search = parse_search(request.search_text, request.search_limit);
    return json_reply(places_geojson(source_.search(search.text, search.limit)));
  }
  if (path == "/style.json") return json_reply(map_style(source_, source_.tileset(), request.root));
  for (const Endpoint& endpoint : endpoints) {
    // A file of raster tiles answers at /tiles.json too.
    const std::optional<TileContent> content = content_at(endpoint, source_);
    if (content && (path == "/tiles.json" || path == fmt::format("/{}.json", endpoint.folder))) {
      return json_reply(endpoint_tilejson(endpoint, *content, source_.tileset(), request.root));
    }
  }
  static const std::map<std::string, Reply> page = [] {
    std::map<std::string, Reply> replies;
    for (const PageFile& file : page_files()) {
      replies[fmt::format("/{}", file.name)] = content_reply(page_file_type(file.name), file.bytes);
    }
    return replies;
  }();
  const auto file = page.find(path == "/" ? "/index.html" : path);
  if (file != page.end()) return file->second;
  return text_reply(404, "there is no such route; the map is at / and its tiles at /tiles.json");
}

}  // namespace terrane
