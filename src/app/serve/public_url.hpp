// The address by which clients know a server or a site, which a proxy may have changed.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace terrane {

/// The value of `--public-url`, ending in a slash. Throws UsageError unless it is a whole http or
/// https address with no query.
std::string parse_public_url(std::string_view text);

/// What a request's `Host`, `Forwarded` and `X-Forwarded-*` headers say, ending in a slash. Any
/// that is malformed is passed over. `header` gives an empty text for one that is absent.
std::string requested_root(const std::function<std::string(const char*)>& header,
                           const std::string& own_url);

}  // namespace terrane
