#include "scene/demo/mosaic.hpp"

#include <algorithm>
#include <array>
#include <random>

namespace smalti::scene {
namespace {

/// Random numbers that are the same on every system, which the standard's distributions do not promise.
class MosaicRandom {
 public:
  float chance() { return static_cast<float>(engine_() % 4096) / 4096; }
  Vec3 offset(float size) { return Vec3{chance() - 0.5F, chance() - 0.5F, chance() - 0.5F} * (2 * size); }

 private:
  std::minstd_rand engine_;
};

/// The values of u that cut a row into lengths of about `width`, with the first again at the end.
std::vector<float> joints_of_row(const Patch& patch, float v, float width, MosaicRandom& random) {
  constexpr std::size_t steps = 256;
  std::array<float, steps + 1> lengths{};
  for (std::size_t step = 0; step < steps; ++step) {
    const auto at = static_cast<float>(step);
    lengths[step + 1] = lengths[step] + length(patch((at + 1) / steps, v) - patch(at / steps, v));
  }
  const int count = std::max(4, static_cast<int>(lengths.back() / width));
  const float start = 0.2F + 0.6F * random.chance();
  std::vector<float> joints;
  for (int joint = 0; joint < count; ++joint) {
    const float place = static_cast<float>(joint) + start + 0.3F * (random.chance() - 0.5F);
    const float along = lengths.back() * place / static_cast<float>(count);
    const auto step =
        static_cast<std::size_t>(std::upper_bound(lengths.begin(), lengths.end(), along) - lengths.begin()) - 1;
    joints.push_back((static_cast<float>(step) + (along - lengths[step]) / (lengths[step + 1] - lengths[step])) /
                     steps);
  }
  joints.push_back(joints.front() + 1);
  return joints;
}

/// A bevelled block on four corners that run counter-clockwise.
void add_tessera(Surface& surface, const std::array<Vec3, 4>& bed, const TesseraSite& site, Color color, float width,
                 MosaicRandom& random) {
  const auto first = static_cast<std::uint32_t>(surface.positions.size());
  const Vec3 middle = (bed[0] + bed[1] + bed[2] + bed[3]) / 4;
  const Vec3 facing = normalize(site.normal + random.offset(0.11F));
  const float height = width * (0.16F + 0.06F * random.chance());
  for (const Vec3 corner : bed) {
    const Vec3 outward = normalize(corner - middle);
    const Vec3 foot = corner - outward * (width * 0.05F * (1 + random.chance()));
    const Vec3 top = foot - outward * (width * 0.08F) + site.normal * (height - dot(foot - middle, facing));
    surface.positions.insert(surface.positions.end(), {foot, top});
    surface.normals.insert(surface.normals.end(),
                           {normalize(outward + site.normal * 0.3F), normalize(facing + outward * 0.1F)});
    surface.colors.insert(surface.colors.end(), {{color.r * 0.5F, color.g * 0.5F, color.b * 0.5F}, color});
  }
  constexpr std::array<std::uint32_t, 36> block{1, 3, 5, 1, 5, 7, 0, 2, 3, 0, 3, 1, 2, 4, 5, 2, 5, 3,
                                                4, 6, 7, 4, 7, 5, 6, 0, 1, 6, 1, 7, 0, 4, 2, 0, 6, 4};
  for (const std::uint32_t index : block) {
    surface.indices.push_back(first + index);
  }
}

}  // namespace

std::vector<Surface> lay_mosaic(const Patch& patch, int rows, float width,
                                const std::function<TesseraFinish(const TesseraSite&)>& pattern) {
  std::vector<Surface> surfaces;
  MosaicRandom random;
  for (int row = 0; row < rows; ++row) {
    const float low = static_cast<float>(row) / static_cast<float>(rows);
    const float high = static_cast<float>(row + 1) / static_cast<float>(rows);
    const float v = (low + high) / 2;
    const std::vector<float> joints = joints_of_row(patch, v, width, random);
    for (std::size_t index = 0; index + 1 < joints.size(); ++index) {
      const float left = joints[index];
      const float right = joints[index + 1];
      const float u = (left + right) / 2;
      const TesseraSite site{u, row, patch(u, v), normal_at(patch, u, v), random.chance()};
      const TesseraFinish finish = darkened(pattern(site), 0.8F + 0.2F * random.chance());
      surfaces.resize(std::max(surfaces.size(), finish.material + 1));
      surfaces[finish.material].material = finish.material;
      add_tessera(surfaces[finish.material],
                  {patch(left, low), patch(right, low), patch(right, high), patch(left, high)}, site, finish.color,
                  width, random);
    }
  }
  return surfaces;
}

}  // namespace smalti::scene
