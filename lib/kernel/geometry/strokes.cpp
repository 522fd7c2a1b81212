// The OpenGL 4.6 specification, sections 14.4 (points) and 14.5 (lines).

#include "kernel/geometry/strokes.hpp"

#include "kernel/geometry/pixel_box.hpp"

namespace smalti::kernel::SMALTI_ISA {

namespace {

struct SubpixelLanes {
  Ints x;
  Ints y;
};

/// The corners from − side, to − side, to + side and from + side wind clockwise.
struct Parallelograms {
  SubpixelLanes from;
  SubpixelLanes to;
  SubpixelLanes side;
};

Parallelograms squares(const SubpixelLanes& centres, float size) {
  const int half = half_in_subpixels(size);
  return {{centres.x - half, centres.y}, {centres.x + half, centres.y}, {0, half}};
}

Parallelograms rectangles(const SubpixelLanes& from, const SubpixelLanes& to, float width) {
  const Floats dx = to_floats(to.x - from.x);
  const Floats dy = to_floats(to.y - from.y);
  const Floats scale = width * (subpixels / 2.0F) / sqrt(max(dx * dx + dy * dy, 1.0F));
  return {from, to, {round_to_ints(-dy * scale), round_to_ints(dx * scale)}};
}

SMALTI_INLINE SubpixelLanes swapped_where(const Mask& mask, const SubpixelLanes& points) {
  return {select(mask, points.y, points.x), select(mask, points.x, points.y)};
}

/// Moves the end of a line that runs mainly along x to a side of its pixel: the one ahead if the line has left that
/// pixel's diamond behind by then, and otherwise the one behind.
SMALTI_INLINE SubpixelLanes at_pixel_side(const SubpixelLanes& end, const Mask& rightward, const Floats& slope) {
  const Ints across = (end.x & (subpixels - 1)) - subpixels / 2;
  const Ints down = (end.y & (subpixels - 1)) - subpixels / 2;
  const Ints ahead = select(rightward, across, -across);
  const Mask left_behind = (ahead > -1) & (abs(across) + abs(down) > subpixels / 2 - 1);
  const Ints step = select(left_behind, Ints(subpixels / 2), Ints(-subpixels / 2));
  const Ints shift = select(rightward, step, -step) - across;
  return {end.x + shift, end.y + round_to_ints(to_floats(shift) * slope)};
}

/// What the diamond-exit rule covers: in each column, or for a steep line each row, `width` pixels.
Parallelograms aliased_lines(const SubpixelLanes& from, const SubpixelLanes& to, float width) {
  const Mask steep = abs(to.y - from.y) > abs(to.x - from.x);
  const SubpixelLanes start = swapped_where(steep, from);
  const SubpixelLanes end = swapped_where(steep, to);
  const Ints delta_x = end.x - start.x;
  const Mask rightward = delta_x > 0;
  const Floats slope = to_floats(end.y - start.y) / to_floats(select(delta_x == 0, Ints(1), delta_x));
  const Ints half = max(scalar::round_to_int(width), 1) * (subpixels / 2);
  const Ints side = select(rightward, half, -half);
  return {swapped_where(steep, at_pixel_side(start, rightward, slope)),
          swapped_where(steep, at_pixel_side(end, rightward, slope)),
          {select(steep, -side, Ints(0)), select(steep, Ints(0), side)}};
}

/// Depth changes along a line and not across it.
class LineDepth {
 public:
  SMALTI_INLINE LineDepth(const SubpixelLanes& from, const Floats& from_z, const SubpixelLanes& to, const Floats& to_z)
      : from_(from), z_(from_z) {
    const Floats dx = to_floats(to.x - from.x);
    const Floats dy = to_floats(to.y - from.y);
    const Floats rate = (to_z - from_z) / max(dx * dx + dy * dy, 1.0F);
    per_x_ = dx * rate;
    per_y_ = dy * rate;
  }

  SMALTI_INLINE Vec4Lanes corner(const Ints& x, const Ints& y) const {
    const Floats z = z_ + (to_floats(x - from_.x) * per_x_ + to_floats(y - from_.y) * per_y_);
    return {as_floats(x), as_floats(y), z, z};
  }

 private:
  SubpixelLanes from_;
  Floats z_;
  Floats per_x_;
  Floats per_y_;
};

LaneSet worth_drawing(const Parallelograms& shapes, int reach, const PixelBox& box) {
  const auto along = [](const Ints& from, const Ints& to, const Ints& side) {
    return Extents{min(from, to) - abs(side), max(from, to) + abs(side)};
  };
  const Floats area = to_floats(shapes.to.x - shapes.from.x) * to_floats(shapes.side.y) -
                      to_floats(shapes.to.y - shapes.from.y) * to_floats(shapes.side.x);
  return lanes_of(area > 0.0F) & reaching_a_pixel(along(shapes.from.x, shapes.to.x, shapes.side.x),
                                                  along(shapes.from.y, shapes.to.y, shapes.side.y), reach, box);
}

ScreenPoint point_between(const ScreenPoint& from, const ScreenPoint& to, double share) {
  const auto between = [share](std::int32_t a, std::int32_t b) { return a + scalar::round_to_int(share * (b - a)); };
  return {between(from.x, to.x), between(from.y, to.y), from.z + static_cast<float>(share) * (to.z - from.z)};
}

}  // namespace

void Strokes::add(const ScreenPoint& from, const ScreenPoint& to, Primitive primitive) {
  SMALTI_ASSERT(count_ < segments_.size());
  segments_[count_++] = {from, primitive, to, 0};
  if (count_ == segments_.size()) {
    flush();
  }
}

void Strokes::add_line(const ScreenPoint& from, const ScreenPoint& to, Primitive primitive) {
  if (program_->dashed) {
    add_dashes(from, to, primitive | drawn_as_line);
  } else {
    add(from, to, primitive | drawn_as_line);
  }
}

void Strokes::add_point(const ScreenPoint& centre, Primitive primitive) {
  const ViewTransform& view = pass_.view;
  if (scalar::abs(static_cast<float>(centre.x) - view.offset.x) <= view.scale.x &&
      scalar::abs(static_cast<float>(centre.y) - view.offset.y) <= -view.scale.y) {
    add(centre, centre, primitive | drawn_as_point);
  }
}

/// The pattern advances by one for each pixel along the line's main axis, or with multisampling along the line.
void Strokes::add_dashes(const ScreenPoint& from, const ScreenPoint& to, Primitive primitive) {
  const double dx = scalar::abs(static_cast<double>(to.x - from.x)) / subpixels;
  const double dy = scalar::abs(static_cast<double>(to.y - from.y)) / subpixels;
  const double longer = dx > dy ? dx : dy;
  const double length = pass_.samples > 1 ? scalar::sqrt(dx * dx + dy * dy) : longer;
  const auto steps = static_cast<std::uint64_t>(scalar::ceil(length));
  const Dashes& dashes = program_->state->dashes;
  const auto pixels_per_bit = static_cast<std::uint64_t>(dashes.pixels_per_bit);
  const auto is_drawn = [&](std::uint64_t step) {
    return has_lane(dashes.pattern, (dash_phase_ + step) / pixels_per_bit % 16);
  };
  const auto at = [&](std::uint64_t step) {
    return step < steps ? point_between(from, to, static_cast<double>(step) / length) : to;
  };
  for (std::uint64_t begin = 0, end = 0; begin < steps; begin = end) {
    const bool drawn = is_drawn(begin);
    while (end < steps && is_drawn(end) == drawn) {
      end += pixels_per_bit - (dash_phase_ + end) % pixels_per_bit;
    }
    if (drawn) {
      add(at(begin), at(end), primitive);
    }
  }
  dash_phase_ += steps;
}

void Strokes::flush() {
  if (count_ == 0) {
    return;
  }
  const Vec4Lanes starts = load_vec4s([this](std::size_t lane) { return &segments_[lane]; });
  const Vec4Lanes ends = load_vec4s([this](std::size_t lane) { return &segments_[lane].to; });
  const SubpixelLanes from{as_ints(starts.x), as_ints(starts.y)};
  const SubpixelLanes to{as_ints(ends.x), as_ints(ends.y)};
  const RasterState& state = *program_->state;
  const auto widen = pass_.samples > 1 ? rectangles : aliased_lines;
  const Parallelograms shapes = (segments_[0].primitive & drawn_as_point) != 0 ? squares(from, state.point_size)
                                                                               : widen(from, to, state.line_width);
  const LaneSet drawn = first_lanes(count_) & worth_drawing(shapes, reach_of_samples(pass_), box_);
  count_ = 0;

  struct PaddedPoint {
    ScreenPoint point;
    float padding;
  };
  std::array<std::array<PaddedPoint, 4>, lane_count> corners;
  const LineDepth depth(from, starts.z, to, ends.z);
  const auto place = [&](std::size_t corner, const Ints& x, const Ints& y) {
    store_vec4s([&](std::size_t lane) { return &corners[lane][corner]; }, depth.corner(x, y));
  };
  place(0, shapes.from.x - shapes.side.x, shapes.from.y - shapes.side.y);
  place(1, shapes.to.x - shapes.side.x, shapes.to.y - shapes.side.y);
  place(2, shapes.to.x + shapes.side.x, shapes.to.y + shapes.side.y);
  place(3, shapes.from.x + shapes.side.x, shapes.from.y + shapes.side.y);
  for_each_lane(drawn, [&](std::size_t lane) {
    const auto& [a, b, c, d] = corners[lane];
    triangles_.add(a.point, b.point, c.point, segments_[lane].primitive);
    triangles_.add(a.point, c.point, d.point, segments_[lane].primitive);
  });
}

}  // namespace smalti::kernel::SMALTI_ISA
