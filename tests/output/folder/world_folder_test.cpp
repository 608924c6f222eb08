#include "output/folder/world_folder.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <boost/test/unit_test.hpp>
#include <csignal>

#include "formats/files/files.hpp"
#include "formats/gdal/geopackage.hpp"
#include "formats/gdal/geotiff.hpp"
#include "output/draw/preview.hpp"
#include "refusal.hpp"
#include "schema/folder/manifest.hpp"

namespace terrane {

namespace fs = std::filesystem;

struct Scratch {
  const fs::path folder = fs::temp_directory_path() / ("terrane-io-" + std::to_string(getpid()));

  Scratch() { fs::create_directories(folder); }
  ~Scratch() { fs::remove_all(folder); }
};

namespace {

const World& small_world() {
  static const World world = generate({"island", {{"seed", "4"}, {"size", "48,40"}}});
  return world;
}

bool fails_within(std::size_t bytes, const std::function<void()>& write) {
  std::signal(SIGXFSZ, SIG_IGN);
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit tight{bytes, usual.rlim_max};
  setrlimit(RLIMIT_FSIZE, &tight);
  bool failed = false;
  try {
    write();
  } catch (const Error&) {
    failed = true;
  }
  setrlimit(RLIMIT_FSIZE, &usual);
  return failed;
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

BOOST_FIXTURE_TEST_CASE(every_writer_notices_running_out_of_room_even_at_its_last_byte, Scratch) {
  const World& world = small_world();
  const std::map<std::string, std::function<void(const fs::path&)>> writers{
      {"dem.tif",
       [&](const fs::path& file) { write_geotiff(world.raster("dem"), {}, world.grid, file); }},
      {"rivers.gpkg",
       [&](const fs::path& file) {
         write_geopackage({&world.layer("rivers")}, world.grid.crs, file);
       }},
      {"preview.png", [&](const fs::path& file) { write_preview(world, file); }}};
  for (const auto& writer : writers) {
    const fs::path file = folder / writer.first;
    writer.second(file);
    const std::size_t whole = fs::file_size(file);
    for (const std::size_t room : {std::size_t{0}, whole / 2, whole - 1}) {
      fs::remove(file);
      BOOST_TEST(fails_within(room, [&] { writer.second(file); }), file << " in " << room);
    }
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
