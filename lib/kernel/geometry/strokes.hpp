#pragma once

#include "kernel/geometry/transform.hpp"
#include "kernel/geometry/triangle_stream.hpp"

namespace smalti::kernel::SMALTI_ISA {

/// Turns lines or points into parallelograms of two triangles each, a vector at a time.
class Strokes {
 public:
  Strokes(const PassData& pass, TriangleStream& triangles) : pass_(pass), triangles_(triangles) {}

  /// Sets the state of the following strokes, after a flush. Those that miss `box` are dropped.
  void begin(const Program& program, const PixelBox& box) {
    program_ = &program;
    box_ = box;
  }

  void restart_dashes() { dash_phase_ = 0; }

  /// Lines and points are not mixed between flushes.
  void add_line(const ScreenPoint& from, const ScreenPoint& to, Primitive primitive);
  void add_point(const ScreenPoint& centre, Primitive primitive);
  void flush();

 private:
  struct Segment {
    ScreenPoint from;
    Primitive primitive;
    ScreenPoint to;
    std::int32_t padding;
  };

  void add(const ScreenPoint& from, const ScreenPoint& to, Primitive primitive);
  void add_dashes(const ScreenPoint& from, const ScreenPoint& to, Primitive primitive);

  const PassData& pass_;
  TriangleStream& triangles_;
  const Program* program_ = nullptr;
  PixelBox box_{};
  std::uint64_t dash_phase_ = 0;  ///< How many pixels the dash pattern has advanced.
  std::size_t count_ = 0;
  std::array<Segment, lane_count> segments_;
};

}  // namespace smalti::kernel::SMALTI_ISA
