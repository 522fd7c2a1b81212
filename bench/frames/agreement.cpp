#include "frames/agreement.hpp"

#include <algorithm>

namespace smalti::bench {
namespace {

bool is_drawn(test::Rgba8 pixel) { return pixel[3] != 0; }

bool has_lines(const Workload& workload) {
  return std::any_of(workload.surfaces.begin(), workload.surfaces.end(),
                     [](const Surface& surface) { return surface.topology == Topology::lines; });
}

/// OpenGL lets a line stray by a pixel. Such pixels count against coverage, and this keeps them out of the colours.
test::Bitmap with_coverage_of(const test::Bitmap& model, test::Bitmap picture) {
  std::transform(model.values.begin(), model.values.end(), picture.values.begin(), picture.values.begin(),
                 [](test::Rgba8 theirs, test::Rgba8 own) { return is_drawn(theirs) == is_drawn(own) ? own : theirs; });
  return picture;
}

}  // namespace

Agreement agreement_of(const Workload& workload, const test::Bitmap& first, const test::Bitmap& second) {
  const int differing =
      test::count_different(first, second, [](test::Rgba8 a, test::Rgba8 b) { return is_drawn(a) != is_drawn(b); });
  return {.psnr = test::psnr(first, has_lines(workload) ? with_coverage_of(first, second) : second),
          .coverage_difference = differing / static_cast<double>(first.values.size())};
}

Agreement worse_of(const Agreement& a, const Agreement& b) {
  return {std::min(a.psnr, b.psnr), std::max(a.coverage_difference, b.coverage_difference)};
}

Agreement required_agreement(const Workload& workload) {
  // llvmpipe chooses one mip level for each 2×2 pixels, and slightly low.
  const bool textured = std::any_of(workload.finishes.begin(), workload.finishes.end(), [](const Finish& finish) {
    return static_cast<bool>(finish.material.base_map.texture);
  });
  return {.psnr = textured ? 35.0 : 48.0, .coverage_difference = 1e-4};
}

bool meets(const Agreement& found, const Agreement& required) {
  return found.psnr >= required.psnr && found.coverage_difference <= required.coverage_difference;
}

double covered_share(const test::Bitmap& picture) {
  const auto drawn = std::count_if(picture.values.begin(), picture.values.end(), is_drawn);
  return static_cast<double>(drawn) / static_cast<double>(picture.values.size());
}

}  // namespace smalti::bench
