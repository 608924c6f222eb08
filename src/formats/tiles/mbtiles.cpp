// MBTiles 1.3: tiles in an SQLite database, with rows counted from the south.
#include <mutex>

#include "formats/files/sqlite.hpp"
#include "formats/tiles/containers.hpp"
#include "formats/tiles/metadata.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

void bind_tile(const SqlStatement& statement, TileId id) {
  sqlite3_reset(statement.get());
  sqlite3_bind_int(statement.get(), 1, id.z);
  sqlite3_bind_int(statement.get(), 2, id.x);
  sqlite3_bind_int(statement.get(), 3, (1 << id.z) - 1 - id.y);
}

/// Text stands as it is, and a list of numbers without its brackets.
std::string metadata_text(const Json& value) {
  if (value.is_string()) return value;
  const std::string text = json_text(value);
  return value.is_array() ? text.substr(1, text.size() - 2) : text;
}

class MbtilesWriter final : public TileWriter {
 public:
  MbtilesWriter(const std::filesystem::path& file, const Json& tilejson)
      : database_(file, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, "cannot write the tiles: ") {
    // The file is staged and moved into place when whole, so it needs no journal.
    database_.run(
        "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN;"
        "PRAGMA application_id = 0x4d504258;"
        "CREATE TABLE metadata (name text, value text);"
        "CREATE UNIQUE INDEX metadata_index ON metadata (name);"
        "CREATE TABLE tiles (zoom_level integer, tile_column integer, tile_row integer,"
        " tile_data blob);"
        "CREATE UNIQUE INDEX tile_index ON tiles (zoom_level, tile_column, tile_row);");
    put_metadata("type", "baselayer");
    for (const auto& [key, value] : tilejson.items()) {
      if (key == "vector_layers") {
        put_metadata("json", json_text({{key, value}, {"tilestats", tilejson["tilestats"]}}));
      } else if (key != "tilejson" && key != "tilestats") {
        put_metadata(key, metadata_text(value));
      }
    }
    insert_ = database_.prepare("INSERT INTO tiles VALUES (?, ?, ?, ?)");
  }

  void add(TileId id, std::string_view bytes) override {
    bind_tile(insert_, id);
    sqlite3_bind_blob64(insert_.get(), 4, bytes.data(), bytes.size(), SQLITE_STATIC);
    database_.step(insert_);
  }

  void close() override { database_.run("COMMIT"); }

 private:
  void put_metadata(const std::string& name, const std::string& value) {
    const SqlStatement insert = database_.prepare("INSERT INTO metadata VALUES (?, ?)");
    sqlite3_bind_text(insert.get(), 1, name.c_str(), -1, SQLITE_STATIC);
    sqlite3_bind_text(insert.get(), 2, value.c_str(), -1, SQLITE_STATIC);
    database_.step(insert);
  }

  SqlDatabase database_;
  SqlStatement insert_{nullptr, sqlite3_finalize};
};

class MbtilesReader final : public ContainerReader {
 public:
  explicit MbtilesReader(const std::filesystem::path& file)
      : database_(file, SQLITE_OPEN_READONLY, ""),
        select_(database_.prepare("SELECT tile_data FROM tiles WHERE zoom_level = ? AND "
                                  "tile_column = ? AND tile_row = ?")) {}

  Json tilejson() const override {
    Json json = Json::object();
    const SqlStatement rows = database_.prepare(
        "SELECT 'minzoom', (SELECT min(zoom_level) FROM tiles) UNION ALL "
        "SELECT 'maxzoom', (SELECT max(zoom_level) FROM tiles) UNION ALL "
        "SELECT name, value FROM metadata");
    while (database_.step(rows)) {
      const std::string name = column_bytes(rows, 0);
      const std::string value = column_bytes(rows, 1);
      if (value.empty()) continue;
      if (name == "json") {
        const Json inner = parse_metadata(value);
        if (inner.contains("vector_layers")) json["vector_layers"] = inner["vector_layers"];
      } else if (name == "bounds") {
        json[name] = parse_metadata("[" + value + "]");
      } else if (name == "minzoom" || name == "maxzoom" || name == "terrane") {
        json[name] = parse_metadata(value);
      } else {
        json[name] = value;
      }
    }
    return json;
  }

  std::string read(TileId id) const override {
    const std::lock_guard lock(mutex_);
    bind_tile(select_, id);
    std::string bytes = database_.step(select_) ? column_bytes(select_, 0) : std::string();
    sqlite3_reset(select_.get());
    return bytes;
  }

 private:
  SqlDatabase database_;
  SqlStatement select_;
  mutable std::mutex mutex_;
};

}  // namespace

std::unique_ptr<ContainerReader> mbtiles_reader(const std::filesystem::path& file) {
  return std::make_unique<MbtilesReader>(file);
}

std::unique_ptr<TileWriter> mbtiles_writer(const std::filesystem::path& file,
                                           const Json& tilejson) {
  return std::make_unique<MbtilesWriter>(file, tilejson);
}

}  // namespace terrane
