#pragma once

#include <stdexcept>

#include <smalti/smalti.h>

#include "base/checks.hpp"

namespace smalti::c {

/// Carries a C shader's failure out of the renderer.
struct ShaderFailure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Called in a catch block: keeps the message for smalti_error_message, and returns the status.
smalti_status report_current_exception() noexcept;

/// Runs `action`, and lets no exception reach C.
template <class Action>
smalti_status guarded(const Action& action) noexcept {
  try {
    action();
    return SMALTI_OK;
  } catch (...) {
    return report_current_exception();
  }
}

/// Returns `pointer`, or throws Error if it is null.
template <class Pointer>
Pointer required(Pointer pointer, const char* name) {
  require(pointer != nullptr, name, "is null");
  return pointer;
}

/// Stores a new handle around what `make` returns, or null if that fails.
template <class Handle, class Make>
smalti_status create(Handle** handle, const Make& make) noexcept {
  return guarded([&] {
    *required(handle, "the place for the new handle") = nullptr;
    *handle = new Handle{make()};  // NOLINT(bugprone-unhandled-exception-at-new): guarded handles it.
  });
}

}  // namespace smalti::c
