#include "job/frame_renderer.hpp"

#include <algorithm>

#include "job/frames.hpp"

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

/// A SceneRenderer and the pixels that it draws into, for one frame at a time.
class FrameRenderer {
 public:
  explicit FrameRenderer(const RendererOptions& options) : renderer_(options) {}

  EncodedFrame render_and_encode(const Job& job, const LoadedModel& loaded, std::size_t frame) {
    const Picture picture = allocate_picture(job.outputs, frame_size(job, frame));
    renderer_.render(loaded.scene(), loaded.shot(frame), picture);
    EncodedFrame encoded;
    EncodeOptions options = job.encoding;
    for (const Output& output : job.outputs) {
      options.format = output.format;
      encoded.files.push_back(encode_layer(picture, output.layer, options));
      if (output.layer == Layer::depth && output.format == ImageFormat::png) {
        encoded.depth_saturated = *std::max_element(depth_.begin(), depth_.end()) * options.depth_scale >= 65535.5;
      }
    }
    return encoded;
  }

 private:
  Picture allocate_picture(const std::vector<Output>& outputs, Resolution size) {
    Picture picture;
    for (const Output& output : outputs) {
      if (output.layer == Layer::color) {
        const bool floats = output.format == ImageFormat::exr;
        color_.resize(pixel_count(size) * (floats ? 4 : 1));
        picture.color = {color_.data(), size.width, size.height, 0, floats ? Format::rgba32f : Format::rgba8_srgb};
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

  SceneRenderer renderer_;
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
