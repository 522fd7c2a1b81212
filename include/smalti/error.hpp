#pragma once

#include <stdexcept>
#include <string>

#include <smalti/export.h>

namespace smalti {

/// The kinds of failure that a caller may want to tell apart. Later versions may add more.
enum class ErrorCode {
  invalid_argument,  ///< An argument breaks the contract of the function.
  unsupported,       ///< A format, extension or instruction set that this build or CPU lacks.
  limit_exceeded,    ///< The input is past one of the documented limits.
  io_failure,        ///< A file could not be opened, read or written.
  malformed_file,    ///< A file is truncated or inconsistent.
};

/// What Smalti throws, besides std::bad_alloc. The message names the field or file at fault; its wording may change.
class SMALTI_API Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}

  /// The kind of failure.
  [[nodiscard]] ErrorCode code() const noexcept { return code_; }

 private:
  ErrorCode code_;
};

}  // namespace smalti
