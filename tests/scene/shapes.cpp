#include "shapes.hpp"

#include <array>
#include <cmath>

namespace smalti::test {

Surface cuboid(Vec3 low, Vec3 high) {
  const std::array<Vec3, 8> points = corners({low, high});
  return {.positions = {points.begin(), points.end()},
          .indices = {0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6, 0, 1, 5, 0, 5, 4,
                      2, 6, 7, 2, 7, 3, 0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5}};
}

Surface cube(Vec3 center, float side) {
  const Vec3 half = Vec3{side, side, side} / 2;
  return cuboid(center - half, center + half);
}

Surface ball(Vec3 center, float radius, std::uint32_t rings) {
  // As exporters do, it repeats the vertices of its seam and its poles, which rounding leaves slightly apart.
  const std::uint32_t row = 2 * rings + 1;
  Surface surface;
  for (std::uint32_t index = 0; index < (rings + 1) * row; ++index) {
    const std::uint32_t ring = index / row;
    const float down = pi * static_cast<float>(ring) / static_cast<float>(rings);
    const float around = pi * static_cast<float>(index % row) / static_cast<float>(rings);
    surface.positions.push_back(
        center + radius * Vec3{std::sin(down) * std::sin(around), std::cos(down), std::sin(down) * std::cos(around)});
    if (ring < rings && index % row + 1 < row) {
      surface.indices.insert(surface.indices.end(),
                             {index, index + row, index + row + 1, index, index + row + 1, index + 1});
    }
  }
  return surface;
}

Surface square(Vec3 center, float side) {
  const float h = side / 2;
  return {
      .positions = {center + Vec3{-h, -h, 0}, center + Vec3{h, -h, 0}, center + Vec3{h, h, 0}, center + Vec3{-h, h, 0}},
      .topology = Topology::triangle_fan};
}

Scene scene_of(const std::vector<Surface>& surfaces) {
  Scene scene;
  for (const Surface& surface : surfaces) {
    scene.parts.push_back({.shape = scene.shapes.size()});
    scene.shapes.push_back({.surfaces = {surface}});
  }
  return scene;
}

void paint(Scene& scene, std::size_t part, const SceneMaterial& material) {
  for (Surface& surface : scene.shapes[scene.parts[part].shape].surfaces) {
    surface.material = scene.materials.size();
  }
  scene.materials.push_back(material);
}

Look silhouette() { return {.shading = Shading::unlit, .color = Color{1, 1, 1}, .background = Color{0, 0, 0}}; }

View front_view(float extent) {
  return {.eye = Position{0, 0, 10}, .target = Position{}, .projection = Projection::orthographic, .extent = extent};
}

Shot random_shot(Random& random) {
  Shot shot{{.projection = random.up_to(Projection::equirectangular)}};
  Look& look = shot.look;
  look.style = random.up_to(Style::points);
  look.stereo = random.chance(0.4F) ? random.up_to(Stereo::anaglyph) : Stereo::none;
  look.sheet = random.chance(0.2F);
  look.samples = random.integer(1, 2);
  look.aperture = random.pick({0.0F, 0.0F, 0.2F});
  look.chromatic = random.pick({0.0F, 0.0F, 0.02F});
  look.explode = random.pick({0.0F, 0.5F});
  look.color_by_part = random.chance(0.3F);
  if (random.chance(0.5F)) {
    look.clip_planes = {{0.1, -1, 0, 0.3}};
    look.cap = random.chance(0.7F);
  }
  if (random.chance(0.3F)) {
    shot.view.turntable = {9, random.integer(0, 8)};
    look.shutter = random.pick({0.0F, 1.0F});
  }
  return shot;
}

PictureBuffers render(const PreparedScene& scene, const Shot& shot, int width, int height, int threads) {
  constexpr float fill = unwritten_value;
  PictureBuffers outputs{{width, height, {fill, fill, fill, fill}},
                         {width, height, fill},
                         {width, height, {fill, fill, fill}},
                         {width, height, unwritten_id}};
  SceneRenderer({.threads = threads})
      .render(scene, shot,
              {.color = target_pixels(outputs.color),
               .depth = outputs.depth.plane(),
               .ids = outputs.ids.plane(),
               .normals = outputs.normals.plane()});
  return outputs;
}

PictureBuffers render(const Scene& scene, const Shot& shot, int width, int height) {
  return render(PreparedScene(scene, {.threads = 1}), shot, width, height);
}

Moments moments_of(const PictureBuffers& outputs, const std::function<float(int x, int y)>& weight) {
  Moments moments;
  double area = 0;
  std::array<double, 4> sums{};
  for (int y = 0; y < outputs.ids.height; ++y) {
    for (int x = 0; x < outputs.ids.width; ++x) {
      if (const double w = weight(x, y); w > 0) {
        const Vec3 corner{static_cast<float>(x), static_cast<float>(y), 0};
        moments.box = merge(moments.box, {corner, corner + Vec3{1, 1, 0}});
        area += w;
        sums = {sums[0] + w * x, sums[1] + w * y, sums[2] + w * x * x, sums[3] + w * y * y};
      }
    }
  }
  const double x = sums[0] / area;
  const double y = sums[1] / area;
  moments.area = static_cast<float>(area);
  moments.center = {static_cast<float>(x + 0.5), static_cast<float>(y + 0.5)};
  moments.variance = {static_cast<float>(sums[2] / area - x * x), static_cast<float>(sums[3] / area - y * y)};
  return moments;
}

Moments moments_of(const PictureBuffers& outputs, float Color::*channel) {
  return moments_of(outputs, [&](int x, int y) { return outputs.color.at(x, y).*channel; });
}

Moments moments_of_part(const PictureBuffers& outputs, std::uint32_t id) {
  return moments_of(outputs, [&](int x, int y) { return outputs.ids.at(x, y) == id ? 1.0F : 0.0F; });
}

}  // namespace smalti::test
