#include "base/srgb.hpp"

#include <smalti/color.hpp>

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

Color srgb(std::uint8_t red, std::uint8_t green, std::uint8_t blue, std::uint8_t alpha) {
  const auto& linear = linear_of_srgb_code();
  return {linear[red], linear[green], linear[blue], static_cast<float>(alpha) / 255};
}

}  // namespace smalti
