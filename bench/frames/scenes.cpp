#include "frames/scenes.hpp"

#include <cmath>

#include "frames/models.hpp"
#include "support/random.hpp"
#include "support/shapes.hpp"

namespace smalti::bench {
namespace {

constexpr Color clay{0.8F, 0.55F, 0.35F};

/// An opaque colour that is neither black nor white.
Color paint(test::Random& random) {
  return {random.uniform(0.1F, 0.9F), random.uniform(0.1F, 0.9F), random.uniform(0.1F, 0.9F)};
}

/// One surface at the origin.
Workload single(Surface surface, const Finish& finish, const CameraPath& orbit) {
  Workload workload{.finishes = {finish}, .items = {{}}, .orbit = orbit};
  workload.surfaces.push_back(std::move(surface));
  return workload;
}

/// The middle of cell `index` of a square grid of unit cells around the origin.
Vec3 grid_cell(std::size_t index, std::size_t side) {
  const std::size_t row = index / side;
  const float middle = static_cast<float>(side - 1) / 2;
  return {static_cast<float>(index % side) - middle, 0, static_cast<float>(row) - middle};
}

/// The bunny, covering a quarter of a 16:9 screen on average over the orbit.
Workload bunny(const std::filesystem::path& file) {
  Workload workload = load_fitted(file);
  workload.finishes = {{.material = {.base_color = clay}}};
  workload.orbit = {
      .eye = {0, 0.42F, 3.43F}, .target = {0, -0.045F, 0}, .field_of_view = degrees(23), .z_near = 2, .z_far = 5};
  return workload;
}

Workload resized(Workload workload, int side) {
  workload.width = side;
  workload.height = side;
  return workload;
}

Workload multisampled(Workload workload) {
  workload.msaa = 4;
  return workload;
}

Workload with_pbr_and_msaa(Workload workload) {
  for (Finish& finish : workload.finishes) {
    finish.material.shading = Shading::pbr;
  }
  return multisampled(std::move(workload));
}

Workload dense() {
  return single(stone(708), {.material = {.base_color = clay}}, {.eye = {0, 0.8F, 2.9F}, .z_near = 1, .z_far = 5});
}

/// Where bunny `index` of a square field stands, turned at random.
Mat4 in_field(std::size_t index, std::size_t side, test::Random& random) {
  return translation(grid_cell(index, side) * 1.5F) * rotation_y(random.uniform(0, degrees(360)));
}

/// 144 bunnies from the edge of their field, so that some are out of view and many are partly hidden.
Workload crowd(const std::filesystem::path& file) {
  constexpr std::size_t side = 12;
  Workload workload = load_fitted(file);
  const Mat4 fit = workload.items.front().model;
  workload.items.clear();
  workload.finishes.clear();
  test::Random random(1);
  for (std::size_t index = 0; index < side * side; ++index) {
    workload.items.push_back({.finish = index, .model = in_field(index, side, random) * fit});
    workload.finishes.push_back({.material = {.base_color = paint(random)}});
  }
  workload.orbit = {.eye = {0, 7, 15}, .target = {0, -1.5F, 0}, .z_near = 2, .z_far = 40};
  return workload;
}

/// A draw for each building, grouped by texture, seen from above the roofs.
Workload city() {
  constexpr std::size_t buildings = 20'000;
  constexpr std::size_t side = 142;
  constexpr std::size_t textures = 8;
  Workload workload{.surfaces = {box(1)},
                    .orbit = {.eye = {0, 24, 85}, .target = {0, -10, 0}, .z_near = 2, .z_far = 250}};
  test::Random random(1);
  for (std::size_t finish = 0; finish < textures; ++finish) {
    workload.finishes.push_back({.material = {.base_map = {bricks(256, paint(random))}}});
    for (std::size_t index = finish; index < buildings; index += textures) {
      const Vec3 half{random.uniform(0.25F, 0.42F), random.uniform(0.4F, 2), random.uniform(0.25F, 0.42F)};
      const Mat4 model = translation(grid_cell(index, side) + Vec3{0, half.y, 0}) * scaling(half);
      workload.items.push_back({.finish = finish, .model = model});
    }
  }
  return workload;
}

/// The walls repeat their texture often enough that it is minified, and so read at two levels.
Workload room() {
  return single(inside_out(box(4)), {.material = {.base_map = {bricks(1024, {0.7F, 0.35F, 0.25F})}}},
                {.eye = {0, 0.1F, 0.5F}, .field_of_view = degrees(60), .z_near = 0.05F, .z_far = 5});
}

Workload engine(const std::filesystem::path& file, Shading shading) {
  Workload workload = load_fitted(file, shading);
  workload.orbit = {.eye = {0, 0.9F, 1.75F}, .z_near = 0.5F, .z_far = 4};
  return workload;
}

/// A walk around the nave, looking across it.
Workload sponza(const std::filesystem::path& file, Shading shading) {
  Workload workload = load_workload(file, shading);
  workload.orbit = {.center = {0, 2, 0},
                    .eye = {0, 0, 0.8F},
                    .target = {0, 1, 0},
                    .stretch = 10,
                    .field_of_view = degrees(60),
                    .z_near = 0.1F,
                    .z_far = 50};
  return workload;
}

Workload in_studio(Workload workload) {
  workload.lighting = studio_lighting();
  return workload;
}

/// Coloured lines or points that fill a cube. A line is about 30 pixels long.
Workload scattered(Topology topology, std::size_t count) {
  test::Random random(1);
  Surface surface{.topology = topology};
  for (std::size_t index = 0; index < count; ++index) {
    const Vec3 start = random.point(1);
    surface.positions.push_back(start);
    if (topology == Topology::lines) {
      surface.positions.push_back(start + random.point(0.15F));
    }
  }
  for (const Vec3 position : surface.positions) {
    surface.colors.push_back({0.5F + 0.4F * position.x, 0.5F + 0.4F * position.y, 0.5F + 0.4F * position.z});
  }
  return single(std::move(surface), {.material = {.shading = Shading::unlit}},
                {.eye = {0, 1.5F, 4.4F}, .z_near = 2, .z_far = 8});
}

/// A million points in no order, with the command's point size and anti-aliasing.
Workload point_cloud() {
  Workload workload = multisampled(scattered(Topology::points, 1'000'000));
  workload.finishes.front().state.point_size = 2;
  return workload;
}

/// 400 point lights just above a floor. Each reaches a little beyond its nearest neighbours.
Workload lights() {
  constexpr std::size_t side = 20;
  Workload workload =
      single(box(1), {.material = {.shading = Shading::pbr}}, {.eye = {0, 11, 9}, .z_near = 2, .z_far = 40});
  workload.items.front().model = scaling({12, 0.01F, 12});
  workload.lighting = {.ambient = {0.02F, 0.02F, 0.02F}};
  test::Random random(1);
  for (std::size_t index = 0; index < side * side; ++index) {
    const Color color = paint(random);
    workload.lighting.lights.push_back({.kind = LightKind::point,
                                        .color = {color.r / 4, color.g / 4, color.b / 4},
                                        .position = grid_cell(index, side) + Vec3{0, 0.4F, 0},
                                        .range = 1.5F});
  }
  return workload;
}

/// Ten translucent boxes around the eye, the largest first: each covers every pixel once.
Workload layers() {
  Workload workload{.surfaces = {inside_out(box(1))}, .orbit = {.eye = {0, 0.1F, 0.5F}}};
  test::Random random(1);
  for (std::size_t layer = 0; layer < 10; ++layer) {
    Color color = paint(random);
    color.a = 0.3F;
    workload.finishes.push_back({.material = {.base_color = color, .shading = Shading::unlit},
                                 .state = {.cull = Cull::back, .depth_write = false, .blend = blend_over}});
    const auto size = static_cast<float>(11 - layer);
    workload.items.push_back({.finish = layer, .model = scaling({size, size, size})});
  }
  return workload;
}

/// Models keep of their materials what `shading` reads.
std::vector<SceneRecipe> headline_recipes(const ModelPaths& paths, Shading shading) {
  using enum SceneSet;
  return {
      {"bunny", lambert, paths.bunny, [=] { return bunny(paths.bunny); }},
      {"bunny-256", lambert, paths.bunny, [=] { return resized(bunny(paths.bunny), 256); }},
      {"dense", lambert, {}, dense},
      {"crowd", lambert, paths.bunny, [=] { return crowd(paths.bunny); }},
      {"city", lambert, {}, city},
      {"room", lambert, {}, room},
      {"engine", lambert, paths.engine, [=] { return engine(paths.engine, shading); }},
      {"sponza", lambert, paths.sponza, [=] { return sponza(paths.sponza, shading); }},
  };
}

}  // namespace

std::vector<SceneRecipe> scene_recipes(const ModelPaths& paths) {
  using enum SceneSet;
  std::vector<SceneRecipe> recipes = headline_recipes(paths, Shading::lambert);
  for (const SceneRecipe& recipe : headline_recipes(paths, Shading::pbr)) {
    recipes.push_back(
        {recipe.name + "-default", pbr_msaa, recipe.file, [make = recipe.make] { return with_pbr_and_msaa(make()); }});
  }
  recipes.insert(
      recipes.end(),
      {
          {"bunny-msaa", other, paths.bunny, [=] { return multisampled(bunny(paths.bunny)); }},
          {"sponza-msaa", other, paths.sponza, [=] { return multisampled(sponza(paths.sponza, Shading::lambert)); }},
          {"lines", other, {}, [] { return scattered(Topology::lines, 100'000); }},
          {"points", other, {}, [] { return scattered(Topology::points, 2'000'000); }},
          {"layers", other, {}, layers},
          {"sponza-pbr", other, paths.sponza, [=] { return in_studio(sponza(paths.sponza, Shading::pbr)); }},
          {"point-cloud", no_peer, {}, point_cloud},
          {"lights", no_peer, {}, lights},
      });
  return recipes;
}

Workload instanced_bunnies(const std::filesystem::path& bunny_file, std::size_t count) {
  Workload workload = bunny(bunny_file);
  Item& item = workload.items.front();
  const auto side = static_cast<std::size_t>(std::ceil(std::sqrt(count)));
  test::Random random(1);
  for (std::size_t index = 0; index < count; ++index) {
    item.instances.push_back(in_field(index, side, random) * item.model);
  }
  const float scale = 1 / static_cast<float>(side);
  item.model = scaling({scale, scale, scale});
  workload.orbit = {.eye = {0, 1.5F, 2}, .z_near = 1, .z_far = 5};
  return workload;
}

}  // namespace smalti::bench
