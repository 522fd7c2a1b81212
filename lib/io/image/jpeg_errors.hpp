#pragma once

#include <array>
#include <cstdio>
#include <new>
#include <string>

#include <jpeglib.h>
// This comes second, because its numbers depend on the version that jpeglib.h defines.
#include <jerror.h>

#include <smalti/error.hpp>

namespace smalti::io {

/// Throws libjpeg's last message, after `lead`. Its handler of errors must not return, and unwinding through it loses
/// nothing: jpeg_destroy frees all that it holds.
[[noreturn]] inline void throw_jpeg_message(j_common_ptr codec, ErrorCode code, const std::string& lead) {
  if (codec->err->msg_code == JERR_OUT_OF_MEMORY) {
    throw std::bad_alloc();
  }
  std::array<char, JMSG_LENGTH_MAX> message{};
  codec->err->format_message(codec, message.data());
  throw Error(code, lead + message.data());
}

}  // namespace smalti::io
