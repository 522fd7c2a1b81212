#include "io/threemf/zip_archive.hpp"

#include <filesystem>
#include <new>
#include <utility>

#include <zip.h>

#include "io/common/file.hpp"
#include "platform/dynamic_library.hpp"

namespace smalti::io::threemf {
namespace {

// The library is opened on first use. It needs OpenSSL, so linking it would add a third to the command's start-up.
template <class Function>
Function libzip_function(const char* name) {
  const std::filesystem::path path = SMALTI_ZIP_LIBRARY;
  const auto function = reinterpret_cast<Function>(platform::library_symbol(path, name));
  if (function == nullptr) {
    throw Error(ErrorCode::unsupported, "3MF files need " + path.filename().string() + ", which is not installed");
  }
  return function;
}

// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is the name of a member.
#define SMALTI_BIND(name) decltype(&zip_##name) name = libzip_function<decltype(name)>("zip_" #name)
struct ZipLibrary {
  SMALTI_BIND(discard);
  SMALTI_BIND(error_fini);
  SMALTI_BIND(error_init);
  SMALTI_BIND(error_code_zip);
  SMALTI_BIND(error_strerror);
  SMALTI_BIND(fclose);
  SMALTI_BIND(file_get_error);
  SMALTI_BIND(fopen_index);
  SMALTI_BIND(fread);
  SMALTI_BIND(get_error);
  SMALTI_BIND(get_name);
  SMALTI_BIND(get_num_entries);
  SMALTI_BIND(open_from_source);
  SMALTI_BIND(source_buffer_create);
  SMALTI_BIND(source_free);
  SMALTI_BIND(stat_index);
};
#undef SMALTI_BIND

const ZipLibrary& libzip() {
  static const ZipLibrary library;
  return library;
}

[[noreturn]] void throw_zip_error(zip_error_t* error) {
  switch (libzip().error_code_zip(error)) {
    case ZIP_ER_MEMORY:
      throw std::bad_alloc();
    case ZIP_ER_NOZIP:
      throw malformed("it is not a ZIP archive, or its end is missing");
    case ZIP_ER_NOPASSWD:
    case ZIP_ER_ENCRNOTSUPP:
      throw Error(ErrorCode::unsupported, "it is encrypted");
    case ZIP_ER_COMPNOTSUPP:
      throw Error(ErrorCode::unsupported, "it is compressed by a method that is not read");
    default:
      throw malformed(std::string("the ZIP archive is broken: ") + libzip().error_strerror(error));
  }
}

}  // namespace

ZipArchive::ZipArchive(std::string bytes) : bytes_(std::move(bytes)), archive_(nullptr, libzip().discard) {
  zip_error_t error;
  libzip().error_init(&error);
  const std::unique_ptr<zip_error_t, void (*)(zip_error_t*)> error_owner(&error, libzip().error_fini);
  zip_source_t* const source = libzip().source_buffer_create(bytes_.data(), bytes_.size(), 0, &error);
  archive_.reset(source == nullptr ? nullptr : libzip().open_from_source(source, ZIP_RDONLY, &error));
  if (!archive_) {
    libzip().source_free(source);
    throw_zip_error(&error);
  }
}

std::size_t ZipArchive::entry_count() const {
  return static_cast<std::size_t>(libzip().get_num_entries(archive_.get(), 0));
}

std::string_view ZipArchive::name(std::size_t entry) const {
  const char* const name = libzip().get_name(archive_.get(), entry, ZIP_FL_ENC_GUESS);
  return name == nullptr ? "" : name;
}

ZipEntryReader::ZipEntryReader(const ZipArchive& archive, std::size_t entry)
    : file_(libzip().fopen_index(archive.archive_.get(), entry, 0), libzip().fclose) {
  zip_stat_t status;
  if (!file_ || libzip().stat_index(archive.archive_.get(), entry, 0, &status) != 0) {
    throw_zip_error(libzip().get_error(archive.archive_.get()));
  }
  remaining_ = status.size;
}

std::size_t ZipEntryReader::read(std::span<char> bytes) {
  const zip_int64_t result = libzip().fread(file_.get(), bytes.data(), bytes.size());
  if (result < 0) {
    throw_zip_error(libzip().file_get_error(file_.get()));
  }
  const auto size = static_cast<std::size_t>(result);
  if (size > remaining_) {
    throw malformed("the ZIP archive is broken: the entry is larger than it declares");
  }
  remaining_ -= size;
  return size;
}

}  // namespace smalti::io::threemf
