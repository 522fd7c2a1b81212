#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

/// What each fuzz target defines. It returns 0, and reports a fault by crashing or by letting an exception escape.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data,  // NOLINT(readability-identifier-naming): libFuzzer's
                                      std::size_t size);

/// Stands between the files of an input that holds several.
inline constexpr std::string_view file_separator = "\n====\n";
