#include "platform/child_process.hpp"

#include <array>
#include <csignal>

#include <gtest/gtest.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

namespace smalti::platform {
namespace {

// The child holds the writing end of a pipe, which therefore hangs up only when the child has ended.
TEST(ChildProcess, EndsWhenItsParentIsKilled) {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  const pid_t parent = fork();
  ASSERT_GE(parent, 0);
  if (parent == 0) {
    run_in_child_process({.bytes = 1U << 30U, .seconds = 3}, [&] {
      if (write(ends[1], "!", 1) == 1) {
        pause();
      }
      return std::string();
    });
    _exit(0);
  }
  close(ends[1]);
  char started = 0;
  ASSERT_EQ(read(ends[0], &started, 1), 1);
  kill(parent, SIGKILL);
  waitpid(parent, nullptr, 0);
  pollfd hang_up{ends[0], POLLIN, 0};
  EXPECT_EQ(poll(&hang_up, 1, 20'000), 1);
  close(ends[0]);
}

}  // namespace
}  // namespace smalti::platform
