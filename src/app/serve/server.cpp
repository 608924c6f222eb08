#include "app/serve/server.hpp"

#include <fmt/format.h>
#include <httplib.h>

#include <future>

#include "app/serve/public_url.hpp"
#include "app/serve/routes.hpp"
#include "base/parallel.hpp"
#include "formats/files/gzip.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// The library gives each open connection a thread.
constexpr int most_connections = 128;
/// Beyond that many connections, clients take turns.
constexpr int requests_a_connection = 200;
/// Stopping waits this long for an idle connection.
constexpr int idle_connection_seconds = 1;

/// Making tiles on few threads keeps the memory that each thread's allocator holds on to small.
class TileThreads {
 public:
  explicit TileThreads(int count) : pool_(count) {}
  ~TileThreads() { pool_.shutdown(); }
  TileThreads(const TileThreads&) = delete;
  TileThreads& operator=(const TileThreads&) = delete;

  void enqueue(std::function<void()> job) { pool_.enqueue(std::move(job)); }

 private:
  httplib::ThreadPool pool_;
};

/// Through a provider, because the library would compress a plain body a second time.
void set_body(httplib::Response& response, std::shared_ptr<const Reply> reply, ByteRange part) {
  const Reply& sent = *reply;
  response.set_content_provider(
      part.count, sent.content_type,
      [kept = std::move(reply), part](std::size_t offset, std::size_t length,
                                      httplib::DataSink& sink) {
        return sink.write(kept->body.data() + part.first + offset, length);
      });
}

/// Sets the status and headers for the part of a body that is asked for, and returns that part.
ByteRange choose_part(const httplib::Request& request, httplib::Response& response,
                      std::size_t size) {
  const std::string etag = response.get_header_value("ETag");
  const bool is_stale =
      request.has_header("If-Range") && request.get_header_value("If-Range") != etag;
  const auto part = parse_byte_range(request.get_header_value("Range"), size);
  if (!part || etag.empty() || is_stale || request.method != "GET") return {0, size};
  response.status = part->count > 0 ? 206 : 416;
  const std::string span = fmt::format("{}-{}", part->first, part->first + part->count - 1);
  response.set_header("Content-Range",
                      fmt::format("bytes {}/{}", part->count > 0 ? span : "*", size));
  return *part;
}

void send_reply(const httplib::Request& request, httplib::Response& response,
                std::shared_ptr<const Reply> reply) {
  response.status = reply->status;
  if (reply->body.empty()) return;
  const bool sends_gzip =
      is_gzip(reply->body) && accepts_gzip(request.get_header_value("Accept-Encoding"));
  if (!reply->etag.empty()) {
    const std::string etag = fmt::format("\"{}{}\"", reply->etag, sends_gzip ? "-gzip" : "");
    response.set_header("ETag", etag);
    response.set_header("Vary", "Accept-Encoding");
    response.set_header("Accept-Ranges", "bytes");
    const std::string held = request.get_header_value("If-None-Match");
    if (held == "*" || held.find(etag) != std::string::npos) {
      response.status = 304;
      return;
    }
  }
  if (!sends_gzip && is_gzip(reply->body)) {
    reply = std::make_shared<Reply>(Reply{200, reply->content_type, gunzipped(reply->body)});
  }
  const ByteRange part = choose_part(request, response, reply->body.size());
  if (part.count == 0) return;
  if (sends_gzip) response.set_header("Content-Encoding", "gzip");
  set_body(response, std::move(reply), part);
}

void respond(const httplib::Request& request, httplib::Response& response, MapRoutes& routes,
             const std::string& root) {
  if (request.method == "GET" || request.method == "HEAD") {
    send_reply(request, response,
               routes.answer({request.path, request.get_param_value("q"),
                              request.get_param_value("limit"), root}));
  } else if (request.method == "OPTIONS") {
    response.status = 204;
    response.set_header("Access-Control-Allow-Methods", "GET, HEAD");
    response.set_header("Access-Control-Allow-Headers", "*");
  } else {
    response.set_header("Allow", "GET, HEAD, OPTIONS");
    // The request's body is left unread, so the connection cannot carry another.
    response.set_header("Connection", "close");
    send_reply(request, response, std::make_shared<Reply>(text_reply(405, "only GET is served")));
  }
}

}  // namespace

class MapServer::Listener : public httplib::Server {
 public:
  Listener() {
    new_task_queue = [] { return new httplib::ThreadPool(most_connections); };
    set_keep_alive_max_count(requests_a_connection);
    set_keep_alive_timeout(idle_connection_seconds);
    set_tcp_nodelay(true);
    // The library's own choice, SO_REUSEPORT, would let two servers share a port unawares.
    set_socket_options([](socket_t socket) {
      const int on = 1;
      setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    });
    // Another world may be served from this address tomorrow, so clients check their ETags.
    set_default_headers({{"Access-Control-Allow-Origin", "*"},
                         {"Access-Control-Expose-Headers", "ETag, Content-Range"},
                         {"Cache-Control", "no-cache"},
                         {"X-Content-Type-Options", "nosniff"}});
  }

  /// The library's queue of five drops connections when a map asks for its first tiles.
  void lengthen_queue() { ::listen(svr_sock_, SOMAXCONN); }
  bool is_open() const { return svr_sock_ != INVALID_SOCKET; }
};

MapServer::MapServer(const std::string& host, int port, std::string public_url)
    : listener_(std::make_unique<Listener>()), public_url_(std::move(public_url)) {
  errno = 0;
  const int bound = port == 0                             ? listener_->bind_to_any_port(host)
                    : listener_->bind_to_port(host, port) ? port
                                                          : -1;
  if (bound < 0) {
    const bool port_at_fault = errno == EADDRINUSE || errno == EACCES;
    throw Error(fmt::format(
        "cannot listen on {} port {}: {}", host, port,
        port_at_fault
            ? std::string(std::strerror(errno)) + "; choose another --port, or 0 for a free one"
            : "that is no address of this machine; try another --host"));
  }
  listener_->lengthen_queue();
  const bool is_ipv6 = host.find(':') != std::string::npos;
  url_ = fmt::format("http://{}:{}/", is_ipv6 ? fmt::format("[{}]", host) : host, bound);
}

MapServer::~MapServer() = default;

void MapServer::run(const TileSource& source, int threads, const std::function<bool()>& should_stop,
                    const std::function<void(std::string_view)>& on_failure) {
  const int cores = std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
  TileThreads makers(threads > 0 ? threads : cores);
  MapRoutes routes(source, [&](std::function<void()> job) {
    makers.enqueue([threads, own = std::move(job)] { with_threads(threads, own); });
  });
  listener_->set_pre_routing_handler(
      [&](const httplib::Request& request, httplib::Response& response) {
        // Ranges are cut here, since the library does not hold one to the body's length.
        const_cast<httplib::Request&>(request).ranges.clear();
        try {
          const auto header = [&](const char* name) { return request.get_header_value(name); };
          respond(request, response, routes,
                  public_url_.empty() ? requested_root(header, url_) : public_url_);
        } catch (const std::exception& failure) {
          on_failure(failure.what());
          send_reply(request, response,
                     std::make_shared<Reply>(text_reply(500, "failed; the server's log says why")));
        }
        return httplib::Server::HandlerResponse::Handled;
      });
  auto listening = std::async(std::launch::async, [&] { return listener_->listen_after_bind(); });
  while (listening.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready) {
    if (should_stop() && listener_->is_open()) listener_->stop();
  }
  if (!listening.get()) throw Error("the server can no longer accept connections");
}

}  // namespace terrane
