#include "output/check/check.hpp"

#include <fmt/format.h>

#include "app/cli/command.hpp"
#include "app/cli/console.hpp"
#include "base/json.hpp"
#include "base/text.hpp"
#include "schema/folder/manifest.hpp"

namespace terrane {
namespace {

void print_verdicts(const std::vector<Verdict>& verdicts, const Invocation& invocation) {
  if (invocation.settings.has("json")) {
    Json faults = Json::object();
    for (const Verdict& verdict : verdicts) faults[verdict.law] = verdict.faults;
    return print_line(faults.dump(2, ' ', false, Json::error_handler_t::replace));
  }
  for (const Verdict& verdict : verdicts) {
    const std::string line = fmt::format("{:11} {}", verdict.law, verdict.promise);
    if (verdict.faults.empty()) {
      invocation.say("ok    " + line);
    } else {
      print_line(fmt::format("FAIL  {}\n        {}", line, join(verdict.faults, "\n        ")));
    }
  }
}

void check_folder(const Invocation& invocation) {
  const std::vector<Verdict> verdicts =
      check_world(world_folder(invocation.operands[0]), invocation.options);
  print_verdicts(verdicts, invocation);
  std::vector<std::string> broken;
  for (const Verdict& verdict : verdicts) {
    if (!verdict.faults.empty()) broken.push_back(verdict.law);
  }
  if (!broken.empty())
    throw Error(fmt::format("{} of {} checks failed: {}", broken.size(), verdicts.size(),
                            join(broken, ", ")));
}

Command check_command() {
  return {"check",
          "Verify a world's hashes and the laws by which its layers agree",
          "terrane check world",
          {"DIR", 1, 1},
          {{"json", ParameterType::flag, "", "Print each law's list of faults as JSON"}},
          check_folder};
}

const AddCommand add_check(check_command);

}  // namespace
}  // namespace terrane
