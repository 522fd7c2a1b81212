#pragma once

// The one table of options, from which the command line, the configuration file, the help and the manual page are made.

#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "job/job.hpp"

namespace smalti::command {

enum class Command { render, bench, info };

struct CommandText {
  Command command;
  std::string_view name;
  std::string_view arguments;
  std::string_view summary;
};

std::span<const CommandText> commands();

/// The parsed options. make_settings reads `camera_file` and `lists` into `job` once all options are applied.
struct Settings {
  job::Job job{};
  std::optional<std::filesystem::path> camera_file{};
  std::vector<std::filesystem::path> lists{};
  int bench_frames = 60;
  bool quiet = false;
  bool json = false;
};

struct Option {
  std::string_view name;   ///< Without its dashes.
  std::string_view value;  ///< What the help calls its value; empty for a flag, whose value is "true" or "false".
  std::string_view help;
  void (*apply)(Settings& settings, std::string_view value);
  bool repeatable = false;  ///< If not, the last value counts.
  std::string_view letter{};
};

/// Options that share a heading, and the commands that take them.
struct OptionGroup {
  std::string_view title;
  std::vector<Command> commands;
  std::vector<Option> options;

  bool serves(Command command) const;
};

const std::vector<OptionGroup>& option_groups();

/// The option of this name that `command` takes, or that any does; or null.
const Option* find_option(std::string_view name, std::optional<Command> command = std::nullopt);

/// The values of one option, and the file and line where they were given, for messages.
struct GivenValues {
  std::vector<std::string> values{};
  std::string place{};
};

/// A call of the command, with its values still as text.
struct Arguments {
  std::optional<Command> command{};
  bool help = false;
  bool version = false;
  std::vector<std::string> models{};
  std::map<std::string, GivenValues, std::less<>> options{};

  bool has(std::string_view option) const { return options.contains(option); }
};

/// Throws UsageError for an unknown command or option, or a missing value.
Arguments parse_command_line(int count, const char* const* words);

/// Adds to `arguments` the options of the TOML file `name` that it does not have yet. Throws UsageError, naming the
/// line.
void merge_config(std::string_view text, const std::string& name, Arguments& arguments);

}  // namespace smalti::command
