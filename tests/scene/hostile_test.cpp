// Scenes that keep the rules of scene.hpp, and nothing more.

#include <algorithm>
#include <limits>
#include <optional>
#include <string_view>
#include <vector>

#include <gtest/gtest.h>

#include "shapes.hpp"
#include "support/checks.hpp"
#include "support/random.hpp"

namespace smalti::test {
namespace {

/// Makes scenes in which any number may be tiny, huge or not a number, and any list empty.
class HostileSceneMaker {
 public:
  explicit HostileSceneMaker(int seed) : random_(seed), odd_number_chance_(random_.pick({0.003F, 0.03F, 0.3F})) {}

  Scene scene() {
    Scene scene{.materials = {{.blended = true}, {.material = {.alpha_cutoff = 0.5F}, .double_sided = false}},
                .skins = {{.joints = {0, 1}, .inverse_bind_matrices = {matrix(), matrix()}}},
                .cameras = {{.node = 2, .orthographic = random_.chance(0.5F)}},
                .animations = {{}}};
    for (std::size_t node = 0; node < nodes; ++node) {
      scene.nodes.push_back({.parent = node > 0 ? maybe_below(node) : std::nullopt,
                             .matrix = matrix(),
                             .translation = point(),
                             .rotation = quadruple(),
                             .scale = point(),
                             .morph_weights = {number()}});
    }
    scene.shapes = some(2, [&] { return Shape{.surfaces = some(2, [&] { return surface(); })}; });
    scene.shapes.push_back({.surfaces = {surface()}});
    scene.parts = some(4, [&] {
      return Part{.shape = maybe_below(scene.shapes.size()).value_or(0),
                  .node = maybe_below(nodes),
                  .skin = maybe_below(1),
                  .instances = some(random_.pick({0, 20}), [&] { return matrix(); })};
    });
    scene.lights = some(
        2, [&] { return SceneLight{.node = maybe_below(nodes), .light = {.kind = random_.up_to(LightKind::spot)}}; });
    scene.animations[0].channels = some(3, [&] { return channel(); });
    return scene;
  }

  Shot shot() {
    Shot shot;
    do {
      shot = random_shot(random_);
      shot.view.scene_camera = random_.chance(0.2F) ? maybe_below(1) : std::nullopt;
      if (random_.chance(0.3F)) {
        shot.moment = Moment{.time = number(), .frame_time = random_.pick({0.0, 0.1})};
      }
      if (random_.chance(0.3F)) {
        shot.view.eye = Position{number(), number(), number()};
      }
      if (random_.chance(0.3F)) {
        shot.look.clip_planes.push_back({number(), number(), number(), number()});
      }
    } while (fails_naming("", [&] { validate(shot); }));
    return shot;
  }

 private:
  static constexpr std::size_t nodes = 3;

  float number() {
    using Float = std::numeric_limits<float>;
    const float size = random_.chance(odd_number_chance_)
                           ? random_.pick({0.0F, Float::denorm_min(), 1e-30F, 1e-19F, 1e19F, 1e30F, Float::max(),
                                           Float::infinity(), Float::quiet_NaN()})
                           : random_.uniform(0, 2);
    return random_.chance(0.5F) ? size : -size;
  }
  Vec3 point() { return {number(), number(), number()}; }
  Vec4 quadruple() { return {number(), number(), number(), number()}; }
  Mat4 matrix() { return {{quadruple(), quadruple(), quadruple(), quadruple()}}; }

  std::optional<std::size_t> maybe_below(std::size_t count) {
    const auto index = static_cast<std::size_t>(random_.integer(0, static_cast<int>(count)));
    return index < count ? std::optional(index) : std::nullopt;
  }

  template <class Make>
  auto many(std::size_t count, const Make& make) -> std::vector<decltype(make())> {
    std::vector<decltype(make())> values(count);
    std::generate(values.begin(), values.end(), make);
    return values;
  }

  template <class Make>
  auto some(int most, const Make& make) -> std::vector<decltype(make())> {
    return many(static_cast<std::size_t>(random_.integer(0, most)), make);
  }

  Surface surface() {
    Surface surface = random_.chance(0.5F) ? ball(point(), number(), 4) : Surface{};
    if (surface.positions.empty()) {
      surface = {.positions = some(40, [&] { return point(); }), .topology = random_.up_to(Topology::points)};
    }
    const std::size_t count = surface.positions.size();
    const auto points = [&] { return many(random_.chance(0.5F) ? count : 0, [&] { return point(); }); };
    surface.normals = points();
    surface.material = maybe_below(2);
    surface.morph_targets = some(2, [&] { return MorphTarget{.positions = points(), .normals = points()}; });
    surface.joint_sets = some(1, [&] {
      return JointSet{.joints = {count, {0, 1, 0, 1}}, .weights = many(count, [&] { return quadruple(); })};
    });
    return surface;
  }

  Channel channel() {
    Channel channel{.node = maybe_below(nodes).value_or(0),
                    .property = random_.up_to(AnimatedProperty::morph_weights),
                    .interpolation = random_.up_to(Interpolation::cubic_spline),
                    .times = {random_.pick({-3e38F, 0.0F}), 0, random_.pick({0.0F, 1e-44F, 1.0F, 3e38F})}};
    const std::size_t width = channel.property == AnimatedProperty::rotation ? 4 : 3;
    const std::size_t values = channel.times.size() * (channel.interpolation == Interpolation::cubic_spline ? 3 : 1);
    channel.values = many(values * width, [&] { return number(); });
    return channel;
  }

  Random random_;
  float odd_number_chance_;
};

TEST(HostileScene, GivesAWholePictureOrIsRefusedForItsCamera) {
  constexpr int scenes = 300;
  int drawn = 0;
  for (int seed = 0; seed < scenes; ++seed) {
    HostileSceneMaker maker(seed);
    const PreparedScene scene(maker.scene(), {.threads = 1});
    EXPECT_LE(scene.measures().min.x, scene.measures().max.x) << seed;
    try {
      const PictureBuffers outputs = render(scene, maker.shot(), 24, 16);
      const Moments unwritten = moments_of(outputs, [&](int x, int y) {
        return outputs.ids.at(x, y) <= scene.scene().parts.size() && outputs.color.at(x, y).a != unwritten_value ? 0.0F
                                                                                                                 : 1.0F;
      });
      EXPECT_EQ(unwritten.area, 0) << seed;
      ++drawn;
    } catch (const Error& error) {
      // The names of the renderer's own arguments would mean nothing to the caller.
      EXPECT_EQ(std::string_view(error.what()).find("::"), std::string_view::npos) << seed << ": " << error.what();
    }
  }
  EXPECT_GT(drawn, scenes * 3 / 4);
}

/// A scene of one shape, which many parts place.
Scene crowd_of(const Surface& surface, const Part& part, std::size_t count) {
  return {.shapes = {{.surfaces = {surface}}}, .parts = {count, part}, .nodes = {{.morph_weights = {1}}}};
}

testing::AssertionResult passes_limit_on(std::string_view name, const Scene& scene, const Look& look = {}) {
  return fails_naming(name, [&] { render(scene, {front_view(4), look}, 8, 8); });
}

TEST(HostileScene, IsRefusedWhereSharingAShapeMultipliesTheWork) {
  const Surface sphere = ball({}, 1, 50);
  Surface morphed = sphere;
  morphed.morph_targets.resize(1);
  EXPECT_TRUE(passes_limit_on("skinned or morphed copies", crowd_of(morphed, {.node = 0}, 100'000)));
  morphed.morph_targets.resize(1000);
  EXPECT_TRUE(passes_limit_on("morph targets", crowd_of(morphed, {.node = 0}, 1000)));

  const Part grove{.instances = std::vector<Mat4>(1025)};
  Scene glass = crowd_of({.positions = {{}}, .topology = Topology::points}, grove, 1);
  glass.shapes[0].surfaces.resize(1024, glass.shapes[0].surfaces[0]);
  EXPECT_TRUE(passes_limit_on("blended surfaces", glass, {.color = Color{1, 1, 1, 0.5F}}));
  EXPECT_TRUE(passes_limit_on("feature edges", crowd_of(sphere, grove, 4), {.style = Style::edges, .crease_angle = 0}));

  const Look sliced{.style = Style::edges, .clip_planes = {6, {1, 0, 0, -0.5}}};
  const Surface triangle{.positions = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}};
  EXPECT_TRUE(passes_limit_on("cuts", crowd_of(triangle, grove, 43), sliced));
  EXPECT_TRUE(passes_limit_on("lights", {.lights = std::vector<SceneLight>(4097)}));
}

TEST(HostileScene, WeightsWithoutMorphTargetsMakeNoCopies) {
  EXPECT_EQ(PreparedScene(crowd_of(ball({}, 1, 50), {.node = 0}, 100'000)).measures().triangles, 1'000'000'000);
}

}  // namespace
}  // namespace smalti::test
