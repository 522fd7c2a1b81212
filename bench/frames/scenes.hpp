#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "frames/workload.hpp"

namespace smalti::bench {

/// Where the scenes that are not generated lie.
struct ModelPaths {
  std::filesystem::path bunny = "/usr/share/glmark2/models/bunny.obj";
  std::filesystem::path engine = "/usr/share/assimp/models/glTF2/2CylinderEngine-glTF-Binary/2CylinderEngine.glb";
  std::filesystem::path sponza{};
};

/// A scene of the benchmark.
struct SceneRecipe {
  std::string name;
  bool headline;               ///< It is one of the eight whose geometric mean is quoted.
  std::filesystem::path file;  ///< What it loads, if anything.
  std::function<Workload()> make;
};

/// All the scenes, the headline ones first.
std::vector<SceneRecipe> scene_recipes(const ModelPaths& paths);

/// A square field of bunnies, all in view, drawn as instances of one mesh.
Workload instanced_bunnies(const std::filesystem::path& bunny_file, std::size_t count);

}  // namespace smalti::bench
