#pragma once

#include <functional>
#include <list>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>

#include "app/serve/requests.hpp"

namespace terrane {

/// A GET request, decoded.
struct ServerRequest {
  std::string path;
  std::string search_text;
  std::string search_limit;
  /// The server's address as the client knows it, ending in a slash.
  std::string root;
};

struct Reply {
  int status = 200;
  std::string content_type;
  /// Gzipped, unless it is a PNG or an error's message.
  std::string body;
  /// Changes with the body; empty for an error.
  std::string etag;
};

/// The replies that were last used, up to a fixed number of bytes.
class ReplyCache {
 public:
  std::shared_ptr<const Reply> find(const std::string& key);
  void keep(const std::string& key, std::shared_ptr<const Reply> reply);

 private:
  using Entry = std::pair<std::string, std::shared_ptr<const Reply>>;

  std::mutex mutex_;
  std::list<Entry> latest_first_;
  std::map<std::string_view, std::list<Entry>::iterator> by_key_;
  std::size_t bytes_ = 0;
};

/// What the server answers, apart from HTTP itself. Safe to use from several threads.
class MapRoutes {
 public:
  /// Has a job done, sooner or later, on another thread.
  using Enqueue = std::function<void(std::function<void()>)>;

  /// Tiles are made through `enqueue`, so that a few threads serve any number of clients.
  MapRoutes(const TileSource& source, Enqueue enqueue)
      : source_(source), enqueue_(std::move(enqueue)) {}

  /// A bad request gets a 4xx reply; a source's failure is thrown.
  std::shared_ptr<const Reply> answer(const ServerRequest& request);

 private:
  /// From the cache, or else made on one of the few threads.
  std::shared_ptr<const Reply> made_once(const std::string& key,
                                         const std::function<Reply()>& make);
  Reply tile_reply(const TileRoute& route) const;
  Reply document_reply(const ServerRequest& request) const;

  const TileSource& source_;
  Enqueue enqueue_;
  ReplyCache cache_;
};

Reply text_reply(int status, std::string_view message);

}  // namespace terrane
