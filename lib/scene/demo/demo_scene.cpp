// A trefoil knot and two orbs on a round floor, all set with glass and gold.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <smalti/picture.hpp>

#include "scene/demo/mosaic.hpp"

namespace smalti::scene {
namespace {

constexpr float full_turn = degrees(360);
constexpr float floor_radius = 2.5F;
constexpr float tube_radius = 0.27F;

enum MaterialIndex : std::size_t { glass, gold, mortar, bronze };

struct Ball {
  Vec3 center;
  float radius;
};

constexpr std::array<Ball, 2> orbs{{{{-1.3F, 0.475F, 1.2F}, 0.46F}, {{1.75F, 0.355F, 0.2F}, 0.34F}}};

Vec3 knot_spine(float u) {
  const float t = full_turn * u;
  const float reach = 0.78F + 0.36F * std::cos(3 * t);
  const Vec3 point{reach * std::sin(2 * t), reach * std::cos(2 * t) + 1.135F, 0.42F * std::sin(3 * t)};
  return transform_point(rotation_y(degrees(22)), point);
}

Vec3 knot(float u, float v) {
  const Vec3 along = normalize(knot_spine(u + 2e-3F) - knot_spine(u - 2e-3F));
  const Vec3 side = normalize(cross(along, transform_direction(rotation_y(degrees(22)), {0, 0, 1})));
  const float around = full_turn * (v + 2 * u);  // The rows wind about the tube.
  return knot_spine(u) + (side * std::cos(around) + cross(side, along) * std::sin(around)) * tube_radius;
}

Patch sphere(float radius) {
  return revolve([=](float v) {
    return Vec2{radius * std::sin(full_turn * v / 2), -radius * std::cos(full_turn * v / 2)};
  });
}

/// A ring whose section is a rectangle with round corners.
Patch ring(Vec2 middle, Vec2 half_size) {
  return revolve([=](float v) {
    const float x = std::cos(full_turn * v);
    const float y = std::sin(full_turn * v);
    const float norm = std::pow(std::pow(x, 6.0F) + std::pow(y, 6.0F), 1.0F / 6);
    return Vec2{middle.x + half_size.x * x / norm, middle.y + half_size.y * y / norm};
  });
}

/// A disc with its top at height 0, in three surfaces so that its corners are sharp.
std::vector<Surface> slab(float radius, float thickness) {
  const auto bottom = [=](float v) { return Vec2{radius * v, -thickness}; };
  const auto side = [=](float v) { return Vec2{radius, thickness * (v - 1)}; };
  const auto top = [=](float v) { return Vec2{radius * (1 - v), 0}; };
  return {tessellate(revolve(bottom), 128, 1), tessellate(revolve(side), 128, 1), tessellate(revolve(top), 128, 1)};
}

/// The orbs, and a string of beads that stands for the knot.
std::vector<Ball> occluding_balls() {
  constexpr int beads = 36;
  std::vector<Ball> balls(orbs.begin(), orbs.end());
  for (int bead = 0; bead < beads; ++bead) {
    balls.push_back({knot_spine(static_cast<float>(bead) / beads), tube_radius * 0.9F});
  }
  return balls;
}

/// Soft shadows, to be painted into the tesserae: each ball hides about its solid angle of the sky.
float unoccluded_share(std::span<const Ball> balls, const TesseraSite& site) {
  float hidden = 0;
  for (const Ball& ball : balls) {
    const Vec3 toward = ball.center - site.position;
    const float square = dot(toward, toward);
    hidden += std::max(0.0F, dot(site.normal, toward)) * ball.radius * ball.radius / (square * std::sqrt(square));
  }
  return std::exp(-1.9F * hidden);
}

TesseraFinish gold_leaf() { return {srgb(255, 208, 112), gold}; }

/// Picks a colour at `place`, from 0 to 1, in a short range. Neighbouring colours are dithered into each other.
TesseraFinish from_range(std::span<const Color> range, float place, const TesseraSite& site) {
  const auto last = static_cast<float>(range.size() - 1);
  return {range[static_cast<std::size_t>(std::clamp(place * last + 1.5F * site.chance - 0.25F, 0.0F, last))], glass};
}

TesseraFinish sea(float place, const TesseraSite& site) {
  static const std::array range{srgb(18, 36, 130),  srgb(20, 62, 190),  srgb(16, 110, 215),
                                srgb(10, 160, 210), srgb(40, 200, 200), srgb(160, 232, 220)};
  return from_range(range, place, site);
}

TesseraFinish fire(float place, const TesseraSite& site) {
  static const std::array range{srgb(130, 14, 30), srgb(195, 26, 30), srgb(230, 76, 26), srgb(245, 135, 30),
                                srgb(250, 190, 60)};
  return from_range(range, place, site);
}

TesseraFinish ivory(const TesseraSite& site) {
  return {site.chance < 0.5F ? srgb(240, 232, 212) : srgb(228, 214, 188), glass};
}

constexpr int knot_rows = 26;

TesseraFinish knot_pattern(const TesseraSite& site) {
  const int stripe = site.row % (knot_rows / 2);
  return stripe < 2 ? gold_leaf() : sea(static_cast<float>(stripe - 2) / 10, site);
}

constexpr int floor_rows = 34;

/// From the outside in: a gold border, waves, a red line, and a sun of sixteen rays.
TesseraFinish floor_pattern(const TesseraSite& site) {
  if (site.row == 0 || site.row == 8) {
    return gold_leaf();
  }
  if (site.row < 8) {
    const float crest = 4.2F + 2 * std::sin(full_turn * 14 * site.u);
    const float depth = crest - static_cast<float>(site.row);
    return depth > 0 ? sea(0.7F - depth / 6, site) : ivory(site);
  }
  if (site.row == 9) {
    return fire(0.1F, site);
  }
  const float inward = static_cast<float>(site.row - 10) / 13;
  const float off_ray = 2 * std::abs(std::remainder(16 * site.u, 1.0F));
  return off_ray < inward ? fire(0.45F + 0.7F * (inward - off_ray), site) : ivory(site);
}

TesseraFinish fire_orb_pattern(const TesseraSite& site) {
  const float swirl = 5 * site.u + 0.07F * static_cast<float>(site.row);
  const float place = swirl - std::floor(swirl);
  return place > 0.8F ? gold_leaf() : fire(place, site);
}

TesseraFinish gold_orb_pattern(const TesseraSite& site) { return site.chance < 0.1F ? sea(0.2F, site) : gold_leaf(); }

void add_part(Scene& scene, const std::string& name, std::vector<Surface> surfaces,
              std::optional<std::size_t> node = {}) {
  std::erase_if(surfaces, [](const Surface& surface) { return surface.positions.empty(); });
  for (Surface& surface : surfaces) {
    surface.material = surface.material.value_or(mortar);
  }
  scene.parts.push_back({.name = name, .shape = scene.shapes.size(), .node = node});
  scene.shapes.push_back({name, std::move(surfaces)});
}

/// An orb, which the animation turns once in four seconds.
void add_orb(Scene& scene, const std::string& name, const Ball& ball, TesseraFinish (*pattern)(const TesseraSite&)) {
  constexpr float width = 0.062F;
  const std::size_t node = scene.nodes.size();
  scene.nodes.push_back({.name = name, .translation = ball.center});
  const auto shaded = [&](const TesseraSite& site) {
    return darkened(pattern(site), std::min(1.0F, 1 + 0.75F * site.normal.y));
  };
  const auto rows = static_cast<int>(ball.radius * full_turn / 2 / width);
  add_part(scene, name, {tessellate(sphere(ball.radius - 0.003F), 48, 24)}, node);
  add_part(scene, name + " mosaic", lay_mosaic(sphere(ball.radius), rows, width, shaded), node);

  Channel spin{.node = node, .property = AnimatedProperty::rotation, .times = {0, 1, 2, 3, 4}};
  for (const float time : spin.times) {
    spin.values.insert(spin.values.end(), {0, std::sin(full_turn * time / 8), 0, std::cos(full_turn * time / 8)});
  }
  scene.animations.front().channels.push_back(std::move(spin));
}

SceneMaterial polished(const char* name, Color color, float metallic, float roughness) {
  return {.name = name,
          .material = {.base_color = color, .shininess = 80, .metallic = metallic, .roughness = roughness},
          .double_sided = false};
}

Scene build_demo() {
  Scene scene{
      .materials = {polished("glass", {1, 1, 1}, 0, 0.22F), polished("gold", {1, 1, 1}, 0.8F, 0.36F),
                    polished("mortar", srgb(84, 74, 66), 0, 1), polished("bronze", srgb(214, 164, 104), 0.9F, 0.38F)},
      .animations = {{.name = "spin"}}};
  const std::vector<Ball> balls = occluding_balls();
  const auto shaded = [&](TesseraFinish (*pattern)(const TesseraSite&)) {
    return
        [&balls, pattern](const TesseraSite& site) { return darkened(pattern(site), unoccluded_share(balls, site)); };
  };
  add_part(scene, "knot", {tessellate(knot, 360, knot_rows)});
  add_part(scene, "knot mosaic", lay_mosaic(knot, knot_rows, 0.068F, shaded(knot_pattern)));
  add_orb(scene, "red orb", orbs[0], fire_orb_pattern);
  add_orb(scene, "gold orb", orbs[1], gold_orb_pattern);
  add_part(scene, "floor", slab(floor_radius, 0.14F));
  const Patch top = revolve([](float v) { return Vec2{floor_radius * (1 - 0.99F * v), 0}; });
  add_part(scene, "floor mosaic", lay_mosaic(top, floor_rows, 0.075F, shaded(floor_pattern)));
  Surface rim = tessellate(ring({floor_radius + 0.05F, -0.055F}, {0.05F, 0.095F}), 128, 32);
  rim.material = bronze;
  add_part(scene, "rim", {std::move(rim)});
  return scene;
}

}  // namespace
}  // namespace smalti::scene

smalti::Scene smalti::demo_scene() { return scene::build_demo(); }
