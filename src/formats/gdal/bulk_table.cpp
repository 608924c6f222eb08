#include "formats/gdal/bulk_table.hpp"

#include <fmt/format.h>

#include <array>
#include <bit>
#include <span>

#include "base/text.hpp"
#include "formats/files/sqlite.hpp"
#include "geo/geometry/geometry.hpp"

namespace terrane {
namespace {

static_assert(std::endian::native == std::endian::little);

std::string sql_name(const std::string& name) { return '"' + replaced(name, "\"", "\"\"") + '"'; }
std::string sql_text(const std::string& text) { return "'" + replaced(text, "'", "''") + "'"; }

template <class Number>
void put_little(std::string& bytes, Number number) {
  bytes.append(reinterpret_cast<const char*>(&number), sizeof number);
}

void put_big(std::string& bytes, std::uint64_t number, int size) {
  while (size-- > 0) bytes += static_cast<char>(number >> (8 * size));
}

void put_wkb_type(std::string& bytes, std::uint32_t type) {
  bytes += '\1';
  put_little(bytes, type);
}

void put_wkb_points(std::string& bytes, const Path& path) {
  put_little(bytes, static_cast<std::uint32_t>(path.size()));
  bytes.append(reinterpret_cast<const char*>(path.data()), path.size() * sizeof(Point));
}

/// GeoPackage's header, with the envelope unless it is a point's, and then well-known binary.
void encode_geometry(std::string& bytes, const Geometry& geometry, const Box& box,
                     std::int32_t srs_id) {
  enum : std::uint32_t { wkb_point = 1, wkb_line = 2, wkb_polygon = 3, wkb_multi_polygon = 6 };
  const auto* point = std::get_if<Point>(&geometry);
  bytes.assign({'G', 'P', '\0', point != nullptr ? '\1' : '\3'});
  put_little(bytes, srs_id);
  if (point != nullptr) {
    put_wkb_type(bytes, wkb_point);
    return put_little(bytes, *point);
  }
  put_little(bytes, std::array{box.low.x, box.high.x, box.low.y, box.high.y});
  if (const auto* line = std::get_if<Path>(&geometry)) {
    put_wkb_type(bytes, wkb_line);
    return put_wkb_points(bytes, *line);
  }
  put_wkb_type(bytes, wkb_multi_polygon);
  put_little(bytes, static_cast<std::uint32_t>(std::get<MultiPolygon>(geometry).size()));
  for (const Polygon& polygon : std::get<MultiPolygon>(geometry)) {
    put_wkb_type(bytes, wkb_polygon);
    put_little(bytes, static_cast<std::uint32_t>(polygon.size()));
    for (const Path& ring : polygon) put_wkb_points(bytes, ring);
  }
}

void bind_value(sqlite3_stmt* statement, int place, const Value& value) {
  if (const auto* whole = std::get_if<std::int64_t>(&value)) {
    sqlite3_bind_int64(statement, place, *whole);
  } else if (const auto* number = std::get_if<double>(&value)) {
    sqlite3_bind_double(statement, place, *number);
  } else if (const auto* text = std::get_if<std::string>(&value)) {
    sqlite3_bind_text(statement, place, text->c_str(), -1, SQLITE_STATIC);
  } else {
    sqlite3_bind_null(statement, place);
  }
}

/// A row's id, or a node's number, and its least and most x, then y.
struct TreeCell {
  std::int64_t id = 0;
  std::array<float, 4> bounds{};
};

TreeCell cell_around(std::int64_t id, const Box& box) {
  const auto outward = [](double value, float toward) {
    return std::nextafter(static_cast<float>(value), toward);
  };
  return {id,
          {outward(box.low.x, -HUGE_VALF), outward(box.high.x, HUGE_VALF),
           outward(box.low.y, -HUGE_VALF), outward(box.high.y, HUGE_VALF)}};
}

void sort_into_tiles(std::vector<TreeCell>& cells, std::ptrdiff_t capacity) {
  const auto by = [](int axis) {
    return [axis](const TreeCell& cell) {
      return std::pair(cell.bounds[axis] + cell.bounds[axis + 1], cell.id);
    };
  };
  std::ranges::sort(cells, {}, by(0));
  const double nodes = static_cast<double>(cells.size()) / static_cast<double>(capacity);
  const std::ptrdiff_t strip = capacity * std::lround(std::ceil(std::sqrt(nodes)));
  for (std::ptrdiff_t first = 0; first < std::ssize(cells); first += strip)
    std::ranges::sort(cells.begin() + first,
                      cells.begin() + std::min(first + strip, std::ssize(cells)), {}, by(2));
}

void insert_pairs(const SqlDatabase& database, const std::string& table,
                  std::vector<std::pair<std::int64_t, std::int64_t>>& pairs) {
  std::ranges::sort(pairs);
  const SqlStatement insert =
      database.prepare(("INSERT INTO " + sql_name(table) + " VALUES (?, ?)").c_str());
  for (const auto& [key, value] : pairs) {
    sqlite3_bind_int64(insert.get(), 1, key);
    sqlite3_bind_int64(insert.get(), 2, value);
    database.step(insert);
    sqlite3_reset(insert.get());
  }
}

std::int64_t one_integer(const SqlDatabase& database, const std::string& query) {
  const SqlStatement statement = database.prepare(query.c_str());
  return database.step(statement) ? sqlite3_column_int64(statement.get(), 0) : 0;
}

/// Writes the three tables in which SQLite's R-tree module keeps a tree. Its root is node 1.
void pack_tree(const SqlDatabase& database, const std::string& tree, std::vector<TreeCell> cells) {
  constexpr int header_bytes = 4;
  constexpr int cell_bytes = 24;
  const std::int64_t node_bytes =
      one_integer(database, "SELECT length(data) FROM " + sql_name(tree + "_node"));
  const std::ptrdiff_t capacity = (node_bytes - header_bytes) / cell_bytes;
  const SqlStatement insert = database.prepare(
      ("INSERT OR REPLACE INTO " + sql_name(tree + "_node") + " VALUES (?, ?)").c_str());
  std::int64_t last_node = 1;
  std::string bytes;
  for (int depth = 0; !cells.empty(); ++depth) {
    const bool is_root = std::ssize(cells) <= capacity;
    sort_into_tiles(cells, capacity);
    std::vector<TreeCell> nodes;
    std::vector<std::pair<std::int64_t, std::int64_t>> holders;
    for (std::ptrdiff_t first = 0; first < std::ssize(cells); first += capacity) {
      const auto members =
          std::span(cells).subspan(first, std::min(capacity, std::ssize(cells) - first));
      TreeCell node{is_root ? 1 : ++last_node, members[0].bounds};
      bytes.clear();
      put_big(bytes, is_root ? depth : 0, 2);
      put_big(bytes, members.size(), 2);
      for (const TreeCell& cell : members) {
        holders.emplace_back(cell.id, node.id);
        put_big(bytes, cell.id, 8);
        for (int side = 0; side < 4; ++side) {
          put_big(bytes, std::bit_cast<std::uint32_t>(cell.bounds[side]), 4);
          float& bound = node.bounds[side];
          bound = side % 2 == 0 ? std::min(bound, cell.bounds[side])
                                : std::max(bound, cell.bounds[side]);
        }
      }
      bytes.resize(node_bytes);
      sqlite3_bind_int64(insert.get(), 1, node.id);
      sqlite3_bind_blob64(insert.get(), 2, bytes.data(), bytes.size(), SQLITE_STATIC);
      database.step(insert);
      sqlite3_reset(insert.get());
      if (!is_root) nodes.push_back(node);
    }
    insert_pairs(database, tree + (depth == 0 ? "_rowid" : "_parent"), holders);
    cells = std::move(nodes);
  }
}

/// Returns the statements that make them again.
std::string drop_triggers(const SqlDatabase& database, const std::string& table) {
  std::string drop;
  std::string create;
  const SqlStatement triggers = database.prepare(
      ("SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = " +
       sql_text(table))
          .c_str());
  while (database.step(triggers)) {
    drop += "DROP TRIGGER " + sql_name(column_bytes(triggers, 0)) + ";";
    create += column_bytes(triggers, 1) + ";";
  }
  database.run(drop.c_str());
  return create;
}

void fill_table(const SqlDatabase& database, const Layer& layer) {
  const std::string own_row = " WHERE table_name = " + sql_text(layer.name);
  const auto srs_id = static_cast<std::int32_t>(
      one_integer(database, "SELECT srs_id FROM gpkg_geometry_columns" + own_row));
  const std::string triggers = drop_triggers(database, layer.name);
  // Each insertion scans the list of tables' last ids, so this table goes to its head.
  database.run(
      ("INSERT INTO sqlite_sequence (rowid, name, seq) SELECT coalesce(min(rowid), 1) - 1, " +
       sql_text(layer.name) + ", 0 FROM sqlite_sequence")
          .c_str());
  std::string places = "?, ?";
  for (std::size_t i = 0; i < layer.columns.size(); ++i) places += ", ?";
  const SqlStatement insert = database.prepare(
      fmt::format("INSERT INTO {} VALUES ({})", sql_name(layer.name), places).c_str());
  std::vector<TreeCell> cells;
  cells.reserve(layer.features.size());
  Box extent;
  std::string bytes;
  for (const Feature& feature : layer.features) {
    Box box;
    for_each_point(feature.geometry, [&](Point point) { box.add(point); });
    sqlite3_clear_bindings(insert.get());
    sqlite3_bind_int64(insert.get(), 1, feature.id);
    if (box.low.x <= box.high.x) {
      encode_geometry(bytes, feature.geometry, box, srs_id);
      sqlite3_bind_blob64(insert.get(), 2, bytes.data(), bytes.size(), SQLITE_STATIC);
      cells.push_back(cell_around(feature.id, box));
      extent.add(box.low);
      extent.add(box.high);
    }
    for (int i = 0; i < std::ssize(feature.values); ++i)
      bind_value(insert.get(), 3 + i, feature.values[i]);
    database.step(insert);
    sqlite3_reset(insert.get());
  }
  if (!cells.empty()) {
    database.run(
        fmt::format("UPDATE gpkg_contents SET min_x = {}, min_y = {}, max_x = {}, max_y = {} {}",
                    extent.low.x, extent.low.y, extent.high.x, extent.high.y, own_row)
            .c_str());
  }
  pack_tree(database, "rtree_" + layer.name + "_geom", std::move(cells));
  database.run(fmt::format("UPDATE gpkg_ogr_contents SET feature_count = {} {}; {}",
                           layer.features.size(), own_row, triggers)
                   .c_str());
}

}  // namespace

void fill_geopackage_tables(const std::vector<const Layer*>& layers,
                            const std::filesystem::path& file) {
  if (layers.empty()) return;
  const SqlDatabase database(file, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX,
                             "cannot write " + file.filename().string() + ": ");
  database.run("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN");
  for (const Layer* layer : layers) fill_table(database, *layer);
  database.run("COMMIT");
}

}  // namespace terrane
