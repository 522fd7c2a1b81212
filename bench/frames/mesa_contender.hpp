#pragma once

#include <memory>
#include <string>

#include "frames/contender.hpp"
#include "frames/workload.hpp"

namespace smalti::bench {

/// Gives llvmpipe as many threads as RendererOptions::threads, and returns its name and version. Call it before any
/// other use of Mesa, and before there are other threads.
std::string start_llvmpipe(int threads);

/// Mesa llvmpipe, driven as a careful user would: static buffers, frustum culling for each draw, no redundant change of
/// state, minimal shaders, and no read-back. `workload` must outlive it, and only one may exist at a time.
std::unique_ptr<Contender> make_llvmpipe(const Workload& workload);

}  // namespace smalti::bench
