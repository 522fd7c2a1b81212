#include "kernel/shading/interpolate.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// The record of a group that has one triangle.
struct OneRecord {
  const Vec4* record;

  SMALTI_INLINE Quads operator[](int place) const { return spread(record[place]); }
};

/// A record for each lane.
class ManyRecords {
 public:
  SMALTI_INLINE ManyRecords(const Batch& batch, std::size_t vector)
      : records_(reinterpret_cast<const std::byte*>(batch.records)) {
    unrolled<lane_count>([&](std::size_t lane) {
      offsets_[lane] = batch.record_offsets[static_cast<std::uint32_t>(batch.serials[vector][lane])];
    });
  }

  SMALTI_INLINE Quads operator[](int place) const {
    return load_quads(
        [&](std::size_t lane) { return reinterpret_cast<const Vec4*>(records_ + offsets_[lane]) + place; });
  }

 private:
  const std::byte* records_;
  std::array<std::size_t, lane_count> offsets_;
};

template <class Records>
class Interpolator {
 public:
  SMALTI_INLINE Interpolator(const Records& records, std::size_t vector, std::size_t block, std::size_t part)
      : records_(records), vector_(vector), x_(x_of_pixels(block)), y_(y_of_pixels(block, part)) {}

  SMALTI_INLINE void interpolate(const Program& program, const RecordLayout& layout, Batch& batch) const {
    if (layout.normal != absent) {
      unrolled<3>([&](std::size_t axis) {
        batch.normal.runs[axis][vector_] = at_pixels(records_[layout.normal + static_cast<int>(axis)]);
      });
    }
    if (!has_constant_color(layout)) {
      batch.color.set(vector_,
                      layout.base_color != absent ? records_[layout.base_color] : spread(program.material->base_color));
    }
    if (layout.id != absent) {
      batch.draw_id[vector_] = records_[layout.id].x;
    }
    if (layout.inverse_w != absent) {
      interpolate_in_perspective(program, layout, batch);
    }
  }

 private:
  SMALTI_INLINE Floats at_pixels(const Quads& plane) const { return (plane.x * x_ + plane.z) + plane.y * y_; }

  SMALTI_INLINE void interpolate_in_perspective(const Program& program, const RecordLayout& layout,
                                                Batch& batch) const {
    const Quads inverse_w = records_[layout.inverse_w];
    const Floats w = 1.0F / at_pixels(inverse_w);
    unrolled<2>([&](std::size_t set) {
      if (layout.uvs[set] != absent) {
        coordinate(records_[layout.uvs[set]], inverse_w, w, batch.uvs[set][0]);
        coordinate(records_[layout.uvs[set] + 1], inverse_w, w, batch.uvs[set][1]);
      }
    });
    if (layout.position != absent) {
      components(layout.position, 3, w, batch.position.runs.data());
    }
    if (layout.color != absent) {
      const Quads base = batch.color[vector_];
      components(layout.color, 4, w, batch.color.runs.data());
      batch.color.set(vector_, batch.color[vector_] * base);
    }
    if (layout.highlight != absent) {
      components(layout.highlight, 3, w, batch.highlight.runs.data());
    }
    if (layout.tangent != absent) {
      components(layout.tangent, 4, w, batch.tangent.runs.data());
    }
    for (std::size_t number = 0; layout.has_custom && number < layout.custom.size(); ++number) {
      components(layout.custom[number], program.vertices.custom_components[number], w,
                 batch.custom[number].runs.data());
    }
  }

  SMALTI_INLINE void components(int place, int count, const Floats& w, Run* runs) const {
    for (int component = 0; component < count; ++component) {
      const Quads plane = records_[place + component];
      runs[component][vector_] = plane.w + at_pixels(plane) * w;
    }
  }

  /// The gradients follow from the quotient rule, so they are exact and need no neighbouring pixels.
  SMALTI_INLINE void coordinate(const Quads& plane, const Quads& inverse_w, const Floats& w, CoordinateRun& run) const {
    const Floats change = at_pixels(plane) * w;
    run.value[vector_] = plane.w + change;
    run.per_x[vector_] = (plane.x - change * inverse_w.x) * w;
    run.per_y[vector_] = (plane.y - change * inverse_w.y) * w;
  }

  const Records& records_;
  std::size_t vector_;
  Floats x_;
  Floats y_;
};

SMALTI_INLINE void interpolate_groups(const Program& program, const RecordLayout& layout, Batch& batch) {
  for (std::size_t number = 0, size = batch.size; number < size; ++number) {
    const Group group = batch.groups[number];
    if (group.uniform) {
      const OneRecord record{batch.records + group.record / sizeof(Vec4)};
      for (std::size_t part = 0; part < block_parts; ++part) {
        Interpolator(record, number * block_parts + part, group.block, part).interpolate(program, layout, batch);
      }
      continue;
    }
    for (std::size_t part = 0; part < block_parts; ++part) {
      const std::size_t vector = number * block_parts + part;
      Interpolator(ManyRecords(batch, vector), vector, group.block, part).interpolate(program, layout, batch);
    }
  }
}

// Most records are one of these, for which the loop is compiled without its choices.
constexpr RecordLayout only_normal{.normal = 0, .size = 3};
constexpr RecordLayout normal_and_uv{.inverse_w = 2, .normal = 3, .uvs = {0, absent}, .size = 6};
constexpr RecordLayout only_uv{.inverse_w = 2, .uvs = {0, absent}, .size = 3};

template <const RecordLayout& Known>
[[gnu::flatten]] bool interpolate_if(const Program& program, const RecordLayout& layout, Batch& batch) {
  const bool is_known = layout.size == Known.size && layout.normal == Known.normal &&
                        layout.inverse_w == Known.inverse_w && layout.uvs[0] == Known.uvs[0];
  if (is_known) {
    interpolate_groups(program, Known, batch);
  }
  return is_known;
}

}  // namespace

[[gnu::flatten]] void interpolate(const Program& program, const RecordLayout& layout, Batch& batch) {
  if (layout.size > 0 && !interpolate_if<only_normal>(program, layout, batch) &&
      !interpolate_if<normal_and_uv>(program, layout, batch) && !interpolate_if<only_uv>(program, layout, batch)) {
    interpolate_groups(program, layout, batch);
  }
}

bool is_constant(const RecordLayout& layout, const Vec4* record) {
  bool constant = layout.normal == absent;
  for (int place = 0; place < layout.inverse_w; ++place) {
    constant &= record[place].x == 0 && record[place].y == 0 && record[place].z == 0;
  }
  return constant;
}

}  // namespace smalti::kernel::SMALTI_ISA
