#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "output/tiles/source.hpp"

namespace terrane {

/// The HTTP side of `terrane serve`.
class MapServer {
 public:
  /// Takes the port at once; 0 picks a free one. Throws Error if it cannot be had.
  /// Tile addresses start with `public_url` or, if that is empty, as each request's did.
  MapServer(const std::string& host, int port, std::string public_url);
  ~MapServer();
  MapServer(const MapServer&) = delete;
  MapServer& operator=(const MapServer&) = delete;

  /// Ends in a slash.
  const std::string& url() const { return url_; }

  /// Answers requests until `should_stop`, which is asked a few times a second, says so. Makes up
  /// to `threads` tiles at a time, or for 0 one a core. `on_failure` hears why a reply was a 500.
  void run(const TileSource& source, int threads, const std::function<bool()>& should_stop,
           const std::function<void(std::string_view)>& on_failure);

 private:
  class Listener;

  std::unique_ptr<Listener> listener_;
  std::string url_;
  std::string public_url_;
};

}  // namespace terrane
