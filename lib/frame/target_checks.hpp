#pragma once

#include "kernel/data/pass_data.hpp"

namespace smalti::frame {

/// What a pass does with each image of its target. Throws Error if either is invalid.
kernel::Attachments attachments_of(const Pass& pass, const Target& target);

}  // namespace smalti::frame
