// Wrappers around the Highway library's SIMD vectors, so that a rasterising or shading kernel reads
// like scalar code. A "lane" is one element of a vector, and usually holds one pixel or sample.
//
// Only operations that round identically on every instruction set ("target") are offered, and no
// lane's result depends on another lane, so the vector width cannot change a pixel. Include this
// header after hwy/foreach_target.h.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_CORE_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_CORE_LANES_INL
#undef RAMIFY_CORE_LANES_INL
#else
#define RAMIFY_CORE_LANES_INL
#endif

#include <hwy/highway.h>

#include <array>
#include <cstdint>

#include "core/math.hpp"
#include "core/simd/targets.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Highway's tags, which select a vector's element type and width. All three have the same width.
using FloatTag = hn::CappedTag<float, max_lanes>;
using IntTag = hn::RebindToSigned<FloatTag>;
using UnsignedTag = hn::RebindToUnsigned<FloatTag>;
/// The number of lanes on the current target, from 1 to max_lanes (targets.hpp).
inline constexpr int lane_count = hn::MaxLanes(FloatTag());

/// One boolean per lane.
struct Mask {
  hn::Mask<FloatTag> raw;
};

/// Returns a mask that is false in every lane.
HWY_INLINE Mask no_lanes() { return {hn::FirstN(FloatTag(), 0)}; }
HWY_INLINE Mask operator&(Mask a, Mask b) { return {hn::And(a.raw, b.raw)}; }
HWY_INLINE Mask operator|(Mask a, Mask b) { return {hn::Or(a.raw, b.raw)}; }
HWY_INLINE Mask operator!(Mask a) { return {hn::Not(a.raw)}; }
/// True if any lane is set. Use it only to skip work whose result no lane would use.
HWY_INLINE bool any(Mask a) { return !hn::AllFalse(FloatTag(), a.raw); }
/// Returns the mask as an integer in which bit i is lane i.
HWY_INLINE unsigned bits_of(Mask a) {
  std::uint8_t bytes[8] = {};
  hn::StoreMaskBits(FloatTag(), a.raw, bytes);
  return bytes[0] | (static_cast<unsigned>(bytes[1]) << 8U);
}

/// One float per lane. A scalar converts implicitly, by being copied to every lane.
struct Floats {
  hn::Vec<FloatTag> raw;

  HWY_INLINE Floats(hn::Vec<FloatTag> lanes) : raw(lanes) {}
  HWY_INLINE Floats(float value) : raw(hn::Set(FloatTag(), value)) {}
};

// Loads and stores cover lane_count values, and need no alignment.
HWY_INLINE Floats load(const float* from) { return hn::LoadU(FloatTag(), from); }
HWY_INLINE void store(Floats value, float* to) { hn::StoreU(value.raw, FloatTag(), to); }
/// Returns first, first + 1, first + 2 and so on, across the lanes.
HWY_INLINE Floats counting_from(int first) { return hn::Iota(FloatTag(), to_float(first)); }

HWY_INLINE Floats operator+(Floats a, Floats b) { return hn::Add(a.raw, b.raw); }
HWY_INLINE Floats operator-(Floats a, Floats b) { return hn::Sub(a.raw, b.raw); }
HWY_INLINE Floats operator*(Floats a, Floats b) { return hn::Mul(a.raw, b.raw); }
HWY_INLINE Floats operator/(Floats a, Floats b) { return hn::Div(a.raw, b.raw); }
HWY_INLINE Floats operator-(Floats a) { return hn::Neg(a.raw); }
HWY_INLINE Floats& operator+=(Floats& a, Floats b) { return a = a + b; }
HWY_INLINE Floats& operator*=(Floats& a, Floats b) { return a = a * b; }
HWY_INLINE Mask operator<(Floats a, Floats b) { return {hn::Lt(a.raw, b.raw)}; }
HWY_INLINE Mask operator>(Floats a, Floats b) { return {hn::Gt(a.raw, b.raw)}; }
HWY_INLINE Mask operator<=(Floats a, Floats b) { return {hn::Le(a.raw, b.raw)}; }
HWY_INLINE Mask operator>=(Floats a, Floats b) { return {hn::Ge(a.raw, b.raw)}; }

/// Returns `yes` in the lanes where `which` is set, and `no` in the others.
HWY_INLINE Floats select(Mask which, Floats yes, Floats no) {
  return hn::IfThenElse(which.raw, yes.raw, no.raw);
}
/// Never pass NaN to min or max: the result would differ between targets.
HWY_INLINE Floats min(Floats a, Floats b) { return hn::Min(a.raw, b.raw); }
HWY_INLINE Floats max(Floats a, Floats b) { return hn::Max(a.raw, b.raw); }
HWY_INLINE Floats abs(Floats a) { return hn::Abs(a.raw); }
HWY_INLINE Floats sqrt(Floats a) { return hn::Sqrt(a.raw); }
HWY_INLINE Floats floor(Floats a) { return hn::Floor(a.raw); }
HWY_INLINE Floats clamp(Floats a, Floats low, Floats high) { return min(max(a, low), high); }
HWY_INLINE Floats saturate(Floats a) { return clamp(a, 0.0F, 1.0F); }
HWY_INLINE Floats square(Floats a) { return a * a; }
HWY_INLINE Floats blend(Floats from, Floats to, Floats amount) {
  return from + (to - from) * amount;
}
/// The smoothstep polynomial, for `t` in [0, 1].
HWY_INLINE Floats smoothstep01(Floats t) { return t * t * (3.0F - 2.0F * t); }
HWY_INLINE Floats smoothstep(float from, float to, Floats x) {
  return smoothstep01(saturate((x - from) * (1 / (to - from))));
}
/// Returns the minimum over all lanes. Lanes may be combined here because a minimum, unlike a sum,
/// does not depend on how its operands are grouped.
HWY_INLINE float min_lane(Floats a) { return hn::GetLane(hn::MinOfLanes(FloatTag(), a.raw)); }

/// One unsigned 32-bit integer per lane. Arithmetic wraps around on overflow.
struct Ints {
  hn::Vec<UnsignedTag> raw;

  HWY_INLINE Ints(hn::Vec<UnsignedTag> lanes) : raw(lanes) {}
  HWY_INLINE Ints(std::uint32_t value) : raw(hn::Set(UnsignedTag(), value)) {}
};

HWY_INLINE Ints load(const std::uint32_t* from) { return hn::LoadU(UnsignedTag(), from); }
HWY_INLINE void store(Ints value, std::uint32_t* to) { hn::StoreU(value.raw, UnsignedTag(), to); }
HWY_INLINE Ints operator+(Ints a, Ints b) { return hn::Add(a.raw, b.raw); }
HWY_INLINE Ints operator*(Ints a, Ints b) { return hn::Mul(a.raw, b.raw); }
HWY_INLINE Ints operator&(Ints a, Ints b) { return hn::And(a.raw, b.raw); }
HWY_INLINE Ints operator^(Ints a, Ints b) { return hn::Xor(a.raw, b.raw); }
HWY_INLINE Ints operator>>(Ints a, int bits) { return hn::ShiftRightSame(a.raw, bits); }
HWY_INLINE Ints operator<<(Ints a, int bits) { return hn::ShiftLeftSame(a.raw, bits); }
HWY_INLINE Mask operator==(Ints a, Ints b) {
  return {hn::RebindMask(FloatTag(), hn::Eq(a.raw, b.raw))};
}
HWY_INLINE Ints select(Mask which, Ints yes, Ints no) {
  return hn::IfThenElse(hn::RebindMask(UnsignedTag(), which.raw), yes.raw, no.raw);
}
/// True in the lanes where bit `index`, from 0 to 31, of `word` is set.
HWY_INLINE Mask has_bit(Ints word, Ints index) {
  const auto bit = hn::Shl(Ints(1).raw, index.raw);
  return {hn::RebindMask(FloatTag(), hn::TestBit(word.raw, bit))};
}

/// Rounds toward zero. This function and to_floats treat Ints as signed, in two's complement.
HWY_INLINE Ints truncate(Floats a) {
  return hn::BitCast(UnsignedTag(), hn::ConvertTo(IntTag(), a.raw));
}
HWY_INLINE Floats to_floats(Ints a) {
  return hn::ConvertTo(FloatTag(), hn::BitCast(IntTag(), a.raw));
}

/// Rounds a positive number down to the series ..., 0.5, 0.75, 1, 1.5, 2, 3, 4, 6, ..., by keeping
/// only the exponent and the top bit of the mantissa.
HWY_INLINE Floats half_octave_below(Floats a) {
  return hn::BitCast(FloatTag(), (Ints(hn::BitCast(UnsignedTag(), a.raw)) & 0xffc00000U).raw);
}

/// Returns the base-2 logarithm of a positive number, exact at powers of 2 and linear between them.
HWY_INLINE Floats rough_log2(Floats a) {
  return to_floats(hn::BitCast(UnsignedTag(), a.raw)) * 0x1p-23F - 127.0F;
}

/// Stores each lane rounded down to an int, clamped to plus or minus a billion as in floor_to_int.
HWY_INLINE void store_floor(Floats a, int* to) {
  hn::StoreU(hn::ConvertTo(IntTag(), floor(clamp(a, -1e9F, 1e9F)).raw), IntTag(), to);
}

/// Returns from[index] in each lane. Every lane's index must be valid.
HWY_INLINE Floats gather(const float* from, Ints index) {
  return hn::GatherIndex(FloatTag(), from, hn::BitCast(IntTag(), index.raw));
}
HWY_INLINE Ints gather(const std::uint32_t* from, Ints index) {
  return hn::GatherIndex(UnsignedTag(), from, hn::BitCast(IntTag(), index.raw));
}

#if HWY_TARGET != HWY_SCALAR
/// Returns a vector whose block n of four lanes holds the four words from `from[indices[4 * n]]`
/// on.
template <class Tag>
HWY_INLINE hn::Vec<Tag> load_blocks(Tag tag, const std::uint32_t* from,
                                    const std::uint32_t* indices) {
  if constexpr (hn::MaxLanes(Tag()) == 4) {
    return hn::LoadU(tag, from + *indices);
  } else {
    const hn::Half<Tag> half;
    return hn::Combine(tag, load_blocks(half, from, indices + hn::MaxLanes(half)),
                       load_blocks(half, from, indices));
  }
}
#endif

/// Returns from[index] and the three words after it in each lane, all of which must be valid. One
/// load for each lane and a transpose are several times as fast as four gathers.
HWY_INLINE std::array<Ints, 4> gather_four(const std::uint32_t* from, Ints index) {
#if HWY_TARGET == HWY_SCALAR
  return {gather(from, index), gather(from + 1, index), gather(from + 2, index),
          gather(from + 3, index)};
#else
  const UnsignedTag tag;
  std::array<std::uint32_t, lane_count> indices;
  store(index, indices.data());
  const auto first = load_blocks(tag, from, indices.data());
  const auto second = load_blocks(tag, from, indices.data() + 1);
  const auto third = load_blocks(tag, from, indices.data() + 2);
  const auto fourth = load_blocks(tag, from, indices.data() + 3);
  const auto low_even = hn::InterleaveLower(tag, first, third);
  const auto low_odd = hn::InterleaveLower(tag, second, fourth);
  const auto high_even = hn::InterleaveUpper(tag, first, third);
  const auto high_odd = hn::InterleaveUpper(tag, second, fourth);
  return {hn::InterleaveLower(tag, low_even, low_odd), hn::InterleaveUpper(tag, low_even, low_odd),
          hn::InterleaveLower(tag, high_even, high_odd),
          hn::InterleaveUpper(tag, high_even, high_odd)};
#endif
}

HWY_INLINE std::array<Floats, 4> gather_four(const float* from, Ints index) {
#if HWY_TARGET == HWY_SCALAR
  return {gather(from, index), gather(from + 1, index), gather(from + 2, index),
          gather(from + 3, index)};
#else
  // Vector loads may alias any type.
  const auto [a, b, c, d] = gather_four(reinterpret_cast<const std::uint32_t*>(from), index);
  const FloatTag tag;
  return {hn::BitCast(tag, a.raw), hn::BitCast(tag, b.raw), hn::BitCast(tag, c.raw),
          hn::BitCast(tag, d.raw)};
#endif
}

/// Returns byte `index` of `word` (0 is the least significant), as a float from 0 to 255.
HWY_INLINE Floats byte_of(Ints word, int index) { return to_floats((word >> (8 * index)) & 255U); }

/// Returns exp(-x), with an error under 2e-5. A negative x is treated as 0.
HWY_INLINE Floats exp_neg(Floats x) {
  // exp(-x) is 2^whole * 2^t. A fitted polynomial gives 2^t for t in [0, 1), and 2^whole is built
  // directly in a float's exponent bits.
  const Floats power = clamp(x * -std::numbers::log2e_v<float>, -60.0F, 0.0F);
  const Floats whole = floor(power);
  const Floats t = power - whole;
  const Floats part =
      1.0F + t * (0.6930321F + t * (0.2413797F + t * (0.0520323F + t * 0.0135559F)));
  return part * hn::BitCast(FloatTag(), (truncate(whole + 127.0F) << 23).raw);
}

/// One point, direction or colour per lane, stored as a vector for each component.
struct Vec3s {
  Floats x;
  Floats y;
  Floats z;

  HWY_INLINE Vec3s(Floats xs, Floats ys, Floats zs) : x(xs), y(ys), z(zs) {}
  HWY_INLINE Vec3s(const Vec3& v) : x(v.x), y(v.y), z(v.z) {}
};

HWY_INLINE Vec3s operator+(const Vec3s& a, const Vec3s& b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}
HWY_INLINE Vec3s operator-(const Vec3s& a, const Vec3s& b) {
  return {a.x - b.x, a.y - b.y, a.z - b.z};
}
HWY_INLINE Vec3s operator*(const Vec3s& a, const Vec3s& b) {
  return {a.x * b.x, a.y * b.y, a.z * b.z};
}
HWY_INLINE Vec3s operator*(const Vec3s& a, Floats b) { return {a.x * b, a.y * b, a.z * b}; }
HWY_INLINE Floats dot(const Vec3s& a, const Vec3s& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
HWY_INLINE Vec3s cross(const Vec3s& a, const Vec3s& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
HWY_INLINE Floats length(const Vec3s& a) { return sqrt(dot(a, a)); }
/// Returns the unit vector along `a`. The zero vector stays zero rather than becoming NaN.
HWY_INLINE Vec3s normalize(const Vec3s& a) { return a * (1.0F / sqrt(dot(a, a) + 1e-30F)); }
HWY_INLINE Vec3s blend(const Vec3s& from, const Vec3s& to, Floats amount) {
  return from + (to - from) * amount;
}
HWY_INLINE Vec3s select(Mask which, const Vec3s& yes, const Vec3s& no) {
  return {select(which, yes.x, no.x), select(which, yes.y, no.y), select(which, yes.z, no.z)};
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
