// Splits the command line into a command, models and the text of each option, with CLI11.

#include <algorithm>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "command/options.hpp"
#include "command/values.hpp"
#include "io/common/unicode.hpp"

namespace smalti::command {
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
  for (const OptionGroup& group : option_groups()) {
    for (const Option& option : group.options) {
      if (group.serves(text.command)) {
        declare_option(command, option);
      }
    }
  }
}

bool looks_like_option(std::string_view word) { return word.size() > 1 && word.front() == '-'; }

/// Whether a value is really the next option. Negative numbers and "-" for a standard stream are proper values.
bool is_misplaced_option(std::string_view value) {
  return value.starts_with("--") || value == "-o" || value == "-q" || value == "-h";
}

/// CLI11 would give "--output=" the next word, which may be a model.
void refuse_empty_value(std::string_view word) {
  if (word.starts_with("--") && word.find('=') == word.size() - 1) {
    throw UsageError(io::in_quotes(word) + " needs a value");
  }
}

void refuse_extras(const CLI::App& app, const Arguments& arguments) {
  if (const std::vector<std::string> before = app.remaining(); !before.empty()) {
    throw UsageError("expected render, bench or info first, not " + io::in_quotes(before.front()));
  }
  for (const std::string& word : app.remaining(true)) {
    if (looks_like_option(word)) {
      const bool known = word.starts_with("--") && find_option(word.substr(2, word.find('=') - 2)) != nullptr;
      throw UsageError(io::in_quotes(word) + (known ? " is an option of another command" : " is not an option"));
    }
  }
  for (const auto& [name, given] : arguments.options) {
    const auto option = std::find_if(given.values.begin(), given.values.end(), is_misplaced_option);
    if (option != given.values.end()) {
      throw UsageError("--" + name + " needs a value before " + io::in_quotes(*option));
    }
  }
}

void collect_values(const CLI::App& command, Arguments& arguments) {
  arguments.help = arguments.help || command.count("--help") > 0;
  // As the values of a positional option, CLI11 would read the name "[a,b]" as a list of two.
  arguments.models = command.remaining();
  for (const CLI::Option* option : command.get_options()) {
    if (option->count() > 0) {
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
  // CLI11 would take "--" as the end of the command, and drop the words after it.
  const char* const* const end = words + count;
  const char* const* const options_end = std::find(words, end, std::string_view("--"));
  std::for_each(words, options_end, refuse_empty_value);
  try {
    app.parse(static_cast<int>(options_end - words), words);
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
  arguments.models.insert(arguments.models.end(), options_end == end ? end : options_end + 1, end);
  if (!arguments.help) {
    refuse_extras(app, arguments);
  }
  return arguments;
}

}  // namespace smalti::command
