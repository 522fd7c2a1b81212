#pragma once

#include <smalti/shader.hpp>

#include "kernel/data/screen.hpp"
#include "kernel/simd/vectors.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Shading goes through this many groups at a time, in short stages whose loops the processor can overlap.
inline constexpr std::size_t batch_size = max_fragments / lane_count;

/// Fragments of one program in one block, at most one a pixel.
struct Group {
  std::array<std::uint16_t, max_samples> samples;  ///< For each sample, the lanes that have it.
  std::uint16_t block;
  bool uniform;          ///< All are of one triangle.
  std::uint32_t record;  ///< Then, the byte offset of its record.
};

/// One value of each fragment in a batch.
using Run = std::array<Floats, batch_size>;

struct VectorRun {
  std::array<Run, 3> runs;

  SMALTI_INLINE Vectors operator[](std::size_t group) const { return {runs[0][group], runs[1][group], runs[2][group]}; }
  SMALTI_INLINE void set(std::size_t group, const Vectors& values) {
    runs[0][group] = values.x;
    runs[1][group] = values.y;
    runs[2][group] = values.z;
  }
};

struct QuadRun {
  std::array<Run, 4> runs;

  SMALTI_INLINE Quads operator[](std::size_t group) const {
    return {runs[0][group], runs[1][group], runs[2][group], runs[3][group]};
  }
  SMALTI_INLINE void set(std::size_t group, const Vectors& values) {
    runs[0][group] = values.x;
    runs[1][group] = values.y;
    runs[2][group] = values.z;
  }
  SMALTI_INLINE void set(std::size_t group, const Quads& values) {
    set(group, xyz(values));
    runs[3][group] = values.w;
  }
};

/// A texture coordinate, and its change from pixel to pixel.
struct CoordinateRun {
  Run value;
  Run per_x;
  Run per_y;
};

using UvRun = std::array<CoordinateRun, 2>;

/// The groups that are being shaded, and what the stages hand to each other. Lanes without a fragment hold anything.
struct alignas(64) Batch {
  std::array<Ints, batch_size> records;  ///< For groups that are not uniform, the byte offset of each lane's record.
  QuadRun color;
  VectorRun normal;
  VectorRun position;
  std::array<UvRun, 2> uvs;
  QuadRun texels;
  VectorRun highlight;
  QuadRun tangent;
  VectorRun bent_normal;
  VectorRun emitted;
  Run occlusion;
  Run draw_id;
  std::array<Run, 2> pixel;
  Run discard;
  std::array<QuadRun, 4> custom;

  std::array<Group, batch_size> groups;
  std::size_t size;
};

/// Takes the lanes that are not in `kept` out of a group.
SMALTI_INLINE void keep_only(Group& group, LaneSet kept) {
  for (std::uint16_t& lanes : group.samples) {
    lanes &= static_cast<std::uint16_t>(kept);
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
