#include <fstream>
#include <stdexcept>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "frames/files.hpp"
#include "frames/modes.hpp"

namespace smalti::bench {
namespace {

/// Runs a program to its end without showing its standard output. Throws unless it succeeds.
void run_quietly(std::vector<std::string> arguments) {
  std::vector<char*> pointers(arguments.size() + 1);
  std::transform(arguments.begin(), arguments.end(), pointers.begin(), [](std::string& text) { return text.data(); });
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  const int error = posix_spawn(&child, pointers[0], &actions, nullptr, pointers.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  int status = 0;
  if (error != 0 || waitpid(child, &status, 0) != child || status != 0) {
    throw std::runtime_error(arguments[0] + " failed");
  }
}

/// One round of one scene, in a new process of `program`.
double time_in_process(const std::filesystem::path& program, const Settings& settings, SceneResult& result) {
  const std::filesystem::path folder = settings.output / "round";
  std::vector<std::string> arguments{program,     "--alone",
                                     "--rounds",  "2",
                                     "--scenes",  result.scene,
                                     "--isa",     std::string(to_string(settings.renderer.isa)),
                                     "--threads", std::to_string(settings.renderer.threads),
                                     "--seconds", std::to_string(settings.seconds),
                                     "--output",  folder};
  if (std::filesystem::exists(settings.models.sponza)) {
    arguments.insert(arguments.end(), {"--sponza", settings.models.sponza});
  }
  run_quietly(arguments);
  const Json scene = Json::parse(std::ifstream(folder / "alone.json")).at("scenes").at(0);
  std::filesystem::remove(folder / "alone.json");
  std::filesystem::remove(folder);
  result.primitives = scene.at("primitives");
  return scene.at("frame_ms");
}

}  // namespace

void run_against(const Settings& settings) {
  Comparison comparison{this_machine(settings.renderer), settings.rival};
  print_heading(comparison);
  for (const SceneRecipe& recipe : settings.scenes) {
    SceneResult result{.scene = recipe.name, .set = recipe.set};
    result.duel = alternate(
        settings.rounds, [&] { return time_in_process(settings.rival, settings, result); },
        [&] { return time_in_process("/proc/self/exe", settings, result); });
    print_row(comparison.scenes.emplace_back(result));
  }
  print_mean(comparison);
  save_comparison(settings.output, "against", comparison);
}

}  // namespace smalti::bench
