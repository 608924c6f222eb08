#pragma once

namespace terrane {

/// Rises when a world folder changes in a way that needs a migration to read.
inline constexpr int format_version = 1;

/// Rises whenever a release alters the world that a recipe gives.
inline constexpr int model_version = 2;

}  // namespace terrane
