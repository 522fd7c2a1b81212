#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <smalti/error.hpp>
#include <smalti/save.hpp>

#include "io/write/partial_file.hpp"

namespace smalti {
namespace {

namespace fs = std::filesystem;

int checked_call(int result) {
  if (result < 0) {
    throw std::system_error(errno, std::generic_category());
  }
  return result;
}

class OutputFile {
 public:
  OutputFile(const fs::path& path, int flags)
      : descriptor_(checked_call(open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666))) {}
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() { close(descriptor_); }

  /// Waits for other writers of the same file, and empties it. False if one of them has renamed it meanwhile.
  bool claim(const fs::path& path) const {
    // Some cluster file systems have no locks, which matters only if two processes write one name at once.
    while (flock(descriptor_, LOCK_EX) != 0 && errno == EINTR) {
    }
    struct stat opened {};
    struct stat named {};
    checked_call(fstat(descriptor_, &opened));
    if (lstat(path.c_str(), &named) != 0 || named.st_ino != opened.st_ino) {
      return false;
    }
    if (opened.st_size > 0) {
      checked_call(ftruncate(descriptor_, 0));
    }
    return true;
  }

  void write_all(std::span<const std::uint8_t> bytes) const {
    while (!bytes.empty()) {
      const ssize_t written = write(descriptor_, bytes.data(), bytes.size());
      if (written >= 0) {
        bytes = bytes.subspan(static_cast<std::size_t>(written));
      } else if (errno != EINTR) {
        checked_call(-1);
      }
    }
    // Network file systems report a full disk on closing. Closing a copy asks them, and keeps the lock.
    checked_call(close(checked_call(fcntl(descriptor_, F_DUPFD_CLOEXEC, 0))));
  }

 private:
  int descriptor_;
};

void replace_file(const fs::path& path, std::span<const std::uint8_t> bytes) {
  const fs::path partial = io::partial_path(path);
  for (;;) {
    const OutputFile file(partial, O_CREAT | O_NOFOLLOW);
    if (!file.claim(partial)) {
      continue;
    }
    try {
      file.write_all(bytes);
      fs::rename(partial, path);
      return;
    } catch (...) {
      unlink(partial.c_str());
      throw;
    }
  }
}

}  // namespace

void save_file(const fs::path& path, std::span<const std::uint8_t> bytes) {
  try {
    const fs::file_status status = fs::status(path);
    if (fs::is_regular_file(status)) {
      replace_file(fs::is_symlink(path) ? fs::canonical(path) : path, bytes);
    } else if (fs::exists(status)) {
      OutputFile(path, 0).write_all(bytes);
    } else {
      if (path.has_parent_path()) {
        fs::create_directories(path.parent_path());
      }
      replace_file(path, bytes);
    }
  } catch (const std::system_error& failure) {
    throw Error(ErrorCode::io_failure, path.string() + ": cannot write: " + failure.code().message());
  }
}

}  // namespace smalti
