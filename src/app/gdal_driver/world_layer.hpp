#pragma once

#include <ogrsf_frmts.h>

#include <utility>

#include "terrane/world.hpp"

// GDAL 3.12 made its getters const.
#if GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 12, 0)
#define TERRANE_GDAL_CONST const
#else
#define TERRANE_GDAL_CONST
#endif

namespace terrane {

/// Serves a layer, which must outlive it, straight from memory and read-only.
class WorldLayer final : public OGRLayer {
 public:
  /// GDAL's releases differ: `int` or `bool`.
  using Capable = decltype(std::declval<OGRLayer&>().TestCapability(""));

  WorldLayer(const Layer& layer, const OGRSpatialReference& crs);

  void ResetReading() override { next_ = 0; }
  OGRFeature* GetNextFeature() override;
  OGRFeature* GetFeature(GIntBig id) override;
  GIntBig GetFeatureCount(int force) override;
  TERRANE_GDAL_CONST OGRFeatureDefn* GetLayerDefn() TERRANE_GDAL_CONST override {
    return definition_.get();
  }
  const char* GetFIDColumn() TERRANE_GDAL_CONST override { return "fid"; }
  Capable TestCapability(const char* capability) TERRANE_GDAL_CONST override;

 private:
  struct Release {
    void operator()(OGRFeatureDefn* definition) const { definition->Release(); }
  };

  OGRFeatureUniquePtr row_of(const Feature& feature) const;
  bool is_filtered() const { return m_poFilterGeom != nullptr || m_poAttrQuery != nullptr; }

  const Layer& layer_;
  std::unique_ptr<OGRFeatureDefn, Release> definition_;
  std::size_t next_ = 0;
};

}  // namespace terrane
