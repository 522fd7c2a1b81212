#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include <smalti/load.hpp>

#include "io/common/file.hpp"
#include "io/common/file_finder.hpp"
#include "parallel/threads.hpp"

namespace smalti::io {

class OnDemandTextures;

/// Is told about how many bytes a model will take in all, before loading fills them, and again whenever that grows.
/// It may throw std::bad_alloc to end the loading.
using ReserveMemory = std::function<void(std::uint64_t bytes)>;

/// What all the steps of loading one model share. Only the thread that called load_model may change it.
class LoadContext {
 public:
  LoadContext(std::filesystem::path model_path, const LoadOptions& load_options, ReserveMemory reserve = {});

  /// Notes something that is missing or left out. Repeats are noted once.
  void warn(const std::string& message);

  /// The warnings in the order they arose, each after the model's path.
  [[nodiscard]] std::vector<std::string> warnings() const;

  /// Counts bytes read from the model's files. The limits on decompressed data grow with them.
  void count_stored(std::uint64_t bytes);
  [[nodiscard]] std::uint64_t stored_bytes() const { return stored_bytes_; }

  /// Counts memory that is about to be filled from compressed or shared data. Throws Error past the limit.
  void count_expanded(std::uint64_t count, std::uint64_t bytes_each);

  /// Counts the pixels of images that are about to become textures. Throws Error past the limit.
  void count_texture_pixels(std::uint64_t pixels);

  const std::filesystem::path path;
  const LoadOptions options;
  parallel::Threads threads;
  FileFinder files;
  std::shared_ptr<OnDemandTextures> on_demand{};  ///< Null to make all textures at once.

 private:
  void reserve_memory() const;

  ReserveMemory reserve_;
  std::vector<std::string> warnings_;
  std::set<std::string> seen_warnings_;
  std::uint64_t stored_bytes_ = 0;
  std::uint64_t expanded_bytes_ = 0;
  std::uint64_t texture_pixels_ = 0;
};

}  // namespace smalti::io
