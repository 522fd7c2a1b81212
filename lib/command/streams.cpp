#include "command/streams.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include <poll.h>
#include <unistd.h>

#include "io/common/file.hpp"
#include "io/common/file_limits.hpp"
#include "io/common/unicode.hpp"

namespace smalti::command {
namespace {

Error stream_failure(const std::filesystem::path& label, const std::string& what) {
  return io::file_error(ErrorCode::io_failure, label, what + ": " + std::generic_category().message(errno));
}

std::string read_to_end(std::FILE* file, const std::filesystem::path& label) {
  constexpr Limit size_limit{"the size of a list or a configuration in bytes", 256U << 20U};
  std::string bytes;
  std::array<char, 65536> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file)) {
    size_limit.check(bytes.size() + count);
    bytes.append(block.data(), count);
  }
  if (std::ferror(file) != 0) {
    throw stream_failure(label, "cannot be read");
  }
  return bytes;
}

}  // namespace

std::filesystem::path input_label(const std::filesystem::path& path) { return path == "-" ? "standard input" : path; }

std::string read_input_text(const std::filesystem::path& path) {
  const auto close_file = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close_file)> file(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"));
  if (!file && path != "-") {
    throw stream_failure(path, "cannot be read");
  }
  const std::filesystem::path label = input_label(path);
  return io::naming_file(label, [&] { return io::decode_text(read_to_end(file ? file.get() : stdin, label)); });
}

void write_all(int descriptor, std::string_view bytes, const std::filesystem::path& label) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {  // Some callers hand over pipes that do not block.
      pollfd ready{descriptor, POLLOUT, 0};
      poll(&ready, 1, -1);
    } else if (errno != EINTR) {
      throw stream_failure(label, "cannot write");
    }
  }
}

void print_output(std::string_view bytes) { write_all(STDOUT_FILENO, bytes, "standard output"); }

void print_message(std::string_view message) {
  std::fputs(("smalti: " + io::printable(message) + "\n").c_str(), stderr);
}

void print_warning(const std::string& message) { print_message("warning: " + message); }

}  // namespace smalti::command
