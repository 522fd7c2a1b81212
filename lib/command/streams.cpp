#include "command/streams.hpp"

#include <array>
#include <cstdio>

#include "io/common/file.hpp"
#include "io/common/file_limits.hpp"
#include "io/common/unicode.hpp"

namespace smalti::command {
namespace {

std::string read_to_end(const std::filesystem::path& path) {
  using platform::File;
  constexpr Limit size_limit{"the size of a list or a configuration in bytes", 256U << 20U};
  const File file = path == "-" ? File(platform::StandardStream::input) : File(path, platform::OpenMode::read);
  std::string bytes;
  std::array<char, 65536> block{};
  for (std::size_t count = block.size(); count == block.size(); bytes.append(block.data(), count)) {
    count = file.read(block);
    size_limit.check(bytes.size() + count);
  }
  return bytes;
}

}  // namespace

std::filesystem::path input_label(const std::filesystem::path& path) { return path == "-" ? "standard input" : path; }

std::string read_input_text(const std::filesystem::path& path) {
  const std::filesystem::path label = input_label(path);
  return io::naming_file(label,
                         [&] { return io::decode_text(io::checked_read(label, [&] { return read_to_end(path); })); });
}

void print_output(std::string_view bytes) {
  io::checked_write("standard output",
                    [&] { platform::File(platform::StandardStream::output).write(std::as_bytes(std::span(bytes))); });
}

void print_message(std::string_view message) {
  std::fputs(("smalti: " + io::printable(message) + "\n").c_str(), stderr);
}

void print_warning(const std::string& message) { print_message("warning: " + message); }

}  // namespace smalti::command
