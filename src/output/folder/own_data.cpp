#include "output/folder/own_data.hpp"

#include <fmt/format.h>
#include <ogrsf_frmts.h>
#include <algorithm>
#include <optional>

#include "base/text.hpp"
#include "formats/gdal/gdal.hpp"
#include "schema/catalogue.hpp"
#include "schema/folder/manifest.hpp"

namespace terrane {

namespace {

std::optional<std::filesystem::path> rebuilt_from(const Recipe& recipe) {
  if (recipe.generator != "rebuild") return std::nullopt;
  return world_folder(recipe.parameters.at("parent"));
}

void copy_own_fields(OGRLayer& from, OGRLayer& to, const GdalErrors& errors) {
  std::vector<std::pair<int, int>> fields;
  for (int field = 0; field < from.GetLayerDefn()->GetFieldCount(); ++field) {
    OGRFieldDefn own(from.GetLayerDefn()->GetFieldDefn(field));
    if (to.GetLayerDefn()->GetFieldIndex(own.GetNameRef()) >= 0) continue;
    // A new feature has no value for it.
    own.SetNullable(TRUE);
    own.SetUnique(FALSE);
    own.SetDomainName("");
    fields.emplace_back(field, to.GetLayerDefn()->GetFieldCount());
    errors.require(to.CreateField(&own) == OGRERR_NONE);
  }
  if (fields.empty()) return;
  for (const auto& old : from) {
    if (std::ranges::none_of(fields,
                             [&](auto field) { return old->IsFieldSetAndNotNull(field.first); }))
      continue;
    const OGRFeatureUniquePtr row(to.GetFeature(old->GetFID()));
    if (!row) continue;
    for (const auto& [source, target] : fields) {
      if (old->IsFieldSetAndNotNull(source)) row->SetField(target, old->GetRawFieldRef(source));
    }
    errors.require(to.SetFeature(row.get()) == OGRERR_NONE);
  }
}

/// Not `CopyLayer`, which numbers the features anew.
void copy_own_layer(OGRLayer& from, const std::string& name, GDALDataset& dataset,
                    const GdalErrors& errors) {
  CPLStringList options;
  if (*from.GetFIDColumn() != 0) options.SetNameValue("FID", from.GetFIDColumn());
  if (*from.GetGeometryColumn() != 0)
    options.SetNameValue("GEOMETRY_NAME", from.GetGeometryColumn());
  std::optional<OGRSpatialReference> crs;
  if (from.GetSpatialRef() != nullptr) crs = *from.GetSpatialRef();
  OGRLayer* to =
      dataset.CreateLayer(name.c_str(), crs ? &*crs : nullptr, from.GetGeomType(), options.List());
  errors.require(to != nullptr);
  for (int field = 0; field < from.GetLayerDefn()->GetFieldCount(); ++field) {
    OGRFieldDefn own(from.GetLayerDefn()->GetFieldDefn(field));
    own.SetDomainName("");
    errors.require(to->CreateField(&own) == OGRERR_NONE);
  }
  for (const auto& old : from) {
    OGRFeature row(to->GetLayerDefn());
    errors.require(row.SetFrom(old.get()) == OGRERR_NONE &&
                   row.SetFID(old->GetFID()) == OGRERR_NONE &&
                   to->CreateFeature(&row) == OGRERR_NONE);
  }
}

void copy_own_styles(GDALDataset& from, GDALDataset& to, const std::vector<std::string>& layers,
                     const GdalErrors& errors) {
  OGRLayer* old_styles = from.GetLayerByName(style_table_name);
  OGRLayer* styles = to.GetLayerByName(style_table_name);
  if (old_styles == nullptr || styles == nullptr ||
      old_styles->GetLayerDefn()->GetFieldIndex("f_table_name") < 0)
    return;
  for (const auto& old : *old_styles) {
    if (std::ranges::count(layers, old->GetFieldAsString("f_table_name")) == 0) continue;
    OGRFeature row(styles->GetLayerDefn());
    errors.require(row.SetFrom(old.get()) == OGRERR_NONE &&
                   styles->CreateFeature(&row) == OGRERR_NONE);
  }
}

}  // namespace

void refuse_to_replace_parent(const Recipe& recipe, const std::filesystem::path& folder) {
  const auto parent = recipe.parameters.find("parent");
  std::error_code ignored;
  if (parent != recipe.parameters.end() &&
      std::filesystem::equivalent(world_folder(parent->second), folder, ignored))
    throw UsageError(fmt::format(
        "{} is the world that this one is made from, which is never changed; give another folder",
        in_quotes(folder.string())));
}

void carry_own_layers(const World& world, const std::filesystem::path& folder) {
  const std::optional<std::filesystem::path> parent = rebuilt_from(world.recipe);
  if (!parent) return;
  const Recipe made_with = read_manifest(*parent).recipe;
  const GdalOption fixed_date("OGR_CURRENT_DATE", "2000-01-01T00:00:00.000Z");
  const GdalOption fixed_page_order("OGR_GPKG_ALLOW_THREADED_RTREE", "NO");
  const Dataset from = open_dataset(*parent / geopackage_name, "GPKG", GDAL_OF_VECTOR);
  const Dataset to =
      open_dataset(folder / geopackage_name, "GPKG", GDAL_OF_VECTOR | GDAL_OF_UPDATE);
  const GdalErrors errors("copy your own layers and fields from " +
                          in_quotes((*parent / geopackage_name).string()));
  errors.require(to->StartTransaction() == OGRERR_NONE);
  std::vector<std::string> own;
  for (OGRLayer* table : from->GetLayers()) {
    const std::string name = table->GetName();
    const schema::LayerDefinition* definition = schema::find_definition(name);
    OGRLayer* namesake = to->GetLayerByName(name.c_str());
    if (name == style_table_name) continue;
    if (namesake != nullptr && definition != nullptr &&
        !schema::predates(made_with, definition->since)) {
      copy_own_fields(*table, *namesake, errors);
    } else if (namesake != nullptr) {
      // The user had the name before Terrane did.
      copy_own_layer(*table, "own_" + name, *to, errors);
    } else {
      copy_own_layer(*table, own.emplace_back(name), *to, errors);
    }
  }
  copy_own_styles(*from, *to, own, errors);
  errors.require(to->CommitTransaction() == OGRERR_NONE);
}

void carry_own_files(const World& world, const std::filesystem::path& folder,
                     const std::filesystem::path& target) {
  namespace fs = std::filesystem;
  const std::optional<fs::path> parent = rebuilt_from(world.recipe);
  if (!parent) return;
  const Manifest manifest = read_manifest(*parent);
  for (const fs::directory_entry& entry : fs::directory_iterator(*parent)) {
    const std::string name = entry.path().filename();
    // Side files, such as statistics and SQLite's journals, tell of the old file.
    const bool is_stale = std::ranges::any_of(
        manifest.files, [&](const auto& file) { return name.starts_with(file.first); });
    if (!entry.is_regular_file() || is_stale || name == manifest_name ||
        fs::exists(folder / name) || fs::exists(target / name))
      continue;
    std::error_code failure;
    fs::copy_file(entry.path(), folder / name, failure);
    if (failure)
      throw Error(
          fmt::format("cannot copy {}: {}", in_quotes(entry.path().string()), failure.message()));
  }
}

}  // namespace terrane
