#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <smalti/error.hpp>
#include <smalti/save.hpp>

#include "io/common/file.hpp"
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

  /// File systems that have no permissions refuse this, and are no worse for it.
  void try_to_set(fs::perms permissions) const {
    fchmod(descriptor_, static_cast<mode_t>(permissions & fs::perms::all));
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

// Unlike fs::canonical, this follows a link to a file that does not exist yet. fs::status has refused loops of links.
fs::path target_of(fs::path path) {
  constexpr int most_links = 40;
  for (int links = 0; links < most_links && fs::is_symlink(path); ++links) {
    path = path.parent_path() / fs::read_symlink(path);
  }
  return path;
}

void replace_file(const fs::path& path, const fs::file_status& old, std::span<const std::uint8_t> bytes) {
  if (path.has_parent_path() && !fs::exists(old)) {
    fs::create_directories(path.parent_path());
  }
  const fs::path partial = io::partial_path(path);
  for (;;) {
    const OutputFile file(partial, O_CREAT | O_NOFOLLOW);
    if (!file.claim(partial)) {
      continue;
    }
    try {
      // Writable by its owner, so that what a killed process leaves can be opened again.
      if (fs::exists(old)) {
        file.try_to_set(old.permissions() | fs::perms::owner_write);
      }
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
    if (fs::exists(status) && !fs::is_regular_file(status)) {
      OutputFile(path, 0).write_all(bytes);
    } else {
      replace_file(target_of(path), status, bytes);
    }
  } catch (const std::system_error& failure) {
    throw io::file_error(ErrorCode::io_failure, path, "cannot write: " + failure.code().message());
  }
}

}  // namespace smalti
