// Olano and Greer, "Triangle scan conversion using 2D homogeneous coordinates" (1997). The planes come from the
// triangle as it was before clipping, so the clipper needs no attributes.

#include "kernel/shading/stages.hpp"
#include "kernel/shading/tangents.hpp"
#include "kernel/shading/vertex_lighting.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

/// The planes of 1/w, and of the second and third corners' weights over w, all in one scale.
struct Weights {
  Vec3Lanes inverse_w;
  Vec3Lanes second;
  Vec3Lanes third;
};

/// `origin` and the edges from it are x·w, y·w and w on the screen. A triangle that is seen edge on has its first
/// corner's values everywhere.
SMALTI_INLINE Weights weights_of(const Vec3Lanes& origin, const Vec3Lanes& to_second, const Vec3Lanes& to_third) {
  const Vec3Lanes across = cross(to_second, to_third);
  const Floats volume = dot(origin, across);
  const Mask solid = abs(volume) > 1e-30F;
  const Floats inverse = select(solid, 1.0F / volume, 0.0F);
  return {{across.x * inverse, across.y * inverse, select(solid, across.z * inverse, 1.0F)},
          cross(to_third, origin) * inverse,
          cross(origin, to_second) * inverse};
}

/// A line gets a second edge at a right angle on the screen, along which no value changes. A point has constant values.
SMALTI_NOINLINE Weights stroke_weights(const Mask& is_line, const Vec3Lanes& origin, const Vec3Lanes& to_second) {
  const Vec3Lanes along = select(is_line, to_second, splat3(0.0F));
  const Vec3Lanes sideways{origin.y * along.z - along.y * origin.z, along.x * origin.z - origin.x * along.z, 0.0F};
  Weights weights = weights_of(origin, along, sideways);
  weights.third = splat3(0.0F);
  return weights;
}

/// Makes the records of a vector of an instance's triangles.
class RecordWriter {
 public:
  SMALTI_INLINE RecordWriter(const PassData& pass, const Program& program, const RecordLayout& layout,
                             const InstanceTriangles& instance, std::size_t first, Vec4* records)
      : pass_(pass),
        layout_(layout),
        corners_{program, instance, {instance, first, program.vertices.stride}},
        records_(records),
        weights_(find_weights()) {}

  SMALTI_INLINE void write() const {
    if (layout_.inverse_w != absent) {
      put(layout_.inverse_w, join(weights_.inverse_w, 0.0F));
    }
    if (layout_.normal != absent) {
      write_normal();
    }
    if (layout_.position != absent) {
      write_vec3(layout_.position, corners_.eye_positions());
    }
    if (layout_.uvs[0] != absent || layout_.uvs[1] != absent) {
      write_uvs();
    }
    if (layout_.color != absent || layout_.tangent != absent || layout_.has_custom) {
      write_rarer_values();
    }
    if (layout_.base_color != absent) {
      put_constant(layout_.base_color, corners_.instance.draw->base_color);
    }
    if (layout_.id != absent) {
      put_constant(layout_.id, corners_.instance.draw->id);
    }
  }

 private:
  /// Returns the first corner and the edges from it. Differences are taken first, where they are exact.
  SMALTI_INLINE AtCorners<Vec3Lanes> on_screen() const {
    const Rows& rows = corners_.instance.to_screen;
    const AtCorners<Vec3Lanes> points =
        at_each(corners_.fetcher.positions(), [](const Vec4Lanes& position) { return xyz(position); });
    return {rows * points[0] + Vec3Lanes{rows[0][3], rows[1][3], rows[2][3]}, rows * (points[1] - points[0]),
            rows * (points[2] - points[0])};
  }

  SMALTI_NOINLINE AtCorners<Vec3Lanes> on_screen_from_clip_space() const {
    const Rows& rows = corners_.instance.to_screen;
    const AtCorners<Vec4Lanes> points = corners_.positions();
    return {rows * points[0], rows * (points[1] - points[0]), rows * (points[2] - points[0])};
  }

  SMALTI_INLINE Weights find_weights() const {
    if (corners_.program.vertices.kind == PrimitiveKind::point) {
      return {{0.0F, 0.0F, 1.0F}, splat3(0.0F), splat3(0.0F)};
    }
    const auto [origin, to_second, to_third] =
        corners_.program.vertices.clip_space ? on_screen_from_clip_space() : on_screen();
    // The volume goes with the cube of w, which would leave the range of floats for very large or small scenes.
    const Floats scale = 1.0F / largest(abs(Vec3Lanes{origin.z, to_second.z, to_third.z}));
    if (lanes_of(corners_.has_flag(drawn_as_line | drawn_as_point)) != 0) {
      return stroke_weights(corners_.has_flag(drawn_as_line), origin * scale, to_second * scale);
    }
    return weights_of(origin * scale, to_second * scale, to_third * scale);
  }

  SMALTI_INLINE void put(int row, const Vec4Lanes& values) const {
    Vec4* const first = records_ + row;
    const auto size = static_cast<std::size_t>(layout_.size);
    store_vec4s([first, size](std::size_t lane) { return first + lane * size; }, values);
  }

  template <class Value>
  SMALTI_INLINE void put_constant(int row, const Value value) const {
    Vec4* const first = records_ + row;
    const auto size = static_cast<std::size_t>(layout_.size);
    unrolled<lane_count>(
        [&](std::size_t lane) { std::memcpy(static_cast<void*>(first + lane * size), &value, sizeof value); });
  }

  SMALTI_INLINE Vec3Lanes change_of(const Floats& first, const Floats& second, const Floats& third) const {
    return weights_.second * (second - first) + weights_.third * (third - first);
  }

  template <class Value>
  SMALTI_INLINE void write_component(int row, const AtCorners<Value>& values, Floats Value::*component) const {
    put(row, join(change_of(values[0].*component, values[1].*component, values[2].*component), values[0].*component));
  }

  SMALTI_NOINLINE void write_vec3(int row, const AtCorners<Vec3Lanes>& values) const {
    for (const auto component : {&Vec3Lanes::x, &Vec3Lanes::y, &Vec3Lanes::z}) {
      write_component(row++, values, component);
    }
  }

  SMALTI_NOINLINE void write_vec4(int row, const AtCorners<Vec4Lanes>& values, int components = 4) const {
    static constexpr std::array<Floats Vec4Lanes::*, 4> members{&Vec4Lanes::x, &Vec4Lanes::y, &Vec4Lanes::z,
                                                                &Vec4Lanes::w};
    for (int component = 0; component < components; ++component) {
      write_component(row + component, values, members[static_cast<std::size_t>(component)]);
    }
  }

  SMALTI_INLINE void write_normal() const {
    const AtCorners<Vec3Lanes> values = corners_.normals(false);
    const auto write = [&](int row, Floats Vec3Lanes::*component) {
      const Floats& first = values[0].*component;
      put(row, join(weights_.inverse_w * first + change_of(first, values[1].*component, values[2].*component), first));
    };
    write(layout_.normal, &Vec3Lanes::x);
    write(layout_.normal + 1, &Vec3Lanes::y);
    write(layout_.normal + 2, &Vec3Lanes::z);
  }

  SMALTI_INLINE void write_uvs() const {
    const AtCorners<Vec4Lanes> uvs = corners_.attribute(corners_.program.vertices.uvs, broadcast(Vec4{}));
    if (layout_.uvs[0] != absent) {
      write_component(layout_.uvs[0], uvs, &Vec4Lanes::x);
      write_component(layout_.uvs[0] + 1, uvs, &Vec4Lanes::y);
    }
    if (layout_.uvs[1] != absent) {
      write_component(layout_.uvs[1], uvs, &Vec4Lanes::z);
      write_component(layout_.uvs[1] + 1, uvs, &Vec4Lanes::w);
    }
  }

  SMALTI_NOINLINE void write_rarer_values() const {
    if (layout_.color != absent) {
      write_color();
    }
    if (layout_.tangent != absent) {
      write_vec4(layout_.tangent, eye_tangents(corners_));
    }
    for (std::size_t number = 0; number < layout_.custom.size(); ++number) {
      if (layout_.custom[number] != absent) {
        write_vec4(layout_.custom[number],
                   corners_.attribute(corners_.program.vertices.custom[number], broadcast(Vec4{})),
                   corners_.program.vertices.custom_components[number]);
      }
    }
  }

  void write_color() const {
    AtCorners<Vec4Lanes> colors = corners_.attribute(corners_.program.vertices.color, broadcast(Vec4{1, 1, 1, 1}));
    if (layout_.specular != absent) {
      const AtCorners<PhongTerms> light = light_corners(pass_, corners_);
      for (std::size_t corner = 0; corner < colors.size(); ++corner) {
        colors[corner] = join(xyz(colors[corner]) * light[corner].diffuse, colors[corner].w);
      }
      write_vec3(layout_.specular, {light[0].specular, light[1].specular, light[2].specular});
    }
    write_vec4(layout_.color, colors);
  }

  const PassData& pass_;
  const RecordLayout& layout_;
  CornerValues corners_;
  Vec4* records_;
  Weights weights_;
};

}  // namespace

SMALTI_FLATTEN void write_records(const PassData& pass, const Program& program, const RecordLayout& layout,
                                  const TileWindow& window, const TriangleTable& table,
                                  std::span<const std::int32_t> serials, Vec4* records) {
  const auto record_size = static_cast<std::size_t>(layout.size);
  for (std::size_t done = 0; record_size > 0 && done < serials.size();) {
    const InstanceTriangles instance(pass, window, table, {serials.data() + done, serials.size() - done});
    for (std::size_t first = 0; first < instance.size; first += lane_count) {
      RecordWriter(pass, program, layout, instance, first, records + (done + first) * record_size).write();
    }
    done += instance.size;
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
