#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "base/parameters.hpp"
#include "generate/child/draft.hpp"
#include "schema/folder/manifest.hpp"

namespace terrane::child {

/// The rows that every generator with a stored parent has: its path and hash, and how it draws
/// names.
std::vector<Parameter> parent_parameters();

/// A stored world that another is made from.
struct Parent {
  std::filesystem::path folder;
  Manifest manifest;
};

/// Reads no more than its `world.json`, and records the settings that are taken from that.
Parent open_parent(Settings& settings);

/// Records the hash of its rasters and layers as they are now; throws Error if that is not the one
/// that was recorded. Returns whether its heights have been edited.
bool fingerprint(const Parent& parent, Settings& settings);

/// Throws Error, with the remedy, if the parent was made with one of these layers and has lost it.
void require_layers(const World& parent, const std::vector<std::string>& names,
                    const std::filesystem::path& folder);

/// Throws UsageError, naming the layer and feature, for an area that is not valid.
void require_valid_areas(const World& parent, const std::filesystem::path& folder);

/// The languages of the parent's regions. A planet has many, and does not store which is whose, so
/// each region takes the one that its names sound most like. Records those that it takes.
Speech speech_of(const Parent& parent, const Layer& regions, const Layer& towns,
                 Settings& settings);

}  // namespace terrane::child
