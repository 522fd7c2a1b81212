#pragma once

#include "kernel/data/frame.hpp"

namespace smalti::frame {

/// Throws Error if the camera or the viewport is invalid.
kernel::View view_of(const Camera& camera, const Viewport& viewport, const kernel::Attachments& target);

}  // namespace smalti::frame
