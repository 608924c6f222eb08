#include "generate/import/readers/members.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "generate/import/readers/local_dataset.hpp"
#include "generate/import/readers/side_file.hpp"
#include "generate/import/readers/zip_names.hpp"

namespace terrane {
namespace {

constexpr std::size_t most_members = 200'000;
/// Such as a folder of a zip of zips.
constexpr int deepest_packing = 3;

bool only_describes(const InputFile& file) {
  return file.file_name().starts_with('.') || file.name.find("__MACOSX/") != std::string::npos ||
         file.name.find(".gdb/") != std::string::npos ||
         file.has_extension({".prj", ".dbf", ".shx", ".cpg",  ".qix", ".sbn", ".sbx",
                             ".xml", ".tfw", ".pgw", ".jgw",  ".wld", ".hdr", ".ovr",
                             ".aux", ".rrd", ".msk", ".stx",  ".qml", ".qgz", ".gfs",
                             ".xsd", ".pdf", ".htm", ".html", ".md"});
}

std::vector<InputFile> files_in_folder(const InputFile& folder) {
  namespace fs = std::filesystem;
  std::vector<InputFile> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(
           folder.path, fs::directory_options::skip_permission_denied)) {
    std::error_code ignored;
    if (!entry.is_regular_file(ignored) && entry.path().extension() != ".gdb") continue;
    const fs::path name = folder.name / entry.path().lexically_relative(folder.path);
    files.push_back({entry.path().string(), name.string(), true});
    if (files.size() > most_members) break;
  }
  std::ranges::sort(files, {}, &InputFile::path);
  return files;
}

/// As much of a zip as its directory can take.
std::string end_of_zip(const InputFile& archive) {
  constexpr vsi_l_offset bytes_a_member = 160;
  const std::unique_ptr<VSILFILE, int (*)(VSILFILE*)> file(VSIFOpenL(archive.path.c_str(), "rb"),
                                                           VSIFCloseL);
  if (!file || VSIFSeekL(file.get(), 0, SEEK_END) != 0) return {};
  const vsi_l_offset size = VSIFTellL(file.get());
  std::string end(std::min(size, most_members * bytes_a_member), '\0');
  if (VSIFSeekL(file.get(), size - end.size(), SEEK_SET) != 0) return {};
  end.resize(VSIFReadL(end.data(), 1, end.size(), file.get()));
  return end;
}

std::vector<InputFile> files_in_archive(const InputFile& archive) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const std::string root =
      fmt::format("/vsi{}/{{{}}}/", archive.has_extension({".zip"}) ? "zip" : "tar", archive.path);
  const CPLStringList names(VSIReadDirRecursive(root.c_str()));
  const auto leaves_by = [&](const std::string& name) {
    return Error(fmt::format("{} refers to {}, which lies outside it; pack it again",
                             archive.quoted(), in_quotes(name)));
  };
  if (archive.has_extension({".zip"})) {
    if (const auto stray = first_stray_zip_name(end_of_zip(archive))) throw leaves_by(*stray);
  }
  // The whole listing passes over this folder in silence.
  if (CPLStringList(VSIReadDir(root.c_str())).FindString("..") >= 0) throw leaves_by("..");
  if (names.empty()) throw Error(archive.quoted() + " is empty, damaged or cut short");
  std::vector<InputFile> files;
  for (int i = 0; i < names.size(); ++i) {
    std::string name = names[i];
    if (name.starts_with('/') || std::ranges::count(split(name, "/\\"), "..") > 0)
      throw leaves_by(name);
    if (name.ends_with(".gdb/")) name.pop_back();
    if (!name.ends_with('/')) files.push_back({root + name, archive.name + "/" + name, true});
  }
  return files;
}

/// Some formats are a folder. GDAL also opens one of tiles, if it holds their index as a shapefile.
bool is_one_dataset(const InputFile& folder, const std::vector<InputFile>& files,
                    const ReadRequest& request) {
  const std::string driver = driver_of(folder.path);
  if (driver.empty() || driver == "CSV") return false;
  if (driver != "ESRI Shapefile" && driver != "MapInfo File") return true;
  const Settings& settings = request.settings;
  const auto has = [&](std::initializer_list<std::string_view> extensions) {
    return std::ranges::any_of(files,
                               [&](const auto& one) { return one.has_extension(extensions); });
  };
  return has({".shp", ".tab", ".mif"}) &&
         ((settings.has("as") && settings.text("as") == "coastline") ||
          !has({".tif", ".tiff", ".hgt", ".asc", ".bil", ".img", ".dem", ".xyz", ".zip"}));
}

void gather_members(const InputFile& file, int depth, ReadRequest& request,
                    std::vector<InputFile>& members) {
  std::error_code ignored;
  const bool is_folder = !file.is_member && std::filesystem::is_directory(file.path, ignored);
  if (!is_folder && !file.has_extension({".zip", ".tar", ".tgz"})) {
    const bool is_gzipped = lower_case(file.path).ends_with(".gz");
    if (is_gzipped) request.used.insert(file.path);
    members.push_back(is_gzipped ? InputFile{"/vsigzip/" + file.path, file.name, true} : file);
    return;
  }
  if (depth == deepest_packing)
    throw Error(file.quoted() + " is packed too deeply; unpack it first");
  request.used.insert(file.path);
  const std::vector<InputFile> files = is_folder ? files_in_folder(file) : files_in_archive(file);
  if (is_folder && is_one_dataset(file, files, request)) return members.push_back(file);
  if (members.size() + files.size() > most_members)
    throw Error(file.quoted() + " holds too many files; give only the tiles of one map");
  for (const InputFile& member : files) {
    if (!only_describes(member)) gather_members(member, depth + 1, request, members);
  }
}

}  // namespace

std::vector<InputFile> members_of(const InputFile& whole, ReadRequest& request) {
  std::vector<InputFile> members;
  gather_members(whole, 0, request, members);
  std::vector<InputFile> exported;
  std::erase_if(members, [&](const InputFile& member) {
    const std::optional<SideFile> side = read_side_file(member, request);
    for (const std::string& name : side ? side->files : std::vector<std::string>()) {
      exported.push_back(member.beside(name));
      if (exported.back().exists()) continue;
      throw Error(fmt::format("{} lists {}, which is missing", member.quoted(), in_quotes(name)));
    }
    return side.has_value();
  });
  if (!exported.empty() && members.size() > exported.size()) {
    request.progress.notice(
        fmt::format("only the heightmaps that a side file lists are read from {}", whole.quoted()));
  }
  return exported.empty() ? members : exported;
}

}  // namespace terrane
