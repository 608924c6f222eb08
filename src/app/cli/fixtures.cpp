#include <fmt/format.h>

#include "app/cli/command.hpp"
#include "app/cli/console.hpp"
#include "app/fixtures/suite.hpp"
#include "base/text.hpp"

namespace terrane {
namespace {

void run_fixtures(const Invocation& invocation) {
  const Settings& settings = invocation.settings;
  const std::vector<FixtureCase> cases = select_fixtures(
      settings.has("only") ? split(settings.text("only"), ",") : std::vector<std::string>());
  if (settings.has("list")) {
    for (const FixtureCase& fixture : cases) {
      print_line(
          fmt::format("{}  [{}]\n    {}", fixture.name, join(fixture.tags, " "), fixture.purpose));
    }
    return;
  }
  const std::filesystem::path folder = invocation.output();
  write_fixtures(cases, settings.text("seed"), folder, invocation.if_exists(), invocation.options);
  invocation.say(fmt::format("Wrote {} {}; the right answers are in {}", cases.size(),
                             cases.size() == 1 ? "case" : "cases",
                             (folder / "catalog.json").string()));
}

Command fixtures_command() {
  using enum ParameterType;
  return {"fixtures",
          "Write small GIS test data, with the right answers in a catalogue",
          "terrane fixtures -o fixtures --only raster,validity",
          {},
          output_parameters(
              "DIR", "The folder to write",
              {{"seed", text, "S", "Chooses the worlds behind the raster, analysis and towns cases",
                "1"},
               {"only", text, "NAME_OR_TAG", "Only these cases; separate several with commas"},
               {.name = "list",
                .type = flag,
                .help = "Print each case's name, tags and purpose, and write nothing",
                .conflicts = {"output"}}}),
          run_fixtures};
}

const AddCommand add_fixtures(fixtures_command);

}  // namespace
}  // namespace terrane
