#include <fmt/format.h>

#include "app/cli/arguments.hpp"
#include "app/cli/console.hpp"
#include "app/cli/help.hpp"
#include "base/json.hpp"
#include "base/text.hpp"
#include "generate/pipeline/generators.hpp"
#include "schema/version.hpp"

namespace terrane {
namespace {

const char* type_name(ParameterType type) {
  switch (type) {
    case ParameterType::integer:
      return "integer";
    case ParameterType::real:
      return "real";
    case ParameterType::choice:
      return "choice";
    case ParameterType::integers:
      return "integers";
    case ParameterType::reals:
      return "reals";
    case ParameterType::file:
      return "file";
    case ParameterType::json:
      return "json";
    case ParameterType::key_values:
      return "key_values";
    case ParameterType::flag:
      return "flag";
    case ParameterType::text:
      break;
  }
  return "text";
}

Json row_as_json(const Parameter& row) {
  Json object{{"name", row.name},
              {"type", type_name(row.type)},
              {"placeholder", row.placeholder},
              {"help", row.help}};
  if (!row.default_value.empty()) object["default"] = row.default_value;
  if (row.minimum < row.maximum)
    object.update({{"minimum", row.minimum}, {"maximum", row.maximum}});
  if (row.most > 1) object.update({{"fewest", row.fewest}, {"most", row.most}});
  if (!row.choices.empty()) object["choices"] = row.choices;
  if (!row.conflicts.empty()) object["conflicts"] = row.conflicts;
  return object;
}

/// Generators and commands alike.
Json tables_as_json(const auto& owners) {
  Json list = Json::array();
  for (const auto& owner : owners) {
    Json rows = Json::array();
    for (const Parameter& row : owner.parameters) rows.push_back(row_as_json(row));
    list.push_back({{"name", owner.name},
                    {"summary", owner.summary},
                    {"example", owner.example},
                    {"parameters", rows}});
  }
  return list;
}

std::string json_description() {
  return Json{{"version", version()},
              {"format_version", format_version},
              {"model_version", model_version},
              {"generators", tables_as_json(generators())},
              {"commands", tables_as_json(commands())}}
      .dump(2);
}

std::string roff(std::string_view text) {
  return "\\&" + replaced(replaced(replaced(text, "\\", "\\e"), "-", "\\-"), "'", "\\(aq");
}

std::string roff_flags(const std::vector<Parameter>& rows) {
  std::string text;
  for (const Parameter& row : rows)
    text += fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(flag_synopsis(row)), roff(flag_help(row)));
  return text;
}

std::string manual_page() {
  std::string text = fmt::format(
      ".TH TERRANE 1 \"\" \"Terrane {}\"\n.ad l\n.SH NAME\nterrane \\- {}\n.SH SYNOPSIS\n.B "
      "terrane\n"
      "\\fICOMMAND\\fR [\\fIflags\\fR]\n.SH FLAGS OF EVERY COMMAND\n{}.SH COMMANDS\n",
      version(), program_summary, roff_flags(common_parameters()));
  for (const Command& command : commands()) {
    text +=
        fmt::format(".SS {}\n{}.\n{}.PP\nExample:\n.br\n\\fB{}\\fR\n", roff(usage_line(command)),
                    roff(command.summary), roff_flags(command.parameters), roff(command.example));
  }
  return text + ".SH EXIT STATUS\n0 when done, 1 when the work failed, 2 for bad usage.";
}

/// The `case` branches for one command: a flag's choices after it, and its flags after a dash.
std::string completion_branches(const Command& command) {
  std::string text;
  std::vector<std::string> flags;
  for (const Parameter& row : flag_table(command)) {
    flags.push_back("--" + row.name);
    if (row.choices.empty()) continue;
    text += fmt::format("    '{} --{} '*) words='{}' ;;\n", command.name, row.name,
                        join(row.choices, " "));
  }
  return text + fmt::format("    '{} '*' -'*) words='{}' ;;\n", command.name, join(flags, " "));
}

std::string bash_completion() {
  std::string branches;
  std::vector<std::string> names{"--help", "--version"};
  for (const Command& command : commands()) {
    names.push_back(command.name);
    branches += completion_branches(command);
  }
  return fmt::format(R"sh(_terrane() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} words=
  case "${{COMP_WORDS[1]}} ${{COMP_WORDS[COMP_CWORD - 1]}} $current" in
{}  esac
  [ "$COMP_CWORD" -gt 1 ] || words='{}'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _terrane terrane)sh",
                     branches, join(names, " "));
}

void describe_program(const Invocation& invocation) {
  const std::string& format = invocation.settings.text("format");
  if (format == "man") return print_line(manual_page());
  print_line(format == "bash" ? bash_completion() : json_description());
}

Command describe_command() {
  return {"describe",
          "Print every command and parameter for other programs to use",
          "terrane describe --format json",
          {},
          {{.name = "format",
            .type = ParameterType::choice,
            .placeholder = "FORMAT",
            .help = "JSON, a manual page or a completion script",
            .default_value = "json",
            .choices = {"json", "man", "bash"}}},
          describe_program};
}

const AddCommand add_describe(describe_command);

}  // namespace
}  // namespace terrane
