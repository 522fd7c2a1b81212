#pragma once

namespace smalti {

/// Prints the condition and its place to standard error, and aborts. It is not inline, so that kernels may call it.
[[noreturn]] void assertion_failed(const char* condition, const char* file, int line);

}  // namespace smalti

// SMALTI_ASSERT states what our own code guarantees, such as a capacity or an index. The caller's input is checked with
// base/checks.hpp instead. Without SMALTI_ASSERTIONS the condition is compiled but never evaluated.
#ifdef SMALTI_ASSERTIONS
#define SMALTI_ASSERT(...) ((__VA_ARGS__) ? void() : ::smalti::assertion_failed(#__VA_ARGS__, __FILE__, __LINE__))
#else
#define SMALTI_ASSERT(...) static_cast<void>(false && (__VA_ARGS__))
#endif
