#pragma once

#include <compare>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>

namespace smalti::platform {

enum class OpenMode {
  read,                  ///< Opening a named pipe waits for its writer.
  read_without_waiting,  ///< Opening never waits, even if the path names a pipe or a terminal.
  write,                 ///< The file must exist. This is for devices and pipes.
  create,                ///< For writing. An existing file keeps its bytes, and a symbolic link is refused.
  append,                ///< The file is made if need be, and each write lands at its end.
};

enum class StandardStream { input, output, error };

/// Is the same for all names of one file, whether they differ by links, mounts or letter case.
struct FileIdentity {
  std::uint64_t device = 0;
  std::uint64_t number = 0;
  auto operator<=>(const FileIdentity&) const = default;
};

/// Follows links. Returns nothing unless `path` names a regular file.
std::optional<FileIdentity> identity_of(const std::filesystem::path& path);

/// An open file, device or pipe. It is binary and unbuffered, and programs that this one starts do not inherit it.
/// A failure throws std::system_error.
class File {
 public:
  File(const std::filesystem::path& path, OpenMode mode);
  /// The stream stays open when this object is destroyed.
  explicit File(StandardStream stream) : handle_(static_cast<int>(stream)), owned_(false) {}
  /// Takes over a handle of the system. Only this folder has such handles.
  explicit File(int handle) : handle_(handle) {}
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File();

  /// The size in bytes, or nothing unless it is a regular file.
  std::optional<std::uint64_t> regular_size() const;

  /// Fills `bytes` and returns their number, which is smaller only at the end of the file. Reading from an `offset`
  /// leaves the file's position alone, so several threads may do that at once.
  std::size_t read(std::span<char> bytes, std::optional<std::uint64_t> offset = std::nullopt) const;

  /// Writes all the bytes, in one system call where it can.
  void write(std::span<const std::byte> bytes) const;

  /// Throws for a failed write that the file system would otherwise report only on closing.
  void confirm_writes() const;

  /// Waits until no other File holds the lock of the same file, in any process. Some cluster file systems have no
  /// locks, and there it does nothing. The lock ends with unlock() or with this object.
  void lock() const;
  void unlock() const;

  /// Locks the file and empties it. Returns false, and leaves the file alone, if `path` has meanwhile ceased to name
  /// it.
  bool claim(const std::filesystem::path& path) const;

  /// Does nothing on a file system that has no permissions.
  void set_permissions(std::filesystem::perms permissions) const;

 private:
  int handle_;
  bool owned_ = true;
};

}  // namespace smalti::platform
