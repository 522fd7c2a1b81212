#include "frames/smalti_contender.hpp"

#include <algorithm>
#include <utility>

#include "support/shapes.hpp"

namespace smalti::bench {

DrawList draw_list_of(const Workload& workload) {
  std::vector<Mesh> meshes;
  meshes.reserve(workload.surfaces.size());
  for (const Surface& surface : workload.surfaces) {
    meshes.emplace_back(geometry_of(surface));
  }
  DrawList draws;
  for (const Item& item : workload.items) {
    const Finish& finish = workload.finishes[item.finish];
    draws.add(meshes[item.surface], item.model, finish.material, finish.state, {.instances = item.instances});
  }
  return draws;
}

SmaltiContender::SmaltiContender(const Workload& workload, DrawList draws, const RendererOptions& options)
    : workload_(workload),
      draws_(std::move(draws)),
      renderer_(options),
      pass_{.lighting = workload.lighting, .clear_color = Color{0, 0, 0, 0}, .msaa = workload.msaa},
      pixels_(static_cast<std::size_t>(workload.width) * static_cast<std::size_t>(workload.height)) {}

void SmaltiContender::draw(int view) {
  pass_.camera = camera_of(workload_, view);
  const FrameStatistics statistics =
      renderer_.render(draws_, pass_, {.color = {pixels_.data(), workload_.width, workload_.height}});
  totals_.submitted += statistics.submitted;
  totals_.drawn += statistics.drawn;
  totals_.prepare_ms += statistics.prepare_ms;
  totals_.geometry_ms += statistics.geometry_ms;
  totals_.tiles_ms += statistics.tiles_ms;
  totals_.scratch_bytes = std::max(totals_.scratch_bytes, statistics.scratch_bytes);
}

test::Bitmap SmaltiContender::picture() {
  test::Bitmap bitmap(workload_.width, workload_.height);
  std::copy(pixels_.begin(), pixels_.end(), bitmap.values.begin());
  return bitmap;
}

FrameStatistics SmaltiContender::take_statistics() { return std::exchange(totals_, {}); }

}  // namespace smalti::bench
