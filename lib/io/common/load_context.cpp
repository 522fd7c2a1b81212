#include "io/common/load_context.hpp"

#include <algorithm>
#include <utility>

#include "io/common/file_limits.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io {

LoadContext::LoadContext(std::filesystem::path model_path, const LoadOptions& load_options)
    : path(std::move(model_path)), options(load_options), threads(load_options.threads) {}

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

void LoadContext::count_expanded(std::uint64_t count, std::uint64_t bytes_each) {
  // The factors are capped so that the sum cannot wrap. Both caps are far past the limit.
  expanded_bytes_ += std::min(count, std::uint64_t{1} << 46) * std::min(bytes_each, std::uint64_t{1} << 16);
  limits::decompressed_size(stored_bytes_).check(expanded_bytes_);
}

}  // namespace smalti::io
