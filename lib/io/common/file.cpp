#include "io/common/file.hpp"

#include <algorithm>
#include <utility>

#include "io/common/file_limits.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io {
namespace {

Error irregular_file(const std::filesystem::path& path) {
  return file_error(ErrorCode::io_failure, path,
                    std::filesystem::is_directory(path) ? "is a folder, not a file" : "is not a regular file");
}

/// Merely opening a device can act on it, so the kind of file is checked first.
platform::File open_regular_file(const std::filesystem::path& path) {
  if (const auto status = std::filesystem::status(path); exists(status) && !is_regular_file(status)) {
    throw irregular_file(path);
  }
  return {path, platform::OpenMode::read_without_waiting};
}

}  // namespace

Error file_error(ErrorCode code, const std::filesystem::path& path, std::string_view cause) {
  return {code, printable(path.string() + ": " + std::string(cause))};
}

InputFile::InputFile(std::filesystem::path path)
    : path_(std::move(path)), file_(checked_read(path_, [&] { return open_regular_file(path_); })) {
  // The name may have passed to another kind of file just before it was opened.
  const std::optional<std::uint64_t> size = checked_read(path_, [&] { return file_.regular_size(); });
  size_ = size ? *size : throw irregular_file(path_);
}

void InputFile::read(std::uint64_t offset, std::span<char> bytes) const {
  if (checked_read(path_, [&] { return file_.read(bytes, offset); }) < bytes.size()) {
    throw file_error(ErrorCode::io_failure, path_, "became shorter while it was read");
  }
}

std::string InputFile::head(std::uint64_t count) const {
  count = std::min(count, size_);
  naming_file(path_, [&] { limits::file_size.check(count); });
  std::string bytes(count, '\0');
  read(0, bytes);
  return bytes;
}

std::string read_file(const std::filesystem::path& path) {
  const InputFile file(path);
  return file.head(file.size());
}

}  // namespace smalti::io
