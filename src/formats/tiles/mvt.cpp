#include "formats/tiles/mvt.hpp"

#include <protozero/pbf_reader.hpp>
#include <protozero/pbf_writer.hpp>
#include <unordered_map>

#include "terrane/error.hpp"

namespace terrane {
namespace {

// Field numbers and codes of vector_tile.proto.
constexpr protozero::pbf_tag_type tile_layers_tag = 3;
enum LayerTag { layer_name = 1, layer_features, layer_keys, layer_values, layer_extent };
constexpr protozero::pbf_tag_type layer_version_tag = 15;
enum FeatureTag { feature_id = 1, feature_tags, feature_type, feature_geometry };
enum ValueTag {
  string_value = 1,
  float_value,
  double_value,
  int_value,
  uint_value,
  sint_value,
  bool_value
};
enum PenCommand : std::uint32_t { move_to = 1, line_to = 2, close_path = 7 };
constexpr int command_bits = 3;

static_assert(static_cast<int>(GeometryType::point) == 1 &&
                  static_cast<int>(GeometryType::line) == 2 &&
                  static_cast<int>(GeometryType::multi_polygon) == 3,
              "geometry types are written as they are");

void write_shape(protozero::pbf_writer& feature, const TileGeometry& shape, GeometryType type) {
  protozero::packed_field_uint32 pen(feature, feature_geometry);
  TilePoint cursor;
  for (const TilePath& path : shape) {
    const auto count = static_cast<std::uint32_t>(path.size());
    for (std::uint32_t i = 0; i < count; ++i) {
      if (i == 0) pen.add_element(1U << command_bits | move_to);
      if (i == 1) pen.add_element((count - 1) << command_bits | line_to);
      pen.add_element(protozero::encode_zigzag32(path[i].x - cursor.x));
      pen.add_element(protozero::encode_zigzag32(path[i].y - cursor.y));
      cursor = path[i];
    }
    if (type == GeometryType::multi_polygon) pen.add_element(1U << command_bits | close_path);
  }
}

/// A Value message; empty for NULL.
std::string value_message(const Value& value, ColumnType type) {
  std::string bytes;
  protozero::pbf_writer message(bytes);
  if (const auto* text = std::get_if<std::string>(&value)) message.add_string(string_value, *text);
  if (const auto* real = std::get_if<double>(&value)) message.add_double(double_value, *real);
  if (const auto* whole = std::get_if<std::int64_t>(&value)) {
    if (type == ColumnType::boolean) {
      message.add_bool(bool_value, *whole != 0);
    } else {
      message.add_sint64(sint_value, *whole);
    }
  }
  return bytes;
}

/// A layer's values, each once, in the order of first use.
class ValueTable {
 public:
  std::uint32_t index_of(std::string message) {
    const auto [entry, is_new] = indices_.try_emplace(std::move(message), in_order_.size());
    if (is_new) in_order_.push_back(&entry->first);
    return entry->second;
  }
  const std::vector<const std::string*>& in_order() const { return in_order_; }

 private:
  std::unordered_map<std::string, std::uint32_t> indices_;
  std::vector<const std::string*> in_order_;
};

void write_tags(protozero::pbf_writer& feature, const std::vector<Value>& values,
                const std::vector<Column>& columns, ValueTable& table) {
  protozero::packed_field_uint32 tags(feature, feature_tags);
  for (std::uint32_t column = 0; column < values.size(); ++column) {
    std::string message = value_message(values[column], columns.at(column).type);
    if (message.empty()) continue;
    tags.add_element(column);
    tags.add_element(table.index_of(std::move(message)));
  }
}

void write_mvt_layer(protozero::pbf_writer& tile, const TileLayer& layer) {
  const Layer& definition = *layer.definition;
  protozero::pbf_writer message(tile, tile_layers_tag);
  message.add_uint32(layer_version_tag, 2);
  message.add_string(layer_name, definition.name);
  message.add_uint32(layer_extent, tile_extent);
  ValueTable table;
  for (const TileFeature& feature : layer.features) {
    protozero::pbf_writer entry(message, layer_features);
    entry.add_uint64(feature_id, feature.id);
    write_tags(entry, feature.values, definition.columns, table);
    entry.add_enum(feature_type, static_cast<int>(definition.geometry_type));
    write_shape(entry, feature.shape, definition.geometry_type);
  }
  for (const Column& column : definition.columns) message.add_string(layer_keys, column.name);
  for (const std::string* value : table.in_order()) message.add_message(layer_values, *value);
}

using protozero::pbf_wire_type;
using protozero::tag_and_type;

constexpr std::uint32_t bytes_field(protozero::pbf_tag_type tag) {
  return tag_and_type(tag, pbf_wire_type::length_delimited);
}

constexpr std::uint32_t varint_field(protozero::pbf_tag_type tag) {
  return tag_and_type(tag, pbf_wire_type::varint);
}

Value read_mvt_value(protozero::pbf_reader message) {
  if (!message.next()) return {};
  switch (message.tag_and_type()) {
    case bytes_field(string_value):
      return message.get_string();
    case tag_and_type(float_value, pbf_wire_type::fixed32):
      return double{message.get_float()};
    case tag_and_type(double_value, pbf_wire_type::fixed64):
      return message.get_double();
    case varint_field(sint_value):
      return message.get_sint64();
    case varint_field(int_value):
    case varint_field(uint_value):
    case varint_field(bool_value):
      return message.get_int64();
    default:
      return {};
  }
}

std::vector<std::uint32_t> read_packed(protozero::pbf_reader& message) {
  const auto range = message.get_packed_uint32();
  return {range.begin(), range.end()};
}

std::vector<Path> read_pen(const std::vector<std::uint32_t>& pen, double scale) {
  std::vector<Path> paths;
  Point cursor;
  for (std::size_t i = 0; i < pen.size();) {
    const std::uint32_t command = pen[i] % (1U << command_bits);
    std::uint32_t count = pen[i++] >> command_bits;
    if (command == close_path && !paths.empty()) paths.back().push_back(paths.back().front());
    for (; command != close_path && count > 0 && i + 1 < pen.size(); --count, i += 2) {
      if (command == move_to || paths.empty()) paths.emplace_back();
      cursor.x += protozero::decode_zigzag32(pen[i]);
      cursor.y += protozero::decode_zigzag32(pen[i + 1]);
      paths.back().push_back(cursor * scale);
    }
  }
  return paths;
}

void add_decoded(Layer& layer, Feature feature, std::vector<Path> paths) {
  if (paths.empty()) return;
  if (layer.geometry_type == GeometryType::line) {
    for (Path& path : paths)
      layer.features.push_back({feature.id, std::move(path), feature.values});
    return;
  }
  if (layer.geometry_type == GeometryType::point) {
    feature.geometry = paths.front().front();
  } else {
    auto& polygons = feature.geometry.emplace<MultiPolygon>();
    for (Path& ring : paths) {
      if (polygons.empty() || signed_area(ring) > 0) polygons.emplace_back();
      polygons.back().push_back(std::move(ring));
    }
  }
  layer.features.push_back(std::move(feature));
}

void read_mvt_feature(protozero::pbf_reader message, const std::vector<Value>& table, double scale,
                      Layer& layer) {
  Feature feature{0, {}, std::vector<Value>(layer.columns.size())};
  std::vector<std::uint32_t> tags;
  std::vector<Path> paths;
  while (message.next()) {
    switch (message.tag_and_type()) {
      case varint_field(feature_id):
        feature.id = message.get_int64();
        break;
      case bytes_field(feature_tags):
        tags = read_packed(message);
        break;
      case varint_field(feature_type):
        layer.geometry_type = static_cast<GeometryType>(message.get_uint32() % 4);
        break;
      case bytes_field(feature_geometry):
        paths = read_pen(read_packed(message), scale);
        break;
      default:
        message.skip();
    }
  }
  for (std::size_t i = 0; i + 1 < tags.size(); i += 2) {
    feature.values.at(tags[i]) = table.at(tags[i + 1]);
  }
  add_decoded(layer, std::move(feature), std::move(paths));
}

Layer read_mvt_layer(protozero::pbf_reader message) {
  Layer layer;
  std::vector<protozero::pbf_reader> features;
  std::vector<Value> table;
  double extent = tile_extent;
  while (message.next()) {
    switch (message.tag_and_type()) {
      case bytes_field(layer_name):
        layer.name = message.get_string();
        break;
      case bytes_field(layer_features):
        features.push_back(message.get_message());
        break;
      case bytes_field(layer_keys):
        layer.columns.push_back({message.get_string()});
        break;
      case bytes_field(layer_values):
        table.push_back(read_mvt_value(message.get_message()));
        break;
      case varint_field(layer_extent):
        extent = std::max(1U, message.get_uint32());
        break;
      default:
        message.skip();
    }
  }
  for (const auto& feature : features)
    read_mvt_feature(feature, table, tile_extent / extent, layer);
  return layer;
}

}  // namespace

std::string encode_mvt(std::span<const TileLayer> layers) {
  std::string bytes;
  protozero::pbf_writer tile(bytes);
  for (const TileLayer& layer : layers) {
    if (!layer.features.empty()) write_mvt_layer(tile, layer);
  }
  return bytes;
}

std::vector<Layer> decode_mvt(std::string_view bytes) {
  std::vector<Layer> layers;
  try {
    protozero::pbf_reader tile(bytes.data(), bytes.size());
    while (tile.next(tile_layers_tag, pbf_wire_type::length_delimited)) {
      layers.push_back(read_mvt_layer(tile.get_message()));
    }
  } catch (const protozero::exception&) {
    throw Error("a vector tile is damaged");
  } catch (const std::out_of_range&) {
    throw Error("a vector tile refers to a value that it does not hold");
  }
  return layers;
}

}  // namespace terrane
