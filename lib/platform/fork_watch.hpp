#pragma once

namespace smalti::platform {

/// Starts to notice forks. Further calls do nothing.
void watch_for_forks();

/// Whether this process was forked from one that had called watch_for_forks.
bool in_forked_child();

}  // namespace smalti::platform
