#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>

#include <smalti/renderer.hpp>

#include "base/assert.hpp"
#include "base/checks.hpp"
#include "frame/band.hpp"
#include "frame/isa.hpp"
#include "frame/pass_builder.hpp"
#include "frame/scheduler.hpp"
#include "platform/float_mode.hpp"

namespace smalti {

namespace {

bool stores_data(const kernel::Attachments& target) {
  return target.depth.stored || target.stencil.stored || target.ids.stored || target.normals.stored;
}

kernel::PassData multisampled_color_of(kernel::PassData pass_data) {
  pass_data.samples = kernel::max_samples;
  if (pass_data.target.format != Format::rgba32f) {
    Color& clear = pass_data.target.clear_color;
    for (float* const channel : {&clear.r, &clear.g, &clear.b, &clear.a}) {
      *channel = std::round(*channel / kernel::sample_color_step) * kernel::sample_color_step;
    }
  }
  pass_data.target.depth.stored = pass_data.target.stencil.stored = pass_data.target.ids.stored =
      pass_data.target.normals.stored = false;
  return pass_data;
}

/// Turns the attachments of a band into those of its whole picture, of which only the band's rows may be touched.
void extend_to_picture(kernel::Attachments& target, const detail::Band& band) {
  SMALTI_ASSERT(band.top % detail::Band::alignment == 0);
  SMALTI_ASSERT(target.height % detail::Band::alignment == 0 || band.top + target.height == band.picture_height);
  for (kernel::Attachment* image : {&target.color, &target.depth, &target.stencil, &target.ids, &target.normals}) {
    // The first row lies outside the band's memory, so its address is worked out as a number.
    const auto address = reinterpret_cast<std::intptr_t>(image->data) - band.top * image->pitch;
    image->data = reinterpret_cast<std::byte*>(address);  // NOLINT(performance-no-int-to-ptr)
  }
  target.height = band.picture_height;
}

const detail::DrawStore& store_of(const DrawList& draws) {
  static const detail::DrawStore no_draws;
  const detail::DrawStore* const store = detail::Access::of(draws);
  return store != nullptr ? *store : no_draws;
}

}  // namespace

class Renderer::Implementation {
 public:
  explicit Implementation(const RendererOptions& options)
      : isa(frame::available_isa(options.isa)),
        threads(options.threads),
        scheduler_(frame::kernels_for(isa), threads, options.bin_budget) {}

  FrameStatistics render(const detail::DrawStore& store, const Pass& pass, const Target& target,
                         const std::optional<detail::Band>& band) {
    const platform::StandardFloatMode mode;
    FrameStatistics statistics;
    kernel::PassData pass_data;
    frame::timed(statistics.prepare_ms, [&] { pass_data = prepare(store, pass, target, band); });

    // No sample lies at a pixel's centre, so with multisampling the data outputs take a pass of their own. It comes
    // second, because the first may load what it overwrites.
    const bool multisampled = pass.msaa > 1 && pass_data.target.color.stored;
    const kernel::ChunkCounts counts =
        draw(store, multisampled ? multisampled_color_of(pass_data) : pass_data, statistics);
    if (multisampled && stores_data(pass_data.target)) {
      pass_data.target.color = {};
      draw(store, pass_data, statistics);
    }

    statistics.submitted = store.submitted;
    statistics.non_finite = store.dropped + borrowed_.dropped() + counts.non_finite;
    statistics.drawn = counts.drawn;
    statistics.culled = statistics.submitted - statistics.non_finite - statistics.drawn;
    statistics.scratch_bytes = scheduler_.bytes() + borrowed_.bytes() + programs_.capacity() * sizeof(kernel::Program);
    return statistics;
  }

  const Isa isa;
  parallel::Threads threads;

 private:
  /// Checks all input, and gives a frame that lacks only its programs.
  kernel::PassData prepare(const detail::DrawStore& store, const Pass& pass, const Target& target,
                           const std::optional<detail::Band>& band) {
    require(pass.msaa == 1 || pass.msaa == kernel::max_samples, "Pass::msaa", "must be 1 or 4");
    kernel::Attachments attachments = frame::attachments_of(pass, target);
    const int top = band ? band->top : 0;
    region_ = {0, top, attachments.width, top + attachments.height};
    if (band) {
      extend_to_picture(attachments, *band);
    }
    viewport_ = pass.viewport.value_or(Viewport{.width = attachments.width, .height = attachments.height});
    kernel::PassData pass_data{.draws = store.draws,
                               .work_starts = store.work_starts.data(),
                               .models = store.models.data(),
                               .view = frame::view_of(pass.camera, viewport_, attachments),
                               .illumination = frame::illumination_of(pass, lights_),
                               .fog = frame::checked(pass.fog),
                               .target = attachments};
    borrowed_.read(store, threads);
    pass_data.borrowed = borrowed_.meshes();
    return pass_data;
  }

  kernel::ChunkCounts draw(const detail::DrawStore& store, kernel::PassData pass_data, FrameStatistics& statistics) {
    int record_size = 0;
    frame::timed(statistics.prepare_ms, [&] {
      make_programs(store.draw_states, pass_data);
      for (const kernel::Program& program : programs_) {
        record_size = std::max({record_size, program.surface.record.size, program.cutout.record.size});
        pass_data.uses_stencil |= program.uses_stencil;
      }
    });
    pass_data.programs = programs_.data();
    return scheduler_.draw(pass_data, region_, record_size, statistics);
  }

  void make_programs(const std::vector<frame::DrawState>& draw_states, const kernel::PassData& pass_data) {
    constexpr std::size_t per_task = 128;
    programs_.resize(draw_states.size());
    shader_maps_.resize(draw_states.size());
    threads.for_each((draw_states.size() + per_task - 1) / per_task, [&](std::size_t task, std::size_t) {
      for (std::size_t draw_state = task * per_task; draw_state < std::min((task + 1) * per_task, draw_states.size());
           ++draw_state) {
        programs_[draw_state] =
            frame::program_for(draw_states[draw_state], pass_data, viewport_, borrowed_, shader_maps_[draw_state]);
      }
    });
  }

  frame::Scheduler scheduler_;
  frame::BorrowedData borrowed_;
  Viewport viewport_;
  kernel::PixelBox region_;
  std::vector<kernel::LightData> lights_;
  std::vector<kernel::Program> programs_;
  std::vector<std::vector<kernel::MapData>> shader_maps_;
};

std::string_view version() { return SMALTI_VERSION; }

Renderer::Renderer() : Renderer(RendererOptions{}) {}
Renderer::Renderer(const RendererOptions& options) : implementation_(std::make_unique<Implementation>(options)) {}
Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;
Renderer::~Renderer() = default;

FrameStatistics Renderer::render(const DrawList& draws, const Pass& pass, const Target& target) {
  return implementation_->render(store_of(draws), pass, target, std::nullopt);
}

FrameStatistics detail::Band::render(Renderer& renderer, const DrawList& draws, const Pass& pass,
                                     const Target& target) const {
  return renderer.implementation_->render(store_of(draws), pass, target, *this);
}

Isa Renderer::isa() const { return implementation_->isa; }

int Renderer::threads() const { return static_cast<int>(implementation_->threads.count()); }

}  // namespace smalti
