#include "job/darkroom.hpp"

#include <algorithm>

#include "job/frames.hpp"

namespace smalti::job {
namespace {

std::size_t pixel_count(Size size) {
  return static_cast<std::size_t>(size.width) * static_cast<std::size_t>(size.height);
}

template <class Value>
Plane<Value> plane_in(std::vector<Value>& storage, Size size) {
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

class Darkroom::Workbench {
 public:
  explicit Workbench(const RendererOptions& options) : renderer_(options) {}

  EncodedFrame develop(const Job& job, const Subject& subject, std::size_t frame) {
    const Picture picture = make_room(job.outputs, frame_size(job, frame));
    renderer_.render(subject.scene(), subject.shot(frame), picture);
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
  Picture make_room(const std::vector<Output>& outputs, Size size) {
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

Darkroom::Darkroom(const Job& job, int threads_per_frame) : job_(job), options_(job.renderer) {
  options_.threads = threads_per_frame;
}

Darkroom::~Darkroom() = default;

std::unique_ptr<Darkroom::Workbench> Darkroom::take_workbench() {
  const std::lock_guard lock(mutex_);
  if (idle_.empty()) {
    return std::make_unique<Workbench>(options_);
  }
  std::unique_ptr<Workbench> workbench = std::move(idle_.back());
  idle_.pop_back();
  return workbench;
}

EncodedFrame Darkroom::develop(const Subject& subject, std::size_t frame) {
  std::unique_ptr<Workbench> workbench = take_workbench();
  EncodedFrame encoded = workbench->develop(job_, subject, frame);
  const std::lock_guard lock(mutex_);
  idle_.push_back(std::move(workbench));
  return encoded;
}

std::size_t Darkroom::bytes_per_frame(const Job& job) {
  std::size_t pixels = pixel_count(frame_size(job, 0));
  for (std::size_t frame = 1; frame < job.cameras.size(); ++frame) {
    pixels = std::max(pixels, pixel_count(frame_size(job, frame)));
  }
  // Sums of passes in floats, and for each output its pixels, the encoder's copy and the file.
  return pixels * (32 + 24 * job.outputs.size());
}

}  // namespace smalti::job
