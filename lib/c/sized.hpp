#pragma once

// Structs that begin with their size let programs and libraries of different versions work together, by the rule of
// Linux's copy_struct_from_user: fields that the library does not know must be zero, and are written as zero.
//
// To add a field, append it so that zero means what the struct did before and no padding follows it (a later field
// could not be told from that padding), and let check_size accept the struct's earlier sizes.

#include <algorithm>
#include <cstddef>
#include <cstring>

#include "c/status.hpp"

namespace smalti::c {

/// Throws Error unless `size` can be that of some version of a struct that has `known_size` bytes in this one.
void check_size(std::size_t size, std::size_t known_size, const char* name);

/// Throws Error if any byte from `known_size` to `size` is set.
void check_unknown_fields(const void* given, std::size_t size, std::size_t known_size, const char* name);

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
