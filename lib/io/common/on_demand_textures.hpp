#pragma once

#include <cstdint>
#include <filesystem>
#include <mutex>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "io/common/unicode.hpp"

namespace smalti::io {

/// Makes a model's textures wait until a picture shows them, and collects the warnings that then come too late for
/// Model::warnings. Any thread may use it.
class OnDemandTextures {
 public:
  /// The size of the pictures that will be drawn, and whether they have colour, only guide what is kept.
  OnDemandTextures(std::filesystem::path model, std::uint64_t picture_pixels, bool has_color)
      : model_(std::move(model)), picture_pixels_(picture_pixels), has_color_(has_color) {}

  /// The largest level that the pictures are likely to need. A map that wraps a whole model shows less than half of
  /// itself, unevenly, and the filter reads the next finer level too. So this is four times a picture's size each way.
  [[nodiscard]] std::uint64_t likely_texels() const { return 16 * picture_pixels_; }

  /// Whether a colour map of so many pixels is likely to be needed whole.
  [[nodiscard]] bool is_likely_whole(std::uint64_t pixels) const { return has_color_ && pixels <= likely_texels(); }

  /// Whether the model has any such texture. Only the thread that loads the model may note one.
  [[nodiscard]] bool has_any() const { return has_any_; }
  void note_texture() { has_any_ = true; }

  void warn(const std::string& message) {
    const std::lock_guard lock(mutex_);
    warnings_.insert(printable(model_.string() + ": " + message));
  }

  /// One line for each image that has turned out to be broken so far, in the form of Model::warnings.
  [[nodiscard]] std::vector<std::string> warnings() const {
    const std::lock_guard lock(mutex_);
    return {warnings_.begin(), warnings_.end()};
  }

 private:
  std::filesystem::path model_;
  std::uint64_t picture_pixels_;
  bool has_color_;
  bool has_any_ = false;
  mutable std::mutex mutex_;
  std::set<std::string> warnings_;
};

}  // namespace smalti::io
