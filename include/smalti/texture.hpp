#pragma once

#include <array>
#include <memory>

#include <smalti/error.hpp>
#include <smalti/export.h>
#include <smalti/pixels.hpp>

namespace smalti {

namespace detail {
struct TextureSource;
struct Access;
}  // namespace detail

/// How a Texture is made.
struct TextureOptions {
  bool mipmaps = true;  ///< Also keep box-filtered copies at half size, a quarter, and so on.
  int threads = 0;      ///< As RendererOptions::threads. The result does not depend on it.
};

/// An image to sample, of any size up to max_image_size. Floats are clamped to 0 to 1, and sRGB pixels are filtered in
/// linear light. Copies share the image, and any thread may use them.
class SMALTI_API Texture {
 public:
  /// No texture: it samples as opaque white.
  Texture() = default;

  /// Copies `pixels`. Throws Error if they are null, empty or too large.
  explicit Texture(const ConstPixels& pixels, const TextureOptions& options = {});

  /// Refers to `pixels`, which each render that uses the texture reads afresh before it writes anything: a video frame,
  /// or the target itself. They must live until the last such render returns. There are no mipmaps.
  /// Throws Error as the constructor does.
  static Texture borrow(const ConstPixels& pixels);

  /// The size in pixels; 0 for no texture.
  [[nodiscard]] int width() const;
  [[nodiscard]] int height() const;

  /// Whether there is an image.
  explicit operator bool() const { return source_ != nullptr; }

  /// Whether both are copies of one texture.
  bool operator==(const Texture&) const = default;

 private:
  friend detail::Access;
  std::shared_ptr<const detail::TextureSource> source_;
};

/// How the texels around a point are combined.
enum class Filter { nearest, linear };

/// How the mipmap levels around the right one are combined. `none` keeps to the full-size image.
enum class MipFilter { none, nearest, linear };

/// What lies outside the coordinates 0 to 1. `clamp` is GL_CLAMP_TO_EDGE.
enum class Wrap { repeat, clamp, mirror };

/// How a texture is read: by default trilinear and repeating.
struct Sampler {
  Filter magnify = Filter::linear;
  Filter minify = Filter::linear;
  MipFilter mip = MipFilter::linear;
  Wrap wrap_u = Wrap::repeat;
  Wrap wrap_v = Wrap::repeat;
  bool operator==(const Sampler&) const = default;
};

/// A texture, and how it lies on a surface.
struct TextureMap {
  Texture texture{};
  Sampler sampler{};
  int uv_set = 0;  ///< 0 for Geometry::uvs, 1 for Geometry::second_uvs.
  /// Two rows: u' = t[0]·u + t[1]·v + t[2] and v' = t[3]·u + t[4]·v + t[5].
  std::array<float, 6> transform{1, 0, 0, 0, 1, 0};
  bool operator==(const TextureMap&) const = default;
};

}  // namespace smalti
