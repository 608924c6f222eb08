#include "generate/import/readers/point_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "base/text.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

using RowCells = std::vector<std::string_view>;

/// Walks over the lines that are neither blank nor comments.
struct TableLines {
  std::string_view rest;
  std::string_view line;
  int number = 0;

  bool next() {
    while (!rest.empty()) {
      const std::size_t end = std::min(rest.find_first_of("\r\n"), rest.size());
      line = rest.substr(0, end);
      rest.remove_prefix(std::min(end + (rest.substr(end, 2) == "\r\n" ? 2 : 1), rest.size()));
      ++number;
      const std::size_t first = line.find_first_not_of(" \t,;|\"\x1a");
      if (first != std::string_view::npos &&
          std::string_view("#/`").find(line[first]) == std::string_view::npos)
        return true;
    }
    return false;
  }
};

/// A blank stands for any run of blanks and tabs.
void split_row(std::string_view line, char separator, RowCells& cells) {
  cells.clear();
  bool is_quoted = false;
  std::size_t first = 0;
  for (std::size_t i = 0; i <= line.size(); ++i) {
    if (i < line.size()) {
      is_quoted ^= line[i] == '"';
      if (is_quoted || (line[i] != separator && (separator != ' ' || line[i] != '\t'))) continue;
    }
    std::string_view cell = trimmed(line.substr(first, i - first));
    if (cell.size() > 1 && cell.front() == '"' && cell.back() == '"')
      cell = trimmed(cell.substr(1, cell.size() - 2));
    if (separator != ' ' || i > first) cells.push_back(cell);
    first = i + 1;
  }
}

std::optional<double> cell_number(std::string_view cell) {
  double number = 0;
  const auto [end, failure] = std::from_chars(cell.data(), cell.data() + cell.size(), number);
  if (failure == std::errc() && end == cell.data() + cell.size() && std::isfinite(number))
    return number;
  return parse_number(replaced(cell, ",", "."));
}

struct TableLayout {
  char separator = ' ';
  TableLines first_row;
  std::vector<std::string> header;
  /// The columns that hold a number in the first row.
  std::vector<std::size_t> numeric;
  int lines_above = 0;
};

/// Such as 5,500,000. It is not read, since 500,000 could as well be a decimal.
bool is_grouped_number(std::string_view cell) {
  std::string digits = replaced(replaced(cell, "\u00a0", ""), "\u202f", "");
  std::erase_if(digits, [](char letter) {
    return letter == ',' || letter == '.' || letter == ' ' || letter == '\'';
  });
  return parse_number(digits).has_value();
}

using NumberTest = bool (*)(std::string_view);

std::vector<std::size_t> numeric_columns(std::string_view line, char separator,
                                         NumberTest is_number) {
  RowCells cells;
  split_row(line, separator, cells);
  std::vector<std::size_t> columns;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (is_number(cells[i])) columns.push_back(i);
  }
  return columns;
}

/// The table starts at the first two lines that have numbers in the same three or more columns. Its
/// header is the last line before them that has a word over each, and no number.
std::optional<TableLayout> find_table(std::string_view text, NumberTest is_number) {
  constexpr int longest_preamble = 100;
  std::vector<std::string_view> above;
  TableLines lines{text};
  for (int count = 0; count < longest_preamble && lines.next(); ++count) {
    TableLines following = lines;
    if (!following.next()) break;
    for (const char separator : {';', '\t', '|', ',', ' '}) {
      TableLayout layout{
          separator, lines, {}, numeric_columns(lines.line, separator, is_number), count};
      if (layout.numeric.size() < 3 ||
          numeric_columns(following.line, separator, is_number) != layout.numeric)
        continue;
      RowCells cells;
      for (const std::string_view line : above) {
        split_row(line, separator, cells);
        if (cells.size() > layout.numeric.back() &&
            numeric_columns(line, separator, is_number).empty())
          layout.header.assign(cells.begin(), cells.end());
      }
      return layout;
    }
    above.push_back(lines.line);
  }
  return std::nullopt;
}

/// A table of grouped numbers is found too, so that its refusal can name one.
std::optional<TableLayout> find_table(std::string_view text) {
  std::optional<TableLayout> plain =
      find_table(text, [](std::string_view cell) { return cell_number(cell).has_value(); });
  if (plain) return plain;
  return find_table(text, is_grouped_number);
}

/// Only numbers matter, so text in a legacy code page can stay as it is.
std::string table_text(std::string_view bytes, const std::string& name) {
  if (bytes.substr(0, 4).find('\0') != std::string_view::npos)
    return decode_text(bytes.substr(0, bytes.size() / 2 * 2), name);
  while (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  return std::string(bytes);
}

bool means_no_value(std::string_view cell) {
  const std::array<std::string_view, 8> words{"", "-", "na", "n/a", "#n/a", "nan", "-nan", "null"};
  return std::ranges::count(words, lower_case(cell)) > 0;
}

std::size_t decimals_of(std::string_view cell) {
  return cell.size() - std::min(cell.find_first_of(".,"), cell.size());
}

/// The numbers of each numeric column.
std::vector<std::vector<double>> read_columns(const TableLayout& layout, const std::string& name,
                                              bool ends_in_a_row) {
  std::vector<std::vector<double>> columns(layout.numeric.size());
  TableLines lines = layout.first_row;
  const auto refuse = [&](const std::string& fault) {
    return Error(fmt::format("{}, line {}, {}", name, lines.number, fault));
  };
  RowCells cells;
  bool has_point = false;
  bool has_comma = false;
  std::size_t fewest_decimals = std::string_view::npos;
  do {
    split_row(lines.line, layout.separator, cells);
    if (cells.size() <= layout.numeric.back())
      throw refuse("has too few columns, so it is damaged or cut short");
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const std::string_view cell = cells[layout.numeric[i]];
      const std::optional<double> number = cell_number(cell);
      if (!number && is_grouped_number(cell))
        throw refuse("has " + in_quotes(cell) + "; save numbers with no thousands separator");
      if (!number && !means_no_value(cell))
        throw refuse("has " + in_quotes(cell) + " where the other lines have a number");
      has_point |= cell.find('.') != std::string_view::npos;
      has_comma |= cell.find(',') != std::string_view::npos;
      columns[i].push_back(number.value_or(void_value));
    }
    if (has_point && has_comma)
      throw refuse("mixes points and commas in numbers; save them with no thousands separator");
    const std::size_t decimals = decimals_of(cells[layout.numeric.back()]);
    if (ends_in_a_row && lines.rest.empty() && decimals < fewest_decimals)
      throw refuse("ends within a number, so the file is cut short");
    fewest_decimals = std::min(fewest_decimals, decimals);
  } while (lines.next());
  return columns;
}

/// The first word of a heading such as "Easting (m)".
std::string heading_word(const std::string& heading) {
  return split(lower_case(heading), " _([.").front();
}

bool counts_rows(const std::vector<double>& column) {
  return std::ranges::adjacent_find(column, [](double a, double b) { return b != a + 1; }) ==
         column.end();
}

StoredRaster grid_of(const std::vector<std::vector<double>>& columns, const std::string& name) {
  StoredRaster raster{.name = name,
                      .width = static_cast<int>(columns.size()),
                      .height = static_cast<int>(columns[0].size())};
  std::vector<double> cells;
  for (int row = 0; row < raster.height; ++row) {
    for (const std::vector<double>& column : columns) cells.push_back(column[row]);
  }
  hold_cells(raster, std::move(cells));
  return raster;
}

/// Takes the field with one of these headings out of the list.
std::optional<StoredShapes::Field> take_axis(std::vector<StoredShapes::Field>& fields,
                                             std::initializer_list<std::string_view> words) {
  const auto found = std::ranges::find_if(fields, [&](const StoredShapes::Field& field) {
    return std::ranges::count(words, heading_word(field.name)) > 0;
  });
  if (found == fields.end()) return std::nullopt;
  StoredShapes::Field axis = std::move(*found);
  fields.erase(found);
  return axis;
}

}  // namespace

bool starts_point_table(std::string_view bytes) try {
  const std::string text = table_text(bytes, "");
  const std::optional<TableLayout> layout = find_table(text);
  // A table with a column of shapes is GDAL's to read.
  return layout && std::ranges::none_of(layout->header, [](const std::string& heading) {
           return heading_word(heading) == "wkt";
         });
} catch (const UsageError&) {
  return false;
}

PointTable parse_point_table(std::string_view bytes, const std::string& name) {
  constexpr std::size_t narrowest_grid = 16;
  const std::string text = table_text(bytes, name);
  const std::optional<TableLayout> layout = find_table(text);
  if (!layout) throw Error(name + " holds no rows of x, y and height");
  std::vector<std::vector<double>> columns =
      read_columns(*layout, name, !text.ends_with('\n') && !text.ends_with('\r'));
  if (layout->header.empty() && columns.size() >= narrowest_grid)
    return {grid_of(columns, name), {name + " is read as a grid, with a height in each cell"}};

  PointTable table;
  if (const int skipped = layout->lines_above - (layout->header.empty() ? 0 : 1); skipped > 0)
    table.notices.push_back(fmt::format(
        "lines at the top of {} that are no rows of numbers are left out: {}", name, skipped));
  StoredShapes shapes{name};
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const std::size_t place = layout->numeric[i];
    if (i == 0 && columns.size() > 3 && counts_rows(columns[0])) continue;
    const bool is_named = !layout->header.empty() && !layout->header[place].empty() &&
                          !first_invalid_utf8(layout->header[place]);
    shapes.fields.push_back({is_named ? layout->header[place] : fmt::format("column {}", place + 1),
                             std::move(columns[i])});
  }
  auto x =
      take_axis(shapes.fields, {"x", "e", "east", "easting", "lon", "long", "lng", "longitude"});
  auto y = take_axis(shapes.fields, {"y", "n", "north", "northing", "lat", "latitude"});
  const bool is_guessed = !x || !y;
  if (!x) x = take_axis(shapes.fields, {heading_word(shapes.fields[0].name)});
  if (!y) y = take_axis(shapes.fields, {heading_word(shapes.fields[0].name)});
  if (is_guessed) {
    table.notices.push_back(
        fmt::format("{} of {} is taken for x, and {} for y; a header such as 'y x z' changes that",
                    in_quotes(x->name), name, in_quotes(y->name)));
    if (layout->header.empty()) shapes.fields[0].name = "z";
  }
  for (int row = 0; row < std::ssize(x->values); ++row) {
    const Point place{x->values[row], y->values[row]};
    if (!std::isfinite(place.x + place.y))
      throw Error(fmt::format("row {} of {} has no coordinates", row + 1, name));
    shapes.points.push_back({place, row});
  }
  table.content = std::move(shapes);
  return table;
}

}  // namespace terrane
