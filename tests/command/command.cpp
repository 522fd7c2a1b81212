#include "command/command.hpp"

#include <array>
#include <csignal>
#include <thread>
#include <utility>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace smalti::test {
namespace {

constexpr std::string_view box_model =
    "v 0 0 0\nv 2 0 0\nv 2 1 0\nv 0 1 0\nv 0 0 1\nv 2 0 1\nv 2 1 1\nv 0 1 1\n"
    "f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n";

constexpr std::string_view slide_model = R"({
  "asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0, 1]}],
  "nodes": [{"name": "tri\u001b[31m\"angle", "mesh": 0}, {"name": "front", "camera": 0, "translation": [0, 0, 5]}],
  "cameras": [{"name": "front", "type": "perspective", "perspective": {"yfov": 1, "znear": 0.1}}],
  "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
  "animations": [{"name": "slide", "samplers": [{"input": 1, "output": 2}],
                  "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}]}],
  "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3", "min": [0,0,0], "max": [1,1,0]},
                {"bufferView": 0, "byteOffset": 8, "componentType": 5126, "count": 2, "type": "SCALAR", "min": [0], "max": [1]},
                {"bufferView": 0, "componentType": 5126, "count": 2, "type": "VEC3"}],
  "bufferViews": [{"buffer": 0, "byteLength": 36}], "buffers": [{"uri": "slide.bin", "byteLength": 36}]})";

}  // namespace

Process::Process(const WorkFolder& folder, const std::string& arguments, const std::string& preamble) {
  std::string script = "cd '" + folder.path().string() + "'; exec </dev/null 2>'" + (logs_ / "messages").string() +
                       "'; " + preamble + " exec '" SMALTI_COMMAND "' " + arguments;
  std::array<int, 2> ends{};
  EXPECT_EQ(pipe2(ends.data(), O_CLOEXEC), 0);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  std::string shell = "/bin/sh";
  std::string flag = "-c";
  const std::array<char*, 4> words{shell.data(), flag.data(), script.data(), nullptr};
  EXPECT_EQ(posix_spawn(&id_, shell.c_str(), &actions, nullptr, words.data(), environ), 0);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  output_ = fdopen(ends[0], "rb");
}

Process::~Process() {
  if (id_ > 0) {
    send(SIGKILL);
    waitpid(id_, nullptr, 0);
  }
  close_output();
}

void Process::send(int signal) const {
  if (id_ > 0) {
    kill(id_, signal);
  }
}

std::string Process::read_output(std::size_t most) {
  std::string bytes(most, '\0');
  bytes.resize(output_ != nullptr ? std::fread(bytes.data(), 1, most, output_) : 0);
  return bytes;
}

std::string Process::read_png() {
  std::string file = read_output(8);
  for (std::string head = read_output(8); head.size() == 8; head = read_output(8)) {
    std::size_t length = 0;
    for (const char byte : head.substr(0, 4)) {
      length = length << 8U | static_cast<unsigned char>(byte);
    }
    file += head + read_output(length + 4);
    if (head.ends_with("IEND")) {
      break;
    }
  }
  return file;
}

void Process::close_output() {
  if (output_ != nullptr) {
    std::fclose(std::exchange(output_, nullptr));
  }
}

long Process::resident_kilobytes() const {
  long all_pages = 0;
  long resident_pages = 0;
  std::ifstream("/proc/" + std::to_string(id_) + "/statm") >> all_pages >> resident_pages;
  return resident_pages * sysconf(_SC_PAGESIZE) / 1024;
}

Result Process::wait() {
  Result result;
  for (std::string block = read_output(4096); !block.empty(); block = read_output(4096)) {
    result.output += block;
  }
  int status = 0;
  waitpid(std::exchange(id_, 0), &status, 0);
  result.status = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
  result.messages = logs_.read("messages");
  return result;
}

Command::Command() {
  folder.write("box.obj", box_model);
  folder.write("slide.gltf", slide_model);
  const std::array<float, 9> corners{0, 0, 0, 1, 0, 0, 0, 1, 0};
  folder.write("slide.bin", {reinterpret_cast<const char*>(corners.data()), sizeof(corners)});
}

Result Command::run(const std::string& arguments, const std::string& preamble) const {
  return Process(folder, arguments, preamble).wait();
}

testing::AssertionResult Command::succeeds(const std::string& arguments) const {
  const Result result = run(arguments);
  return testing::AssertionResult(result.status == 0 && result.messages.empty())
         << "smalti " << arguments << "\nended with " << result.status << ": " << result.messages;
}

testing::AssertionResult Command::refuses(const std::string& arguments, int status, const std::string& words,
                                          const std::string& preamble) const {
  const Files before = folder.files();
  const Result result = run(arguments, preamble);
  const bool unchanged = folder.files() == before && result.output.empty();
  return testing::AssertionResult(result.status == status && result.messages.find(words) != std::string::npos &&
                                  unchanged)
         << "smalti " << arguments << "\nended with " << result.status << (unchanged ? ": " : " and wrote something: ")
         << result.messages;
}

std::string Command::picture(const std::string& arguments) const {
  const Result result = run("render --size 64x48 -o - " + arguments);
  EXPECT_EQ(result.status, 0) << arguments << ": " << result.messages;
  return result.output;
}

void Command::await(const std::string& name) const {
  for (int round = 0; !std::filesystem::exists(folder / name); ++round) {
    ASSERT_LT(round, 300'000) << name << " never came";
    std::this_thread::sleep_for(std::chrono::microseconds(200));
  }
}

std::vector<std::string> Command::names_in(const std::string& subfolder) const {
  std::vector<std::string> names;
  for (const auto& file : folder.files(subfolder)) {
    names.push_back(file.first);
  }
  return names;
}

}  // namespace smalti::test
