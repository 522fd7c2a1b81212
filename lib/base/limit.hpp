#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include <smalti/error.hpp>

namespace smalti {

/// A bound on what a scene or a file may ask for.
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

}  // namespace smalti
