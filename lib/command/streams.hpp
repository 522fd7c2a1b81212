#pragma once

// The standard streams, and files that may be pipes.

#include <filesystem>
#include <string>
#include <string_view>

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

}  // namespace smalti::command
