// Saves a file so that it is whole or absent: the bytes go to a hidden file beside it, which is then renamed.

#include <smalti/save.hpp>

#include "io/common/file.hpp"
#include "io/write/partial_file.hpp"
#include "platform/file.hpp"

namespace smalti {
namespace {

namespace fs = std::filesystem;

void write_and_confirm(const platform::File& file, std::span<const std::uint8_t> bytes) {
  file.write(std::as_bytes(bytes));
  file.confirm_writes();
}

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
    const platform::File file(partial, platform::OpenMode::create);
    if (!file.claim(partial)) {
      continue;  // Another writer of the same name has just renamed this file.
    }
    try {
      // The owner must be able to write it, so that a later run can open what a killed one left.
      if (fs::exists(old)) {
        file.set_permissions(old.permissions() | fs::perms::owner_write);
      }
      write_and_confirm(file, bytes);
      fs::rename(partial, path);
      return;
    } catch (...) {
      std::error_code ignored;
      fs::remove(partial, ignored);
      throw;
    }
  }
}

}  // namespace

void save_file(const fs::path& path, std::span<const std::uint8_t> bytes) {
  io::checked_write(path, [&] {
    const fs::file_status status = fs::status(path);
    if (fs::exists(status) && !fs::is_regular_file(status)) {
      write_and_confirm({path, platform::OpenMode::write}, bytes);
    } else {
      replace_file(target_of(path), status, bytes);
    }
  });
}

}  // namespace smalti
