#pragma once

// The standard streams, and files that may be pipes.

#include <cmath>
#include <filesystem>
#include <string>
#include <string_view>

#include <nlohmann/json.hpp>

namespace smalti::command {

/// What messages call an input, for which "-" is standard input.
std::filesystem::path input_label(const std::filesystem::path& path);

/// The decoded text of a file that the user named, which may be "-" or a pipe. Throws Error, naming it.
std::string read_input_text(const std::filesystem::path& path);

/// Writes all of `bytes` to standard output. Throws Error.
void print_output(std::string_view bytes);

/// Writes "smalti: `message`" to standard error as one line, without control characters.
void print_message(std::string_view message);

/// Prints a message that is marked as a warning.
void print_warning(const std::string& message);

/// Members stay in the order in which they are added.
using OrderedJson = nlohmann::ordered_json;

/// The version of the JSON that the command prints and of its reports. Members may be added without a change.
inline constexpr int json_version = 1;

/// Text that ends in a newline, on one line unless `indent` is given. It is all ASCII, so it is safe on a terminal.
inline std::string json_text(const OrderedJson& value, int indent = -1) {
  return value.dump(indent, ' ', /*ensure_ascii=*/true, OrderedJson::error_handler_t::replace) + "\n";
}

/// Rounds milliseconds to microseconds.
inline double rounded_time(double milliseconds) { return std::round(milliseconds * 1000) / 1000; }

}  // namespace smalti::command
