#include "resource/srgb.hpp"

#include <cmath>

#include "parallel/float_mode.hpp"

namespace smalti::resource {

const std::array<float, 256>& linear_of_srgb_code() {
  static const std::array<float, 256> table = [] {
    const parallel::StandardFloatMode mode;
    std::array<float, 256> values{};
    for (std::size_t code = 0; code < values.size(); ++code) {
      const double encoded = static_cast<double>(code) / 255;
      values[code] =
          static_cast<float>(encoded <= 0.04045 ? encoded / 12.92 : std::pow((encoded + 0.055) / 1.055, 2.4));
    }
    return values;
  }();
  return table;
}

}  // namespace smalti::resource
