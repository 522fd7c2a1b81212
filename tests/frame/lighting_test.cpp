#include "frame/fixture.hpp"
#include "frame/lighting_formulas.hpp"

namespace smalti::test {
namespace {

using formulas::rgb;

// The square from −4 to 4 in the plane z = 0, which fills the picture, with normals that lean outward.
class Lights : public EveryIsa {
 protected:
  static constexpr float lighting_tolerance = 2e-3F;  // Half a code of 255.

  Lights() {
    scene.draws = {{square(), scaling({4, 4, 2})}};
    Shape& shape = scene.draws[0].shape;
    for (std::size_t corner = 0; corner < 4; ++corner) {
      shape.normals[corner] = normalize(shape.positions[corner] * 2 + Vec3{0, 0, 0.5F});
    }
  }

  Material& material() { return scene.draws[0].material; }
  Lighting& lighting() { return scene.pass.lighting; }

  // The normals' transform is the inverse transpose, which turns (2x / 4, 2y / 4, 0.5) into this.
  static Vec3 normal_at(Vec3 position) { return normalize({position.x / 2, position.y / 2, 1}); }

  formulas::Point point_at(int x, int y) const {
    const Ray ray = pixel_ray(scene.pass.camera, {0, 0, scene.width, scene.height}, pixel_center(x, y));
    const Vec3 position = ray.origin - ray.direction * (ray.origin.z / ray.direction.z);
    return {position, normal_at(position), -ray.direction};
  }

  template <class Expected>
  testing::AssertionResult looks_like(Expected expected) {
    return every_pixel(render_linear(renderer, scene), [&](int x, int y, Color color) {
      return is_near(rgb(color), expected(point_at(x, y)), lighting_tolerance);
    });
  }

  template <class Formula>
  testing::AssertionResult follows(Formula formula) {
    return looks_like([&](const formulas::Point& point) { return formula(material(), lighting(), point); });
  }

  void randomize(Shading shading) {
    material() = {.base_color = random.color(),
                  .shading = shading,
                  .specular = random.color(),
                  .shininess = random.magnitude(2, 200),
                  .metallic = random.pick({0.0F, 1.0F, random.uniform(0, 1)}),
                  .roughness = random.uniform(0.25F, 1),
                  .emissive = {0, random.uniform(0, 0.2F), 0}};
    lighting() = {.ambient = {0.1F, 0.05F, 0.2F}};
    for (int count = random.integer(1, 5); count > 0; --count) {
      const Vec3 position = random.point(1) + Vec3{0, 0, 2};
      lighting().lights.push_back({random.up_to(LightKind::spot), random.color(), random.point(1) - position, position,
                                   random.pick({0.0F, 3.0F}), random.uniform(0, 0.3F), random.uniform(0.4F, 1)});
    }
    scene.pass.camera.projection =
        random.pick({perspective(0.7F, 1.25F, 1, 20), orthographic({-2, 2, -1.5F, 1.5F}, 1, 20)});
  }

  static TextureMap constant_map(Color color) { return {Texture({&color, 1, 1, 0, Format::rgba32f})}; }

  TestScene scene{30, 24, {.camera = {look_at({1, -1.5F, 4}, {}), perspective(0.7F, 1.25F, 1, 20)}}};
  Random random{90};
};
SMALTI_ON_EVERY_ISA(Lights);

TEST_P(Lights, LambertFollowsItsFormula) {
  for (int trial = 0; trial < 20; ++trial) {
    randomize(Shading::lambert);
    ASSERT_TRUE(follows(formulas::lambert)) << "trial " << trial;
  }
}

TEST_P(Lights, PhongFollowsItsFormula) {
  for (int trial = 0; trial < 20; ++trial) {
    randomize(Shading::phong);
    ASSERT_TRUE(follows(formulas::blinn_phong)) << "trial " << trial;
  }
}

TEST_P(Lights, PbrFollowsGltf) {
  for (int trial = 0; trial < 40; ++trial) {
    randomize(Shading::pbr);
    lighting().exposure = random.magnitude(0.5F, 8);
    lighting().tone_curve = random.up_to(ToneCurve::none);
    ASSERT_TRUE(follows(formulas::pbr)) << "trial " << trial;
  }
}

TEST_P(Lights, EachOfManyShortLightsReachesItsRange) {
  for (const auto& [shading, formula] : {std::pair{Shading::lambert, &formulas::lambert},
                                         {Shading::phong, &formulas::blinn_phong},
                                         {Shading::pbr, &formulas::pbr}}) {
    randomize(shading);
    for (int count = 0; count < 70; ++count) {
      const Vec3 place = random.point(3);
      lighting().lights.push_back({.kind = LightKind::point,
                                   .color = {0.05F, 0.03F, 0.02F},
                                   .position = {place.x, place.y, 0.3F},
                                   .range = random.uniform(0.2F, 0.9F)});
    }
    EXPECT_TRUE(follows(formula)) << static_cast<int>(shading);
  }
}

TEST_P(Lights, HighlightsOfDistantLightsFollowTheRayOfEachPixel) {
  scene.width = 150;
  material() = {.base_color = {0.8F, 0.4F, 0.2F}, .shading = Shading::pbr, .roughness = 0.3F};
  material().two_sided = false;  // A mirroring projection shows the square as a back face.
  lighting() = {.lights = {{.direction = {0.2F, -0.3F, -1}}}};
  const Mat4 mirror = scaling({-1, 1, 1});
  const Mat4 off_axis = frustum({-0.1F, 0.4F, -0.3F, 0.2F}, 1, 20);
  for (const Mat4& projection : {off_axis, mirror * off_axis, rotation_z(0.4F) * perspective(0.5F, 1, 1, 20)}) {
    scene.pass.camera.projection = projection;
    EXPECT_TRUE(follows(formulas::pbr));
  }
}

TEST_P(Lights, GouraudLightsTheCornersAndFlatTheCentroid) {
  const std::vector<Vec3> corners{{-4, -4, 0}, {12, -4, 0}, {-4, 12, 0}};
  const std::vector<Vec3> normals{normalize({0.4F, 0, 1}), normalize({-1, 0, 1}), normalize({0, -1, 2})};
  scene.draws = {{{corners, normals}}};
  for (int trial = 0; trial < 10; ++trial) {
    randomize(Shading::gouraud);
    const auto lit = [&](Vec3 position, Vec3 normal) {
      const Vec3 eye{1, -1.5F, 4};
      const Vec3 to_eye = normalize(is_perspective(scene.pass.camera.projection) ? eye - position : eye);
      return formulas::blinn_phong(material(), lighting(), {position, normal, to_eye});
    };
    ASSERT_TRUE(looks_like([&](const formulas::Point& point) {
      const float u = (point.position.x + 4) / 16;
      const float v = (point.position.y + 4) / 16;
      return lit(corners[0], normals[0]) * (1 - u - v) + lit(corners[1], normals[1]) * u +
             lit(corners[2], normals[2]) * v;
    })) << "trial "
        << trial;
    material().shading = Shading::flat;
    ASSERT_TRUE(looks_like([&](const formulas::Point&) {
      return lit({4.0F / 3, 4.0F / 3, 0}, {0, 0, 1});
    })) << "trial "
        << trial;
  }
}

TEST_P(Lights, NormalsAreShownAndOutputInEyeSpace) {
  material().shading = Shading::normals;
  const auto in_eye_space = [&](Vec3 normal) { return transform_direction(scene.pass.camera.view, normal); };
  EXPECT_TRUE(
      looks_like([&](const formulas::Point& point) { return (in_eye_space(point.normal) + formulas::ones) / 2; }));
  material().normal_map = constant_map({1, 0.5F, 0.5F});
  EXPECT_TRUE(every_pixel(render(renderer, scene).normals, [&](int x, int y, Vec3 normal) {
    return is_near(normal, in_eye_space(point_at(x, y).normal), 1e-3F);
  }));
}

TEST_P(Lights, BackFacesAreLitWithReversedNormalsIfTwoSided) {
  scene.pass.camera.view = look_at({0, 0, -4}, {});
  lighting() = {.lights = {{.direction = {0, 0.6F, 0.8F}}}};
  for (const bool with_normals : {true, false}) {
    scene.draws[0].shape.normals.assign(with_normals ? 4 : 0, {0, 0, 1});
    for (const Shading shading : {Shading::lambert, Shading::phong, Shading::gouraud, Shading::flat}) {
      for (const bool two_sided : {true, false}) {
        material() = {.shading = shading, .two_sided = two_sided, .specular = black};
        EXPECT_TRUE(looks_like([&](const formulas::Point&) { return formulas::ones * (two_sided ? 0.8F : 0); }))
            << "normals " << with_normals << ", shading " << static_cast<int>(shading) << ", two-sided " << two_sided;
      }
    }
  }
}

TEST_P(Lights, LinesAndPointsAreLitOnlyWithNormals) {
  scene = pixel_scene(4, 4);
  lighting() = {.lights = {{.direction = {0, 0.6F, -0.8F}}}};
  for (const Topology topology : {Topology::lines, Topology::points}) {
    scene.draws = {{{.positions = {{1.5F, 1.5F, -0.5F}, {3.5F, 1.5F, -0.5F}}, .topology = topology}, {}, Material{}}};
    EXPECT_TRUE(is_near(render_linear(renderer, scene).at(1, 1), {1, 1, 1, 1}));
    scene.draws[0].shape.normals.assign(2, {0, 0, 1});
    EXPECT_TRUE(is_near(render_linear(renderer, scene).at(1, 1), {0.8F, 0.8F, 0.8F, 1}, lighting_tolerance));
  }
}

TEST_P(Lights, LightThatFollowsTheCameraIsInEyeSpace) {
  randomize(Shading::phong);
  const Lighting in_world = lighting();
  for (Light& light : lighting().lights) {
    light.position = transform_point(scene.pass.camera.view, light.position);
    light.direction = transform_direction(scene.pass.camera.view, light.direction);
    light.follows_camera = true;
  }
  EXPECT_TRUE(
      looks_like([&](const formulas::Point& point) { return formulas::blinn_phong(material(), in_world, point); }));
}

TEST_P(Lights, MapsMultiplyTheirFactors) {
  randomize(Shading::pbr);
  material().metallic = material().roughness = 0.9F;
  Material product = material();
  product.base_color.r *= 0.5F * 0.8F;
  product.roughness *= 0.6F;
  product.metallic *= 0.3F;
  product.emissive.g *= 0.25F;
  scene.draws[0].shape.colors.assign(4, {0.8F, 1, 1});
  material().base_map = constant_map({0.5F, 1, 1});
  material().metallic_roughness_map = constant_map({0, 0.6F, 0.3F});
  material().emissive_map = constant_map({1, 0.25F, 1});
  EXPECT_TRUE(looks_like([&](const formulas::Point& point) { return formulas::pbr(product, lighting(), point); }));
}

TEST_P(Lights, OcclusionDarkensOnlyAmbientLight) {
  randomize(Shading::phong);
  Lighting occluded = lighting();
  occluded.ambient = {0.1F * 0.6F, 0.05F * 0.6F, 0.2F * 0.6F};  // 1 + strength × (red − 1)
  material().occlusion_map = constant_map({0.2F, 1, 1});
  material().occlusion_strength = 0.5F;
  EXPECT_TRUE(
      looks_like([&](const formulas::Point& point) { return formulas::blinn_phong(material(), occluded, point); }));
}

TEST_P(Lights, NormalMapHasRedAlongUAndGreenUpTheImage) {
  const Shape shape = square();
  const Material bumpy{.shading = Shading::normals, .normal_map = constant_map({0.7F, 0.6F, 0.9F}), .normal_scale = 2};
  const Vec3 leaning = normalize({0.8F, 0.4F, 0.8F});
  const auto seen = [&](const Attribute& tangents, const Mat4& model) {
    Geometry geometry = shape.geometry();
    geometry.tangents = tangents;
    DrawList list;
    list.add(Mesh(geometry), model, bumpy);
    Buffer<Color> colors(8, 8);
    renderer.render(list, {.camera = {.projection = orthographic({})}}, {target_pixels(colors)});
    return rgb(colors.at(4, 3)) * 2 - formulas::ones;
  };
  const std::vector<Vec4> tangents(4, {1, 0, 0, 1});
  for (const Attribute& given : {Attribute(), Attribute(tangents)}) {
    for (const Mat4& model : {Mat4{}, rotation_z(1), scaling({-1, 1, 1})}) {
      EXPECT_TRUE(is_near(seen(given, model), transform_direction(model, leaning), 4e-3F))
          << given.count << ' ' << model;
    }
    // From behind, the whole normal is reversed.
    EXPECT_TRUE(is_near(seen(given, rotation_y(degrees(180))), {leaning.x, -leaning.y, leaning.z}, 4e-3F))
        << given.count;
  }
  EXPECT_TRUE(is_near(seen(std::vector<Vec4>(4, {1, 0, 0, -1}), {}), {leaning.x, -leaning.y, leaning.z}, 4e-3F));
}

TEST_P(Lights, SkyLightsAMatteSurfaceByItsIntegral) {
  material() = {};
  const Sky sky{{0.9F, 0.1F, 0.3F}, {0.2F, 0.7F, 0.3F}, {0, 0.1F, 0.3F}, normalize({1, 2, 0.5F})};
  lighting() = {.sky = sky};
  const Buffer<Color> colors = render_linear(renderer, scene);
  for (const int x : {0, 9, 17, 29}) {
    // The mean of the sky over directions spread by the cosine: those from a point of a unit sphere to the rest of it.
    constexpr int count = 4000;
    Vec3 mean;
    for (int i = 0; i < count; ++i) {
      const float z = 1 - static_cast<float>(2 * i + 1) / count;
      const float turn = 2.3999632F * static_cast<float>(i);
      const Vec3 on_sphere = Vec3{std::cos(turn), std::sin(turn), 0} * std::sqrt(1 - z * z) + Vec3{0, 0, z};
      const float sine = dot(normalize(point_at(x, x / 2).normal + on_sphere), sky.up);
      mean = mean + formulas::mix(rgb(sky.horizon), rgb(sine > 0 ? sky.zenith : sky.ground), std::abs(sine)) / count;
    }
    EXPECT_TRUE(is_near(rgb(colors.at(x, x / 2)), mean, 0.01F)) << "column " << x;
  }
}

TEST_P(Lights, StudioShowsMetalFromEverySideAndAWhiteFurnaceKeepsItsEnergy) {
  scene = {32, 32, {.camera = {.projection = orthographic({-0.7F, 0.7F, -0.7F, 0.7F}, -2, 2)}}};
  for (const float roughness : {0.0F, 0.4F, 1.0F}) {
    for (const float metallic : {0.0F, 1.0F}) {
      SCOPED_TRACE(testing::Message() << "roughness " << roughness << ", metallic " << metallic);
      scene.draws = {{sphere(32), {}, {.shading = Shading::pbr, .metallic = metallic, .roughness = roughness}}};
      lighting() = studio_lighting();
      EXPECT_TRUE(
          every_pixel(render_linear(renderer, scene), [](int, int, Color c) { return c.g > 0.02F && c.g <= 1; }));
      lighting() = {.ambient = {1, 1, 1}, .tone_curve = ToneCurve::none};
      // A white dielectric returns all light. The fit for a metal leaves out multiple scattering: its scale and bias
      // sum to 1 − 0.55 × roughness.
      const float albedo = 1 - 0.55F * roughness * metallic;
      EXPECT_TRUE(every_pixel(render_linear(renderer, scene), [&](int, int, Color c) {
        return is_near(rgb(c), formulas::ones * albedo, lighting_tolerance);
      }));
    }
  }
}

}  // namespace
}  // namespace smalti::test
