#include "job/frame_renderer.hpp"

#include <algorithm>
#include <utility>

#include "io/write/exr_writer.hpp"
#include "job/frames.hpp"
#include "scene/scene_studio.hpp"

namespace smalti::job {
namespace {

std::size_t pixel_count(Resolution size) {
  return static_cast<std::size_t>(size.width) * static_cast<std::size_t>(size.height);
}

template <class Value>
Plane<Value> plane_in(std::vector<Value>& storage, Resolution size) {
  storage.resize(pixel_count(size));
  return {storage.data(), size.width, size.height};
}

/// Colour in floats takes four times the memory, so it goes to its file band by band and is never held whole.
bool is_streamed(const Output& output) { return output.layer == Layer::color && output.format == ImageFormat::exr; }

std::vector<std::uint8_t> encode_layer(const Picture& picture, Layer layer, const EncodeOptions& options) {
  switch (layer) {
    case Layer::depth:
      return encode_depth(picture.depth, options);
    case Layer::normals:
      return encode_normals(picture.normals, options);
    case Layer::ids:
      return encode_ids(picture.ids, options);
    default:
      return encode_color(picture.color, options);
  }
}

}  // namespace

/// A scene renderer and the pixels that it draws into, for one frame at a time.
class FrameRenderer {
 public:
  explicit FrameRenderer(const RendererOptions& options) : renderer_(options) {}

  EncodedFrame render_and_encode(const Job& job, const LoadedModel& loaded, std::size_t frame) {
    const Resolution size = frame_size(job, frame);
    const Picture picture = allocate_picture(job.outputs, size);
    if (!std::all_of(job.outputs.begin(), job.outputs.end(), is_streamed)) {
      renderer_.render(loaded.scene(), loaded.shot(frame), picture);
    }
    EncodedFrame encoded;
    EncodeOptions options = job.encoding;
    for (const Output& output : job.outputs) {
      options.format = output.format;
      encoded.files.push_back(is_streamed(output) ? stream_exr(loaded.scene(), loaded.shot(frame), size)
                                                  : encode_layer(picture, output.layer, options));
      if (output.layer == Layer::depth && output.format == ImageFormat::png) {
        encoded.depth_saturated = *std::max_element(depth_.begin(), depth_.end()) * options.depth_scale >= 65535.5;
      }
    }
    return encoded;
  }

 private:
  std::vector<std::uint8_t> stream_exr(const PreparedScene& scene, const Shot& shot, Resolution size) {
    io::ExrWriter writer(static_cast<std::size_t>(size.width), static_cast<std::size_t>(size.height), 4);
    renderer_.stream_color(scene, shot, {size.width, size.height},
                           [&](const ConstPixels& rows) { writer.add(io::exr_color_raster(rows)); });
    return std::move(writer).finish();
  }

  Picture allocate_picture(const std::vector<Output>& outputs, Resolution size) {
    Picture picture;
    for (const Output& output : outputs) {
      if (is_streamed(output)) {
        continue;
      }
      if (output.layer == Layer::color) {
        color_.resize(pixel_count(size));
        picture.color = {color_.data(), size.width, size.height, 0, Format::rgba8_srgb};
      } else if (output.layer == Layer::depth) {
        picture.depth = plane_in(depth_, size);
      } else if (output.layer == Layer::normals) {
        picture.normals = plane_in(normals_, size);
      } else {
        picture.ids = plane_in(ids_, size);
      }
    }
    return picture;
  }

  detail::SceneStudio renderer_;
  std::vector<std::uint32_t> color_;
  std::vector<float> depth_;
  std::vector<Vec3> normals_;
  std::vector<std::uint32_t> ids_;
};

FrameRendererPool::FrameRendererPool(const Job& job, int threads_per_frame) : job_(job), options_(job.renderer) {
  options_.threads = threads_per_frame;
}

FrameRendererPool::~FrameRendererPool() = default;

std::unique_ptr<FrameRenderer> FrameRendererPool::take_renderer() {
  const std::lock_guard lock(mutex_);
  if (idle_.empty()) {
    return std::make_unique<FrameRenderer>(options_);
  }
  std::unique_ptr<FrameRenderer> renderer = std::move(idle_.back());
  idle_.pop_back();
  return renderer;
}

EncodedFrame FrameRendererPool::render_and_encode(const LoadedModel& loaded, std::size_t frame) {
  std::unique_ptr<FrameRenderer> renderer = take_renderer();
  EncodedFrame encoded = renderer->render_and_encode(job_, loaded, frame);
  const std::lock_guard lock(mutex_);
  idle_.push_back(std::move(renderer));
  return encoded;
}

void FrameRendererPool::clear() {
  const std::lock_guard lock(mutex_);
  idle_.clear();
}

std::size_t FrameRendererPool::bytes_per_frame(const Job& job) {
  std::size_t pixels = pixel_count(frame_size(job, 0));
  for (std::size_t frame = 1; frame < job.cameras.size(); ++frame) {
    pixels = std::max(pixels, pixel_count(frame_size(job, frame)));
  }
  // Averaged passes are summed in floats. Each output has its pixels, the encoder's copy of them, and its file.
  return pixels * (32 + 24 * job.outputs.size());
}

}  // namespace smalti::job
