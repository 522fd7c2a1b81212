#include "frames/settings.hpp"

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <map>

#include <CLI/CLI.hpp>

namespace smalti::bench {
namespace {

constexpr const char* examples = R"(Examples:
  ./dev bench                                     every scene beside llvmpipe
  ./dev bench --scenes eight --isa avx2           the Lambert headline scenes, held to AVX2
  ./dev bench --scenes default                    the same scenes with pbr and MSAA
  ./dev bench --against HEAD~3                    what got faster or slower since a commit
  ./dev bench --alone --scenes sponza --seconds 5 Smalti in a loop, for a profiler
  ./dev bench --scaling                           threads, triangles, pixels and memory)";

std::vector<std::string> scene_names() {
  std::vector<std::string> names{"all", "eight", "default"};
  for (const SceneRecipe& recipe : scene_recipes({})) {
    names.push_back(recipe.name);
  }
  return names;
}

std::map<std::string, Isa> isas_by_name() {
  std::map<std::string, Isa> isas{{"best", Isa::best}};
  for (const Isa isa : supported_isas()) {
    isas.emplace(to_string(isa), isa);
  }
  return isas;
}

std::vector<SceneRecipe> choose_scenes(const std::vector<std::string>& names, const ModelPaths& models) {
  const auto is_named = [&](const std::string& name) { return std::count(names.begin(), names.end(), name) != 0; };
  std::vector<SceneRecipe> chosen;
  for (const SceneRecipe& recipe : scene_recipes(models)) {
    const bool in_named_set = is_named("all") || (recipe.set == SceneSet::lambert && is_named("eight")) ||
                              (recipe.set == SceneSet::pbr_msaa && is_named("default"));
    if (!in_named_set && !is_named(recipe.name)) {
      continue;
    }
    if (recipe.file.empty() || std::filesystem::exists(recipe.file)) {
      chosen.push_back(recipe);
    } else {
      std::cerr << recipe.name << " is skipped: there is no " << recipe.file.string() << " (see --help)\n";
    }
  }
  return chosen;
}

void add_modes(CLI::App& app, Settings& settings) {
  CLI::App& modes = *app.add_option_group("In place of llvmpipe")->require_option(0, 1);
  modes.add_flag_callback(
      "--alone", [&] { settings.mode = Mode::alone; }, "Time Smalti alone, with its stages");
  modes.add_flag_callback(
      "--scaling", [&] { settings.mode = Mode::scaling; }, "Measure how time and memory grow");
  modes.add_flag_callback(
      "--smoothness", [&] { settings.mode = Mode::smoothness; },
      "Compare the default scenes with the average of 32 passes");
  modes.add_option("--against", settings.rival, "Compare with another build of this program; ./dev takes a commit")
      ->check(CLI::ExistingFile)
      ->needs(app.get_option("--output"))
      ->each([&](const std::string&) { settings.mode = Mode::against; });
}

}  // namespace

Settings read_settings(int argc, char** argv) {
  Settings settings;
  std::vector<std::string> scenes;
  std::string isa = "best";
  std::filesystem::path models;
  const std::map<std::string, Isa> isas = isas_by_name();

  CLI::App app("Times whole frames of Smalti beside Mesa llvmpipe, once their pictures agree.");
  app.footer(examples);
  app.add_option("--scenes", scenes, "By default all, or for --scaling the eight")
      ->delimiter(',')
      ->check(CLI::IsMember(scene_names()));
  app.add_option("--isa", isa, "Smalti's instruction set")->check(CLI::IsMember(isas));
  app.add_option("--threads", settings.renderer.threads, "For both sides; by default all")->check(CLI::Range(0, 4096));
  app.add_option("--rounds", settings.rounds, "Each side keeps its best")->check(CLI::Range(1, 1000))->default_val(3);
  app.add_option("--seconds", settings.seconds, "The least time of one side in a round")
      ->check(CLI::Range(0.0, 3600.0))
      ->capture_default_str();
  app.add_option("--models", models, "The folder that holds sponza/Sponza.gltf, of the Khronos sample models")
      ->envname("SMALTI_MODELS");
  app.add_option("--sponza", settings.models.sponza, "The path of Sponza.gltf itself")->check(CLI::ExistingFile);
  app.add_option("--output", settings.output, "The folder for JSON, the chart and pictures; by default none")
      ->take_last();
  app.add_flag("--pictures", settings.save_pictures, "Save each side's first view")->needs("--output");
  add_modes(app, settings);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    std::exit(app.exit(error) == 0 ? 0 : 2);
  }

  if (settings.models.sponza.empty()) {
    settings.models.sponza = (models / "sponza/Sponza.gltf").lexically_normal();
  }
  if (scenes.empty()) {
    scenes = {settings.mode == Mode::scaling ? "eight" : "all"};
  }
  settings.renderer.isa = isas.at(isa);
  settings.scenes = choose_scenes(scenes, settings.models);
  return settings;
}

}  // namespace smalti::bench
