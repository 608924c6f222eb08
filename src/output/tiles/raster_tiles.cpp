#include "output/tiles/raster_tiles.hpp"

#include <cairo.h>

#include <memory>

#include "formats/image/png.hpp"
#include "output/draw/shading.hpp"
#include "schema/biomes.hpp"
#include "schema/catalogue.hpp"
#include "schema/endless_zooms.hpp"

namespace terrane {
namespace {

constexpr double units_per_pixel = double{tile_extent} / raster_tile_pixels;

/// A raster tile's pixels, drawn on in tile coordinates.
class TileCanvas {
 public:
  TileCanvas(std::span<const TileLayer> layers, Colour background)
      : layers_(layers),
        pixels_(raster_tile_pixels, raster_tile_pixels, packed(background)),
        surface_(cairo_image_surface_create_for_data(
                     reinterpret_cast<unsigned char*>(pixels_.cells.data()), CAIRO_FORMAT_RGB24,
                     raster_tile_pixels, raster_tile_pixels, raster_tile_pixels * 4),
                 cairo_surface_destroy),
        pen_(cairo_create(surface_.get()), cairo_destroy) {
    cairo_scale(pen_.get(), 1 / units_per_pixel, 1 / units_per_pixel);
    cairo_set_line_cap(pen_.get(), CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(pen_.get(), CAIRO_LINE_JOIN_ROUND);
  }

  Colour get(int pixel) const { return rgb(pixels_[pixel]); }
  void set(int pixel, Colour colour) { pixels_[pixel] = packed(colour); }

  /// Calls `draw(definition, feature)` on each feature of the named layer.
  template <class Draw>
  void for_each_in(std::string_view name, Draw draw) {
    cairo_surface_mark_dirty(surface_.get());
    for (const TileLayer& layer : layers_) {
      if (layer.definition->name != name) continue;
      for (const TileFeature& feature : layer.features) draw(*layer.definition, feature);
    }
    cairo_surface_flush(surface_.get());
  }

  void fill_layer(std::string_view name, Colour colour) {
    for_each_in(name, [&](const Layer&, const TileFeature& area) { fill(area.shape, colour); });
  }

  void stroke_layer(std::string_view name, Colour colour, double pixels_wide) {
    for_each_in(name, [&](const Layer&, const TileFeature& line) {
      stroke(line.shape, colour, pixels_wide);
    });
  }

  void fill(const TileGeometry& shape, Colour colour, double opacity = 1) {
    trace(shape, colour, opacity);
    cairo_fill(pen_.get());
  }

  void stroke(const TileGeometry& shape, Colour colour, double pixels_wide, double opacity = 1) {
    trace(shape, colour, opacity);
    cairo_set_line_width(pen_.get(), pixels_wide * units_per_pixel);
    cairo_stroke(pen_.get());
  }

 private:
  static std::uint32_t packed(Colour colour) {
    return colour.red << 16 | colour.green << 8 | colour.blue;
  }

  void trace(const TileGeometry& shape, Colour colour, double opacity) {
    cairo_set_source_rgba(pen_.get(), colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0,
                          opacity);
    for (const TilePath& path : shape) {
      cairo_move_to(pen_.get(), path.front().x, path.front().y);
      for (const TilePoint point : path) cairo_line_to(pen_.get(), point.x, point.y);
    }
  }

  std::span<const TileLayer> layers_;
  Array2D<std::uint32_t> pixels_;
  std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)> surface_;
  std::unique_ptr<cairo_t, decltype(&cairo_destroy)> pen_;
};

void paint_tints(TileCanvas& canvas) {
  canvas.for_each_in("biomes", [&](const Layer& layer, const TileFeature& area) {
    const double code = as_number(field_of(layer, area.values, "code"));
    for (const Category& biome : biome_classes()) {
      if (biome.code == code) canvas.fill(area.shape, biome.colour);
    }
  });
  canvas.fill_layer("forests", biome_class(Biome::temperate_rain_forest).colour);
}

/// Level where a neighbour lies outside the world.
Point slope_at(const Array2D<float>& heights, int column, int row) {
  const Point rise{heights.at(column + 1, row) - heights.at(column - 1, row),
                   heights.at(column, row - 1) - heights.at(column, row + 1)};
  return std::isnan(rise.x + rise.y) ? Point{} : rise * 0.5;
}

Colour blend(Colour from, Colour to, int share_of_255) {
  const auto channel = [&](int a, int b) {
    return static_cast<std::uint8_t>(a + (b - a) * share_of_255 / 255);
  };
  return {channel(from.red, to.red), channel(from.green, to.green), channel(from.blue, to.blue)};
}

/// Turns the canvas's tints into lit land and sea. `sea` is white over the sea.
void shade_tile(TileCanvas& canvas, const TileCanvas& sea, TileId id,
                const Array2D<float>& heights) {
  for (int row = 0; row < raster_tile_pixels; ++row) {
    const double latitude = map_to_lonlat(pixel_centre(id, 0, row)).y * radians_per_degree;
    const double pixel_m = equator_m * std::cos(latitude) / tiles_across(id.z) / raster_tile_pixels;
    const double steepening = shading_exaggeration(pixel_m) / pixel_m;
    for (int column = 0; column < raster_tile_pixels; ++column) {
      const float height = heights.at(column + 1, row + 1);
      if (std::isnan(height)) continue;
      const int pixel = row * raster_tile_pixels + column;
      const Point slope = slope_at(heights, column + 1, row + 1) * steepening;
      const Cover cover{canvas.get(pixel)};
      const int wet = sea.get(pixel).red;
      const Colour land = wet < 255 ? land_colour(cover, height, slope) : Colour{};
      canvas.set(pixel, wet > 0 ? blend(land, sea_colour(cover, -height, slope), wet) : land);
    }
  }
}

/// Paints what the catalogue styles from one level up to another. Dashes are too fine to show.
void paint_styled(TileCanvas& canvas, int from_level, int until_level, TileId id,
                  double line_scale) {
  constexpr double overview_fineness = 0.35;
  const int zoom = id.z - 1;  // An image has half a vector tile's pixels across.
  for (const schema::Pass& pass : schema::passes(schema::in_image_tiles, zoom)) {
    if (pass.level < from_level || pass.level >= until_level || !pass.paint.dashes.empty())
      continue;
    const schema::Style& style = pass.layer.style;
    const schema::Paint& paint = pass.paint;
    const double size = style.anchor == schema::Anchor::web
                            ? pass.size
                            : pass.size * overview_fineness * line_scale;
    canvas.for_each_in(pass.layer.name, [&](const Layer& layer, const TileFeature& one) {
      if (style.rule_for(schema::in_image_tiles, layer, one.values) != &pass.rule) return;
      if (paint.mark == schema::Mark::fill)
        return canvas.fill(one.shape, paint.colour, pass.opacity);
      if (paint.outline_width > 0)
        canvas.stroke(one.shape, paint.outline, size + paint.outline_width);
      canvas.stroke(one.shape, paint.colour, size, pass.opacity);
    });
  }
}

void paint_waters(TileCanvas& canvas, double line_scale) {
  canvas.for_each_in("rivers", [&](const Layer& layer, const TileFeature& river) {
    const double order = as_number(field_of(layer, river.values, "strahler"));
    canvas.stroke(river.shape, palette::river, (0.3 + 0.3 * order) * line_scale);
  });
  canvas.fill_layer("lakes", palette::lake);
  canvas.stroke_layer("coast", palette::coast, 0.6);
}

void paint_roads(TileCanvas& canvas, double line_scale) {
  struct RoadLook {
    std::string_view road_class;
    Colour colour;
    double width;
  };
  constexpr RoadLook looks[] = {{"local", palette::local_road, 0.9},
                                {"ring", palette::main_road, 1.2},
                                {"main", palette::main_road, 1.3},
                                {"highway", palette::highway, 1.7}};
  constexpr double casing = 0.6;

  for (const RoadLook& look : looks) {
    for (const RoadLook& pass :
         {RoadLook{look.road_class, palette::road_casing, look.width + casing}, look}) {
      canvas.for_each_in("roads", [&](const Layer& layer, const TileFeature& road) {
        if (as_text(field_of(layer, road.values, "class")) != pass.road_class) return;
        if (as_number(field_of(layer, road.values, endless::in_streets_field)) != 0) return;
        canvas.stroke(road.shape, pass.colour, pass.width * line_scale);
      });
    }
  }
  canvas.for_each_in("towns", [&](const Layer& layer, const TileFeature& town) {
    const double size = std::min(5.0, as_number(field_of(layer, town.values, "size")));
    canvas.stroke(town.shape, palette::ink, 3.2 + 0.8 * size);
    canvas.stroke(town.shape, palette::halo, 1.6 + 0.8 * size);
  });
}

}  // namespace

std::string terrain_png(const Array2D<float>& heights, TileContent encoding) {
  const double steps_per_metre = encoding == TileContent::mapbox ? 10 : 256;
  const double lowest_m = encoding == TileContent::mapbox ? -10'000 : -32'768;
  constexpr double last_step = 0xffffff;
  std::vector<std::uint8_t> pixels(heights.cells.size() * 3);
  auto channel = pixels.begin();
  for (const float height : heights.cells) {
    const double steps = ((std::isnan(height) ? 0 : height) - lowest_m) * steps_per_metre + 0.5;
    const Colour code = rgb(static_cast<std::uint32_t>(std::clamp(steps, 0.0, last_step)));
    *channel++ = code.red;
    *channel++ = code.green;
    *channel++ = code.blue;
  }
  return encode_png(heights.width, heights.height, 3, pixels);
}

std::vector<std::string> image_tile_layers() {
  return schema::layers_shown(schema::in_image_tiles,
                              {"land", "coast", "lakes", "rivers", "biomes", "roads", "towns"});
}

std::string image_png(TileId id, const Array2D<float>& heights, std::span<const TileLayer> layers,
                      int village_zoom) {
  TileCanvas sea(layers, rgb(0xffffff));
  sea.fill_layer("land", rgb(0));
  TileCanvas canvas(layers, biome_class(Biome::grassland).colour);
  const double line_scale = std::clamp(0.8 + 0.2 * (id.z - village_zoom), 0.5, 2.0);
  paint_tints(canvas);
  paint_styled(canvas, 0, schema::level::shading, id, line_scale);
  shade_tile(canvas, sea, id, heights);
  paint_styled(canvas, schema::level::shading, schema::level::water, id, line_scale);
  paint_waters(canvas, line_scale);
  paint_styled(canvas, schema::level::water, schema::level::labels, id, line_scale);
  paint_roads(canvas, line_scale);

  std::vector<std::uint8_t> pixels;
  pixels.reserve(std::size_t{raster_tile_pixels} * raster_tile_pixels * 4);
  for (int row = 0; row < raster_tile_pixels; ++row) {
    for (int column = 0; column < raster_tile_pixels; ++column) {
      const bool outside = std::isnan(heights.at(column + 1, row + 1));
      const Colour colour = outside ? Colour{} : canvas.get(row * raster_tile_pixels + column);
      const std::uint8_t opacity = outside ? 0 : 255;
      pixels.insert(pixels.end(), {colour.red, colour.green, colour.blue, opacity});
    }
  }
  return encode_png(raster_tile_pixels, raster_tile_pixels, 4, pixels);
}

}  // namespace terrane
