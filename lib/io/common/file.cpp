#include "io/common/file.hpp"

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/common/file_limits.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io {
namespace {

Error system_failure(const std::filesystem::path& path, int error_number) {
  return file_error(ErrorCode::io_failure, path, "cannot be read: " + std::generic_category().message(error_number));
}

Error irregular_file(const std::filesystem::path& path, mode_t mode) {
  return file_error(ErrorCode::io_failure, path, S_ISDIR(mode) ? "is a folder, not a file" : "is not a regular file");
}

}  // namespace

Error file_error(ErrorCode code, const std::filesystem::path& path, std::string_view cause) {
  return {code, printable(path.string() + ": " + std::string(cause))};
}

InputFile::InputFile(std::filesystem::path path) : path_(std::move(path)) {
  // Merely opening a device can act on it, so look first; and look again after, since the name may have been moved.
  struct stat status {};
  if (::stat(path_.c_str(), &status) != 0) {
    throw system_failure(path_, errno);
  }
  if (!S_ISREG(status.st_mode)) {
    throw irregular_file(path_, status.st_mode);
  }
  descriptor_ = ::open(path_.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
  if (descriptor_ < 0) {
    throw system_failure(path_, errno);
  }
  if (::fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) {
    ::close(descriptor_);
    throw irregular_file(path_, status.st_mode);
  }
  size_ = static_cast<std::uint64_t>(status.st_size);
}

InputFile::~InputFile() { ::close(descriptor_); }

void InputFile::read(std::uint64_t offset, std::span<char> bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = ::pread(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count > 0) {
      offset += static_cast<std::uint64_t>(count);
      bytes = bytes.subspan(static_cast<std::size_t>(count));
    } else if (count == 0) {
      throw file_error(ErrorCode::io_failure, path_, "became shorter while it was read");
    } else if (errno != EINTR) {
      throw system_failure(path_, errno);
    }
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
