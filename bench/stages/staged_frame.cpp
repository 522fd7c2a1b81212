#include "stages/staged_frame.hpp"

#include <stdexcept>
#include <utility>

#include "frame/isa.hpp"
#include "frame/pass_builder.hpp"
#include "frame/scheduler.hpp"

namespace smalti::bench {

StagedFrame::StagedFrame(Isa isa, DrawList draws, const Pass& pass, const StagedTarget& target)
    : kernels_(frame::kernels_for(isa)), draws_(std::move(draws)), image_(4 * pixels), tile_(kernels_.tile_bytes) {
  const detail::DrawStore& store = *detail::Access::of(draws_);
  const Viewport viewport{.width = width, .height = height};
  const kernel::Attachments attachments =
      frame::attachments_of(pass, target.has_color ? Target{.color = {image_.data(), width, height, 0, target.format}}
                                                   : Target{.depth = {image_.data(), width, height}});
  borrowed_.read(store, threads_);
  frame_ = {.draws = store.draws,
            .work_starts = store.work_starts.data(),
            .models = store.models.data(),
            .borrowed = borrowed_.meshes(),
            .programs = &program_,
            .view = frame::view_of(pass.camera, viewport, attachments),
            .illumination = frame::illumination_of(pass, lights_),
            .target = attachments,
            .samples = target.samples};
  program_ = frame::program_for(store.draw_states.front(), frame_, viewport, borrowed_, shader_maps_);
  records_.resize(kernel::max_records(target.samples) * static_cast<std::size_t>(program_.surface.record.size));
  bins_.prepare(attachments, 1);
  fill_bins();
}

std::size_t StagedFrame::fill_bins() {
  bins_.fill(kernels_, frame_, {0, 0, width, height}, {0, frame_.work_starts[frame_.draws.size()]}, threads_);
  if (!bins_.is_complete()) {
    throw std::runtime_error("the frame does not fit the bins");
  }
  return detail::Access::of(draws_)->submitted;
}

TileTimes StagedFrame::draw_tiles() {
  const kernel::TileMemory memory{tile_.data(), records_.data()};
  TileTimes times;
  for (int row = 0; row * kernel::tile_size < height; ++row) {
    for (int column = 0; column * kernel::tile_size < width; ++column) {
      frame::timed(times.drawing_ms, [&] {
        kernels_.begin_tile(frame_, {column, row}, memory);
        kernels_.draw_tile(bins_.bins(), true, memory);
      });
      frame::timed(times.resolving_ms, [&] { kernels_.end_tile(memory); });
    }
  }
  return times;
}

}  // namespace smalti::bench
