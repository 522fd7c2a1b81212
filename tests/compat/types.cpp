// A program for release 1.0. It is never edited: see CMakeLists.txt.

#include <array>
#include <concepts>
#include <cstdint>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include <smalti/camera_file.hpp>
#include <smalti/load.hpp>
#include <smalti/save.hpp>

#include "program.hpp"

namespace compat {
namespace {

using namespace smalti;

template <class... Types>
constexpr bool are_plain_structs = ((std::is_aggregate_v<Types> && std::semiregular<Types>)&&...);

template <class... Types>
constexpr bool are_comparable = (std::regular<Types> && ...);

static_assert(are_plain_structs<Vec2, Vec3, Vec4, Mat4, Box, Color, Camera, Viewport, Attitude, Orbit, Window,
                                Obliquity, Intrinsics, Ray, DepthPlanes, FitOptions>);
static_assert(
    are_plain_structs<ConstPixels, Pixels, Plane<float>, Rect, Geometry, MeshOptions, TextureOptions, Sampler,
                      TextureMap, TextureCoordinates, Fragments, ShaderOptions, Material, Light, Sky, Lighting>);
static_assert(are_plain_structs<Stencil, BlendFunction, Blend, ColorMask, PolygonOffset, Dashes, RasterState,
                                IndexRange, DrawOptions, Fog, Pass, Target, RendererOptions, FrameStatistics>);
static_assert(are_plain_structs<Position, SceneMaterial, MorphTarget, JointSet, Surface, Shape, Node, Skin, Part,
                                SceneCamera, SceneLight, Channel, Animation, Scene>);
static_assert(are_plain_structs<Lens, CameraPose, Turntable, View, DepthCue, Look, Moment, Shot, Picture, Measures,
                                LoadOptions, Model, Image, EncodeOptions, FileCamera, CameraFileOptions>);

static_assert(are_comparable<Vec2, Vec3, Vec4, Mat4, Box, Color, Rect, Texture, Sampler, TextureMap, Shader, Material,
                             Stencil, BlendFunction, Blend, ColorMask, PolygonOffset, Dashes, RasterState>);
static_assert(are_comparable<Position, Lens, CameraPose, Turntable, View, DepthCue, Look, Moment, Shot, FileCamera>);

static_assert(std::semiregular<Mesh> && std::semiregular<DrawList> && std::copyable<PreparedScene> &&
              std::copyable<DepthToDistance> && std::derived_from<Error, std::runtime_error>);

// Hosts copy these to and from OpenGL, GLM and their own pixels.
static_assert(sizeof(Vec2) == 8 && sizeof(Vec3) == 12 && sizeof(Vec4) == 16 && sizeof(Color) == 16 &&
              sizeof(Mat4) == 64 && std::is_trivially_copyable_v<Mat4>);

void use_views_of_memory() {
  const std::array<Color, 2> colors{};
  const Attribute whole(colors);
  const Attribute reds(colors.data(), 2, 1, sizeof(Color), ComponentType::float32);
  require(whole.data == reds.data && whole.count == 2 && whole.components == 4 && reds.stride == 16 &&
              reds.type == ComponentType::float32 && Attribute().count == 0,
          "attributes");

  const std::array<std::uint16_t, 2> narrow{};
  const std::array<std::uint32_t, 3> wide{};
  require(Indices(narrow.data(), 2).bytes_each == 2 && Indices(wide.data(), 3).data == wide.data() &&
              Indices(wide).count == 3 && Indices().count == 0,
          "indices");

  float value = 0;
  const ConstPixels pixels = Pixels{&value, 1, 2, -4, Format::bgra8};
  const Plane<const float> plane = Plane<float>{&value, 1, 2, -4};
  require(pixels.data == plane.data && pixels.height == 2 && plane.pitch == -4, "views that are only read");
}

void use_handles() {
  require(!Texture() && !Shader() && Error(ErrorCode::unsupported, "").code() == ErrorCode::unsupported, "handles");
  Renderer first;
  const Renderer second(std::move(first));
  SceneRenderer third;
  SceneRenderer fourth(std::move(third));
  require(second.isa() == fourth.renderer().isa(), "renderers that were moved");
}

}  // namespace

void use_types() {
  use_views_of_memory();
  use_handles();
}

}  // namespace compat
