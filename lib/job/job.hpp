#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <smalti/camera_file.hpp>
#include <smalti/load.hpp>
#include <smalti/picture.hpp>
#include <smalti/save.hpp>

#include "job/name_pattern.hpp"
#include "job/shard.hpp"

namespace smalti::job {

/// The most frames in one job, over all its models and shards, and the most shards.
inline constexpr std::size_t max_frames = 10'000'000;
inline constexpr std::size_t max_shards = 100'000;

/// What an image shows.
enum class Layer { color, depth, normals, ids };

/// One image of each frame.
struct Output {
  Layer layer = Layer::color;
  NamePattern name;
  ImageFormat format = ImageFormat::png;

  bool is_standard_output() const { return name.text() == "-"; }
};

struct Resolution {
  int width = 1280;
  int height = 720;
};

/// Which pictures to render of which models, and where they go. Each model has a frame for each of `cameras`, or else
/// for each step of the turntable, or else for each step of the animation, or else one.
struct Job {
  std::vector<std::filesystem::path> models{};  ///< An empty path stands for the built-in scene.
  LoadOptions load{};
  std::vector<std::filesystem::path> other_inputs{};  ///< Files that the job was made from, which it must not write to.

  Shot shot{};  ///< What all frames share. A turntable in it gives the number of frames.
  Resolution size{};
  std::vector<FileCamera> cameras{};          ///< Each takes the place of the shot's view and of `size`.
  std::optional<std::string> scene_camera{};  ///< The name or index of a camera in each model.
  std::optional<std::string> animation{};     ///< The name or index of an animation; by default the first.
  std::optional<double> time{};
  std::optional<double> frames_per_second{};

  std::vector<Output> outputs{};
  EncodeOptions encoding{};  ///< Its format is ignored, since each output has its own.
  std::optional<NamePattern> saved_cameras{};
  std::optional<std::filesystem::path> report{};  ///< The listener writes it.

  Shard shard{};
  bool resume = false;
  RendererOptions renderer{.threads = 1};    ///< `threads` is the exact number for the whole job, never 0.
  std::optional<Preparation> preparation{};  ///< By default, what suits the number of frames.

  bool streams() const { return !outputs.empty() && outputs.front().is_standard_output(); }
};

/// Throws Error, and says why, if a frame's shot is invalid or the job is past the limit on frames.
void check_frames(const Job& job);

/// Throws Error, with the name, if two files of the whole job would get one name, or one would get that of a model,
/// another input or the report. It looks at names only, so it is the same for every shard. InputGuard looks at the
/// disk.
void check_names(const Job& job);

/// Throws Error if `frames` is past the limit.
void check_frame_count(double frames);

}  // namespace smalti::job
