#include "io/assimp/child_process.hpp"

#include "io/common/file.hpp"

namespace smalti::io {

std::string read_in_child_process(const platform::ChildLimits& limits, const std::function<std::string()>& work) try {
  auto [end, bytes] = platform::run_in_child_process(limits, work);
  if (end == platform::ChildEnd::returned) {
    return std::move(bytes);
  }
  if (end == platform::ChildEnd::crashed) {
    throw malformed("it is broken in a way that made its reader crash");
  }
  const std::string limit = end == platform::ChildEnd::out_of_time
                                ? std::to_string(limits.seconds) + " seconds"
                                : std::to_string(limits.bytes >> 20) + " MiB of memory";
  throw Error(ErrorCode::limit_exceeded, "reading it takes more than the limit of " + limit);
} catch (const std::system_error& error) {
  throw Error(ErrorCode::io_failure, "no process can be started to read it: " + error.code().message());
}

}  // namespace smalti::io
