#include "app/serve/public_url.hpp"

#include <fmt/format.h>

#include "app/serve/requests.hpp"
#include "base/text.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// With a slash at each end, and percent signs for what an address may not hold.
std::string url_folder(std::string_view path) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~%@:+=,;!$&()*";
  std::string folder = "/";
  for (const std::string& part : split(path, "/")) {
    for (const char letter : part) {
      folder += plain.find(letter) != plain.npos
                    ? std::string(1, letter)
                    : fmt::format("%{:02X}", static_cast<unsigned char>(letter));
    }
    if (!part.empty()) folder += '/';
  }
  return folder;
}

/// Each proxy adds its own value after those of the proxies nearer the client.
std::string first_value(const std::string& header) {
  return std::string(trimmed(header.substr(0, header.find(','))));
}

/// Of RFC 7239's header, such as `for=192.0.2.6;proto=https;host="example.org:8443"`.
std::string forwarded_value(const std::string& header, std::string_view key) {
  for (const std::string& pair : split(first_value(header), ";")) {
    const std::vector<std::string> halves = split(pair, "=");
    if (halves.size() == 2 && lower_case(halves[0]) == key) return replaced(halves[1], "\"", "");
  }
  return {};
}

}  // namespace

std::string parse_public_url(std::string_view text) {
  const std::size_t scheme_end = std::min(text.find("://"), text.size());
  const std::string scheme = lower_case(text.substr(0, scheme_end));
  const std::string_view rest = text.substr(std::min(scheme_end + 3, text.size()));
  const std::string_view host = rest.substr(0, rest.find('/'));
  if ((scheme != "http" && scheme != "https") || !is_plain_host(host) ||
      rest.find_first_of("?#") != rest.npos) {
    throw UsageError(fmt::format(
        "--public-url {} is not the whole address of a folder, such as https://example.org/maps/",
        in_quotes(text)));
  }
  return fmt::format("{}://{}{}", scheme, host, url_folder(rest.substr(host.size())));
}

std::string requested_root(const std::function<std::string(const char*)>& header,
                           const std::string& own_url) {
  std::string host;
  for (const std::string& said : {header("Host"), first_value(header("X-Forwarded-Host")),
                                  forwarded_value(header("Forwarded"), "host")}) {
    if (is_plain_host(said)) host = said;
  }
  if (host.empty()) return own_url;
  const bool is_secure = lower_case(first_value(header("X-Forwarded-Proto"))) == "https" ||
                         lower_case(forwarded_value(header("Forwarded"), "proto")) == "https";
  const std::string port = first_value(header("X-Forwarded-Port"));
  const bool has_port = host.find(':') != std::string::npos && !host.ends_with(']');
  if (!has_port && !port.empty() && port.find_first_not_of("0123456789") == std::string::npos &&
      port != (is_secure ? "443" : "80"))
    host += ":" + port;
  return fmt::format("{}://{}{}", is_secure ? "https" : "http", host,
                     url_folder(first_value(header("X-Forwarded-Prefix"))));
}

}  // namespace terrane
