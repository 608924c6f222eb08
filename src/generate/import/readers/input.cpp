#include "generate/import/readers/input.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/json.hpp"
#include "base/text.hpp"
#include "formats/files/files.hpp"
#include "generate/import/readers/collection.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

std::vector<InputFile> given_files(const Settings& settings) {
  std::string first = settings.text("input");
  // An export in tiles writes no file of the name that it was given, but for the side file.
  std::error_code ignored;
  if (!std::filesystem::exists(first, ignored) && std::filesystem::exists(first + ".json", ignored))
    first += ".json";
  std::vector<InputFile> files{existing_input(first, settings)};
  if (!settings.has("more-inputs")) return files;
  for (const Json& path : parse_json(settings.text("more-inputs"), "--more-inputs")) {
    if (!path.is_string()) throw UsageError("--more-inputs: give a JSON list of paths");
    files.push_back(existing_input(
        (std::filesystem::path(first).parent_path() / path.get<std::string>()).string(), settings));
  }
  return files;
}

/// Statistics, overviews and indexes come and go as other programs look at a file.
bool is_cache(const std::filesystem::path& file) {
  const std::string name = lower_case(file.filename().string());
  return std::ranges::any_of(std::array{".aux.xml", ".ovr", ".qix", ".sbn", ".sbx", ".gfs", ".stx"},
                             [&](const char* ending) { return name.ends_with(ending); });
}

/// One digest of the files that go with the input, whatever their names; empty if there is none.
std::string companions_digest(const ReadRequest& request, const InputFile& input) {
  std::error_code ignored;
  std::set<std::filesystem::path> files;
  for (const std::filesystem::path& file : request.used)
    files.insert(std::filesystem::canonical(file, ignored));
  files.erase(std::filesystem::canonical(input.path));
  std::vector<std::string> digests;
  for (const std::filesystem::path& file : files) {
    if (std::filesystem::is_regular_file(file, ignored) && !is_cache(file))
      digests.push_back(sha256_of_file(file));
  }
  std::ranges::sort(digests);
  return digests.empty() ? "" : sha256(join(digests, "\n"));
}

void hold_to_digest(Settings& settings, const char* parameter, const std::string& digest,
                    const std::string& subject) {
  if (settings.has(parameter) && lower_case(settings.text(parameter)) != digest) {
    throw Error(fmt::format(
        "{} has changed since its SHA-256 was recorded; restore it to get the same world, or "
        "import it afresh for a new one",
        subject));
  }
  if (!digest.empty()) settings.record(parameter, digest);
}

}  // namespace

Stored read_input(Settings& settings, Progress& progress, Fingerprint fingerprint) {
  const std::vector<InputFile> files = given_files(settings);
  const InputFile& input = files.front();
  const bool is_folder = std::filesystem::is_directory(input.path);
  const auto hold_file = [&] {
    hold_to_digest(settings, "input-sha256", sha256_of_file(input.path), input.quoted());
  };
  // A change is the first thing to report; but a new file that is refused need not be hashed.
  const bool is_known = settings.has("input-sha256");
  if (fingerprint == Fingerprint::taken && !is_folder && is_known) hold_file();
  ReadRequest request{settings, progress};
  Stored stored = read_collection(files, request);
  if (fingerprint == Fingerprint::skipped) return stored;
  if (!is_folder && !is_known) hold_file();
  hold_to_digest(settings, is_folder ? "input-sha256" : "companions-sha256",
                 companions_digest(request, input),
                 (is_folder ? "" : "a file that goes with ") + input.quoted());
  return stored;
}

}  // namespace terrane
