#include "io/world_folder.hpp"

#include <unistd.h>

#include <boost/test/unit_test.hpp>

#include "io/files.hpp"
#include "io/manifest.hpp"
#include "refusal.hpp"

namespace terrane {
namespace {

namespace fs = std::filesystem;

struct Scratch {
  const fs::path folder = fs::temp_directory_path() / ("terrane-io-" + std::to_string(getpid()));

  Scratch() { fs::create_directories(folder); }
  ~Scratch() { fs::remove_all(folder); }
};

const World& small_world() {
  static const World world = generate({"island", {{"seed", "4"}, {"size", "48,40"}}});
  return world;
}

}  // namespace

BOOST_FIXTURE_TEST_CASE(a_world_comes_back_as_it_was_written, Scratch) {
  const World& made = small_world();
  write_world(made, folder / "first");
  const World read = read_world(folder / "first");
  BOOST_TEST((read.recipe.parameters == made.recipe.parameters));
  BOOST_TEST(read.grid.crs == made.grid.crs);
  BOOST_TEST(read.river_threshold_m3s == made.river_threshold_m3s);
  for (const Raster& raster : made.rasters) {
    const Raster& same = read.raster(raster.name);
    BOOST_TEST((same.cells == raster.cells && same.scale == raster.scale), raster.name);
  }
  for (const Layer& layer : made.layers) {
    BOOST_TEST(std::ranges::equal(read.layer(layer.name).features, layer.features,
                                  [](const Feature& a, const Feature& b) {
                                    return a.id == b.id && a.geometry == b.geometry &&
                                           a.values == b.values;
                                  }),
               layer.name);
  }
  write_world(read, folder / "second");
  for (const auto& [name, hash] : read_manifest(folder / "first").files) {
    BOOST_TEST(sha256_of_file(folder / "second" / name) == hash, name << " differs");
  }
}

BOOST_FIXTURE_TEST_CASE(a_cancelled_write_leaves_nothing, Scratch) {
  const Options stop_half_way{
      .on_progress = [](std::string_view, double done) { return done < 0.5; }};
  BOOST_CHECK_THROW(
      write_world(small_world(), folder / "new/world", IfExists::refuse, stop_half_way), Cancelled);
  BOOST_TEST(fs::is_empty(folder));
}

BOOST_FIXTURE_TEST_CASE(a_staged_file_appears_only_when_committed, Scratch) {
  const fs::path file = folder / "map.png";
  write_file(file, "old");
  check_refusal([&] { const StagedFile staged(file, IfExists::refuse); }, "--overwrite");
  {
    StagedFile staged(file, IfExists::overwrite);
    write_file(staged.path(), "abc");
    BOOST_CHECK_THROW(StagedFile(file, IfExists::overwrite), Error);
    BOOST_TEST(sha256_of_file(file) == sha256("old"));
    staged.commit();
  }
  BOOST_TEST(sha256_of_file(file) ==
             "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  BOOST_TEST(std::distance(fs::directory_iterator(folder), {}) == 1);
}

}  // namespace terrane
