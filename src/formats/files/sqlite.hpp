#pragma once

#include <sqlite3.h>

#include <filesystem>
#include <memory>
#include <string>

#include "terrane/error.hpp"

namespace terrane {

using SqlStatement = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;

class SqlDatabase {
 public:
  /// Each error's message starts with `complaint`.
  SqlDatabase(const std::filesystem::path& file, int flags, std::string complaint)
      : complaint_(std::move(complaint)) {
    sqlite3* handle = nullptr;
    // An absolute path is never taken for a URI.
    const int status =
        sqlite3_open_v2(std::filesystem::absolute(file).c_str(), &handle, flags, nullptr);
    handle_.reset(handle);
    check(status);
    if (flags == SQLITE_OPEN_READONLY) limit_work();
  }

  void run(const char* script) const {
    check(sqlite3_exec(handle_.get(), script, nullptr, nullptr, nullptr));
  }

  SqlStatement prepare(const char* sql) const {
    sqlite3_stmt* statement = nullptr;
    check(sqlite3_prepare_v2(handle_.get(), sql, -1, &statement, nullptr));
    return {statement, sqlite3_finalize};
  }

  /// Whether there is a row to read.
  bool step(const SqlStatement& statement) const {
    patience_ = most_rounds;
    const int status = sqlite3_step(statement.get());
    check(status);
    return status == SQLITE_ROW;
  }

 private:
  static constexpr int instructions_a_round = 100'000;
  static constexpr int most_rounds = 500;

  /// A table may be a view, and so a query that never ends or that makes up huge values.
  void limit_work() {
    constexpr int longest_value = 64 << 20;
    sqlite3_limit(handle_.get(), SQLITE_LIMIT_LENGTH, longest_value);
    sqlite3_progress_handler(
        handle_.get(), instructions_a_round,
        [](void* patience) { return --*static_cast<int*>(patience) < 0 ? 1 : 0; }, &patience_);
  }

  void check(int status) const {
    if (status == SQLITE_OK || status == SQLITE_ROW || status == SQLITE_DONE) return;
    if (status == SQLITE_INTERRUPT) throw Error(complaint_ + "a query in it does not end");
    throw Error(complaint_ + sqlite3_errmsg(handle_.get()));
  }

  std::string complaint_;
  mutable int patience_ = most_rounds;
  std::unique_ptr<sqlite3, decltype(&sqlite3_close_v2)> handle_{nullptr, sqlite3_close_v2};
};

inline std::string column_bytes(const SqlStatement& statement, int column) {
  const auto* bytes = static_cast<const char*>(sqlite3_column_blob(statement.get(), column));
  return {bytes, bytes + sqlite3_column_bytes(statement.get(), column)};
}

}  // namespace terrane
