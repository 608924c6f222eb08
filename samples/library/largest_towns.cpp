// Makes a recipe's world, writes it, reads it back and lists its largest towns.
#include <algorithm>
#include <iostream>
#include <terrane/terrane.hpp>

namespace {

void list_largest_towns(const terrane::World& world) {
  const terrane::Layer& towns = world.layer("towns");
  const auto population = [&](const terrane::Feature& town) {
    return std::get<std::int64_t>(town.values[towns.column("population")]);
  };
  std::vector<terrane::Feature> largest = towns.features;
  std::ranges::stable_sort(largest, std::greater(), population);
  largest.resize(std::min<std::size_t>(largest.size(), 5));
  for (const terrane::Feature& town : largest) {
    std::cout << std::get<std::string>(town.values[towns.column("name")]) << ": "
              << population(town) << '\n';
  }
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) throw terrane::UsageError("usage: largest_towns RECIPE.json FOLDER");
  terrane::Recipe recipe = terrane::read_recipe(argv[1]);
  recipe.parameters["size"] = "128";
  terrane::write_world(terrane::generate(recipe), argv[2], terrane::IfExists::overwrite);

  const terrane::World world = terrane::read_world(argv[2]);
  std::cout << "Terrane " << terrane::version() << "; the first cell is "
            << world.raster("dem").value(0) << " m high\n";
  list_largest_towns(world);
} catch (const terrane::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
