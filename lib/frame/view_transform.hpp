#pragma once

#include "kernel/data/pass_data.hpp"

namespace smalti::frame {

/// Throws Error if the camera or the viewport is invalid.
kernel::ViewTransform view_of(const Camera& camera, const Viewport& viewport, const kernel::Attachments& target);

}  // namespace smalti::frame
