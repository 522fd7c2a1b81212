#include "c/sized.hpp"

#include <string>

#include <smalti/error.hpp>

namespace smalti::c {

void check_size(std::size_t size, std::size_t known_size, const char* name) {
  // No struct will grow this far, so a larger size was never set, and reading that far would be a fault.
  constexpr std::size_t largest_struct = 4096;
  if (size < known_size || size > largest_struct || size % alignof(std::size_t) != 0) {
    refuse(std::string(name) + ".size must be the sizeof of the struct (" + std::to_string(known_size) + "), but is " +
           std::to_string(size));
  }
}

void check_unknown_fields(const void* given, std::size_t size, std::size_t known_size, const char* name) {
  const auto* bytes = static_cast<const std::byte*>(given);
  if (std::any_of(bytes + std::min(known_size, size), bytes + size, [](std::byte b) { return b != std::byte{}; })) {
    throw Error(ErrorCode::unsupported, std::string(name) + " uses a field from a later version of Smalti");
  }
}

}  // namespace smalti::c
