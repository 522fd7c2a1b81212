#pragma once

/// Turns the bytes of files and their names into UTF-8, and into text that is safe to show.

#include <filesystem>
#include <string>
#include <string_view>

namespace smalti::io {

/// Turns UTF-16 or UTF-32 of either byte order, with or without a byte-order mark, into UTF-8, and drops the mark. Line
/// ends become "\n". Other text keeps its bytes, since they may be a file's name. Throws Error if the encoding is
/// broken.
std::string decode_text(std::string bytes);

/// The decoded text of a regular file. Throws Error, naming the file.
std::string read_text(const std::filesystem::path& path);

/// Whether `text` is well-formed UTF-8.
bool is_utf8(std::string_view text);

/// `text` if it is UTF-8; otherwise its bytes taken as Latin-1, which at least keeps different names apart.
std::string as_utf8(std::string_view text);

/// UTF-8 that is safe on a terminal: each control character is replaced by "?".
std::string printable(std::string_view text);

/// A piece of a file for a message: printable, cut short if it is long, and in quotation marks.
std::string in_quotes(std::string_view text);

}  // namespace smalti::io
