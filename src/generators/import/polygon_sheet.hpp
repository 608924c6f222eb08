#pragma once

#include "generators/import/sheet.hpp"

class GDALDataset;

namespace terrane {

/// Completes a sheet from the polygons and closed lines of a vector file, with a margin of sea.
Sheet polygon_sheet(GDALDataset& dataset, const Settings& settings, Sheet sheet);

}  // namespace terrane
