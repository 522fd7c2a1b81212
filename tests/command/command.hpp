#pragma once

#include <algorithm>
#include <cstdio>
#include <map>
#include <string>
#include <vector>

#include <gtest/gtest.h>
#include <sys/types.h>

#include "support/work_folder.hpp"

namespace smalti::test {

using Files = std::map<std::string, std::string>;

struct Result {
  int status = 0;  ///< The exit status, or minus the signal that ended the process.
  std::string output{};
  std::string messages{};
};

/// The command at work in a folder, with its standard output on a pipe. It is killed unless it was waited for.
class Process {
 public:
  /// `arguments` and `preamble`, which comes before the command, are read by the shell.
  Process(const WorkFolder& folder, const std::string& arguments, const std::string& preamble = "");
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  void send(int signal) const;

  /// The next PNG of standard output; empty at its end.
  std::string read_png();
  void close_output();
  long resident_kilobytes() const;
  Result wait();

 private:
  std::string read_output(std::size_t most);

  WorkFolder logs_;
  pid_t id_ = 0;
  std::FILE* output_ = nullptr;
};

/// Tests that use the command as a script does, in a folder with a few models:
/// box.obj, from (0, 0, 0) to (2, 1, 1); and slide.gltf, a triangle with a camera "front" and an animation "slide" of
/// one second.
class Command : public testing::Test {
 protected:
  Command();

  Result run(const std::string& arguments, const std::string& preamble = "") const;

  /// Whether it ends with status 0 and no message.
  testing::AssertionResult succeeds(const std::string& arguments) const;

  /// Whether it ends with `status` and a message that holds `words`, and leaves the folder as it was.
  testing::AssertionResult refuses(const std::string& arguments, int status, const std::string& words,
                                   const std::string& preamble = "") const;

  /// The bytes of the PNG that `render arguments` makes at a small size.
  std::string picture(const std::string& arguments) const;

  /// Waits until `name` exists, or fails the test.
  void await(const std::string& name) const;

  std::vector<std::string> names_in(const std::string& subfolder) const;

  template <class Value>
  std::vector<Value> read_npy(const std::string& name) const {
    const std::string bytes = folder.read(name);
    const std::size_t start = bytes.find('\n') + 1;
    std::vector<Value> values((bytes.size() - start) / sizeof(Value));
    std::copy(bytes.data() + start, bytes.data() + bytes.size(), reinterpret_cast<char*>(values.data()));
    return values;
  }

  WorkFolder folder;
};

}  // namespace smalti::test
