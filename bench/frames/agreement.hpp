#pragma once

#include <limits>

#include "frames/workload.hpp"
#include "support/buffer.hpp"

namespace smalti::bench {

/// How alike two pictures are. By default, identical.
struct Agreement {
  double psnr = std::numeric_limits<double>::infinity();  ///< Of the sRGB codes, in decibels.
  double coverage_difference = 0;                         ///< The share of pixels that only one of them drew.
};

/// Compares two pictures of a workload, which were drawn over transparent black.
Agreement agreement_of(const Workload& workload, const test::Bitmap& first, const test::Bitmap& second);

/// The worse of each measure.
Agreement worse_of(const Agreement& a, const Agreement& b);

/// What the pictures of a workload must reach before it is timed.
Agreement required_agreement(const Workload& workload);

/// Whether `found` is at least as good as `required` in both measures.
bool meets(const Agreement& found, const Agreement& required);

/// The share of pixels that were drawn.
double covered_share(const test::Bitmap& picture);

}  // namespace smalti::bench
