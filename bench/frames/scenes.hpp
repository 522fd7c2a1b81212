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

/// The sets of scenes. A geometric mean is quoted for each of the first two, which are the headline sets.
enum class SceneSet {
  lambert,   ///< Eight scenes with Lambert shading and no anti-aliasing.
  pbr_msaa,  ///< The same eight as the command draws them by default: `pbr` with 4× MSAA.
  other,
  no_peer,  ///< These are not drawn by llvmpipe.
};

/// A scene of the benchmark.
struct SceneRecipe {
  std::string name;
  SceneSet set;
  std::filesystem::path file;  ///< What it loads, if anything.
  std::function<Workload()> make;
};

/// All the scenes, the headline ones first.
std::vector<SceneRecipe> scene_recipes(const ModelPaths& paths);

/// A square field of bunnies, all in view, drawn as instances of one mesh.
Workload instanced_bunnies(const std::filesystem::path& bunny_file, std::size_t count);

}  // namespace smalti::bench
