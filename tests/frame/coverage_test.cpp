// Which pixels a triangle covers, against the definition, on the opaque path (ids) and the ordered one (stencil).

#include "frame/fixture.hpp"

namespace smalti::test {
namespace {

class Coverage : public EveryIsa {
 protected:
  // Draws a shape twice: as draw 1, to count, and as draw 2, opaquely.
  Frame cover(TestScene scene, const Shape& shape, std::optional<Preparation> preparation, const Mat4& model = {}) {
    scene.draws = {{.shape = shape, .model = model, .state = counting, .preparation = preparation},
                   {.shape = shape, .model = model, .preparation = preparation}};
    return render(renderer, scene);
  }

  // Whether each pixel is covered as often as `expected(x, y)` says, where it says anything.
  template <class Expected>
  static testing::AssertionResult is_covered(const Frame& frame, Expected expected) {
    return every_pixel(frame.stencil, [&](int x, int y, std::uint8_t count) {
      const std::optional<int> wanted = expected(x, y);
      return count == wanted.value_or(count) && (frame.ids.at(x, y) == 2) == (count > 0);
    });
  }

  static testing::AssertionResult is_covered_once(const Frame& frame) {
    return is_covered(frame, [](int, int) { return 1; });
  }

  static std::optional<Preparation> preparation_for(int trial) { return every_preparation[std::size_t(trial) % 3]; }

  Random random{30};
};
SMALTI_ON_EVERY_ISA(Coverage);

// The top-left rule, for corners that are whole subpixels: a centre on an edge counts as a little to its right, and
// by far less below it. Doubles hold these products exactly.
bool covers_center(std::span<const Vec3> corners, int x, int y) {
  int positive = 0;
  int negative = 0;
  for (std::size_t edge = 0; edge < 3; ++edge) {
    const Vec3 from = corners[edge];
    const double dx = double{corners[(edge + 1) % 3].x} - from.x;
    const double dy = double{corners[(edge + 1) % 3].y} - from.y;
    const double side = dx * (y + 0.5 - from.y) - dy * (x + 0.5 - from.x);
    const double tie_break = dy != 0 ? -dy : dx;
    const double sign = side != 0 ? side : tie_break;
    positive += sign > 0 ? 1 : 0;
    negative += sign < 0 ? 1 : 0;
  }
  return positive == 3 || negative == 3;
}

TEST_P(Coverage, FollowsTheTopLeftRuleAtEverySize) {
  for (int trial = 0; trial < 90; ++trial) {
    const float size = random.magnitude(0.05F, 1000);
    const float grid = random.pick({0.5F, 1.0F / 256});  // Half pixels put many centres exactly on edges.
    const auto snap = [&](float value) { return std::round(value / grid) * grid; };
    Shape shape;
    for (int triangle = size < 4 ? 40 : 4; triangle > 0; --triangle) {
      const Vec3 middle{random.uniform(50, 80), random.uniform(40, 70), 0};
      for (int corner = 0; corner < 3; ++corner) {
        const Vec3 point = middle + random.point(size);
        shape.positions.push_back({snap(point.x), snap(point.y), -0.5F});
      }
    }
    const auto expected = [&](int x, int y) {
      int count = 0;
      for (std::size_t first = 0; first < shape.positions.size(); first += 3) {
        count += covers_center(std::span(shape.positions).subspan(first, 3), x, y) ? 1 : 0;
      }
      return count;
    };
    ASSERT_TRUE(is_covered(cover(pixel_scene(128, 64), shape, preparation_for(trial)), expected)) << "trial " << trial;
  }
}

TEST_P(Coverage, SharedEdgeCoversEachPixelOnce) {
  for (int trial = 0; trial < 24; ++trial) {
    const int cells = random.pick({2, 7, 30, 100});
    Shape sheet = square(cells);
    for (Vec3& position : sheet.positions) {
      position = position + random.point(0.3F / static_cast<float>(cells));
    }
    const float zoom = random.pick({2.0F, random.magnitude(2, 1e7F)});
    const Mat4 model = scaling({zoom, zoom, 1}) * rotation_z(random.uniform(0, 6));
    const TestScene scene{random.integer(20, 140), random.integer(20, 140)};
    ASSERT_TRUE(is_covered_once(cover(scene, sheet, preparation_for(trial), model))) << "trial " << trial;
  }
}

TEST_P(Coverage, ClosedSurfaceAroundTheEyeCoversEachPixelOnce) {
  for (int trial = 0; trial < 45; ++trial) {
    const float fov = random.magnitude(1e-3F, 2.5F);
    const TestScene scene{
        90, 70, {.camera = {random.turn(), perspective(fov, 1.3F, random.magnitude(1e-4F, 0.02F), 900)}}};
    const Vec3 stretch{random.magnitude(1, 100), random.magnitude(1, 100), random.magnitude(1, 100)};
    const Mat4 model = scaling(stretch) * translation(random.point(0.2F));
    ASSERT_TRUE(is_covered_once(cover(scene, sphere(random.pick({4, 10, 40})), preparation_for(trial), model)))
        << "trial " << trial;
  }
}

TEST_P(Coverage, FanThroughBothDepthPlanesIsWatertight) {
  // A floor one unit below the eye. Row y sees it at the distance 32 / (y + 0.5 − 32), so 1.6 to 8 are the rows 36
  // to 51.
  const TestScene scene{64, 64, {.camera = {.projection = perspective(degrees(90), 1, 1.6F, 8)}}};
  for (int trial = 0; trial < 45; ++trial) {
    Shape fan{.positions = {{random.uniform(-3, 3), -1, random.uniform(-9, 3)}}, .topology = Topology::triangle_fan};
    const int blades = random.integer(4, 90);
    for (int blade = 0; blade < blades; ++blade) {
      const float angle = degrees(360) * static_cast<float>(blade) / static_cast<float>(blades);
      const float radius = random.magnitude(40, 2000);
      fan.positions.push_back(fan.positions[0] + Vec3{std::cos(angle), 0, std::sin(angle)} * radius);
    }
    fan.positions.push_back(fan.positions[1]);
    ASSERT_TRUE(
        is_covered(cover(scene, fan, preparation_for(trial)), [](int, int y) { return int{y >= 36 && y <= 51}; }))
        << "trial " << trial;
  }
}

TEST_P(Coverage, OppositeClipPlanesShareTheirCut) {
  for (int trial = 0; trial < 30; ++trial) {
    TestScene scene{80, 70};
    const Vec4 plane{random.uniform(-1, 1), random.uniform(-1, 1), 0, random.uniform(-0.1F, 0.1F)};
    TestDraw draw{square(random.pick({1, 9, 40})), rotation_z(random.uniform(0, 6)) * scaling({2, 2, 1})};
    draw.preparation = preparation_for(trial);
    draw.state = counting;
    scene.draws = {draw, draw};
    scene.draws[0].state.clip_planes[0] = plane;
    scene.draws[1].state.clip_planes[5] = {-plane.x, -plane.y, 0, -plane.w};
    ASSERT_EQ(count_of(render(renderer, scene).stencil, 1), 80 * 70) << "trial " << trial;
  }
}

TEST_P(Coverage, TrianglesFarPastTheGuardBandKeepTheirEdges) {
  for (int trial = 0; trial < 45; ++trial) {
    // One corner is in the picture. The others lie far to the right and far along the diagonal.
    const float reach = random.magnitude(1e3F, 1e30F);
    const Shape wedge{{{20.25F, 10, -0.5F}, {reach, 10, -0.5F}, {reach + 10.25F, reach, -0.5F}}};
    ASSERT_TRUE(is_covered(cover(pixel_scene(128, 64), wedge, preparation_for(trial)),
                           [](int x, int y) { return int{y >= 10 && x - y > 10}; }))
        << "reach " << reach;
  }
}

// Whether the ray from the origin along (x, y, −1) meets a triangle between two distances.
bool ray_hits(std::span<const Vec3> corners, Vec2 along, float z_near, float z_far) {
  const Vec3 ray{along.x, along.y, -1};
  const Vec3 weights{dot(ray, cross(corners[1], corners[2])), dot(ray, cross(corners[2], corners[0])),
                     dot(ray, cross(corners[0], corners[1]))};
  const float distance = dot(corners[0], cross(corners[1], corners[2])) / (weights.x + weights.y + weights.z);
  return weights.x * weights.y > 0 && weights.x * weights.z > 0 && distance > z_near && distance < z_far;
}

TEST_P(Coverage, VerticesBehindOrAtTheEyeAgreeWithRayCasting) {
  const TestScene scene{48, 48, {.camera = {.projection = perspective(degrees(90), 1, 0.25F, 3)}}};
  int covered = 0;
  for (int trial = 0; trial < 120; ++trial) {
    Shape triangle{{random.point(4), random.point(2), random.point(1) - Vec3{0, 0, 1}}};
    Vec3& special = triangle.positions[0];
    special =
        random.pick({special, special, Vec3{}, Vec3{special.x, special.y, 0}, Vec3{special.x, special.y, -0.25F}});
    // A centre within a few subpixels of the outline may fall on either side.
    const auto expected = [&](int x, int y) -> std::optional<int> {
      int hits = 0;
      for (const Vec2 nudge : {Vec2{-0.02F, -0.02F}, Vec2{0.02F, -0.02F}, Vec2{-0.02F, 0.02F}, Vec2{0.02F, 0.02F}}) {
        const Vec2 center = pixel_center(x, y);
        hits += ray_hits(triangle.positions, {(center.x + nudge.x) / 24 - 1, 1 - (center.y + nudge.y) / 24}, 0.25F, 3)
                    ? 1
                    : 0;
      }
      return hits % 4 == 0 ? std::optional(hits / 4) : std::nullopt;
    };
    const Frame frame = cover(scene, triangle, preparation_for(trial));
    covered += count_of(frame.stencil, 1);
    // A triangle with a corner at the eye is seen edge-on, and only snapping can give it a pixel.
    ASSERT_TRUE(special == Vec3{} ? testing::AssertionResult(count_of(frame.stencil, 1) <= 2)
                                  : is_covered(frame, expected))
        << "trial " << trial;
  }
  EXPECT_GT(covered, 10'000);
}

TEST_P(Coverage, NonFinitePrimitivesAreDroppedAndCounted) {
  for (int trial = 0; trial < 27; ++trial) {
    const Topology topology = random.pick({Topology::triangles, Topology::lines, Topology::points});
    const int corners = topology == Topology::triangles ? 3 : (topology == Topology::lines ? 2 : 1);
    Shape sound{.topology = topology};
    Shape spoiled = sound;
    std::uint64_t dropped = 0;
    for (int primitive = 0; primitive < 200; ++primitive) {
      const Vec3 middle = random.point();
      for (int corner = 0; corner < corners; ++corner) {
        spoiled.positions.push_back(middle + random.point(0.1F));
      }
      if (random.chance(0.2F)) {
        Vec3& position = spoiled.positions.end()[-random.integer(1, corners)];
        *random.pick({&position.x, &position.y, &position.z}) = random.pick({not_a_number, infinity, -infinity});
        ++dropped;
      } else {
        sound.positions.insert(sound.positions.end(), spoiled.positions.end() - corners, spoiled.positions.end());
      }
    }
    const Frame frame = cover({}, spoiled, preparation_for(trial));
    ASSERT_TRUE(same_frame(frame, cover({}, sound, preparation_for(trial)))) << "trial " << trial;
    ASSERT_EQ(frame.statistics.non_finite, 2 * dropped) << "trial " << trial;
  }
}

}  // namespace
}  // namespace smalti::test
