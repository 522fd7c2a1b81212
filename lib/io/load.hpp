#pragma once

#include "io/common/load_context.hpp"

namespace smalti::io {

/// The public load_model, for a caller that keeps account of memory. It fails if `reserve` refuses.
Model load_within_budget(const std::filesystem::path& path, const LoadOptions& options, const ReserveMemory& reserve);

}  // namespace smalti::io
