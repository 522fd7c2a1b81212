#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "io/common/load_context.hpp"
#include "io/common/on_demand_textures.hpp"
#include "job/job.hpp"

namespace smalti::job {

/// Takes one line, which begins with the name of the file that it is about.
using Warn = std::function<void(const std::string&)>;

/// One model of a job, loaded once for all its frames. Any number of threads may use it. The job must outlive it.
class LoadedModel {
 public:
  /// Throws Error, naming the model, if it cannot be read or has nothing to draw; with ErrorCode::invalid_argument if
  /// it lacks the job's camera or animation. Meshes are prepared as suits the whole job, so shards draw alike.
  static LoadedModel load(const Job& job, std::size_t model, const Warn& warn, const io::ReserveMemory& reserve = {});

  const PreparedScene& scene() const { return scene_; }
  std::size_t frame_count() const { return selected_.frame_count; }
  Shot shot(std::size_t frame) const;

  /// Images are decoded when a frame shows them. These are the warnings of those that have been found broken so far.
  std::vector<std::string> texture_warnings() const { return textures_->warnings(); }
  bool has_textures_on_demand() const { return textures_->has_any(); }

 private:
  /// The job's camera and animation as indices into this model, and the number of frames that follows from them.
  struct Selected {
    std::size_t camera = 0;
    std::size_t animation = 0;
    std::size_t frame_count = 1;
  };

  LoadedModel(const Job& job, PreparedScene scene, Selected selected,
              std::shared_ptr<const io::OnDemandTextures> textures)
      : job_(&job), scene_(std::move(scene)), selected_(selected), textures_(std::move(textures)) {}

  static Selected select(const Job& job, const Scene& scene);

  const Job* job_;
  PreparedScene scene_;
  Selected selected_;
  std::shared_ptr<const io::OnDemandTextures> textures_;
};

/// What messages call a model.
std::filesystem::path model_label(const Job& job, std::size_t model);

}  // namespace smalti::job
