#include "support/shapes.hpp"

#include <array>
#include <cmath>
#include <utility>

#include "support/random.hpp"

namespace smalti::bench {
namespace {

/// The point of the stone that lies along a unit direction.
Vec3 stone_point(Vec3 direction) {
  float radius = 1;
  for (const float frequency : {3.0F, 11.0F, 41.0F}) {
    const Vec3 phase = direction * frequency;
    radius += 0.3F / frequency * std::sin(phase.x + 1) * std::sin(phase.y + 2) * std::sin(phase.z + 3);
  }
  return direction * radius;
}

}  // namespace

void add_quad(Surface& surface, std::uint32_t a, std::uint32_t b, std::uint32_t c, std::uint32_t d) {
  surface.indices.insert(surface.indices.end(), {a, b, c, a, c, d});
}

Surface box(float repeats) {
  constexpr std::array<Vec3, 6> normals{{{1, 0, 0}, {-1, 0, 0}, {0, 0, 1}, {0, 0, -1}, {0, 1, 0}, {0, -1, 0}}};
  Surface surface;
  for (const Vec3 normal : normals) {
    const Vec3 up = normal.y == 0 ? Vec3{0, 1, 0} : Vec3{0, 0, 1};
    const Vec3 right = cross(up, normal);
    const auto first = static_cast<std::uint32_t>(surface.positions.size());
    for (const Vec2 corner : {Vec2{-1, -1}, Vec2{1, -1}, Vec2{1, 1}, Vec2{-1, 1}}) {
      surface.positions.push_back(normal + right * corner.x + up * corner.y);
      surface.normals.push_back(normal);
      surface.uvs.push_back({(1 + corner.x) / 2 * repeats, (1 - corner.y) / 2 * repeats});
    }
    add_quad(surface, first, first + 1, first + 2, first + 3);
  }
  return surface;
}

Surface inside_out(Surface surface) {
  for (Vec3& normal : surface.normals) {
    normal = -normal;
  }
  for (std::size_t first = 0; first < surface.indices.size(); first += 3) {
    std::swap(surface.indices[first], surface.indices[first + 1]);
  }
  return surface;
}

Surface stone(std::uint32_t rings) {
  const std::uint32_t columns = 2 * rings;
  const float step = degrees(180) / static_cast<float>(rings);
  Surface surface;
  for (std::uint32_t ring = 0; ring <= rings; ++ring) {
    const float latitude = static_cast<float>(ring) * step - degrees(90);
    for (std::uint32_t column = 0; column < columns; ++column) {
      const float longitude = static_cast<float>(column) * step;
      const Vec3 outward{std::sin(longitude), 0, std::cos(longitude)};
      surface.positions.push_back(stone_point(outward * std::cos(latitude) + Vec3{0, std::sin(latitude), 0}));
    }
  }
  for (std::uint32_t row = 0; row < rings * columns; row += columns) {
    for (std::uint32_t column = 0; column < columns; ++column) {
      const std::uint32_t next = (column + 1) % columns;
      add_quad(surface, row + column, row + next, row + columns + next, row + columns + column);
    }
  }
  surface.normals.resize(surface.positions.size());
  for (std::size_t first = 0; first < surface.indices.size(); first += 3) {
    const std::array corners{surface.indices[first], surface.indices[first + 1], surface.indices[first + 2]};
    const Vec3 origin = surface.positions[corners[0]];
    const Vec3 area = cross(surface.positions[corners[1]] - origin, surface.positions[corners[2]] - origin);
    for (const std::uint32_t corner : corners) {
      surface.normals[corner] = surface.normals[corner] + area;
    }
  }
  for (Vec3& normal : surface.normals) {
    normal = normalize(normal);
  }
  return surface;
}

test::Bitmap brick_texels(int size, Color tint) {
  const int height = size / 8;
  const int joint = size / 64;
  test::Random random(1);
  test::Bitmap texels(size, size);
  for (int y = 0; y < size; ++y) {
    for (int x = 0; x < size; ++x) {
      const bool mortar = y % height < joint || (x + y / height * height) % (2 * height) < joint;
      const Color color = mortar ? Color{0.8F, 0.8F, 0.75F} : tint;
      const float grain = random.uniform(215, 255);
      const auto code = [grain](float value) { return static_cast<std::uint8_t>(value * grain); };
      texels.at(x, y) = {code(color.r), code(color.g), code(color.b), 255};
    }
  }
  return texels;
}

Texture bricks(int size, Color tint) { return Texture(test::source_pixels(brick_texels(size, tint))); }

}  // namespace smalti::bench
