#include "generate/import/meaning/meaning.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "generate/import/meaning/colours.hpp"
#include "generate/import/meaning/shapes.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

void flip_rows(StoredRaster& raster) {
  if (raster.transform && !raster.is_placeless) {
    throw UsageError("--flip: " + raster.name + " says where its rows lie; leave the flag out");
  }
  raster.read_row = [upright = raster.read_row, last = raster.height - 1](
                        int channel, int column, int row, std::span<double> values) {
    upright(channel, column, last - row, values);
  };
}

}  // namespace

SourceRaster interpret(Stored stored, Settings& settings, Progress& progress) {
  const auto refuse_flags = [&](std::initializer_list<const char*> flags, const std::string& why) {
    for (const char* flag : flags) {
      if (settings.has(flag)) throw UsageError(fmt::format("--{}: {}; leave it out", flag, why));
    }
  };
  if (auto* shapes = std::get_if<StoredShapes>(&stored)) {
    refuse_flags({"encoding", "flip"}, shapes->name + " holds shapes, not pixels");
    return shape_source(std::move(*shapes), settings, progress);
  }
  auto& raster = std::get<StoredRaster>(stored);
  refuse_flags({"field", "polygons-are"}, raster.name + " holds pixels, not shapes");
  if (settings.has("flip")) flip_rows(raster);
  if (raster.height_range_m && !settings.has("height-range") && !settings.has("height-unit") &&
      !is_coastline(settings)) {
    const auto [low, high] = *raster.height_range_m;
    settings.record("height-range", number_text(low) + "," + number_text(high));
    progress.notice(fmt::format("the side file of {} gives --height-range {:.6g},{:.6g}",
                                raster.name, low, high));
  }
  if (raster.channels() == 3) return colour_source(std::move(raster), settings, progress);
  if (settings.has("encoding") && settings.text("encoding") != "brightness")
    refuse_flags({"encoding"}, raster.name + " is not in colour");
  return plain_source(std::move(raster));
}

}  // namespace terrane
