// A configuration file becomes the same text values that a command line gives.

#include <algorithm>

#include <fmt/core.h>
#include <toml++/toml.h>

#include "command/options.hpp"
#include "command/values.hpp"

namespace smalti::command {
namespace {

std::string scalar_text(const toml::node& node) {
  switch (node.type()) {
    case toml::node_type::string:
      if (node.as_string()->get().find('\0') != std::string::npos) {
        throw UsageError("the text has a null character");
      }
      return node.as_string()->get();
    case toml::node_type::integer:
      return std::to_string(node.as_integer()->get());
    case toml::node_type::floating_point:
      return fmt::format("{}", node.as_floating_point()->get());
    case toml::node_type::boolean:
      return node.as_boolean()->get() ? "true" : "false";
    default:
      throw UsageError("expected a string, a number, true or false, or an array of them");
  }
}

/// An array such as [1, 2, 3] becomes "1,2,3".
std::string value_text(const toml::node& node) {
  if (!node.is_array()) {
    return scalar_text(node);
  }
  std::string text;
  for (const toml::node& element : *node.as_array()) {
    text += (text.empty() ? "" : ",") + scalar_text(element);
  }
  return text;
}

/// An array of numbers is one value; an array of anything else repeats the option.
std::vector<std::string> value_texts(const toml::node& node) {
  const toml::array* array = node.as_array();
  if (array == nullptr || (!array->empty() && array->front().is_number())) {
    return {value_text(node)};
  }
  std::vector<std::string> texts;
  std::transform(array->begin(), array->end(), std::back_inserter(texts), value_text);
  return texts;
}

bool is_command_table(std::string_view key, const toml::node& node) {
  return node.is_table() &&
         std::any_of(commands().begin(), commands().end(), [&](const CommandText& text) { return text.name == key; });
}

/// The top level of a file may serve several commands, and a table only its own.
enum class Level { top, command };

void merge_entry(std::string name, const toml::node& node, Level level, const std::string& place,
                 Arguments& arguments) {
  std::replace(name.begin(), name.end(), '_', '-');
  if (name == "models" || name == "model") {
    if (arguments.models.empty()) {
      arguments.models = value_texts(node);
    }
    return;
  }
  const Option* option = find_option(name);
  if (option == nullptr || name == "config") {
    throw UsageError("there is no such option for a configuration file");
  }
  const std::vector<std::string> values = value_texts(node);
  if (values.size() != 1 && !option->repeatable) {
    throw UsageError("expected one value");
  }
  if (find_option(name, arguments.command) != nullptr) {
    arguments.options.insert({name, {values, place}});
  } else if (level == Level::command) {
    throw UsageError("that is an option of another command");
  }
}

void merge_table(const toml::table& table, Level level, const std::string& file, Arguments& arguments) {
  for (const auto& [key, node] : table) {
    const std::string place = fmt::format("{}: line {}: ", file, key.source().begin.line);
    try {
      if (level == Level::command || !is_command_table(key.str(), node)) {
        merge_entry(std::string(key.str()), node, level, place, arguments);
      }
    } catch (const UsageError& error) {
      throw UsageError(place + std::string(key.str()) + ": " + error.what());
    }
  }
}

/// toml++ recurses once for each dot of a key, without a limit. Telling keys from values would take a second parser.
void refuse_deep_keys(std::string_view text, const std::string& file) {
  constexpr std::ptrdiff_t most_dots = 5000;
  if (std::count(text.begin(), text.end(), '.') > most_dots) {
    throw UsageError(fmt::format("{}: is past the limit of {} dots; many models belong in a --list", file, most_dots));
  }
}

}  // namespace

void merge_config(std::string_view text, const std::string& name, Arguments& arguments) {
  refuse_deep_keys(text, name);
  toml::table root;
  try {
    root = toml::parse(text);
  } catch (const toml::parse_error& error) {
    throw UsageError(fmt::format("{}: line {}: {}", name, error.source().begin.line, error.description()));
  }
  for (const CommandText& command : commands()) {
    if (const toml::table* own = root[command.name].as_table();
        own != nullptr && command.command == arguments.command) {
      merge_table(*own, Level::command, name, arguments);
    }
  }
  merge_table(root, Level::top, name, arguments);
}

}  // namespace smalti::command
