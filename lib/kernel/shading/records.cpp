// Olano and Greer, "Triangle scan conversion using 2D homogeneous coordinates" (1997). The planes come from the
// triangle as it was before clipping, so the clipper needs no attributes.

#include "kernel/shading/records.hpp"

#include "kernel/shading/light.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

SMALTI_INLINE Vec3Lanes operator*(const Rows& rows, const Vec4Lanes& point) {
  return {dot(broadcast(rows[0]), point), dot(broadcast(rows[1]), point), dot(broadcast(rows[2]), point)};
}

SMALTI_INLINE Vec3Lanes operator*(const Rows& rows, const Vec3Lanes& direction) {
  return {dot(xyz(broadcast(rows[0])), direction), dot(xyz(broadcast(rows[1])), direction),
          dot(xyz(broadcast(rows[2])), direction)};
}

template <class Value, class Function>
SMALTI_INLINE auto at_each(const AtCorners<Value>& corners, const Function& function) {
  return AtCorners<decltype(function(corners[0]))>{function(corners[0]), function(corners[1]), function(corners[2])};
}

SMALTI_INLINE Mask has_flag(const Ints& primitives, Primitive flag) { return (primitives & flag) > 0; }

/// The planes of 1/w, and of the second and third corners' weights over w, all in one scale.
struct Weights {
  Vec3Lanes inverse_w;
  Vec3Lanes second;
  Vec3Lanes third;
};

/// `origin` and the edges from it are x·w, y·w and w on the screen. What is seen edge on takes its first corner's
/// values.
SMALTI_INLINE Weights weights_of(const Vec3Lanes& origin, const Vec3Lanes& to_second, const Vec3Lanes& to_third) {
  const Vec3Lanes across = cross(to_second, to_third);
  const Floats volume = dot(origin, across);
  const Mask solid = abs(volume) > 1e-30F;
  const Floats inverse = select(solid, 1.0F / volume, 0.0F);
  return {{across.x * inverse, across.y * inverse, select(solid, across.z * inverse, 1.0F)},
          cross(to_third, origin) * inverse,
          cross(origin, to_second) * inverse};
}

/// Values do not change across a line, which is given an edge at a right angle to it on the screen; nor over a point.
[[gnu::noinline]] Weights stroke_weights(const Ints& primitives, const Vec3Lanes& origin, const Vec3Lanes& to_second) {
  const Vec3Lanes along = select(has_flag(primitives, drawn_as_line), to_second, splat3(0.0F));
  const Vec3Lanes sideways{origin.y * along.z - along.y * origin.z, along.x * origin.z - origin.x * along.z, 0.0F};
  Weights weights = weights_of(origin, along, sideways);
  weights.third = splat3(0.0F);
  return weights;
}

/// Makes the records of a vector of a run's triangles.
class RecordWriter {
 public:
  SMALTI_INLINE RecordWriter(const PassData& pass, const Program& program, const RecordLayout& layout,
                             const InstanceRun& run, std::size_t first, Vec4* records)
      : pass_(pass),
        program_(program),
        layout_(layout),
        run_(run),
        sources_(run, first, program.vertices.stride),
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
      write_vectors(layout_.position, eye_positions());
    }
    if (layout_.uvs[0] != absent || layout_.uvs[1] != absent) {
      write_uvs();
    }
    if (layout_.color != absent || layout_.tangent != absent || layout_.has_custom) {
      write_rarer_values();
    }
    if (layout_.base_color != absent) {
      put_constant(layout_.base_color, run_.draw->base_color);
    }
    if (layout_.id != absent) {
      put_constant(layout_.id, run_.draw->id);
    }
  }

 private:
  /// The first corner and the edges from it. Differences are taken first, where they are exact.
  SMALTI_INLINE AtCorners<Vec3Lanes> on_screen() const {
    const Rows& rows = run_.to_screen;
    const AtCorners<Vec3Lanes> points =
        at_each(sources_.positions(), [](const Vec4Lanes& position) { return xyz(position); });
    return {rows * points[0] + Vec3Lanes{rows[0][3], rows[1][3], rows[2][3]}, rows * (points[1] - points[0]),
            rows * (points[2] - points[0])};
  }

  [[gnu::noinline]] AtCorners<Vec3Lanes> on_screen_from_clip_space() const {
    const Rows& rows = run_.to_screen;
    const AtCorners<Vec4Lanes> points = positions();
    return {rows * points[0], rows * (points[1] - points[0]), rows * (points[2] - points[0])};
  }

  /// For the rarer values. Fetching them again is cheaper than keeping them for every triangle.
  [[gnu::noinline]] AtCorners<Vec4Lanes> positions() const { return sources_.positions(); }

  SMALTI_INLINE Weights find_weights() const {
    const auto [origin, to_second, to_third] = program_.vertices.clip_space ? on_screen_from_clip_space() : on_screen();
    // The volume goes with the cube of w, which would leave the range of floats for very large or small scenes.
    const Floats scale = 1.0F / largest(abs(Vec3Lanes{origin.z, to_second.z, to_third.z}));
    if (lanes_of(has_flag(sources_.primitives(), drawn_as_line | drawn_as_point)) != 0) {
      return stroke_weights(sources_.primitives(), origin * scale, to_second * scale);
    }
    return weights_of(origin * scale, to_second * scale, to_third * scale);
  }

  SMALTI_INLINE void put(int place, const Vec4Lanes& quads) const {
    Vec4* const first = records_ + place;
    const auto size = static_cast<std::size_t>(layout_.size);
    store_vec4s([first, size](std::size_t lane) { return first + lane * size; }, quads);
  }

  template <class Value>
  SMALTI_INLINE void put_constant(int place, const Value value) const {
    Vec4* const first = records_ + place;
    const auto size = static_cast<std::size_t>(layout_.size);
    unrolled<lane_count>(
        [&](std::size_t lane) { std::memcpy(static_cast<void*>(first + lane * size), &value, sizeof value); });
  }

  SMALTI_INLINE Vec3Lanes change_of(const Floats& first, const Floats& second, const Floats& third) const {
    return weights_.second * (second - first) + weights_.third * (third - first);
  }

  template <class Value>
  SMALTI_INLINE void write_component(int place, const AtCorners<Value>& values, Floats Value::*component) const {
    put(place, join(change_of(values[0].*component, values[1].*component, values[2].*component), values[0].*component));
  }

  [[gnu::noinline]] void write_vectors(int place, const AtCorners<Vec3Lanes>& values) const {
    for (const auto component : {&Vec3Lanes::x, &Vec3Lanes::y, &Vec3Lanes::z}) {
      write_component(place++, values, component);
    }
  }

  [[gnu::noinline]] void write_quads(int place, const AtCorners<Vec4Lanes>& values, int components = 4) const {
    static constexpr std::array<Floats Vec4Lanes::*, 4> members{&Vec4Lanes::x, &Vec4Lanes::y, &Vec4Lanes::z,
                                                                &Vec4Lanes::w};
    for (int component = 0; component < components; ++component) {
      write_component(place + component, values, members[static_cast<std::size_t>(component)]);
    }
  }

  [[gnu::noinline]] AtCorners<Vec4Lanes> attribute(int place, const Vec4Lanes& otherwise) const {
    return place != absent ? sources_.attribute(place) : AtCorners<Vec4Lanes>{otherwise, otherwise, otherwise};
  }

  [[gnu::noinline]] AtCorners<Vec3Lanes> eye_positions() const {
    const Rows& eye = run_.to_eye;
    return at_each(positions(), [&](const Vec4Lanes& position) { return eye * position; });
  }

  /// −1 where the normal is reversed for lighting, and 1 elsewhere.
  SMALTI_INLINE Floats side() const {
    return select(has_flag(sources_.primitives(), program_.material->two_sided ? back_facing : 0), Floats(-1.0F),
                  Floats(1.0F));
  }

  /// In eye space, for the side that is lit, and not of unit length.
  SMALTI_INLINE AtCorners<Vec3Lanes> normals(bool of_face) const {
    const Rows& matrix = run_.for_normals;
    const Floats sign = side();
    if (of_face || program_.vertices.normal == absent) {
      const AtCorners<Vec4Lanes> points = positions();
      const Vec3Lanes face = cross(rescale(xyz(points[1] - points[0])), rescale(xyz(points[2] - points[0])));
      const Vec3Lanes normal = rescale(matrix * face) * sign;
      return {normal, normal, normal};
    }
    return at_each(sources_.attribute(program_.vertices.normal),
                   [&](const Vec4Lanes& normal) { return matrix * xyz(normal) * sign; });
  }

  SMALTI_INLINE void write_normal() const {
    const AtCorners<Vec3Lanes> values = normals(false);
    const auto write = [&](int place, Floats Vec3Lanes::*component) {
      const Floats& first = values[0].*component;
      put(place,
          join(weights_.inverse_w * first + change_of(first, values[1].*component, values[2].*component), first));
    };
    write(layout_.normal, &Vec3Lanes::x);
    write(layout_.normal + 1, &Vec3Lanes::y);
    write(layout_.normal + 2, &Vec3Lanes::z);
  }

  SMALTI_INLINE void write_uvs() const {
    const AtCorners<Vec4Lanes> uvs = attribute(program_.vertices.uvs, broadcast(Vec4{}));
    if (layout_.uvs[0] != absent) {
      write_component(layout_.uvs[0], uvs, &Vec4Lanes::x);
      write_component(layout_.uvs[0] + 1, uvs, &Vec4Lanes::y);
    }
    if (layout_.uvs[1] != absent) {
      write_component(layout_.uvs[1], uvs, &Vec4Lanes::z);
      write_component(layout_.uvs[1] + 1, uvs, &Vec4Lanes::w);
    }
  }

  [[gnu::noinline]] void write_rarer_values() const {
    if (layout_.color != absent) {
      write_color();
    }
    if (layout_.tangent != absent) {
      write_tangent();
    }
    for (std::size_t number = 0; number < layout_.custom.size(); ++number) {
      if (layout_.custom[number] != absent) {
        write_quads(layout_.custom[number], attribute(program_.vertices.custom[number], broadcast(Vec4{})),
                    program_.vertices.custom_components[number]);
      }
    }
  }

  void write_color() const {
    AtCorners<Vec4Lanes> colors = attribute(program_.vertices.color, broadcast(Vec4{1, 1, 1, 1}));
    if (layout_.highlight != absent) {
      const AtCorners<Reflection> light = light_corners();
      for (std::size_t corner = 0; corner < colors.size(); ++corner) {
        colors[corner] = join(xyz(colors[corner]) * light[corner].diffuse, colors[corner].w);
      }
      write_vectors(layout_.highlight, {light[0].highlight, light[1].highlight, light[2].highlight});
    }
    write_quads(layout_.color, colors);
  }

  AtCorners<Reflection> light_corners() const {
    const bool flat = program_.shading == Shading::flat;
    const bool has_faces = program_.vertices.kind == PrimitiveKind::triangle;
    const AtCorners<Vec3Lanes> places = eye_positions();
    const AtCorners<Vec3Lanes> directions = normals(flat && has_faces);
    const auto light = [&](const Vec3Lanes& position, const Vec3Lanes& normal) {
      return blinn_phong(pass_, *program_.material, position, normalize(normal), 1.0F);
    };
    if (!flat) {
      return {light(places[0], directions[0]), light(places[1], directions[1]), light(places[2], directions[2])};
    }
    const Vec3Lanes centroid =
        has_faces ? (places[0] + places[1] + places[2]) * (1.0F / 3) : (places[0] + places[1]) * 0.5F;
    const Reflection reflection = light(centroid, directions[0] + directions[1]);
    return {reflection, reflection, reflection};
  }

  /// Seen from behind, the whole frame of tangent, bitangent and normal is reversed.
  void write_tangent() const {
    const Rows& eye = run_.to_eye;
    AtCorners<Vec4Lanes> tangents =
        attribute(program_.vertices.tangent, program_.vertices.tangent == absent ? face_tangent() : Vec4Lanes{});
    for (Vec4Lanes& tangent : tangents) {
      tangent = join(normalize(rescale(eye * xyz(tangent))), tangent.w * run_.handedness) * side();
    }
    write_quads(layout_.tangent, tangents);
  }

  /// Along growing u of the normal map. Green points up the image, toward smaller v.
  Vec4Lanes face_tangent() const {
    const MapData& map = program_.normal_map;
    const AtCorners<Vec4Lanes> uvs = attribute(program_.vertices.uvs, broadcast(Vec4{}));
    const auto step_to = [&](std::size_t corner, std::size_t row) {
      const Vec4Lanes step = uvs[corner] - uvs[0];
      return (map.uv_set == 0 ? step.x : step.z) * map.transform[3 * row] +
             (map.uv_set == 0 ? step.y : step.w) * map.transform[3 * row + 1];
    };
    const Floats winding = step_to(1, 0) * step_to(2, 1) - step_to(2, 0) * step_to(1, 1);
    const AtCorners<Vec4Lanes> points = positions();
    const Vec3Lanes tangent = xyz(points[1] - points[0]) * step_to(2, 1) - xyz(points[2] - points[0]) * step_to(1, 1);
    return join(rescale(tangent), -1.0F) * times_sign(1.0F, winding);
  }

  const PassData& pass_;
  const Program& program_;
  const RecordLayout& layout_;
  const InstanceRun& run_;
  CornerFetcher sources_;
  Vec4* records_;

  Weights weights_;
};

}  // namespace

[[gnu::flatten]] void write_records(const PassData& pass, const Program& program, const RecordLayout& layout,
                                    const TileWindow& window, const TriangleTable& table,
                                    std::span<const std::int32_t> serials, Vec4* records) {
  const auto record_size = static_cast<std::size_t>(layout.size);
  for (std::size_t done = 0; record_size > 0 && done < serials.size();) {
    const InstanceRun run(pass, window, table, {serials.data() + done, serials.size() - done});
    for (std::size_t first = 0; first < run.size; first += lane_count) {
      RecordWriter(pass, program, layout, run, first, records + (done + first) * record_size).write();
    }
    done += run.size;
  }
}

}  // namespace smalti::kernel::SMALTI_ISA
