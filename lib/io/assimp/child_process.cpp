#include "io/assimp/child_process.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <fstream>
#include <new>
#include <span>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "io/common/file.hpp"

namespace smalti::io {
namespace {

// What comes through the pipe before the result or the message of an Error.
struct ReplyHeader {
  std::uint64_t size = 0;
  std::int64_t error_code = -1;
};

// Calls `transfer`, which is read or write, until all the bytes have passed. Says whether they have.
template <class Byte, class Transfer>
bool transfer_all(Transfer transfer, int descriptor, std::span<Byte> bytes) {
  while (!bytes.empty()) {
    const ssize_t count = transfer(descriptor, bytes.data(), bytes.size());
    if (count == 0 || (count < 0 && errno != EINTR)) {
      return false;
    }
    bytes = bytes.subspan(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  }
  return true;
}

void lower_limit(int resource, rlim_t most) {
  rlimit limit{};
  if (::getrlimit(resource, &limit) == 0 && most < limit.rlim_cur) {
    limit.rlim_cur = most;
    ::setrlimit(resource, &limit);
  }
}

void confine(const Allowance& allowance) {
  // The host's handlers are not meant for this process.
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
    lower_limit(RLIMIT_AS, pages * static_cast<rlim_t>(::getpagesize()) + allowance.bytes);
  }
  lower_limit(RLIMIT_CORE, 0);
  lower_limit(RLIMIT_CPU, allowance.seconds);
  // A lock that another thread held during the fork is never released, and waiting for it takes no processor time.
  ::alarm(static_cast<unsigned>(20 * allowance.seconds));
}

// No exception may leave this, or the child would carry on with its parent's work.
[[noreturn]] void serve(int pipe, const Allowance& allowance, const std::function<std::string()>& work) {
  const auto reply = [&](std::string_view bytes, std::int64_t error_code) {
    const ReplyHeader header{bytes.size(), error_code};
    return transfer_all(::write, pipe, std::as_bytes(std::span(&header, 1))) &&
           transfer_all(::write, pipe, std::span(bytes));
  };
  try {
    try {
      confine(allowance);
      reply(work(), -1);
    } catch (const Error& error) {
      reply(error.what(), static_cast<std::int64_t>(error.code()));
    } catch (const std::bad_alloc&) {
      reply("reading it takes more than the limit of " + std::to_string(allowance.bytes >> 20) + " MiB of memory",
            static_cast<std::int64_t>(ErrorCode::limit_exceeded));
    }
  } catch (...) {
    ::_exit(1);
  }
  ::_exit(0);
}

// The parent's hold on a child: it closes the pipe and reaps the process.
class Child {
 public:
  Child(const Allowance& allowance, const std::function<std::string()>& work) {
    std::array<int, 2> ends{-1, -1};
    process_ = ::pipe2(ends.data(), O_CLOEXEC) == 0 ? ::fork() : -1;
    if (process_ == 0) {
      ::close(ends[0]);
      serve(::fcntl(ends[1], F_DUPFD, STDERR_FILENO + 1), allowance, work);
    }
    const int failure = errno;
    pipe_ = ends[0];
    ::close(ends[1]);
    if (process_ < 0) {
      ::close(pipe_);
      throw Error(ErrorCode::io_failure,
                  "no process can be started to read it: " + std::generic_category().message(failure));
    }
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  Child(Child&&) = delete;
  Child& operator=(Child&&) = delete;
  ~Child() { wait(); }

  [[nodiscard]] bool receive(std::span<std::byte> bytes) const { return transfer_all(::read, pipe_, bytes); }

  // The signal that ended it, or 0.
  int wait() {
    int status = 0;
    if (pipe_ >= 0) {
      ::close(std::exchange(pipe_, -1));
      while (::waitpid(process_, &status, 0) < 0 && errno == EINTR) {
      }
    }
    return WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  }

 private:
  pid_t process_ = -1;
  int pipe_ = -1;
};

}  // namespace

std::string run_in_child_process(const Allowance& allowance, const std::function<std::string()>& work) {
  Child child(allowance, work);
  if (ReplyHeader header; child.receive(std::as_writable_bytes(std::span(&header, 1)))) {
    std::string bytes(std::min(header.size, allowance.bytes), '\0');
    if (child.receive(std::as_writable_bytes(std::span(bytes)))) {
      return header.error_code < 0 ? std::move(bytes) : throw Error(static_cast<ErrorCode>(header.error_code), bytes);
    }
  }
  if (const int signal = child.wait(); signal == SIGXCPU || signal == SIGALRM) {
    throw Error(ErrorCode::limit_exceeded,
                "reading it takes more than the limit of " + std::to_string(allowance.seconds) + " seconds");
  }
  throw malformed("it is broken in a way that made its reader crash");
}

}  // namespace smalti::io
