#pragma once

#include "base/parameters.hpp"
#include "base/progress.hpp"
#include "generate/import/readers/stored.hpp"

namespace terrane {

enum class Fingerprint {
  taken,   ///< Records the files' SHA-256; where the settings hold it already, it must be the same.
  skipped  ///< For reading them again.
};

/// What `input` and `more-inputs` hold. Call it, and use the result, within a LocalReading.
Stored read_input(Settings& settings, Progress& progress, Fingerprint fingerprint);

}  // namespace terrane
