#include "platform/terminal.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

namespace smalti::platform {

std::optional<std::size_t> terminal_columns(StandardStream stream) {
  winsize size{};
  const std::size_t columns =
      ::ioctl(static_cast<int>(stream), TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
  return ::isatty(static_cast<int>(stream)) != 0 ? std::optional(columns) : std::nullopt;
}

}  // namespace smalti::platform
