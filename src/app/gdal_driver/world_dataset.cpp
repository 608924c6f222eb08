#include "app/gdal_driver/world_dataset.hpp"

#include <fmt/format.h>
#include <gdal_proxy.h>

#include <utility>

#include "app/gdal_driver/world_layer.hpp"
#include "base/spelling.hpp"
#include "base/text.hpp"
#include "formats/gdal/gdal_raster.hpp"
#include "geo/crs/crs.hpp"
#include "schema/layers.hpp"
#include "schema/rasters.hpp"
#include "schema/version.hpp"

namespace terrane {
namespace {

// Passing everything on to a MEM dataset keeps these classes clear of the signatures that change
// between GDAL's releases, and of the .aux.xml files that its PAM classes would leave behind.

/// Shared with the bands, which GDAL destroys after the dataset's own members.
struct WorldCells {
  std::shared_ptr<const World> world;
  Dataset memory;
};

class WorldBand final : public GDALProxyRasterBand {
 public:
  WorldBand(std::shared_ptr<WorldCells> cells, int number) : cells_(std::move(cells)) {
    nBand = number;
    eDataType = source()->GetRasterDataType();
    source()->GetBlockSize(&nBlockXSize, &nBlockYSize);
    SetDescription(source()->GetDescription());
  }

  /// GDAL refuses every other write to a read-only band by itself.
  CPLErr Fill(double /*real*/, double /*imaginary*/) override {
    CPLError(CE_Failure, CPLE_NoWriteAccess, "a generated world is read-only");
    return CE_Failure;
  }

 protected:
  // GDAL 3.6 calls the first, and later releases the second.
  GDALRasterBand* RefUnderlyingRasterBand() const { return source(); }      // NOLINT
  GDALRasterBand* RefUnderlyingRasterBand(bool) const { return source(); }  // NOLINT

 private:
  GDALRasterBand* source() const {
    return cells_->memory ? cells_->memory->GetRasterBand(nBand) : nullptr;
  }

  std::shared_ptr<WorldCells> cells_;
};

class WorldDataset final : public GDALProxyDataset {
 public:
  WorldDataset(std::shared_ptr<WorldCells> cells, int open_flags) : cells_(std::move(cells)) {
    const World& world = *cells_->world;
    if ((open_flags & GDAL_OF_RASTER) != 0) {
      nRasterXSize = world.grid.width;
      nRasterYSize = world.grid.height;
      for (int band = 1; band <= cells_->memory->GetRasterCount(); ++band) {
        SetBand(band, new WorldBand(cells_, band));
      }
    }
    if ((open_flags & GDAL_OF_VECTOR) != 0) {
      const OGRSpatialReference crs = spatial_reference(world.grid.crs);
      for (const Layer& layer : world.layers) {
        layers_.push_back(std::make_unique<WorldLayer>(layer, crs));
      }
    }
  }

#if GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 13, 0)
  GDALDriver* GetDriver() const override { return poDriver; }
#else
  GDALDriver* GetDriver() override { return poDriver; }
#endif
  int GetLayerCount() TERRANE_GDAL_CONST override { return static_cast<int>(layers_.size()); }
  TERRANE_GDAL_CONST OGRLayer* GetLayer(int index) TERRANE_GDAL_CONST override {
    return index >= 0 && index < GetLayerCount() ? layers_[index].get() : nullptr;
  }

 protected:
  /// At exit GDAL calls this, then destroys every dataset left open, the MEM one included.
  int CloseDependentDatasets() override { return std::exchange(cells_->memory, nullptr) ? 1 : 0; }
  GDALDataset* RefUnderlyingDataset() const override { return cells_->memory.get(); }

 private:
  std::shared_ptr<WorldCells> cells_;
  std::vector<std::unique_ptr<WorldLayer>> layers_;
};

const Raster& chosen_raster(const World& world, const std::string& name) {
  if (const Raster* raster = find_raster(world, name.empty() ? "dem" : name)) return *raster;
  std::vector<std::string> names;
  for (const Raster& raster : world.rasters) names.push_back(raster.name);
  throw UsageError("the world has no raster " + in_quotes(name) + did_you_mean(name, names));
}

void list_subdatasets(GDALDataset& dataset, const World& world, Connection connection) {
  int number = 0;
  for (const Raster& raster : world.rasters) {
    connection.raster = raster.name;
    const std::string key = fmt::format("SUBDATASET_{}_", ++number);
    const std::string description = fmt::format("{} ({})", raster.name, raster.unit);
    dataset.SetMetadataItem((key + "NAME").c_str(), connection_text(connection).c_str(),
                            "SUBDATASETS");
    dataset.SetMetadataItem((key + "DESC").c_str(), description.c_str(), "SUBDATASETS");
  }
}

}  // namespace

Dataset world_dataset(std::shared_ptr<const World> world, const Connection& connection,
                      int open_flags) {
  const World& whole = *world;
  const Raster& raster = chosen_raster(whole, connection.raster);
  Dataset memory = as_dataset(raster, encoding_of(raster), whole.grid);
  Dataset dataset(new WorldDataset(
      std::make_shared<WorldCells>(WorldCells{std::move(world), std::move(memory)}), open_flags));
  dataset->SetMetadataItem("TERRANE_MODEL_VERSION", std::to_string(model_version).c_str());
  dataset->SetMetadataItem("TERRANE_RECIPE", connection_text({whole.recipe}).c_str());
  if ((open_flags & GDAL_OF_RASTER) != 0 && connection.raster.empty()) {
    list_subdatasets(*dataset, whole, connection);
  }
  return dataset;
}

}  // namespace terrane
