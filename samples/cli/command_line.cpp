#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "options.hpp"
#include "values.hpp"

namespace smalti::cli {
namespace {

void declare_option(CLI::App& app, const Option& option) {
  const std::string names =
      (option.letter.empty() ? "" : "-" + std::string(option.letter) + ",") + "--" + std::string(option.name);
  CLI::Option* declared =
      option.value.empty() ? app.add_flag(names) : app.add_option(names)->type_name(std::string(option.value));
  declared->take_all();
}

void declare_command(CLI::App& app, const CommandText& text) {
  CLI::App& command = *app.add_subcommand(std::string(text.name));
  command.add_flag("-h,--help");
  command.add_option("MODEL")->expected(0, CLI::detail::expected_max_vector_size)->allow_extra_args();
  for (const OptionGroup& group : option_groups()) {
    for (const Option& option : group.options) {
      if (group.serves(text.command)) {
        declare_option(command, option);
      }
    }
  }
}

void refuse_extras(const CLI::App& app, bool has_command) {
  for (const std::string& word : app.remaining(true)) {
    if (word == "--") {
      continue;
    }
    if (!has_command) {
      throw UsageError("expected render, bench or info, not " + io::in_quotes(word));
    }
    const bool of_another_command = word.starts_with("--") && find_option(word.substr(2)) != nullptr;
    throw UsageError(io::in_quotes(word) +
                     (of_another_command ? " is an option of another command" : " is not an option"));
  }
}

void collect_values(const CLI::App& command, Arguments& arguments) {
  arguments.help = arguments.help || command.count("--help") > 0;
  for (const CLI::Option* option : command.get_options()) {
    if (option->get_positional()) {
      arguments.models = option->results();
    } else if (option->count() > 0) {
      arguments.options[option->get_lnames().front()] = {option->results(), ""};
    }
  }
}

}  // namespace

Arguments parse_command_line(int count, const char* const* words) {
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  app.require_subcommand(0, 1);
  for (const CommandText& text : commands()) {
    declare_command(app, text);
  }
  const CLI::App* help_command = app.add_subcommand("help");
  app.add_flag("-h,--help");
  app.add_flag("--version");
  try {
    app.parse(count, words);
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  Arguments arguments{.help = app.count("--help") > 0 || help_command->parsed(), .version = app.count("--version") > 0};
  for (const CommandText& text : commands()) {
    if (const CLI::App* command = app.get_subcommand(std::string(text.name)); command->parsed()) {
      arguments.command = text.command;
      collect_values(*command, arguments);
    }
  }
  if (!arguments.help) {
    refuse_extras(app, arguments.command.has_value());
  }
  return arguments;
}

}  // namespace smalti::cli
