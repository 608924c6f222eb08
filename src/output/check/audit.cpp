#include "output/check/audit.hpp"

#include <fmt/format.h>
#include <gdal_alg.h>

#include <array>
#include <numeric>

#include "formats/gdal/gdal_raster.hpp"
#include "formats/gdal/ogr_features.hpp"
#include "schema/catalogue.hpp"

namespace terrane::check {

void Audit::require(bool holds, std::string fault) {
  if (!holds) faults.push_back(std::move(fault));
}

bool Audit::predates(std::string_view layer) const {
  return schema::predates(world.recipe, schema::find_definition(layer)->since);
}

void Audit::each_row(std::string_view layer, std::string_view fault,
                     const std::function<bool(const Row&)>& holds) {
  if (predates(layer)) return;
  const Layer& table = world.layer(layer);
  std::vector<std::int64_t> ids;
  for (const Feature& feature : table.features) {
    if (!holds({table, feature})) ids.push_back(feature.id);
  }
  if (!ids.empty())
    faults.push_back(
        fmt::format("{} {}: {}, the first with fid {}", layer, fault, ids.size(), ids.front()));
}

void Audit::each_cell(std::string_view fault, const std::function<bool(int)>& holds) {
  int count = 0;
  int first = 0;
  for (int cell = 0; cell < grid().width * grid().height; ++cell) {
    if (!holds(cell) && count++ == 0) first = cell;
  }
  require(count == 0, fmt::format("cells {}: {}, the first at column {}, row {}", fault, count,
                                  first % grid().width, first / grid().width));
}

bool Audit::is_near_cut(Point place, double metres) const {
  if (!is_excerpt()) return false;
  if (!measures) measures.emplace(grid());
  const Point at = measures->from_crs(place);
  const CellShape cell = measures->shape(at);
  return std::min(std::min(at.x, grid().width - at.x) * cell.width_m,
                  std::min(at.y, grid().height - at.y) * cell.height_m) <= metres;
}

Wrap Audit::wrap() const {
  const bool is_globe =
      grid().crs.starts_with("GEOG") && std::abs(grid().width * grid().cell_width - 360) < 1e-6;
  return is_globe ? Wrap::around : Wrap::none;
}

int Audit::cell_at(Point place) const {
  const double column =
      std::clamp((place.x - grid().left) / grid().cell_width, 0.0, grid().width - 1.0);
  const double row =
      std::clamp((grid().top - place.y) / grid().cell_height, 0.0, grid().height - 1.0);
  return static_cast<int>(row) * grid().width + static_cast<int>(column);
}

Point Audit::centre_of(int cell) const {
  const int row = cell / grid().width;
  return {grid().left + (cell % grid().width + 0.5) * grid().cell_width,
          grid().top - (row + 0.5) * grid().cell_height};
}

bool Audit::is_same_place(Point a, Point b) const {
  return a == b || (wrap() == Wrap::around && a.y == b.y && std::abs(a.x - b.x) == 360);
}

Mask Audit::mask(const std::function<bool(int)>& is_set) const {
  Mask result(grid().width, grid().height);
  for (int cell = 0; cell < result.size(); ++cell) result[cell] = is_set(cell) ? 1 : 0;
  return result;
}

Mask Audit::land() const {
  const auto& directions = cells<std::uint8_t>("flowdir");
  return mask([&](int cell) { return directions[cell] != sea_code; });
}

Mask Audit::sea() const {
  const auto& directions = cells<std::uint8_t>("flowdir");
  return mask([&](int cell) { return directions[cell] == sea_code; });
}

Mask Audit::near(const Mask& set, int reach) const {
  const Wrap seam = wrap();
  const auto spread = [&](const Mask& from, int across, int down) {
    Mask to(from.width, from.height);
    for (int row = 0; row < from.height; ++row) {
      for (int column = 0; column < from.width; ++column) {
        for (int step = -reach; step <= reach; ++step) {
          to.at(column, row) |= from.near(column + step * across, row + step * down, seam);
        }
      }
    }
    return to;
  };
  return spread(spread(set, 1, 0), 0, 1);
}

Array2D<int> Audit::burn(std::string_view layer, Burn rule) const {
  const GdalErrors errors(fmt::format("rasterise layer '{}'", layer));
  const Dataset target(
      gdal_driver("MEM").Create("", grid().width, grid().height, 1, GDT_Int32, nullptr));
  errors.require(target != nullptr);
  std::array<double, 6> transform = geotransform(grid());
  GDALSetGeoTransform(target.get(), transform.data());
  target->GetRasterBand(1)->Fill(-1);

  std::vector<std::unique_ptr<OGRGeometry>> owners;
  std::vector<OGRGeometryH> handles;
  for (const Feature& feature : world.layer(layer).features) {
    handles.push_back(OGRGeometry::ToHandle(owners.emplace_back(to_ogr(feature.geometry)).get()));
  }
  std::vector<double> indices(handles.size());
  std::iota(indices.begin(), indices.end(), 0.0);
  CPLStringList options;
  options.SetNameValue("ALL_TOUCHED", rule == Burn::touched ? "YES" : "NO");
  options.SetNameValue("OPTIM", "RASTER");
  int band = 1;
  errors.require(handles.empty() ||
                 GDALRasterizeGeometries(target.get(), 1, &band, static_cast<int>(handles.size()),
                                         handles.data(), nullptr, nullptr, indices.data(),
                                         options.List(), nullptr, nullptr) == CE_None);
  Array2D<int> field(grid().width, grid().height);
  errors.require(target->GetRasterBand(1)->RasterIO(GF_Read, 0, 0, field.width, field.height,
                                                    field.cells.data(), field.width, field.height,
                                                    GDT_Int32, 0, 0, nullptr) == CE_None);
  return field;
}

Mask Audit::touched_by(std::string_view layer, std::string_view flag) const {
  const Layer& table = world.layer(layer);
  const Array2D<int> index = burn(layer, Burn::touched);
  return mask([&](int cell) {
    return index[cell] >= 0 &&
           (flag.empty() || Row{table, table.features[index[cell]]}.number(flag) != 0);
  });
}

}  // namespace terrane::check
