#include "resource/on_demand_chain.hpp"

#include <algorithm>
#include <utility>

#include <smalti/error.hpp>

namespace smalti::resource {

namespace {

/// The finest level that has no more than the likely texels, or else the coarsest.
int finest_likely_level(const kernel::TextureData& texture, std::uint64_t likely_texels) {
  const auto size_at = [](int size, int level) { return static_cast<std::uint64_t>(std::max(size >> level, 1)); };
  int level = 0;
  while (level + 1 < texture.level_count &&
         size_at(texture.width, level) * size_at(texture.height, level) > likely_texels) {
    ++level;
  }
  return level;
}

}  // namespace

OnDemandChain::OnDemandChain(OnDemandImage image) : data_(lay_out_levels(image.shape)), image_(std::move(image)) {
  data_.supplier = this;
}

void OnDemandChain::prepare(int level) const {
  if (is_settled(level)) {
    return;
  }
  if (const std::unique_lock lock(mutex_, std::try_to_lock); lock && !is_settled(level)) {
    make(level);
  }
}

const std::byte* OnDemandChain::texels(int level) const {
  if (!is_settled(level)) {
    const std::lock_guard lock(mutex_);
    if (!is_settled(level)) {
      make(level);
    }
  }
  return texels_with_level_[static_cast<std::size_t>(level)];
}

bool OnDemandChain::is_settled(int level) const {
  return texels_with_level_[static_cast<std::size_t>(level)] != nullptr || is_broken_;
}

void OnDemandChain::make(int level) const {
  if (refusal_) {
    std::rethrow_exception(refusal_);
  }
  const int first_level = std::min(level, finest_likely_level(data_, image_.likely_texels));
  MipChain chain;
  bool is_whole = false;
  try {
    chain.build_from_level(first_level, image_.shape, image_.pixel_format,
                           [&](const RowSink& sink) { is_whole = image_.decode(sink); });
  } catch (const Error&) {
    refusal_ = std::current_exception();
    throw;
  }
  if (is_whole) {
    const std::byte* const texels = chains_.emplace_back(std::move(chain)).data().texels;
    std::fill(texels_with_level_.begin() + first_level, texels_with_level_.end(), texels);
  }
  is_broken_ = !is_whole;
  if (!is_whole || first_level == 0) {
    image_.decode = nullptr;  // It may hold the encoded image.
  }
}

}  // namespace smalti::resource
