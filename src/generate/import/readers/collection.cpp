#include "generate/import/readers/collection.hpp"

#include <fmt/format.h>
#include <ogr_spatialref.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "generate/import/readers/members.hpp"
#include "generate/import/readers/mosaic.hpp"
#include "generate/import/readers/readers.hpp"
#include "generate/import/readers/side_file.hpp"
#include "generate/import/readers/web_tiles.hpp"
#include "geo/crs/crs.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// A member that can be read. A raster is kept closed, as there may be thousands.
struct ReadMember {
  InputFile file;
  Stored content;
  /// Whether its transform counts only pixels, from the numbers in its name.
  bool is_numbered = false;
  int rank = 0;

  const StoredRaster* raster() const { return std::get_if<StoredRaster>(&content); }
};

/// How likely a member is to be the land, and not a mask, an index or a preview.
int rank_of(const ReadMember& member, const Settings& settings) {
  const std::string name = lower_case(member.file.file_name());
  const int named =
      std::ranges::any_of(std::array{"dem", "dsm", "dtm", "elev", "height", "hgt"},
                          [&](const char* word) { return name.find(word) != name.npos; })
          ? 1
          : 0;
  const StoredRaster* raster = member.raster();
  if (raster == nullptr) {
    const auto& shapes = std::get<StoredShapes>(member.content);
    if (shapes.size() == 0) return -1;
    if (std::ssize(shapes.points) == shapes.size()) return shapes.crs.empty() ? 4 : 0;
    return settings.has("as") && settings.text("as") == "coastline" ? 10 : 2;
  }
  if (raster->is_own_export) return 8;
  if (raster->samples == StoredRaster::Samples::measures) return 6 + named;
  return (raster->transform ? 2 : 0) + named;
}

void keep_named_layer(std::vector<InputFile>& files, const Settings& settings) {
  if (!settings.has("layer")) return;
  const auto is_other = [&](const InputFile& file) {
    const std::string name = lower_case(file.file_name());
    const std::string wanted = lower_case(settings.text("layer"));
    return name != wanted && name != wanted + file.extension();
  };
  if (!std::ranges::all_of(files, is_other)) std::erase_if(files, is_other);
}

/// Of a pyramid of web tiles, keeps one zoom.
void keep_one_zoom(std::vector<InputFile>& files, ReadRequest& request, const std::string& name) {
  std::map<int, double> counts;
  for (const InputFile& file : files) {
    if (const std::optional<TileId> id = web_tile_named(file)) ++counts[id->z];
  }
  if (counts.size() < 2) return;
  const int zoom = settle_zoom(
      {counts.begin()->first, counts.rbegin()->first}, [&](int level) { return counts[level]; },
      request, name);
  std::erase_if(files, [&](const InputFile& file) {
    const std::optional<TileId> id = web_tile_named(file);
    return id && id->z != zoom;
  });
}

/// Gives a bare picture the place that its name says.
void place_by_name(ReadMember& member, StoredRaster& raster) {
  if (std::optional<TileId> id = web_tile_named(member.file)) {
    // gdal2tiles counts rows from the south, and leaves this file.
    if (member.file.beside("../../tilemapresource.xml").exists()) id->y = (1 << id->z) - 1 - id->y;
    place_web_tile(raster, *id);
  } else if (const std::optional<EngineTile> tile = engine_tile(member.file.file_name())) {
    // Engines' tiles have an odd number of samples where they share their borders.
    const int shared = raster.width % 2;
    raster.transform = {1.0 * tile->column * (raster.width - shared), 1, 0,
                        -1.0 * tile->row * (raster.height - shared),  0, -1};
    member.is_numbered = true;
  }
}

std::vector<ReadMember> read_members(const std::vector<InputFile>& files, ReadRequest& request) {
  std::vector<ReadMember> members;
  for (const InputFile& file : files) {
    // Only the chosen member's notices are given, when it is read again.
    Settings settings = request.settings;
    Progress unheard;
    ReadRequest trial{settings, unheard};
    request.progress.advance(0);
    std::optional<Stored> content = read_any_file(file, trial);
    if (!content) continue;
    request.used.merge(trial.used);
    request.used.insert(file.path);
    ReadMember member{file, std::move(*content)};
    if (auto* raster = std::get_if<StoredRaster>(&member.content)) {
      raster->read_row = nullptr;
      if (!raster->transform) place_by_name(member, *raster);
    }
    member.rank = rank_of(member, settings);
    members.push_back(std::move(member));
  }
  return members;
}

/// Whether a member is another part of the same map as the best one.
bool goes_with(const ReadMember& best, const ReadMember& other) {
  if (other.rank / 2 != best.rank / 2 || (other.rank != best.rank && other.file.is_member))
    return false;
  const StoredRaster* one = best.raster();
  const StoredRaster* two = other.raster();
  if (one == nullptr || two == nullptr) {
    // Files of shapes in an archive are as likely to be roads and lakes as to be more land.
    return one == two && (!other.file.is_member || best.rank == 4);
  }
  return one->transform && two->transform && one->samples == two->samples &&
         one->white == two->white && one->height_range_m == two->height_range_m;
}

void append_shapes(StoredShapes& all, StoredShapes more) {
  if (more.crs != all.crs && !more.crs.empty() && !all.crs.empty() &&
      !is_same_crs(spatial_reference(more.crs), spatial_reference(all.crs)))
    throw Error(more.name + " is in another CRS than the first file; convert it with ogr2ogr");
  const int rows = all.size();
  for (StoredShapes::Field& field : all.fields) {
    const auto same = std::ranges::find(more.fields, field.name, &StoredShapes::Field::name);
    if (same != more.fields.end())
      field.values.insert(field.values.end(), same->values.begin(), same->values.end());
    field.values.resize(rows + more.size(), void_value);
  }
  const auto move_on = [rows](auto& from, auto& to) {
    for (auto& shape : from) to.push_back({std::move(shape.form), shape.row + rows});
  };
  move_on(more.points, all.points);
  move_on(more.lines, all.lines);
  move_on(more.polygons, all.polygons);
}

Stored joined(std::vector<ReadMember> parts, ReadRequest& request, const std::string& name) {
  Stored first = read_any_file(parts.front().file, request).value();
  if (auto* shapes = std::get_if<StoredShapes>(&first)) {
    for (std::size_t i = 1; i < parts.size(); ++i)
      append_shapes(*shapes, std::get<StoredShapes>(std::move(parts[i].content)));
    return first;
  }
  if (parts.size() == 1) {
    StoredRaster raster = *parts.front().raster();
    raster.read_row = std::get<StoredRaster>(first).read_row;
    if (parts.front().is_numbered) raster.transform.reset();
    return raster;
  }
  const auto settings = std::make_shared<Settings>(request.settings);
  std::vector<MosaicPiece> pieces;
  pieces.reserve(parts.size());
  for (const ReadMember& part : parts) {
    pieces.push_back({*part.raster(), [file = part.file, settings] {
                        Progress unheard;
                        ReadRequest again{*settings, unheard};
                        return std::get<StoredRaster>(read_any_file(file, again).value());
                      }});
  }
  StoredRaster whole = mosaic_of(std::move(pieces), name);
  if (parts.front().is_numbered) whole.transform.reset();
  request.progress.notice(fmt::format("{} tiles are joined into one map of {} by {} pixels",
                                      parts.size(), whole.width, whole.height));
  return whole;
}

/// The best member, then those that go with it. Each piece of ground is taken once.
std::vector<ReadMember> parts_of_one_map(std::vector<ReadMember> members) {
  const auto best = std::ranges::max_element(members, {}, &ReadMember::rank);
  std::rotate(members.begin(), best, best + 1);
  std::vector<ReadMember> parts;
  std::set<std::tuple<std::array<double, 6>, int, int>> footprints;
  for (ReadMember& member : members) {
    if (!parts.empty() && !goes_with(parts.front(), member)) {
      if (member.file.is_member || member.rank != parts.front().rank) continue;
      throw UsageError(
          fmt::format("{} and {} do not say where they lie, or are of different kinds, "
                      "so they cannot be joined; give one of them",
                      parts.front().file.quoted(), member.file.quoted()));
    }
    const StoredRaster* raster = member.raster();
    if (raster == nullptr || !raster->transform ||
        footprints.emplace(*raster->transform, raster->width, raster->height).second)
      parts.push_back(std::move(member));
  }
  return parts;
}

void name_those_left_out(const std::vector<InputFile>& files, const std::vector<ReadMember>& parts,
                         Progress& progress) {
  constexpr std::size_t most_named = 5;
  std::set<std::string> taken;
  for (const ReadMember& part : parts) taken.insert(part.file.name);
  std::vector<std::string> names;
  for (const InputFile& file : files) {
    if (!taken.contains(file.name)) names.push_back(in_quotes(file.file_name()));
  }
  if (names.empty()) return;
  const std::size_t count = names.size();
  names.resize(std::min(count, most_named));
  if (count > most_named) names.push_back(fmt::format("and {} more", count - most_named));
  progress.notice(fmt::format("{} is read, and these are left out: {}; --layer chooses one by name",
                              parts.front().file.quoted(), join(names, ", ")));
}

}  // namespace

Stored read_collection(const std::vector<InputFile>& given, ReadRequest& request) {
  const std::string name = given.front().quoted();
  std::vector<InputFile> files;
  std::set<std::string> seen;
  for (const InputFile& whole : given) {
    for (InputFile& file : members_of(whole, request)) {
      if (seen.insert(file.name).second) files.push_back(std::move(file));
    }
  }
  keep_named_layer(files, request.settings);
  if (files.size() == 1) {
    request.used.insert(files.front().path);
    if (std::optional<Stored> stored = read_any_file(files.front(), request))
      return std::move(*stored);
  } else {
    keep_one_zoom(files, request, name);
    if (std::vector<ReadMember> members = read_members(files, request); !members.empty()) {
      std::vector<ReadMember> parts = parts_of_one_map(std::move(members));
      name_those_left_out(files, parts, request.progress);
      return joined(std::move(parts), request, name);
    }
  }
  if (std::ranges::any_of(files,
                          [](const InputFile& file) { return file.has_extension({".vrt"}); }))
    throw Error(name +
                " holds only a VRT, which refers to other files; give those, or the VRT itself");
  throw Error(
      name +
      " is no raster or polygon file that Terrane reads; save it as GeoTIFF, PNG or GeoJSON");
}

}  // namespace terrane
