#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "io/common/lines.hpp"

namespace smalti::io {

enum class PcdEncoding { ascii, binary, binary_compressed };

struct PcdField {
  char type = 'f';         ///< 'f' for floating point, 'i' for signed and 'u' for unsigned.
  std::size_t size = 4;    ///< The bytes of a value: 1, 2, 4 or 8, and at least 4 for floating point.
  std::size_t count = 1;   ///< The values that each point has.
  std::size_t offset = 0;  ///< The bytes of the earlier fields of a point.
  std::size_t column = 0;  ///< The values of the earlier fields of a point.
};

struct PcdHeader {
  std::vector<std::string> names;  ///< Of the fields, in lower case.
  std::vector<PcdField> fields;
  std::size_t point_size = 0;  ///< In bytes.
  std::size_t columns = 0;
  std::uint64_t points = 0;
  PcdEncoding encoding = PcdEncoding::ascii;
};

/// Reads `lines` up to and with the one that begins with DATA. Throws Error with the line of a fault.
PcdHeader parse_pcd_header(Lines& lines);

}  // namespace smalti::io
