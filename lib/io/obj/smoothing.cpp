#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include <glm/vec4.hpp>

#include "io/common/file_limits.hpp"
#include "io/mesh/faces.hpp"
#include "io/mesh/key_set.hpp"
#include "io/mesh/surface_steps.hpp"
#include "io/obj/obj_content.hpp"

namespace smalti::io {
namespace {

bool has_several_groups(std::span<const ObjContent::ElementRun> runs) {
  std::optional<std::uint32_t> last;
  for (const ObjContent::ElementRun& run : runs) {
    if (run.destination.topology == Topology::triangles &&
        std::exchange(last, run.smoothing_group).value_or(run.smoothing_group) != run.smoothing_group) {
      return true;
    }
  }
  return false;
}

// The sum of the faces of each group at each point, weighted by area and by angle as complete_normals weights them.
class GroupNormals {
 public:
  explicit GroupNormals(std::span<const Vec3> positions) : positions_(positions) {}

  // The number of the normal for a corner in a group.
  std::uint32_t number_of(const FaceCorner& corner, std::uint32_t group) {
    const PointSet::Key point = key_of(positions_[corner.position]);
    const std::uint32_t number = numbers_.add({point[0], point[1], point[2], group});
    sums_.resize(numbers_.keys().size(), glm::dvec4(0));
    return number;
  }

  void add_face(std::span<const FaceCorner> ring, std::uint32_t group) {
    const auto triangle = [&](std::size_t a, std::size_t b, std::size_t c) {
      const std::array indices{ring[a].position, ring[b % ring.size()].position, ring[c % ring.size()].position};
      return Face({positions_, indices, {}}, 0);
    };
    glm::dvec3 area(0);
    for (std::size_t corner = 2; corner < ring.size(); ++corner) {
      area += triangle(0, corner - 1, corner).product();
    }
    for (std::size_t corner = 0; corner < ring.size(); ++corner) {
      const glm::dvec3 share = area * triangle(corner, corner + 1, corner + ring.size() - 1).angle(0);
      const std::uint32_t number = number_of(ring[corner], group);
      sums_[number] += std::isfinite(glm::length(share)) ? glm::dvec4(share, glm::length(share)) : glm::dvec4(0);
    }
  }

  // Where faces cancel but for rounding, as doubled ones do, the normal is not usable, and is later made by the crease
  // angle.
  void append_to(std::vector<Vec3>& normals) const {
    limits::vertices.check(normals.size() + sums_.size());
    for (const glm::dvec4& sum : sums_) {
      const glm::dvec3 direction(sum);
      const glm::vec3 normal = glm::length(direction) > 1e-5 * sum.w ? glm::normalize(direction) : glm::dvec3(0);
      normals.push_back({normal.x, normal.y, normal.z});
    }
  }

 private:
  std::span<const Vec3> positions_;
  KeySet<4> numbers_;
  std::vector<glm::dvec4> sums_;  // The fourth component sums the lengths of the terms.
};

}  // namespace

void apply_smoothing_groups(ObjContent& content) {
  if (!has_several_groups(content.runs)) {
    return;
  }
  std::vector<Vec3>& normals = content.attributes.normals;
  const auto lacks_normal = [&](const FaceCorner& corner) {
    return corner.normal >= normals.size() || !is_usable(normals[corner.normal]);
  };
  GroupNormals made(content.attributes.positions);
  content.for_each_element([&](const ObjContent::ElementRun& run, ObjContent::Element /*element*/,
                               std::span<FaceCorner> corners) {
    const bool is_smoothed = run.smoothing_group != 0 && run.destination.topology == Topology::triangles;
    if (is_smoothed && std::any_of(corners.begin(), corners.end(), lacks_normal)) {
      made.add_face(corners, run.smoothing_group);
    }
    for (FaceCorner& corner : corners) {
      if (lacks_normal(corner)) {
        corner.normal = is_smoothed
                            ? static_cast<std::uint32_t>(normals.size()) + made.number_of(corner, run.smoothing_group)
                            : FaceCorner::absent;
      }
    }
  });
  made.append_to(normals);
}

}  // namespace smalti::io
