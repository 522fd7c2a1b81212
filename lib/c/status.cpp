#include "c/status.hpp"

#include <array>
#include <new>
#include <string_view>

#include <smalti/error.hpp>

namespace smalti::c {
namespace {

// Not a std::string: a failed allocation must be reportable, and a thread_local with a destructor blocks dlclose.
thread_local std::array<char, 512> last_message{};

smalti_status report(smalti_status status, std::string_view message) {
  last_message[message.copy(last_message.data(), last_message.size() - 1)] = '\0';
  return status;
}

smalti_status to_status(ErrorCode code) {
  switch (code) {
    case ErrorCode::invalid_argument:
      return SMALTI_INVALID_ARGUMENT;
    case ErrorCode::unsupported:
      return SMALTI_UNSUPPORTED;
    case ErrorCode::limit_exceeded:
      return SMALTI_LIMIT_EXCEEDED;
    default:
      return SMALTI_SYSTEM_FAILURE;
  }
}

}  // namespace

smalti_status report_current_exception() noexcept {
  try {
    throw;
  } catch (const Error& error) {
    return report(to_status(error.code()), error.what());
  } catch (const ShaderFailure& failure) {
    return report(SMALTI_SHADER_FAILED, failure.what());
  } catch (const std::bad_alloc&) {
    return report(SMALTI_OUT_OF_MEMORY, "out of memory");
  } catch (const std::length_error&) {
    return report(SMALTI_OUT_OF_MEMORY, "a count is too large for memory");
  } catch (const std::exception& error) {
    return report(SMALTI_SYSTEM_FAILURE, error.what());
  } catch (...) {
    return report(SMALTI_SYSTEM_FAILURE, "an unknown exception");
  }
}

}  // namespace smalti::c

const char* smalti_error_message() { return smalti::c::last_message.data(); }
