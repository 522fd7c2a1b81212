#include "base/srgb.hpp"

#include "platform/float_mode.hpp"

namespace smalti {

const std::array<float, 256>& linear_of_srgb_code() {
  static const std::array<float, 256> table = [] {
    const platform::StandardFloatMode mode;
    std::array<float, 256> values{};
    for (std::size_t code = 0; code < values.size(); ++code) {
      values[code] = static_cast<float>(linear_of_srgb(static_cast<double>(code) / 255));
    }
    return values;
  }();
  return table;
}

}  // namespace smalti
