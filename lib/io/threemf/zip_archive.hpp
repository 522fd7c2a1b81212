#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

struct zip;
struct zip_file;

namespace smalti::io::threemf {

/// A ZIP archive, read with libzip. All functions throw Error if it is broken.
class ZipArchive {
 public:
  /// Also throws Error if libzip is not installed.
  explicit ZipArchive(std::string bytes);
  ZipArchive(const ZipArchive&) = delete;
  ZipArchive& operator=(const ZipArchive&) = delete;
  ZipArchive(ZipArchive&&) = delete;
  ZipArchive& operator=(ZipArchive&&) = delete;
  ~ZipArchive() = default;

  [[nodiscard]] std::size_t entry_count() const;
  [[nodiscard]] std::string_view name(std::size_t entry) const;

 private:
  friend class ZipEntryReader;
  std::string bytes_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
};

/// Unpacks one entry piece by piece. The archive must outlive it.
class ZipEntryReader {
 public:
  ZipEntryReader(const ZipArchive& archive, std::size_t entry);

  /// The bytes that the entry declares and that are not yet read. No more than these are ever handed out.
  [[nodiscard]] std::uint64_t remaining() const { return remaining_; }

  /// Fills the start of `bytes`, which is not empty, and returns the count. That is 0 only at the end, where the
  /// checksum has been found right.
  std::size_t read(std::span<char> bytes);

 private:
  std::unique_ptr<zip_file, int (*)(zip_file*)> file_;
  std::uint64_t remaining_ = 0;
};

}  // namespace smalti::io::threemf
