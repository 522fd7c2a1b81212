#include "support/random_scene.hpp"

#include <algorithm>

#include "support/cameras.hpp"

namespace smalti::test {
namespace {

enum class Drawn { faces, lines, points };

Drawn drawn_as(Topology topology, PolygonMode mode) {
  if (topology <= Topology::triangle_fan) {
    return mode == PolygonMode::fill ? Drawn::faces : mode == PolygonMode::line ? Drawn::lines : Drawn::points;
  }
  return topology == Topology::points ? Drawn::points : Drawn::lines;
}

class SceneMaker {
 public:
  SceneMaker(int seed, Variety variety) : random_(seed), like_mesa_(variety == Variety::comparable_with_mesa) {}

  TestScene make() {
    scene_.width = random_.integer(40, 150);
    scene_.height = random_.integer(40, 100);
    scene_.format = random_.pick({Format::rgba8, Format::rgba8_srgb});
    choose_pass(scene_.pass);
    for (int count = random_.integer(3, 5); count > 0; --count) {
      const bool repeats = !scene_.draws.empty() && random_.chance(0.15F);
      scene_.draws.push_back(repeats ? second_pass_over(scene_.draws.back()) : new_draw());
    }
    return scene_;
  }

 private:
  void choose_pass(Pass& pass) {
    // Right angles keep a level line's depth exactly level.
    const auto right_angles = [&] { return degrees(90 * static_cast<float>(random_.integer(0, 3))); };
    const std::array turns{rotation_x(right_angles()), rotation_y(right_angles()), random_.turn()};
    const Mat4 turn = like_mesa_ ? turns[0] * turns[1] : turns[2];
    const std::vector<NamedCamera> cameras = cameras_of_every_kind(translation(random_.point(2)) * turn);
    pass.camera = cameras[static_cast<std::size_t>(random_.integer(0, static_cast<int>(cameras.size()) - 1))].camera;
    pass.viewport = Viewport{0, 0, scene_.width, scene_.height};
    if (random_.chance(0.25F)) {
      pass.viewport = Viewport{random_.integer(-20, 20), random_.integer(-20, 20),
                               scene_.width + random_.integer(-15, 15), scene_.height + random_.integer(-15, 15)};
    }
    if (random_.chance(0.25F)) {
      pass.viewport->near_depth = random_.uniform(0, 0.3F);
      pass.viewport->far_depth = random_.uniform(0.7F, 1);
      if (random_.chance(0.5F)) {
        std::swap(pass.viewport->near_depth, pass.viewport->far_depth);
      }
    }
    reversed_ = (pass.camera.clip_depth == ClipDepth::zero_to_one) != (pass.viewport->near_depth > 0.5F);
    pass.clear_depth = random_.chance(0.15F) ? random_.uniform(0.2F, 0.8F) : static_cast<float>(!reversed_);
    pass.clear_color = random_.color();
    pass.clear_stencil = stencil_value();
    pass.msaa = random_.chance(0.25F) ? 4 : 1;
    pass.lighting = {.lights = {{.direction = random_.direction()}}, .ambient = {0.2F, 0.2F, 0.2F}};
    if (random_.chance(0.3F)) {
      pass.fog = {random_.pick({FogMode::linear, FogMode::exponential, FogMode::exponential_squared}), random_.color(),
                  random_.uniform(0, 3), random_.uniform(4, 12), random_.uniform(0.05F, 0.4F)};
    }
  }

  // The world point at a distance that is drawn at the device coordinates x and y.
  Vec3 seen_at(float x, float y, float distance) const {
    const Camera& camera = scene_.pass.camera;
    const Ray ray =
        pixel_ray({.projection = camera.projection, .clip_depth = camera.clip_depth}, {-1, -1, 2, 2}, {x, y});
    const Vec3 seen = ray.origin + ray.direction * ((distance + ray.origin.z) / -ray.direction.z);
    return transform_point(inverse(camera.view), {seen.x, seen.y, -distance});
  }

  Vec3 point_in_view() {
    const Vec3 place = random_.point(0.9F);
    return seen_at(place.x, place.y, random_.uniform(2, 8));
  }

  Vec3 point_anywhere() {
    const Vec3 place = random_.point(1.6F);
    return seen_at(place.x, place.y,
                   random_.pick({random_.uniform(-2, 1), random_.uniform(1, 9), random_.uniform(1, 30)}));
  }

  void add_vertex(Shape& shape, Vec3 position) {
    const auto vertex = static_cast<std::uint32_t>(shape.positions.size());
    shape.positions.push_back(position);
    shape.uvs.push_back({random_.uniform(-1, 2), random_.uniform(-1, 2)});
    shape.colors.push_back(random_.color());
    shape.indices.insert(shape.indices.begin() + random_.integer(0, static_cast<int>(vertex)), vertex);
  }

  void scatter(TestDraw& draw, bool in_view) {
    const Mat4 to_model = inverse(draw.model);
    for (int count = random_.integer(3, draw.shape.topology == Topology::points ? 40 : 9); count > 0; --count) {
      add_vertex(draw.shape,
                 transform_point(to_model, in_view || random_.chance(0.5F) ? point_in_view() : point_anywhere()));
    }
  }

  // Lines at one distance, whose colour changes only slowly across the picture.
  void scatter_level(TestDraw& draw) {
    draw.model = {};
    const float distance = random_.uniform(2, 8);
    for (int count = random_.integer(3, 9); count > 0; --count) {
      // Each end has its own place within a pixel. A length next to a whole number would leave it to rounding whether
      // the dashes that follow move on by a pixel.
      const auto coordinate = [&](int pixels, int stride) {
        const float pixel =
            static_cast<float>(random_.integer(1, pixels - 2)) + static_cast<float>(count * stride % 256) / 256;
        return 2 * pixel / static_cast<float>(pixels) - 1;
      };
      const Vec2 place{coordinate(scene_.pass.viewport->width, 27), coordinate(scene_.pass.viewport->height, 79)};
      add_vertex(draw.shape, seen_at(place.x, place.y, distance));
      draw.shape.colors.back() = {0.95F + 0.05F * place.x, 0.95F + 0.05F * place.y, 0.5F, 0.5F};
    }
  }

  TestDraw new_draw() {
    TestDraw draw;
    const Topology topology = random_.chance(0.4F) ? Topology::triangles : random_.up_to(Topology::points);
    RasterState& state = draw.state = random_.chance(0.25F) ? plain_state() : random_state();
    if (random_.chance(0.2F)) {
      state.polygon_mode = random_.pick({PolygonMode::line, PolygonMode::point});
    }
    const Drawn drawn = drawn_as(topology, state.polygon_mode);
    const bool outlined = drawn != Drawn::faces && topology <= Topology::triangle_fan;
    const bool level = like_mesa_ && drawn == Drawn::lines;
    const bool unclipped = (like_mesa_ && outlined) || (level && state.dashes != Dashes{});
    if (like_mesa_ && outlined) {
      state.dashes = {};
      state.back_stencil.reset();
    }
    if (like_mesa_ && scene_.pass.msaa > 1) {
      state.scissor.reset();
    }
    if (!unclipped && random_.chance(0.25F)) {
      choose_clip_planes(state);
    }

    const Mat4 turn = random_.turn();
    const Vec3 stretch{random_.uniform(0.5F, 2), random_.uniform(0.5F, 2), random_.pick({-1.0F, 1.0F, 1.5F})};
    draw.model = translation(point_in_view()) * turn * scaling(stretch);
    draw.shape.topology = topology;
    if (level) {
      scatter_level(draw);
    } else if (topology == Topology::triangles && !unclipped && random_.chance(0.4F)) {
      draw.shape = torus(random_.pick({8, 20, 48}));
      draw.material.shading = random_.pick({Shading::unlit, Shading::lambert});
    } else {
      scatter(draw, unclipped || random_.chance(0.5F));
    }
    if (draw.shape.normals.empty() && random_.chance(0.5F)) {
      draw.shape.indices.clear();
    }
    choose_surface(draw, !level);
    draw.preparation = random_.chance(0.5F) ? std::optional(Preparation::quick) : std::nullopt;
    return draw;
  }

  // The same primitives again, which is how depths come to be equal.
  TestDraw second_pass_over(TestDraw draw) {
    draw.material.base_color = random_.color();
    draw.state.depth_compare = random_.up_to(Compare::always);
    draw.state.blend = random_.chance(0.5F) ? blend_over : Blend{};
    if (random_.chance(0.6F)) {
      draw.state.polygon_offset = {random_.pick({0.0F, -1.0F, 1.0F}), random_.pick({-64.0F, 64.0F})};
    }
    return draw;
  }

  void choose_surface(TestDraw& draw, bool may_have_texture) {
    draw.material.base_color = random_.color();
    draw.material.fogged = random_.chance(0.85F);
    if (random_.chance(0.5F)) {
      draw.shape.colors.clear();
    }
    if (may_have_texture && random_.chance(0.2F)) {
      const int width = random_.integer(1, 6);
      draw.texture = random_bitmap(random_, width, random_.integer(1, 6));
      draw.texture_format = Format::rgba8;
      const Filter filter = random_.up_to(Filter::linear);
      const MipFilter mip = like_mesa_ ? MipFilter::none : random_.up_to(MipFilter::linear);
      draw.material.base_map.sampler = {filter, filter, mip, random_.up_to(Wrap::mirror), random_.up_to(Wrap::mirror)};
    }
    if (random_.chance(0.15F)) {
      draw.material.alpha_cutoff = draw.material.base_color.a * random_.uniform(0.1F, 0.6F);
    }
  }

  void choose_clip_planes(RasterState& state) {
    for (int count = random_.pick({1, 1, 2, 6}); count > 0; --count) {
      const Vec3 normal = random_.direction();
      const float slack = count > 2 ? 2 : 0;
      const Vec4 plane{normal.x, normal.y, normal.z, slack - dot(normal, point_in_view())};
      state.clip_planes[static_cast<std::size_t>(random_.integer(0, 5))] = plane;
    }
  }

  // Values near both ends, where operations saturate or wrap and comparisons find them equal.
  std::uint8_t stencil_value() { return random_.pick<std::uint8_t>({0, 0, 1, 2, 254, 255, random_.byte()}); }
  std::uint8_t stencil_mask() { return random_.chance(0.3F) ? random_.byte() : std::uint8_t{255}; }

  Stencil random_stencil() {
    const auto operation = [&] { return random_.up_to(StencilOperation::decrement_wrap); };
    const Compare compare = random_.chance(0.3F) ? Compare::always : random_.up_to(Compare::always);
    return {compare, stencil_value(), stencil_mask(), stencil_mask(), operation(), operation(), operation()};
  }

  BlendFunction random_blend_function() {
    return {random_.up_to(BlendFactor::source_alpha_saturate), random_.up_to(BlendFactor::source_alpha_saturate),
            random_.chance(0.4F) ? BlendEquation::add : random_.up_to(BlendEquation::max)};
  }

  // An opaque draw.
  RasterState plain_state() {
    return {.cull = random_.pick({Cull::none, Cull::none, Cull::none, Cull::back, Cull::front}),
            .depth_compare = reversed_ ? Compare::greater : Compare::less};
  }

  RasterState random_state() {
    RasterState state = plain_state();
    const auto sometimes = [&](float probability, auto& field, auto value) {
      if (random_.chance(probability)) {
        field = value;
      }
    };
    sometimes(0.04F, state.cull, Cull::both);
    sometimes(0.1F, state.depth_test, false);
    sometimes(0.25F, state.depth_compare, random_.up_to(Compare::always));
    sometimes(0.2F, state.depth_write, false);
    sometimes(0.15F, state.blend, blend_over);
    sometimes(0.35F, state.blend, Blend{random_blend_function(), random_blend_function(), random_.color()});
    sometimes(0.15F, state.color_mask,
              ColorMask{random_.chance(0.5F), random_.chance(0.5F), random_.chance(0.5F), random_.chance(0.5F)});
    sometimes(0.35F, state.stencil, random_stencil());
    sometimes(0.15F, state.back_stencil, random_stencil());
    sometimes(0.2F, state.scissor,
              Rect{random_.integer(-9, 40), random_.integer(-9, 30), random_.integer(0, 120), random_.integer(0, 90)});
    sometimes(0.15F, state.polygon_offset, PolygonOffset{random_.uniform(-2, 2), random_.uniform(-5000, 5000)});
    sometimes(0.7F, state.point_size, random_.pick({2.0F, 3.0F, 8.0F, random_.uniform(1, 9)}));
    sometimes(0.5F, state.line_width, random_.pick({2.0F, 3.0F, random_.uniform(1, 6)}));
    sometimes(0.3F, state.dashes,
              Dashes{static_cast<std::uint16_t>(random_.integer(1, 0xFFFE)), random_.integer(1, 4)});
    return state;
  }

  Random random_;
  bool like_mesa_;
  TestScene scene_;
  bool reversed_ = false;
};

}  // namespace

TestScene random_scene(int seed, Variety variety) { return SceneMaker(seed, variety).make(); }

TestScene busy_scene(int msaa) {
  Random random(20);
  TestScene scene{300, 200, {.camera = {.projection = perspective(1, 1.5F, 1, 30)}, .msaa = msaa}};
  for (int index = 0; index < 42; ++index) {
    TestDraw draw{.shape = torus(random.pick({6, 24, 64})), .preparation = every_preparation[std::size_t(index) % 3]};
    const Mat4 turn = random.turn();
    draw.model = translation(random.point(3.5F) - Vec3{0, 0, 5}) * turn;
    draw.material = {.base_color = random.color(), .shading = static_cast<Shading>(index % 7)};
    draw.material.alpha_cutoff = random.pick({0.0F, 0.0F, draw.material.base_color.a / 2});
    draw.texture = random.chance(0.5F) ? random_bitmap(random, 23, 16) : Bitmap{};
    draw.state = {.cull = random.up_to(Cull::back), .blend = random.chance(0.3F) ? blend_over : Blend{}};
    scene.draws.push_back(draw);
  }
  return scene;
}

Bitmap random_bitmap(Random& random, int width, int height) {
  Bitmap bitmap(width, height);
  for (Rgba8& texel : bitmap.values) {
    texel = {random.byte(), random.byte(), random.byte(), random.byte()};
  }
  return bitmap;
}

}  // namespace smalti::test
