#include "formats/files/staged.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <set>

#include "base/system.hpp"
#include "base/text.hpp"

namespace terrane {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view workspace_suffix = ".terrane-partial";

[[noreturn]] void cannot_write(const fs::path& target, const std::error_code& reason) {
  throw Error(fmt::format("cannot write {}: {}; choose another place with -o",
                          in_quotes(target.string()), reason.message()));
}

std::error_code last_system_error() { return {errno, std::generic_category()}; }

/// Absolute, through links, and with no trailing slash.
fs::path resolved(const fs::path& target) {
  if (target.empty()) throw UsageError("the output's name is empty; give one with -o");
  std::error_code failure;
  const fs::path path = fs::weakly_canonical(fs::absolute(target), failure);
  if (failure) cannot_write(target, failure);
  return path.has_filename() ? path : path.parent_path();
}

void refuse_existing(const fs::path& target, IfExists if_exists) {
  if (if_exists == IfExists::overwrite) return;
  throw UsageError(
      fmt::format("{} already exists; add --overwrite to replace it, or choose another name",
                  in_quotes(target.string())));
}

fs::path checked_file(const fs::path& target, IfExists if_exists) {
  fs::path path = resolved(target);
  if (!fs::exists(path)) return path;
  if (!fs::is_regular_file(path)) {
    throw UsageError(in_quotes(target.string()) + " is a folder or a device; give a file's name");
  }
  refuse_existing(target, if_exists);
  return path;
}

fs::path checked_folder(const fs::path& target, IfExists if_exists, const std::string& marker) {
  fs::path path = resolved(target);
  if (!fs::exists(path)) return path;
  if (!fs::is_directory(path)) {
    throw UsageError(in_quotes(target.string()) + " is a file; give a folder's name");
  }
  if (access(path.c_str(), R_OK | W_OK | X_OK) != 0) cannot_write(target, last_system_error());
  const auto is_workspace = [](const fs::path& entry) {
    return entry.filename() == workspace_suffix;
  };
  if (!fs::exists(path / marker) &&
      !std::all_of(fs::directory_iterator(path), fs::directory_iterator(), is_workspace)) {
    throw UsageError(fmt::format(
        "{} already exists and holds files but no {}, so not even --overwrite replaces it; choose "
        "another folder",
        in_quotes(target.string()), marker));
  }
  refuse_existing(target, if_exists);
  return path;
}

fs::path workspace_beside(const fs::path& target) {
  constexpr std::size_t longest_stem = 200;  // File names end at 255 bytes.
  return target.parent_path() /
         fmt::format(".{}{}", target.filename().string().substr(0, longest_stem), workspace_suffix);
}

/// A mount point or a folder in a read-only parent cannot be renamed, so it is filled from within.
fs::path workspace_for_folder(const fs::path& target) {
  const bool is_fixed = fs::exists(target) &&
                        (is_mount_point(target) || access(target.parent_path().c_str(), W_OK) != 0);
  return is_fixed ? target / workspace_suffix : workspace_beside(target);
}

/// Renaming such a folder would strand the user's shell in one that is then deleted.
bool holds_working_folder(const fs::path& folder) {
  std::error_code ignored;
  const fs::path here = fs::current_path(ignored);
  return std::mismatch(folder.begin(), folder.end(), here.begin(), here.end()).first ==
         folder.end();
}

/// Beside a new file, these would give it the old one's statistics, CRS, overviews or edits.
std::vector<fs::path> side_files(const fs::path& file) {
  std::vector<fs::path> files;
  for (const char* suffix : {".aux.xml", ".ovr", "-wal", "-shm", "-journal"}) {
    files.emplace_back(file.string() + suffix);
  }
  return files;
}

/// The relative paths of all but folders.
std::vector<fs::path> files_under(const fs::path& folder) {
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    if (!entry.is_directory()) files.push_back(entry.path().lexically_relative(folder));
  }
  return files;
}

/// Hard links leave the old folder whole until the instant that the new one takes its place.
void link_kept_files(const fs::path& old, const fs::path& fresh,
                     const std::set<fs::path>& dropped) {
  for (fs::recursive_directory_iterator entry(old), end; entry != end; ++entry) {
    const fs::path name = entry->path().lexically_relative(old);
    if (dropped.contains(name)) {
      entry.disable_recursion_pending();
    } else if (entry->is_symlink()) {
      fs::copy_symlink(*entry, fresh / name);
    } else if (entry->is_directory()) {
      fs::create_directory(fresh / name, *entry);
    } else if (link(entry->path().c_str(), (fresh / name).c_str()) != 0) {
      fs::copy_file(*entry, fresh / name);
    }
  }
}

void swap_in(const Workspace& workspace, const fs::path& target) {
  std::error_code ignored;
  fs::permissions(workspace.incoming(), fs::status(target).permissions(), ignored);
  if (exchange_paths(workspace.incoming(), target)) return;
  // Some file systems cannot exchange. If the second step never comes, the first is undone.
  fs::rename(target, workspace.outgoing());
  fs::rename(workspace.incoming(), target);
}

void move_files_in(const fs::path& fresh, const fs::path& target, const std::set<fs::path>& dropped,
                   const fs::path& marker) {
  // The marker goes first, so that a folder left by a kill may still be overwritten.
  std::vector<fs::path> files = files_under(fresh);
  std::partition(files.begin(), files.end(), [&](const fs::path& file) { return file == marker; });
  std::vector<fs::path> stale;
  for (fs::recursive_directory_iterator entry(target), end; entry != end; ++entry) {
    const fs::path name = entry->path().lexically_relative(target);
    if (dropped.contains(name) && name != marker) stale.push_back(*entry);
  }
  for (const fs::path& path : stale) fs::remove_all(path);
  for (const fs::path& file : files) {
    fs::create_directories((target / file).parent_path());
    fs::rename(fresh / file, target / file);
  }
}

}  // namespace

Workspace::Workspace(fs::path folder, fs::path target)
    : folder_(std::move(folder)),
      target_(std::move(target)),
      existing_ancestor_(folder_.parent_path()) {
  try {
    while (!fs::exists(existing_ancestor_)) existing_ancestor_ = existing_ancestor_.parent_path();
    lock();
    restore_outgoing();
    fs::remove_all(incoming());
    fs::remove_all(outgoing());
    fs::create_directory(incoming());
  } catch (const fs::filesystem_error& error) {
    release();
    cannot_write(target_, error.code());
  }
}

Workspace::~Workspace() { release(); }

void Workspace::lock() {
  // A run that is just ending may remove the folder between these steps; then they are repeated.
  while (true) {
    fs::create_directories(folder_);
    const int handle = open(folder_.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (handle < 0 && errno == ENOENT) continue;
    if (handle < 0) cannot_write(target_, last_system_error());
    if (flock(handle, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
      close(handle);
      throw Error(fmt::format("another run is writing {}; wait for it, or choose another name",
                              in_quotes(target_.string())));
    }
    struct stat held {};
    struct stat named {};
    if (fstat(handle, &held) == 0 && stat(folder_.c_str(), &named) == 0 &&
        held.st_ino == named.st_ino) {
      lock_ = handle;
      return;
    }
    close(handle);
  }
}

void Workspace::restore_outgoing() const {
  if (fs::exists(outgoing()) && !fs::exists(target_)) fs::rename(outgoing(), target_);
}

void Workspace::release() noexcept {
  if (lock_ < 0) return;
  try {
    restore_outgoing();
    fs::remove_all(folder_);
    for (fs::path made = folder_.parent_path(); made != existing_ancestor_;
         made = made.parent_path()) {
      rmdir(made.c_str());
    }
  } catch (const std::exception&) {
    // The next run at this target tries again.
  }
  close(lock_);
}

StagedFile::StagedFile(const fs::path& target, IfExists if_exists)
    : target_(checked_file(target, if_exists)), workspace_(workspace_beside(target_), target_) {
  checked_file(target, if_exists);  // Another run may have finished before the lock was had.
}

void StagedFile::commit() {
  std::error_code failure;
  fs::rename(path(), target_, failure);
  if (failure) cannot_write(target_, failure);
  for (const fs::path& stale : side_files(target_)) fs::remove(stale, failure);
  for (const fs::path& file : files_under(workspace_.incoming())) {
    fs::rename(workspace_.incoming() / file, target_.parent_path() / file);
  }
}

StagedFolder::StagedFolder(const fs::path& target, IfExists if_exists, std::string marker)
    : target_(checked_folder(target, if_exists, marker)),
      if_exists_(if_exists),
      marker_(std::move(marker)),
      workspace_(workspace_for_folder(target_), target_) {
  checked_folder(target, if_exists_, marker_);  // The workspace may have put back an old folder.
}

void StagedFolder::commit(const std::vector<std::string>& superseded) try {
  checked_folder(target_, if_exists_, marker_);
  if (!fs::exists(target_)) return fs::rename(path(), target_);

  std::vector<fs::path> ours = files_under(path());
  ours.insert(ours.end(), superseded.begin(), superseded.end());
  std::set<fs::path> dropped(ours.begin(), ours.end());
  for (const fs::path& file : ours) {
    for (const fs::path& stale : side_files(file)) dropped.insert(stale);
  }
  if (path().parent_path().parent_path() == target_ || holds_working_folder(target_)) {
    return move_files_in(path(), target_, dropped, marker_);
  }
  link_kept_files(target_, path(), dropped);
  swap_in(workspace_, target_);
} catch (const fs::filesystem_error& error) {
  cannot_write(error.path1().empty() ? target_ : error.path1(), error.code());
}

}  // namespace terrane
