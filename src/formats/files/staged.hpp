#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "terrane/terrane.hpp"

namespace terrane {

/// A hidden, locked folder in which one run prepares one target. It is removed afterwards, or by
/// the next run if this one is killed. Throws Error if another run holds it.
class Workspace {
 public:
  Workspace(std::filesystem::path folder, std::filesystem::path target);
  ~Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  /// Where the new output is written, and where the old one waits while they change places.
  std::filesystem::path incoming() const { return folder_ / "new"; }
  std::filesystem::path outgoing() const { return folder_ / "old"; }

 private:
  void lock();
  void restore_outgoing() const;
  void release() noexcept;

  std::filesystem::path folder_;
  std::filesystem::path target_;
  std::filesystem::path existing_ancestor_;
  int lock_ = -1;
};

/// A file that appears whole or not at all. Make it before the work, as it refuses at once a
/// target that exists or cannot be written; write to `path()`; then `commit()`.
class StagedFile {
 public:
  StagedFile(const std::filesystem::path& target, IfExists if_exists);

  /// Has the target's own file name, and does not exist yet. Files put beside it go with it.
  std::filesystem::path path() const { return workspace_.incoming() / target_.filename(); }
  void commit();

 private:
  std::filesystem::path target_;
  Workspace workspace_;
};

/// The same for a folder. Only one that is empty or holds the `marker` file is ever overwritten.
class StagedFolder {
 public:
  StagedFolder(const std::filesystem::path& target, IfExists if_exists, std::string marker);

  /// Exists, and starts empty.
  std::filesystem::path path() const { return workspace_.incoming(); }
  const std::filesystem::path& target() const { return target_; }

  /// Keeps all that the old folder held, except files that the new one has too, their GDAL and
  /// SQLite side files, and the `superseded` files or folders (paths relative to the target).
  void commit(const std::vector<std::string>& superseded = {});

 private:
  std::filesystem::path target_;
  IfExists if_exists_;
  std::string marker_;
  Workspace workspace_;
};

}  // namespace terrane
