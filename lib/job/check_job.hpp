#pragma once

#include "job/job.hpp"

namespace smalti::job {

/// Throws Error, and says why, if a frame's shot is invalid or the job is past the limit on frames.
void check_frames(const Job& job);

/// Throws Error, with the name, if two files of the whole job would get one name, or one would get that of a model,
/// another input or the report. It looks at names only, so it is the same for every shard. InputGuard looks at the
/// disk.
void check_names(const Job& job);

/// Throws Error if `frames` is past the limit.
void check_frame_count(double frames);

}  // namespace smalti::job
