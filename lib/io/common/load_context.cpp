#include "io/common/load_context.hpp"

#include <algorithm>
#include <utility>

#include "io/common/file_limits.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io {

LoadContext::LoadContext(std::filesystem::path model_path, const LoadOptions& load_options, ReserveMemory reserve)
    : path(std::move(model_path)), options(load_options), threads(load_options.threads), reserve_(std::move(reserve)) {}

void LoadContext::warn(const std::string& message) {
  constexpr std::size_t most_listed = 200;
  if (seen_warnings_.insert(message).second && warnings_.size() < most_listed) {
    warnings_.push_back(printable(path.string() + ": " + message));
  }
}

std::vector<std::string> LoadContext::warnings() const {
  std::vector<std::string> all = warnings_;
  if (const std::size_t unlisted = seen_warnings_.size() - all.size(); unlisted > 0) {
    all.push_back(printable(path.string()) + ": and " + std::to_string(unlisted) + " more warnings");
  }
  return all;
}

void LoadContext::count_stored(std::uint64_t bytes) {
  stored_bytes_ += bytes;
  reserve_memory();
}

void LoadContext::count_expanded(std::uint64_t count, std::uint64_t bytes_each) {
  // The factors are capped so that the sum cannot wrap. Both caps are far past the limit.
  expanded_bytes_ += std::min(count, std::uint64_t{1} << 46) * std::min(bytes_each, std::uint64_t{1} << 16);
  limits::decompressed_size(stored_bytes_).check(expanded_bytes_);
  reserve_memory();
}

void LoadContext::count_texture_pixels(std::uint64_t pixels) {
  limits::texture_pixels(stored_bytes_).check(texture_pixels_ += pixels);
  reserve_memory();
}

// Geometry is held several times over: as the file's bytes, parsed, as a Surface, and in clusters. A texture pixel
// takes up to 4 bytes decoded, and 8 bytes and a third more in its mipmaps.
void LoadContext::reserve_memory() const {
  if (reserve_) {
    reserve_(6 * stored_bytes_ + 3 * expanded_bytes_ + 15 * texture_pixels_);
  }
}

}  // namespace smalti::io
