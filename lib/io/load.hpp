#pragma once

#include "io/common/load_context.hpp"

namespace smalti::io {

/// The public load_model, for a caller that keeps account of memory. It fails if `reserve` refuses.
/// Given `on_demand`, it leaves images to be decoded when a picture shows them.
Model load_within_budget(const std::filesystem::path& path, const LoadOptions& options, const ReserveMemory& reserve,
                         std::shared_ptr<OnDemandTextures> on_demand = {});

}  // namespace smalti::io
