#include "kernel/shading/stages.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// The record of a fragment block that has one triangle.
struct OneRecord {
  const Vec4* record;

  SMALTI_INLINE Vec4Lanes operator[](int place) const { return broadcast(record[place]); }
};

/// The records of a vector that has two triangles.
struct TwoRecords {
  OneRecord first;
  OneRecord second;
  Mask of_second;

  SMALTI_INLINE Vec4Lanes operator[](int place) const { return select(of_second, second[place], first[place]); }
};

/// A record for each lane.
class ManyRecords {
 public:
  SMALTI_INLINE ManyRecords(const std::byte* records, const std::uint32_t* offsets, const Ints& ids)
      : records_(records) {
    unrolled<lane_count>([&](std::size_t lane) { offsets_[lane] = offsets[low_half_at(ids, lane)]; });
  }

  SMALTI_INLINE Vec4Lanes operator[](int place) const {
    return load_vec4s(
        [&](std::size_t lane) { return reinterpret_cast<const Vec4*>(records_ + offsets_[lane]) + place; });
  }

 private:
  const std::byte* records_;
  std::array<std::size_t, lane_count> offsets_;
};

/// Works on `Parts` vectors of a fragment block at once, which share their records and their x.
template <class Records, std::size_t Parts>
class Interpolator {
 public:
  using Values = std::array<Floats, Parts>;

  // NOLINTNEXTLINE(modernize-pass-by-value): moving lanes is copying them.
  SMALTI_INLINE Interpolator(const Records& records, std::size_t first_vector, const Floats& x, const Values& y)
      : records_(records), first_(first_vector), x_(x), y_(y) {}

  SMALTI_INLINE void interpolate(const Program& program, const RecordLayout& layout, FragmentBatch& batch) const {
    if (layout.normal != absent) {
      unrolled<3>([&](std::size_t axis) {
        const Values values = at_pixels(records_[layout.normal + static_cast<int>(axis)]);
        unrolled<Parts>([&](std::size_t part) { batch.normal.planes[axis][first_ + part] = values[part]; });
      });
    }
    if (!has_constant_color(layout)) {
      const Vec4Lanes base =
          layout.base_color != absent ? records_[layout.base_color] : broadcast(program.material->base_color);
      unrolled<Parts>([&](std::size_t part) { batch.color.set(first_ + part, base); });
    }
    if (layout.id != absent) {
      const Floats id = records_[layout.id].x;
      unrolled<Parts>([&](std::size_t part) { batch.draw_id[first_ + part] = id; });
    }
    if (layout.inverse_w != absent) {
      interpolate_in_perspective(program, layout, batch);
    }
  }

 private:
  SMALTI_INLINE Values at_pixels(const Vec4Lanes& plane) const {
    const Floats in_top_row = plane.x * x_ + plane.z;
    Values values;
    unrolled<Parts>([&](std::size_t part) { values[part] = in_top_row + plane.y * y_[part]; });
    return values;
  }

  SMALTI_INLINE void interpolate_in_perspective(const Program& program, const RecordLayout& layout,
                                                FragmentBatch& batch) const {
    const Vec4Lanes inverse_w = records_[layout.inverse_w];
    Values w = at_pixels(inverse_w);
    unrolled<Parts>([&](std::size_t part) { w[part] = 1.0F / w[part]; });
    unrolled<2>([&](std::size_t set) {
      if (layout.uvs[set] != absent) {
        coordinate(records_[layout.uvs[set]], inverse_w, w, batch.uvs[set][0]);
        coordinate(records_[layout.uvs[set] + 1], inverse_w, w, batch.uvs[set][1]);
      }
    });
    const auto assign = [](Floats& stored, const Floats& value) { stored = value; };
    if (layout.position != absent) {
      components(layout.position, 3, w, batch.position.planes.data(), assign);
    }
    if (layout.color != absent) {
      components(layout.color, 4, w, batch.color.planes.data(),
                 [](Floats& stored, const Floats& value) { stored = stored * value; });
    }
    if (layout.specular != absent) {
      components(layout.specular, 3, w, batch.specular.planes.data(), assign);
    }
    if (layout.tangent != absent) {
      components(layout.tangent, 4, w, batch.tangent.planes.data(), assign);
    }
    for (std::size_t number = 0; layout.has_custom && number < layout.custom.size(); ++number) {
      components(layout.custom[number], program.vertices.custom_components[number], w,
                 batch.custom[number].planes.data(), assign);
    }
  }

  template <class Put>
  SMALTI_INLINE void components(int place, int count, const Values& w, FloatPlane* planes, const Put& put) const {
    for (int component = 0; component < count; ++component) {
      const Vec4Lanes plane = records_[place + component];
      const Values values = at_pixels(plane);
      unrolled<Parts>(
          [&](std::size_t part) { put(planes[component][first_ + part], plane.w + values[part] * w[part]); });
    }
  }

  /// The gradients follow from the quotient rule, so they are exact and need no neighbouring pixels.
  SMALTI_INLINE void coordinate(const Vec4Lanes& plane, const Vec4Lanes& inverse_w, const Values& w,
                                CoordinatePlanes& planes) const {
    const Values values = at_pixels(plane);
    unrolled<Parts>([&](std::size_t part) {
      const Floats change = values[part] * w[part];
      planes.value[first_ + part] = plane.w + change;
      planes.per_x[first_ + part] = (plane.x - change * inverse_w.x) * w[part];
      planes.per_y[first_ + part] = (plane.y - change * inverse_w.y) * w[part];
    });
  }

  const Records& records_;
  std::size_t first_;
  Floats x_;
  Values y_;
};

SMALTI_INLINE void interpolate_blocks(const Program& program, const RecordLayout& layout, FragmentBatch& batch) {
  const auto* const records = reinterpret_cast<const std::byte*>(batch.records);
  const std::uint32_t* const offsets = batch.record_offsets;
  const auto record_at = [records](std::uint32_t offset) {
    return OneRecord{reinterpret_cast<const Vec4*>(records + offset)};
  };
  for (std::size_t number = 0, size = batch.size; number < size; ++number) {
    const FragmentBlock& block = batch.blocks[number];
    const std::size_t first = number * block_parts;
    const Floats x = x_of_pixels(block.block);
    BlockOf<Floats> y;
    unrolled<block_parts>([&](std::size_t part) { y[part] = y_of_pixels(block.block, part); });
    if (block.triangle_count == TriangleCount::one) {
      Interpolator<OneRecord, block_parts>(record_at(block.record), first, x, y).interpolate(program, layout, batch);
    } else if (block.triangle_count == TriangleCount::two) {
      const std::array both{record_at(block.record), record_at(block.second_record)};
      const PixelSet of_second = block.of_second;
      unrolled<block_parts>([&](std::size_t part) {
        Interpolator<TwoRecords, 1>({both[0], both[1], mask_of_part(of_second, part)}, first + part, x, {y[part]})
            .interpolate(program, layout, batch);
      });
    } else {
      unrolled<block_parts>([&](std::size_t part) {
        Interpolator<ManyRecords, 1>({records, offsets, batch.ids[first + part]}, first + part, x, {y[part]})
            .interpolate(program, layout, batch);
      });
    }
  }
}

SMALTI_FLATTEN SMALTI_NOINLINE void interpolate_packed(const Program& program, const RecordLayout& layout,
                                                       FragmentBatch& batch) {
  for (std::size_t vector = 0; vector < batch.vectors(); ++vector) {
    const ManyRecords records(reinterpret_cast<const std::byte*>(batch.records), batch.record_offsets,
                              batch.ids[vector]);
    const Int16x2Lanes& places = batch.places[vector];
    Interpolator<ManyRecords, 1>(records, vector, to_floats(low_half(places)), {to_floats(high_half(places))})
        .interpolate(program, layout, batch);
  }
}

// Most records are one of these, for which the loop is compiled without its choices.
constexpr RecordLayout only_normal{.normal = 0, .size = 3};
constexpr RecordLayout normal_and_uv{.inverse_w = 2, .normal = 3, .uvs = {0, absent}, .size = 6};
constexpr RecordLayout normal_and_base{.normal = 0, .base_color = 3, .size = 4};
constexpr RecordLayout only_uv{.inverse_w = 2, .uvs = {0, absent}, .size = 3};

template <const RecordLayout& Known>
SMALTI_FLATTEN bool interpolate_if(const Program& program, const RecordLayout& layout, FragmentBatch& batch) {
  const bool is_known = layout.size == Known.size && layout.normal == Known.normal &&
                        layout.inverse_w == Known.inverse_w && layout.uvs[0] == Known.uvs[0] &&
                        layout.base_color == Known.base_color;
  if (is_known) {
    interpolate_blocks(program, Known, batch);
  }
  return is_known;
}

}  // namespace

SMALTI_FLATTEN void interpolate(const Program& program, const RecordLayout& layout, FragmentBatch& batch) {
  if (batch.packed) {
    interpolate_packed(program, layout, batch);
  } else if (layout.size > 0 && !interpolate_if<only_normal>(program, layout, batch) &&
             !interpolate_if<normal_and_uv>(program, layout, batch) &&
             !interpolate_if<normal_and_base>(program, layout, batch) &&
             !interpolate_if<only_uv>(program, layout, batch)) {
    interpolate_blocks(program, layout, batch);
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
