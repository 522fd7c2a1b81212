#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <vector>

#include "resource/mip_chain.hpp"

namespace smalti::resource {

/// An image that is decoded only when a fragment needs it.
struct OnDemandImage {
  TextureShape shape{};
  Format pixel_format = Format::rgba8_srgb;

  /// Gives all rows to the sink and returns true, or returns false if the image is broken, and is then not called
  /// again. One thread calls it at a time.
  std::function<bool(const RowSink&)> decode{};

  /// Levels of up to so many texels are kept before any fragment needs them, since decoding again is costly.
  std::uint64_t likely_texels = 0;
};

/// The texels of an OnDemandImage. A fragment that needs a finer level than there is waits until the image has been
/// decoded again, so a picture never depends on which levels were there before.
class OnDemandChain final : public kernel::TexelSupplier {
 public:
  explicit OnDemandChain(OnDemandImage image);

  void prepare(int level) const override;
  const std::byte* texels(int level) const override;

  const kernel::TextureData& data() const { return data_; }

 private:
  bool is_settled(int level) const;
  void make(int level) const;

  kernel::TextureData data_;
  mutable std::array<std::atomic<const std::byte*>, 16> texels_with_level_{};
  mutable std::atomic<bool> is_broken_{false};

  mutable std::mutex mutex_;  // For all that follows.
  mutable OnDemandImage image_;
  mutable std::vector<MipChain> chains_;  // Other threads may still be reading the earlier, smaller ones.
  mutable std::exception_ptr refusal_;
};

}  // namespace smalti::resource
