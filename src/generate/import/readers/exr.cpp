#include <IexBaseExc.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <ImfStdIO.h>
#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "generate/import/readers/readers.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

struct ExrRows {
  Imf::StdISStream stream;
  std::unique_ptr<Imf::InputFile> file;
  std::vector<float> row;
};

/// The channel that `band` counts to, in the file's order, or else the likeliest to hold heights.
std::string chosen_channel(const Imf::ChannelList& channels, ReadRequest& request,
                           const std::string& name) {
  std::vector<std::string> names;
  for (auto channel = channels.begin(); channel != channels.end(); ++channel)
    names.emplace_back(channel.name());
  const int band = request.settings.has("band") ? request.settings.integer("band") : 1;
  if (band > std::ssize(names))
    throw UsageError(fmt::format("--band {}: {} has only {}", band, name, names.size()));
  if (request.settings.has("band") || names.size() == 1) return names[band - 1];
  const auto rank = [](const std::string& channel) {
    const std::array<std::string_view, 5> likely{"height", "y", "r", "v", "z"};
    return std::ranges::find(likely, lower_case(split(channel, ".").back())) - likely.begin();
  };
  std::string chosen = *std::ranges::min_element(names, {}, rank);
  request.progress.notice(
      fmt::format("of the channels {} of {}, {} is read; --band counts to another",
                  in_quotes(join(names, ", ")), name, in_quotes(chosen)));
  return chosen;
}

template <class Work>
void naming_exr_faults(const std::string& name, Work work) {
  try {
    work();
  } catch (const Iex::BaseExc& failure) {
    throw Error(fmt::format("{} is damaged, cut short or too large: {}", name, failure.what()));
  }
}

}  // namespace

std::optional<Stored> read_exr(const InputFile& file, ReadRequest& request) {
  constexpr int longest_side = 65536;
  constexpr int longest_tile_side = 4096;
  if (file.start(4) != "\x76\x2f\x31\x01") return std::nullopt;
  StoredRaster raster{file.quoted()};
  const auto exr = std::make_shared<ExrRows>();
  exr->stream.str(file.bytes());
  Imath::Box2i window;
  naming_exr_faults(raster.name, [&] {
    // These make the library refuse a header before it makes room for what the header claims.
    Imf::Header::setMaxImageSize(longest_side, longest_side);
    Imf::Header::setMaxTileSize(longest_tile_side, longest_tile_side);
    exr->file = std::make_unique<Imf::InputFile>(exr->stream, 0);
    if (!exr->file->isComplete()) throw Error(raster.name + " is damaged or cut short");
    window = exr->file->header().dataWindow();
    raster.width = window.max.x - window.min.x + 1;
    raster.height = window.max.y - window.min.y + 1;
    exr->row.resize(raster.width);
    // With no step between rows, each row lands in the same place.
    char* origin = reinterpret_cast<char*>(exr->row.data() - window.min.x);
    Imf::FrameBuffer buffer;
    buffer.insert(chosen_channel(exr->file->header().channels(), request, raster.name),
                  Imf::Slice(Imf::FLOAT, origin, sizeof(float), 0));
    exr->file->setFrameBuffer(buffer);
  });
  raster.read_row = [exr, top = window.min.y, name = raster.name](int, int column, int row,
                                                                  std::span<double> values) {
    naming_exr_faults(name, [&] { exr->file->readPixels(top + row); });
    std::copy_n(&exr->row[column], values.size(), values.begin());
  };
  return raster;
}

}  // namespace terrane
