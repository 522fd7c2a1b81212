#pragma once

#include <cmath>
#include <string>

#include <nlohmann/json.hpp>

namespace smalti::command {

/// Members stay in the order in which they are added.
using OrderedJson = nlohmann::ordered_json;

/// The version of the JSON that the command prints and of its reports. Members may be added without a change.
inline constexpr int json_version = 1;

/// Text that ends in a newline, on one line unless `indent` is given. It is all ASCII, so it is safe on a terminal.
inline std::string json_text(const OrderedJson& value, int indent = -1) {
  return value.dump(indent, ' ', /*ensure_ascii=*/true, OrderedJson::error_handler_t::replace) + "\n";
}

/// Rounds milliseconds to microseconds.
inline double rounded_time(double milliseconds) { return std::round(milliseconds * 1000) / 1000; }

}  // namespace smalti::command
