#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include <smalti/error.hpp>
#include <smalti/pixels.hpp>

namespace smalti::io {

/// A bound on what a file may ask for. docs/formats.md lists them all.
struct Limit {
  std::string_view name;
  std::uint64_t most;

  /// Throws Error, naming the limit, if `amount` is past it.
  void check(std::uint64_t amount) const {
    if (amount > most) {
      throw Error(ErrorCode::limit_exceeded, std::to_string(amount) + " is past the limit of " + std::to_string(most) +
                                                 " on " + std::string(name));
    }
  }
};

namespace limits {

inline constexpr Limit file_size{"the size of a file in bytes", std::uint64_t{16} << 30};

}  // namespace limits
}  // namespace smalti::io
