#include "app/gdal_driver/world_layer.hpp"

#include "formats/gdal/ogr_features.hpp"
#include "geo/geometry/geometry.hpp"

namespace terrane {
namespace {

bool may_meet(const Geometry& geometry, const OGREnvelope& window) {
  Box box;
  for_each_point(geometry, [&](Point point) { box.add(point); });
  return box.meets({{window.MinX, window.MinY}, {window.MaxX, window.MaxY}});
}

}  // namespace

WorldLayer::WorldLayer(const Layer& layer, const OGRSpatialReference& crs)
    : layer_(layer), definition_(new OGRFeatureDefn(layer.name.c_str())) {
  definition_->Reference();
  SetDescription(layer.name.c_str());
  definition_->SetGeomType(ogr_type(layer.geometry_type));
  if (layer.geometry_type != GeometryType::none) {
    // Features may outlive the dataset, so they hold a counted copy of its CRS.
    OGRSpatialReference* counted = crs.Clone();
    definition_->GetGeomFieldDefn(0)->SetName("geom");
    definition_->GetGeomFieldDefn(0)->SetSpatialRef(counted);
    counted->Release();
  }
  for (const Column& column : layer.columns) {
    OGRFieldDefn field("", OFTString);
    describe_field(field, column);
    definition_->AddFieldDefn(&field);
  }
}

OGRFeatureUniquePtr WorldLayer::row_of(const Feature& feature) const {
  OGRFeatureUniquePtr row(new OGRFeature(definition_.get()));
  fill_row(*row, feature);
  return row;
}

OGRFeature* WorldLayer::GetNextFeature() {
  while (next_ < layer_.features.size()) {
    const Feature& feature = layer_.features[next_++];
    if (m_poFilterGeom != nullptr && !may_meet(feature.geometry, m_sFilterEnvelope)) continue;
    OGRFeatureUniquePtr row = row_of(feature);
    if (FilterGeometry(row->GetGeometryRef()) &&
        (m_poAttrQuery == nullptr || m_poAttrQuery->Evaluate(row.get()))) {
      return row.release();
    }
  }
  return nullptr;
}

OGRFeature* WorldLayer::GetFeature(GIntBig id) {
  const auto found = std::ranges::lower_bound(layer_.features, id, {}, &Feature::id);
  return found != layer_.features.end() && found->id == id ? row_of(*found).release() : nullptr;
}

GIntBig WorldLayer::GetFeatureCount(int force) {
  return is_filtered() ? OGRLayer::GetFeatureCount(force) : std::ssize(layer_.features);
}

WorldLayer::Capable WorldLayer::TestCapability(const char* capability) TERRANE_GDAL_CONST {
  return EQUAL(capability, OLCStringsAsUTF8) || EQUAL(capability, OLCRandomRead) ||
         (EQUAL(capability, OLCFastFeatureCount) && !is_filtered());
}

}  // namespace terrane
