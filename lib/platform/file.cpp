#include "platform/file.hpp"

#include <array>
#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

namespace smalti::platform {
namespace {

/// In the order of OpenMode.
constexpr std::array open_flags{O_RDONLY, O_RDONLY | O_NONBLOCK | O_NOCTTY, O_WRONLY, O_WRONLY | O_CREAT | O_NOFOLLOW,
                                O_WRONLY | O_CREAT | O_APPEND};

template <class Result>
Result checked_call(Result result) {
  return result >= 0 ? result : throw std::system_error(errno, std::generic_category());
}

}  // namespace

std::optional<FileIdentity> identity_of(const std::filesystem::path& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) {
    return std::nullopt;
  }
  return FileIdentity{status.st_dev, status.st_ino};
}

File::File(const std::filesystem::path& path, OpenMode mode)
    : handle_(checked_call(::open(path.c_str(), open_flags[static_cast<std::size_t>(mode)] | O_CLOEXEC, 0666))) {}

File::~File() {
  if (owned_) {
    ::close(handle_);
  }
}

std::optional<std::uint64_t> File::regular_size() const {
  struct stat status {};
  checked_call(::fstat(handle_, &status));
  return S_ISREG(status.st_mode) ? std::optional(static_cast<std::uint64_t>(status.st_size)) : std::nullopt;
}

std::size_t File::read(std::span<char> bytes, std::optional<std::uint64_t> offset) const {
  std::size_t done = 0;
  for (ssize_t count = 1; count != 0 && done < bytes.size();) {
    count = offset ? ::pread(handle_, &bytes[done], bytes.size() - done, static_cast<off_t>(*offset + done))
                   : ::read(handle_, &bytes[done], bytes.size() - done);
    done += count < 0 && errno == EINTR ? 0 : static_cast<std::size_t>(checked_call(count));
  }
  return done;
}

void File::write(std::span<const std::byte> bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = ::write(handle_, bytes.data(), bytes.size());
    if (count < 0 && errno == EAGAIN) {  // Some parent processes hand over pipes that do not block.
      pollfd ready{handle_, POLLOUT, 0};
      ::poll(&ready, 1, -1);
    } else if (count >= 0 || errno != EINTR) {
      bytes = bytes.subspan(static_cast<std::size_t>(checked_call(count)));
    }
  }
}

// Network file systems report a full disk on closing. Closing a duplicate gets that report, and keeps the lock.
void File::confirm_writes() const { checked_call(::close(checked_call(::fcntl(handle_, F_DUPFD_CLOEXEC, 0)))); }

void File::lock() const {
  while (::flock(handle_, LOCK_EX) != 0 && errno == EINTR) {
  }
}

void File::unlock() const { ::flock(handle_, LOCK_UN); }

bool File::claim(const std::filesystem::path& path) const {
  lock();
  struct stat opened {};
  struct stat named {};
  checked_call(::fstat(handle_, &opened));
  const bool is_same = ::lstat(path.c_str(), &named) == 0 && named.st_ino == opened.st_ino;
  if (is_same && opened.st_size > 0) {
    checked_call(::ftruncate(handle_, 0));
  }
  return is_same;
}

void File::set_permissions(std::filesystem::perms permissions) const {
  ::fchmod(handle_, static_cast<mode_t>(permissions & std::filesystem::perms::all));
}

}  // namespace smalti::platform
