#include "base/checks.hpp"

#include <algorithm>
#include <cmath>

namespace smalti {

void reject(std::string_view field, std::string_view fault, ErrorCode code) {
  throw Error(code, std::string(field).append(" ").append(fault));
}

void require_finite(std::initializer_list<float> values, std::string_view field) {
  require(std::all_of(values.begin(), values.end(), [](float value) { return std::isfinite(value); }), field,
          "is not finite");
}

}  // namespace smalti
