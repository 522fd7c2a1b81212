#include "platform/child_process.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <fstream>
#include <new>
#include <optional>
#include <span>
#include <system_error>

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <smalti/error.hpp>

#include "platform/file.hpp"

namespace smalti::platform {
namespace {

/// What the child sends first. The result of its work follows, or else the message of an Error.
struct ReplyHeader {
  std::uint64_t size = 0;
  ChildEnd end = ChildEnd::returned;
  std::optional<ErrorCode> error{};
};

void lower_limit(int resource, rlim_t most) {
  rlimit limit{};
  if (::getrlimit(resource, &limit) == 0 && most < limit.rlim_cur) {
    limit.rlim_cur = most;
    ::setrlimit(resource, &limit);
  }
}

/// The kernel kills this child when the thread that forked it ends, which that thread does only with its process.
void die_with(pid_t parent) {
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (::getppid() != parent) {
    ::_exit(1);
  }
}

void confine(const ChildLimits& limits) {
  // The host's signal handlers are not meant for this process.
  sigset_t none;
  sigemptyset(&none);
  ::sigprocmask(SIG_SETMASK, &none, nullptr);
  for (int signal = 1; signal < NSIG; ++signal) {
    if (std::signal(signal, SIG_DFL) == SIG_IGN && signal != SIGALRM && signal != SIGXCPU) {
      std::signal(signal, SIG_IGN);
    }
  }
  const int nowhere = ::open("/dev/null", O_WRONLY);
  ::dup2(nowhere, STDOUT_FILENO);
  ::dup2(nowhere, STDERR_FILENO);
  if (rlim_t pages = 0; std::ifstream("/proc/self/statm") >> pages) {
    lower_limit(RLIMIT_AS, pages * static_cast<rlim_t>(::getpagesize()) + limits.bytes);
  }
  lower_limit(RLIMIT_CORE, 0);
  lower_limit(RLIMIT_CPU, limits.seconds);
  // A lock that another thread held during the fork is never released, and waiting for it takes no processor time.
  ::alarm(static_cast<unsigned>(20 * limits.seconds));
}

/// No exception may leave this function, or the child would carry on with its parent's work.
[[noreturn]] void run_child(const File& pipe, const ChildLimits& limits, const std::function<std::string()>& work) {
  const auto reply = [&](std::string_view bytes, ChildEnd end, std::optional<ErrorCode> error) {
    const ReplyHeader header{bytes.size(), end, error};
    pipe.write(std::as_bytes(std::span(&header, 1)));
    pipe.write(std::as_bytes(std::span(bytes)));
  };
  try {
    try {
      confine(limits);
      reply(work(), ChildEnd::returned, {});
    } catch (const Error& error) {
      reply(error.what(), ChildEnd::returned, error.code());
    } catch (const std::bad_alloc&) {
      reply("", ChildEnd::out_of_memory, {});
    }
  } catch (...) {
    ::_exit(1);
  }
  ::_exit(0);
}

/// Returns nothing if the child ended before its reply was whole.
std::optional<ChildResult> read_reply(const File& pipe, std::uint64_t most_bytes) {
  ReplyHeader header;
  if (pipe.read({reinterpret_cast<char*>(&header), sizeof header}) < sizeof header) {
    return std::nullopt;
  }
  std::string bytes(std::min(header.size, most_bytes), '\0');
  if (pipe.read(bytes) < bytes.size()) {
    return std::nullopt;
  }
  return header.error ? throw Error(*header.error, bytes) : ChildResult{header.end, std::move(bytes)};
}

/// Waits for a child to end, and returns the signal that ended it, or 0.
int reap(pid_t child) {
  int status = 0;
  while (::waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

}  // namespace

ChildResult run_in_child_process(const ChildLimits& limits, const std::function<std::string()>& work) {
  std::array<int, 2> ends{-1, -1};
  const pid_t parent = ::getpid();
  const pid_t child = ::pipe2(ends.data(), O_CLOEXEC) == 0 ? ::fork() : -1;
  if (child == 0) {
    die_with(parent);
    ::close(ends[0]);
    // If the host has closed a standard stream, the pipe may have its number, which confine() redirects.
    run_child(File(::fcntl(ends[1], F_DUPFD, STDERR_FILENO + 1)), limits, work);
  }
  const int failure = errno;
  ::close(ends[1]);
  if (child < 0) {
    ::close(ends[0]);
    throw std::system_error(failure, std::generic_category());
  }
  std::optional<ChildResult> result;
  try {
    result = read_reply(File(ends[0]), limits.bytes);
  } catch (...) {
    reap(child);
    throw;
  }
  const int signal = reap(child);
  return std::move(result).value_or(
      ChildResult{signal == SIGXCPU || signal == SIGALRM ? ChildEnd::out_of_time : ChildEnd::crashed});
}

}  // namespace smalti::platform
