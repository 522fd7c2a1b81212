#pragma once

#include <span>

#include "kernel/data/screen.hpp"
#include "kernel/simd/batches.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Collects screen triangles, and hands them on in order: to the bins, or straight to a tile.
class TriangleStream {
 public:
  /// `receiver.receive(triangles)` gets triangles that last only for that call.
  template <class Receiver>
  explicit TriangleStream(Receiver& receiver)
      : receiver_(&receiver), deliver_([](void* to, std::span<const ScreenTriangle> triangles) {
          static_cast<Receiver*>(to)->receive(triangles);
        }) {}

  /// Says where the following triangles come from.
  void set_source(std::uint32_t cluster_offset, std::uint32_t program) {
    cluster_offset_ = cluster_offset;
    program_ = program;
  }

  /// The corners must wind clockwise.
  SMALTI_INLINE void add(const ScreenPoint& a, const ScreenPoint& b, const ScreenPoint& c, Primitive primitive) {
    SMALTI_ASSERT(count_ < triangles_.size());
    triangles_[count_++] = {a, primitive, b, cluster_offset_, c, program_};
    if (count_ == triangles_.size()) {
      flush();
    }
  }

  void flush() {
    if (count_ > 0) {
      deliver_(receiver_, {triangles_.data(), count_});
      count_ = 0;
    }
  }

 private:
  void* receiver_;
  void (*deliver_)(void*, std::span<const ScreenTriangle>);
  std::uint32_t cluster_offset_ = 0;
  std::uint32_t program_ = 0;
  std::size_t count_ = 0;
  std::array<ScreenTriangle, max_cluster_primitives> triangles_;
  static_assert(max_cluster_primitives % native::width == 0, "Receivers load whole vectors");
};

}  // namespace smalti::kernel::SMALTI_ISA
