#pragma once

#include <vector>

#include "frame/borrowed.hpp"
#include "frame/style.hpp"
#include "kernel/data/frame.hpp"

namespace smalti::frame {

/// Decides what the draws of a style compute in one pass, and which way they take: nothing that the pass does not need.
/// `frame` is complete but for its programs. `shader_maps` is filled, and must last as long as the program.
kernel::Program program_for(const Style& style, const kernel::Frame& frame, const Viewport& viewport,
                            const BorrowedData& borrowed, std::vector<kernel::MapData>& shader_maps);

}  // namespace smalti::frame
