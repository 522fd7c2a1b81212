#pragma once

// Structs that begin with their size let programs and libraries of different versions work together, by the rule of
// Linux's copy_struct_from_user: fields that the library does not know must be zero, and are written as zero.
//
// To add a field, append it so that zero means what the struct did before and no padding follows it (a later field
// could not be told from that padding), and let check_size accept the struct's earlier sizes.

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <string>

#include "c/status.hpp"

namespace smalti::c {

/// Throws Error unless `size` can be that of some version of a struct that has `known_size` bytes in this one.
inline void check_size(std::size_t size, std::size_t known_size, const char* name) {
  // No struct will grow this far, so a larger size was never set, and reading that far would be a fault.
  constexpr std::size_t largest_struct = 4096;
  if (size < known_size || size > largest_struct || size % alignof(std::size_t) != 0) {
    reject(std::string(name) + ".size",
           "must be the sizeof of the struct (" + std::to_string(known_size) + "), but is " + std::to_string(size));
  }
}

/// Throws Error if any byte from `known_size` to `size` is set.
inline void check_unknown_fields(const void* given, std::size_t size, std::size_t known_size, const char* name) {
  const auto* bytes = static_cast<const std::byte*>(given);
  if (std::any_of(bytes + std::min(known_size, size), bytes + size, [](std::byte b) { return b != std::byte{}; })) {
    reject(name, "uses a field from a later version of Smalti", ErrorCode::unsupported);
  }
}

/// The fields of `*given` that this version knows. Throws Error if it is null or cannot be understood.
template <class Struct>
Struct read_sized(const Struct* given, const char* name) {
  check_size(required(given, name)->size, sizeof(Struct), name);
  check_unknown_fields(given, given->size, sizeof(Struct), name);
  Struct known{};
  std::memcpy(&known, given, std::min(given->size, sizeof known));
  return known;
}

/// The same for options whose defaults are zeros, and for which null stands for those.
template <class Struct>
Struct read_options(const Struct* given, const char* name) {
  return given != nullptr ? read_sized(given, name) : Struct{};
}

/// Fills exactly `size` bytes of `*destination` from `value`. Does nothing if it is null.
template <class Struct>
void write_sized(Struct value, Struct* destination, std::size_t size) {
  if (destination != nullptr) {
    value.size = size;
    std::memset(destination, 0, size);
    std::memcpy(destination, &value, std::min(size, sizeof value));
  }
}

}  // namespace smalti::c
