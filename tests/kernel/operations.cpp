#include "operations.hpp"

#include "kernel/simd/functions.hpp"
#include "kernel/simd/pairs.hpp"
#include "kernel/simd/permute.hpp"

namespace smalti::kernel::SMALTI_ISA {
namespace {

/// The operands, as each kind of lanes.
struct In {
  SMALTI_INLINE explicit In(const Operands& operands)
      : given(operands), i(load(operands.a.data())), j(load(operands.b.data())), k(load(operands.c.data())) {}

  const Operands& given;
  Ints i;
  Ints j;
  Ints k;
  Floats x = as_floats(i);
  Floats y = as_floats(j);
  Floats z = as_floats(k);
  Int16x2Lanes p{i};
  Int16x2Lanes q{j};
  Mask odd = (k & 1) == 1;
  int count = given.c[0] & 15;  ///< For shifts.
  LaneSet set = static_cast<LaneSet>(given.c[0]) & all_lanes;
};

SMALTI_INLINE Ints bits_of(const Ints& a) { return a; }
SMALTI_INLINE Ints bits_of(const Floats& a) { return as_ints(a); }
SMALTI_INLINE Ints bits_of(const Int16x2Lanes& a) { return a.bits; }
SMALTI_INLINE Ints bits_of(const Mask& a) { return select(a, Ints(1), Ints(0)); }
SMALTI_INLINE Ints bits_of(LaneSet set) {
  Ints bits = 0;
  for_each_lane(set, [&](std::size_t lane) { bits.set(lane, 1); });
  return bits;
}

template <class Function>
constexpr Operation named(const char* name, Function /*function*/) {
  return {name, lane_count, [](const Operands& operands) {
            Words words{};
            store(words.data(), bits_of(Function()(In(operands))));
            return words;
          }};
}

/// The values, then zeros.
Ints compressed(const In& in) {
  std::array<std::int32_t, 2 * lane_count> values{};
  store(&values[compress(values.data(), in.i, in.set)], Ints(0));
  return load(values.data());
}

/// The first operand plus the numbers of the lanes in the set, then zeros.
Ints listed(const In& in) {
  std::array<std::int32_t, 2 * lane_count> values{};
  store(&values[list_lanes(values.data(), in.given.a[0], in.set)], Ints(0));
  return load(values.data());
}

/// By the byte that `count` chooses, cut to six bits.
Ints looked_up(const In& in) {
  ByteTable table{};
  std::memcpy(table.data(), in.given.table.data(), sizeof in.given.table);
  Words words{};
  store(words.data(), in.i & 0x3F3F3F3F);
  return look_up(table, words.data(), in.count % 3);
}

/// The table holds the given one four times, with each entry's place mixed in.
Ints gathered_by_byte(const In& in) {
  ByteTable table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    table[byte] = in.given.table[byte % 64] ^ static_cast<std::int32_t>(byte);
  }
  return gather(table, in.given.a.data());
}

Ints gathered_by_offset(const In& in) {
  return gather(reinterpret_cast<const std::byte*>(in.given.table.data()), (in.i & 63) << 2);
}

/// Each lane reads four neighbours in the table, and the one that `count` chooses is kept.
Floats gathered(const In& in) {
  const Vec4Lanes quads =
      load_vec4s([&](std::size_t lane) { return &in.given.table[static_cast<std::size_t>(in.i[lane] & 31)]; });
  const std::array<Floats, 4> components{quads.x, quads.y, quads.z, quads.w};
  return components[static_cast<std::size_t>(in.count % 4)];
}

/// The lanes write (a, b, c, a) in reverse order, and the component that `count` chooses is read back.
Ints scattered(const In& in) {
  std::array<std::array<std::int32_t, 4>, lane_count> memory{};
  store_vec4s([&](std::size_t lane) { return &memory[lane_count - 1 - lane]; }, {in.x, in.y, in.z, in.x});
  Ints result = 0;
  for (std::size_t lane = 0; lane < lane_count; ++lane) {
    result.set(lane, memory[lane_count - 1 - lane][static_cast<std::size_t>(in.count % 4)]);
  }
  return result;
}

// An operation is named by its own text.
#define SMALTI_OPERATION(...) named(#__VA_ARGS__, []([[maybe_unused]] const In& in) { return __VA_ARGS__; })

constexpr std::array all{
    SMALTI_OPERATION(lane_numbers()),
    SMALTI_OPERATION(in.i + in.j),
    SMALTI_OPERATION(in.i - in.j),
    SMALTI_OPERATION(in.i* in.j),
    SMALTI_OPERATION(-in.i),
    SMALTI_OPERATION(in.i& in.j),
    SMALTI_OPERATION(in.i | in.j),
    SMALTI_OPERATION(in.i ^ in.j),
    SMALTI_OPERATION(in.i << 2 * in.count),
    SMALTI_OPERATION(in.i >> 2 * in.count),
    SMALTI_OPERATION(in.i == in.j),
    SMALTI_OPERATION(in.i < in.j),
    SMALTI_OPERATION(in.i > in.j),
    SMALTI_OPERATION(min(in.i, in.j)),
    SMALTI_OPERATION(max(in.i, in.j)),
    SMALTI_OPERATION(abs(in.i)),
    SMALTI_OPERATION(select(in.odd, in.i, in.j)),
    SMALTI_OPERATION(to_floats(in.i)),
    SMALTI_OPERATION(in.odd&(in.i < in.j)),
    SMALTI_OPERATION(in.odd | (in.i < in.j)),
    SMALTI_OPERATION(lanes_of(in.odd)),
    SMALTI_OPERATION(negative_lanes(in.i)),
    SMALTI_OPERATION(mask_of(in.set)),
    SMALTI_OPERATION(in.x + in.y),
    SMALTI_OPERATION(in.x - in.y),
    SMALTI_OPERATION(in.x* in.y),
    SMALTI_OPERATION(in.x / in.y),
    SMALTI_OPERATION(-in.x),
    SMALTI_OPERATION(abs(in.x)),
    SMALTI_OPERATION(sqrt(in.x)),
    SMALTI_OPERATION(floor(in.x) + 0.0F),
    SMALTI_OPERATION(min(in.x, in.y)),
    SMALTI_OPERATION(max(in.x, in.y)),
    SMALTI_OPERATION(saturate(in.x)),
    SMALTI_OPERATION(times_sign(in.x, in.y)),
    SMALTI_OPERATION(select(in.odd, in.x, in.y)),
    SMALTI_OPERATION(in.x == in.y),
    SMALTI_OPERATION(in.x < in.y),
    SMALTI_OPERATION(in.x <= in.y),
    SMALTI_OPERATION(in.x > in.y),
    SMALTI_OPERATION(in.x >= in.y),
    SMALTI_OPERATION(round_to_ints(in.x)),
    SMALTI_OPERATION(multiply_add(in.x, in.y, in.z)),
    SMALTI_OPERATION(pair(in.i, in.j)),
    SMALTI_OPERATION(low_half(in.p)),
    SMALTI_OPERATION(high_half(in.p)),
    SMALTI_OPERATION(in.p + in.q),
    SMALTI_OPERATION(in.p - in.q),
    SMALTI_OPERATION(in.p >> in.count),
    SMALTI_OPERATION(min(in.p, in.q)),
    SMALTI_OPERATION(max(in.p, in.q)),
    SMALTI_OPERATION(none_negative(in.p)),
    SMALTI_OPERATION(dot(in.p, in.q)),
    SMALTI_OPERATION(scale(in.p, Int16x2Lanes{in.j & 0x7FFF7FFF})),

    SMALTI_OPERATION(looked_up(in)),
    SMALTI_OPERATION(gathered_by_byte(in)),
    SMALTI_OPERATION(gathered_by_offset(in)),
    SMALTI_OPERATION(pick<6, 0, 3, 5>(in.i, in.j)),
    SMALTI_OPERATION(Floats(largest_lane(to_floats(in.i)))),
    SMALTI_OPERATION(Ints(low_half_at(in.i, lane_count - 1))),
    SMALTI_OPERATION(listed(in)),
    SMALTI_OPERATION(pack_bytes(in.i, in.j >> 22, in.k >> 23, in.i & 255)),
    SMALTI_OPERATION(in.p << in.count),
    SMALTI_OPERATION(where_negative(in.k, in.x, in.y)),
    SMALTI_OPERATION(as_ints(in.odd)),
    SMALTI_OPERATION(pair_of_highs(in.i, in.j)),
    SMALTI_OPERATION(fraction_of(in.i)),
    SMALTI_OPERATION(compressed(in)),
    SMALTI_OPERATION(gathered(in)),
    SMALTI_OPERATION(scattered(in)),
    SMALTI_OPERATION(rough_inverse_root(in.x)),
    SMALTI_OPERATION(inverse_root(in.x)),
    SMALTI_OPERATION(to_floats(fixed_log2(in.x)) * 0x1p-15F),
    SMALTI_OPERATION(log2(in.x)),
    SMALTI_OPERATION(exp2(in.x)),
    SMALTI_OPERATION(srgb_code(in.x)),
    SMALTI_OPERATION(linear_of_srgb(in.x)),
};

}  // namespace

constinit const std::span<const Operation> operations = all;

}  // namespace smalti::kernel::SMALTI_ISA
