#include <smalti/color.hpp>

#include "base/srgb.hpp"

namespace smalti {

Color srgb(std::uint8_t red, std::uint8_t green, std::uint8_t blue, std::uint8_t alpha) {
  const auto& linear = linear_of_srgb_code();
  return {linear[red], linear[green], linear[blue], static_cast<float>(alpha) / 255};
}

}  // namespace smalti
