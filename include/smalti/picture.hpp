#pragma once

/// Pictures of whole scenes:
///
///     const smalti::PreparedScene scene(smalti::demo_scene());
///     smalti::SceneRenderer renderer;
///     renderer.render(scene, {.look = {.style = smalti::Style::edges}}, {.color = {pixels, width, height}});

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include <smalti/error.hpp>
#include <smalti/export.h>
#include <smalti/look.hpp>
#include <smalti/renderer.hpp>
#include <smalti/scene.hpp>
#include <smalti/view.hpp>

namespace smalti {

namespace detail {
struct SharedScene;
struct SceneStudio;
}  // namespace detail

/// A time in one of a scene's animations.
struct Moment {
  std::size_t animation = 0;  ///< An index into Scene::animations.
  double time = 0;            ///< In seconds. Outside the animation, its first or last keys hold.
  /// The seconds from one frame to the next, or 0 for a still. A film is framed on the whole animation, so that the
  /// camera stands still; a still is framed on its moment.
  double frame_time = 0;
  bool operator==(const Moment&) const = default;
};

/// All that decides a picture of a scene, but for its size.
struct Shot {
  View view{};
  Look look{};
  std::optional<Moment> moment{};  ///< Without one, the nodes stay as the Scene has them.
  bool operator==(const Shot&) const = default;
};

/// Throws Error with ErrorCode::invalid_argument, and says why, if a field is out of its range or the fields have no
/// meaning together. It needs no scene. Every function that takes a Shot begins with this.
SMALTI_API void validate(const Shot& shot);

/// Where a picture goes: one or more of these, all of one size. Only those with data are computed and written.
/// Unlike a Target, it holds distances and by default straight alpha. Depth, ids and normals are those of the nearest
/// surface, blended or not, or 0 where there is none. Each view of a sheet or a stereo pair has them from its own eye.
struct Picture {
  Pixels color{};
  AlphaMode alpha = AlphaMode::straight;
  Plane<float> depth{};        ///< Distance along the view axis; for `fisheye` and `equirectangular`, along the ray.
  Plane<std::uint32_t> ids{};  ///< The index in Scene::parts, plus 1.
  Plane<Vec3> normals{};       ///< In eye space, of unit length.
};

/// How much there is of a part or a scene, with the nodes as the Scene has them and every instance counted.
struct Measures {
  Position min{};  ///< The corners of the box around all finite vertices, in the model's own coordinates.
  Position max{};  ///< With no such vertex, both are Scene::origin.
  std::uint64_t vertices = 0;
  std::uint64_t triangles = 0;
  std::uint64_t lines = 0;
  std::uint64_t points = 0;
  std::uint64_t non_finite = 0;  ///< Those of the triangles, lines and points that cannot be drawn.
};

/// The time of an animation's last key, in seconds.
SMALTI_API double duration(const Animation& animation);

/// A scene that is ready to draw. Copies share it, and any number of threads may use it at once. What only some shots
/// need, such as meshes, feature edges and framing, is worked out when the first of them asks for it, and then kept.
/// One that was moved from can only be assigned to or destroyed.
class SMALTI_API PreparedScene {
 public:
  /// Takes over `scene`. Throws Error, naming the piece at fault, if it breaks a rule of scene.hpp or is past a limit
  /// of docs/scenes.md. `options.threads` limits all work on the scene itself, also that which a render asks for.
  explicit PreparedScene(Scene scene, const MeshOptions& options = {});

  /// The scene that was given. It lives as long as any copy of this object.
  [[nodiscard]] const Scene& scene() const;

  /// Of the whole scene.
  [[nodiscard]] Measures measures() const;

  /// Of each of Scene::parts.
  [[nodiscard]] std::vector<Measures> part_measures() const;

  /// The camera that `shot` comes to in a picture of this size, as a view that gives the same picture. It has `pose`,
  /// `target` and one of: `perspective` with `lens`; `orthographic`, `cavalier` or `cabinet` with `extent`; `fisheye`
  /// with `field_of_view`; `equirectangular`. `z_near` and `z_far` are set unless they are fitted. In stereo it is the
  /// camera between the eyes. Throws Error for a sheet, which has four, or if the scene lacks the camera or animation.
  [[nodiscard]] View resolve(const Shot& shot, int width, int height) const;

  /// The draws and the pass of `shot`, for a host that adds its own or calls Renderer::render itself. Their world is
  /// the model's coordinates less Scene::origin. The draws serve any other camera too, except for their silhouettes
  /// and the order of blended surfaces. They keep alive what they need. Throws Error if the shot takes more than one
  /// pass: a sheet, stereo, more than one sample, chromatic aberration, or a lens that bends straight lines.
  [[nodiscard]] DrawList draws(const Shot& shot, int width, int height) const;
  [[nodiscard]] Pass pass(const Shot& shot, int width, int height) const;

 private:
  friend detail::SceneStudio;
  std::shared_ptr<const detail::SharedScene> prepared_;
};

/// A Renderer, and the memory in which pictures of several passes are put together. One thread at a time may use it.
/// Pictures depend neither on the number of threads nor on what was drawn before.
class SMALTI_API SceneRenderer {
 public:
  /// With the default options.
  SceneRenderer();

  /// Throws Error as Renderer's constructor does.
  explicit SceneRenderer(const RendererOptions& options);

  /// One that was moved from can only be assigned to or destroyed.
  SceneRenderer(SceneRenderer&& other) noexcept;
  SceneRenderer& operator=(SceneRenderer&& other) noexcept;
  SceneRenderer(const SceneRenderer&) = delete;
  SceneRenderer& operator=(const SceneRenderer&) = delete;
  ~SceneRenderer();

  /// Draws `shot` into all of `picture`, and returns the sums over its passes. Throws Error for invalid input before
  /// anything is written. If a later pass fails, as for a limit or a shader, the picture may be partly drawn.
  FrameStatistics render(const PreparedScene& scene, const Shot& shot, const Picture& picture);

  /// The renderer that does the work, which may be used for other frames in between.
  [[nodiscard]] Renderer& renderer();

 private:
  std::unique_ptr<detail::SceneStudio> studio_;
};

/// A generated scene to try things on: a mosaic of glass tesserae, in several closed parts, with an animation.
/// Later versions may make another.
SMALTI_API Scene demo_scene();

}  // namespace smalti
