#include "kernel/shading/interpolate.hpp"

#include "kernel/raster/blocks.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// The record of a group that has one triangle.
struct OneRecord {
  const Vec4* record;

  SMALTI_INLINE Quads operator[](int place) const { return spread(record[place]); }
};

/// A record for each lane.
struct ManyRecords {
  const Vec4* records;
  const Ints& starts;

  SMALTI_INLINE Quads operator[](int place) const {
    const auto* first = reinterpret_cast<const std::byte*>(records + place);
    return load_quads([&](std::size_t lane) { return first + static_cast<std::uint32_t>(starts[lane]); });
  }
};

template <class Records>
class GroupInterpolator {
 public:
  SMALTI_INLINE GroupInterpolator(const Records& records, std::size_t group, std::size_t block)
      : records_(records), group_(group), x_(x_of_pixels(block)), y_(y_of_pixels(block)) {}

  SMALTI_INLINE void interpolate(const Program& program, const RecordLayout& layout, Batch& batch) const {
    if (layout.normal != absent) {
      batch.normal.set(group_, {at_pixels(records_[layout.normal]), at_pixels(records_[layout.normal + 1]),
                                at_pixels(records_[layout.normal + 2])});
    }
    batch.color.set(group_,
                    layout.base_color != absent ? records_[layout.base_color] : spread(program.material->base_color));
    if (layout.id != absent) {
      batch.draw_id[group_] = records_[layout.id].x;
    }
    if (layout.inverse_w != absent) {
      interpolate_in_perspective(program, layout, batch);
    }
  }

 private:
  SMALTI_INLINE Floats at_pixels(const Quads& plane) const { return plane.x * x_ + (plane.y * y_ + plane.z); }

  SMALTI_INLINE void interpolate_in_perspective(const Program& program, const RecordLayout& layout,
                                                Batch& batch) const {
    const Quads inverse_w = records_[layout.inverse_w];
    const Floats w = 1.0F / at_pixels(inverse_w);
    for (std::size_t set = 0; set < layout.uvs.size(); ++set) {
      if (layout.uvs[set] != absent) {
        coordinate(records_[layout.uvs[set]], inverse_w, w, batch.uvs[set][0]);
        coordinate(records_[layout.uvs[set] + 1], inverse_w, w, batch.uvs[set][1]);
      }
    }
    if (layout.position != absent) {
      components(layout.position, 3, w, batch.position.runs.data());
    }
    if (layout.color != absent) {
      const Quads base = batch.color[group_];
      components(layout.color, 4, w, batch.color.runs.data());
      batch.color.set(group_, batch.color[group_] * base);
    }
    if (layout.highlight != absent) {
      components(layout.highlight, 3, w, batch.highlight.runs.data());
    }
    if (layout.tangent != absent) {
      components(layout.tangent, 4, w, batch.tangent.runs.data());
    }
    for (std::size_t number = 0; program.shader.function != nullptr && number < layout.custom.size(); ++number) {
      if (layout.custom[number] != absent) {
        components(layout.custom[number], program.vertices.custom_components[number], w,
                   batch.custom[number].runs.data());
      }
    }
  }

  SMALTI_INLINE void components(int place, int count, const Floats& w, Run* runs) const {
    for (int component = 0; component < count; ++component) {
      const Quads plane = records_[place + component];
      runs[component][group_] = plane.w + at_pixels(plane) * w;
    }
  }

  /// The gradients follow from the quotient rule, so they are exact and need no neighbouring pixels.
  SMALTI_INLINE void coordinate(const Quads& plane, const Quads& inverse_w, const Floats& w, CoordinateRun& run) const {
    const Floats change = at_pixels(plane) * w;
    run.value[group_] = plane.w + change;
    run.per_x[group_] = (plane.x - change * inverse_w.x) * w;
    run.per_y[group_] = (plane.y - change * inverse_w.y) * w;
  }

  Records records_;
  std::size_t group_;
  Floats x_;
  Floats y_;
};

}  // namespace

void interpolate(const Program& program, const RecordLayout& layout, const Vec4* records, Batch& batch) {
  for (std::size_t number = 0; number < batch.size; ++number) {
    const Group& group = batch.groups[number];
    if (group.uniform) {
      GroupInterpolator(OneRecord{records + group.record / sizeof(Vec4)}, number, group.block)
          .interpolate(program, layout, batch);
    } else {
      GroupInterpolator(ManyRecords{records, batch.records[number]}, number, group.block)
          .interpolate(program, layout, batch);
    }
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
