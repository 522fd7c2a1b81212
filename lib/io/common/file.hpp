#pragma once

#include <cstdint>
#include <filesystem>
#include <new>
#include <span>
#include <string>
#include <string_view>
#include <system_error>

#include <smalti/error.hpp>

#include "platform/file.hpp"
#include "platform/float_mode.hpp"

namespace smalti::io {

/// An Error whose message is "`path`: `cause`", without control characters.
Error file_error(ErrorCode code, const std::filesystem::path& path, std::string_view cause);

/// An Error for a file that is truncated or inconsistent. naming_file adds the file's name.
inline Error malformed(const std::string& cause) { return {ErrorCode::malformed_file, cause}; }

/// Returns `work()`. An Error that it throws is passed on with `place()`, such as "line 3", before its message.
template <class Place, class Work>
auto naming_place(const Place& place, const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    throw Error(error.code(), place() + ": " + error.what());
  }
}

/// Returns `work()`. An Error that it throws is passed on with `path` before its message, unless it begins so already.
template <class Work>
auto naming_file(const std::filesystem::path& path, const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    if (std::string_view(error.what()).starts_with(file_error(error.code(), path, "").what())) {
      throw;
    }
    throw file_error(error.code(), path, error.what());
  }
}

/// Returns `work()`, which reads the file `path`, in the standard floating-point mode. Its errors name the file, and a
/// lack of memory is one of them.
template <class Work>
auto reading(const std::filesystem::path& path, const Work& work) {
  const platform::StandardFloatMode float_mode;
  try {
    return naming_file(path, work);
  } catch (const std::bad_alloc&) {
    throw file_error(ErrorCode::limit_exceeded, path, "there is not enough memory to read it");
  }
}

/// Returns `work()`. A std::system_error that it throws becomes an Error: "`path`: `failure`: the system's reason".
template <class Work>
auto checked_file_call(const std::filesystem::path& path, std::string_view failure, const Work& work) {
  try {
    return work();
  } catch (const std::system_error& error) {
    throw file_error(ErrorCode::io_failure, path, std::string(failure) + ": " + error.code().message());
  }
}

auto checked_read(const std::filesystem::path& path, const auto& work) {
  return checked_file_call(path, "cannot be read", work);
}
auto checked_write(const std::filesystem::path& path, const auto& work) {
  return checked_file_call(path, "cannot write", work);
}

/// A regular file, open for reading. Devices, pipes and sockets are refused: reading one can block or never end.
class InputFile {
 public:
  /// Throws Error if `path` cannot be opened or is not a regular file.
  explicit InputFile(std::filesystem::path path);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

  /// The size in bytes when the file was opened.
  [[nodiscard]] std::uint64_t size() const { return size_; }

  /// Fills `bytes` from `offset` on, or throws Error. Several threads may read at once.
  void read(std::uint64_t offset, std::span<char> bytes) const;

  /// The first `count` bytes, or all if there are fewer. Throws Error past the limit on the size of a file.
  [[nodiscard]] std::string head(std::uint64_t count) const;

 private:
  std::filesystem::path path_;
  platform::File file_;
  std::uint64_t size_ = 0;
};

/// All the bytes of a regular file. Throws Error as InputFile does.
std::string read_file(const std::filesystem::path& path);

}  // namespace smalti::io
