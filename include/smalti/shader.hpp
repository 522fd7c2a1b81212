#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

#include <smalti/error.hpp>
#include <smalti/export.h>
#include <smalti/texture.hpp>

namespace smalti {

namespace detail {
struct ShaderSource;
struct ShaderCall;
struct Access;
}  // namespace detail

/// The most fragments that a shader gets in one call.
inline constexpr std::size_t max_fragments = 256;

/// Where a batch of fragments samples a texture: one plane of floats for u and one for v.
struct TextureCoordinates {
  std::array<const float*, 2> uv{};
  std::array<const float*, 2> per_x{};  ///< The change of u and v from one pixel to the next on the right.
  std::array<const float*, 2> per_y{};  ///< The same downward. Without both gradients, the texture is magnified.
};

/// A batch of fragments, as planes of `count` floats that are aligned to 64 bytes and do not overlap. The planes are
/// valid during the call. Some entries are padding, with arbitrary values, whose results are ignored.
/// Inputs that ShaderOptions did not ask for are null.
struct Fragments {
  std::size_t count = 0;          ///< 64, 128, 192 or 256.
  std::array<float*, 4> color{};  ///< In: `base` (see Shading), after the alpha test. Out: the result, before fog.
  float* discard = nullptr;       ///< Null without `discards`. In: 0. Any other value drops the fragment.
  std::array<const float*, 2> pixel{};                  ///< Window x and y of the pixel centre.
  std::array<const float*, 3> position{};               ///< In eye space.
  std::array<const float*, 3> normal{};                 ///< In eye space, of unit length, and reversed as for lighting.
  TextureCoordinates coordinates{};                     ///< From Geometry::uvs.
  std::array<std::array<const float*, 4>, 4> custom{};  ///< Each component of each of Geometry::custom that is given.
  const detail::ShaderCall* call = nullptr;             ///< Private to sample().
};

/// Samples ShaderOptions::maps[map] for a whole batch, into four planes of linear red, green, blue and alpha.
/// Planes have `fragments.count` floats at any alignment. Call it only from the shader that got `fragments`.
/// Throws Error if there is no such map, or a plane of `uv` or `color` is null.
SMALTI_API void sample(const Fragments& fragments, std::size_t map, const TextureCoordinates& coordinates,
                       const std::array<float*, 4>& color);

/// What a shader reads and does. Only what it asks for is computed.
struct ShaderOptions {
  bool reads_pixel = false;
  bool reads_position = false;
  bool reads_normal = false;
  bool reads_coordinates = false;
  bool discards = false;           ///< It writes Fragments::discard, so it runs before depth is written.
  std::vector<TextureMap> maps{};  ///< The textures for sample(). Their `uv_set` is not used.
};

/// A fragment shader that takes the place of the built-in lighting. Copies share it.
class SMALTI_API Shader {
 public:
  /// No shader.
  Shader() = default;

  /// `function` is called from several threads at once, in no fixed order, and a fragment's result must not depend on
  /// the rest of its batch. It runs in the default floating-point mode, and must not use the renderer that calls it.
  /// What it throws leaves Renderer::render. Throws Error if `function` is empty or a map is invalid.
  explicit Shader(std::function<void(const Fragments&)> function, ShaderOptions options = {});

  /// Whether there is a function.
  explicit operator bool() const { return source_ != nullptr; }

  /// Whether both are copies of one shader.
  bool operator==(const Shader&) const = default;

 private:
  friend detail::Access;
  std::shared_ptr<const detail::ShaderSource> source_;
};

}  // namespace smalti
