#include "raster/opaque/scan.hpp"

#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "raster/opaque/scan.cpp"
#include <hwy/foreach_target.h>

#include "raster/opaque/triangle_setup-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

/// A surface that is edge-on has no usable texture coordinates. This is in square pixels.
constexpr float min_textured_area = 1e-6F;

/// A run of one scanline's samples. `first` and `end` index the two arrays, which start at the
/// band's left edge.
struct Span {
  int first;
  int end;
  float* inverse_depth;
  SurfaceId* surfaces;
};

/// Returns the samples of pixels `left` up to `right`, extended leftward to a whole SIMD vector.
HWY_INLINE Span span_of(SampleBuffer& buffer, int y, int left, int right) {
  const int origin = buffer.pixels().left;
  const int row = buffer.index_of(origin, y);
  return {((left - origin) * buffer.samples()) & -lane_count, (right - origin) * buffer.samples(),
          buffer.inverse_depth() + row, buffer.surfaces() + row};
}

/// Stores the depth and the id in the lanes that passed the tests.
HWY_INLINE void write(const Span& span, int index, Mask accepted, Floats inverse_depth,
                      SurfaceId id) {
  store(select(accepted, inverse_depth, load(span.inverse_depth + index)),
        span.inverse_depth + index);
  store(select(accepted, Ints(id), load(span.surfaces + index)), span.surfaces + index);
}

/// Returns those of the `accepted` lanes whose u and v are inside a texture's outline.
HWY_INLINE Mask within_outline(const CardTexture& card_texture, Mask accepted, Floats u, Floats v) {
  const Ints column =
      truncate(select(accepted, u, 0.0F) * (CardTexture::columns - range_end_inset));
  const Ints row = truncate(select(accepted, abs(v), 0.0F) * (CardTexture::rows - range_end_inset));
  // The mask has one bit per texel, in words of 32.
  const Ints word = gather(card_texture.mask(), row * CardTexture::words_per_row + (column >> 5));
  return accepted & has_bit(word, column & 31U);
}

/// `trim(accepted, x, y, inverse_depth)` returns the samples to keep, of those that are accepted.
template <class Trim>
HWY_INLINE bool scan_triangle(SampleBuffer& buffer, std::array<ScreenPoint, 3> corners,
                              SurfaceId id, const Trim& trim) {
  auto& [a, b, c] = corners;
  const float min_x = std::min({a.x, b.x, c.x});
  const float max_x = std::max({a.x, b.x, c.x});
  const PixelRect bounds = buffer.pixels_sampling({min_x, std::min({a.y, b.y, c.y})},
                                                  {max_x, std::max({a.y, b.y, c.y})});
  if (bounds.empty()) return false;
  const float area = twice_signed_area(a, b, c);
  if (!(std::abs(area) > 0 && std::abs(area) < infinity)) return false;
  if (area < 0) std::swap(b, c);
  buffer.touch();

  const std::array edges{EdgeFunction(a, b), EdgeFunction(b, c), EdgeFunction(c, a)};
  const InverseDepthPlane plane(corners);
  const std::array limiters{SpanLimiter(edges[0]), SpanLimiter(edges[1]), SpanLimiter(edges[2])};
  const float* xs = buffer.sample_x();
  const float* ys = buffer.sample_y();
  Mask drawn = no_lanes();
  for (int y = bounds.top; y < bounds.bottom; ++y) {
    float left = std::max(min_x, to_float(bounds.left));
    float right = std::min(max_x, to_float(bounds.right) - range_end_inset);
    for (const SpanLimiter& limiter : limiters) limiter.narrow(to_float(y), left, right);
    if (!(left <= right)) continue;
    const Span span = span_of(buffer, y, floor_to_int(left), floor_to_int(right) + 1);
    for (int index = span.first; index < span.end; index += lane_count) {
      const Floats sample_x = load(xs + index);
      const Floats sample_y = load(ys + index) + to_float(y);
      const Floats inverse_depth = plane.at(sample_x, sample_y);
      const Mask inside =
          (sample_x >= left) & (sample_x <= right) & edges[0].contains(sample_x, sample_y) &
          edges[1].contains(sample_x, sample_y) & edges[2].contains(sample_x, sample_y) &
          (inverse_depth > load(span.inverse_depth + index));
      const Mask accepted = trim(inside, sample_x, sample_y, inverse_depth);
      write(span, index, accepted, inverse_depth, id);
      drawn = drawn | accepted;
    }
  }
  return any(drawn);
}

bool fill_triangle(SampleBuffer& buffer, std::array<ScreenPoint, 3> corners, SurfaceId id) {
  return scan_triangle(buffer, corners, id,
                       [](Mask inside, Floats /*x*/, Floats /*y*/, Floats /*inverse_depth*/)
                           HWY_ATTR { return inside; });
}

bool fill_cutout(SampleBuffer& buffer, std::array<ScreenPoint, 3> corners, const Cutout& cutout,
                 SurfaceId id) {
  const ScreenPoint a = corners[0];
  const ScreenPoint b = corners[1];
  const ScreenPoint c = corners[2];
  const float area = twice_signed_area(a, b, c);
  if (!(std::abs(area) > min_textured_area)) return false;
  // The coordinates are linear on the screen once they are multiplied by the inverse depth.
  const Vec2 first = cutout.coordinates[0];
  const Vec2 to_b = (cutout.coordinates[1] - first) * (cutout.perspective ? b.inverse_depth : 1);
  const Vec2 to_c = (cutout.coordinates[2] - first) * (cutout.perspective ? c.inverse_depth : 1);
  const Vec2 along_x = (to_b * (c.y - a.y) + to_c * (a.y - b.y)) / area;
  const Vec2 along_y = (to_b * (a.x - c.x) + to_c * (b.x - a.x)) / area;
  return scan_triangle(
      buffer, corners, id, [&](Mask inside, Floats x, Floats y, Floats inverse_depth) HWY_ATTR {
        if (!any(inside)) return inside;
        const Floats depth = cutout.perspective ? 1.0F / inverse_depth : Floats(1);
        const Floats u = first.x + ((x - a.x) * along_x.x + (y - a.y) * along_y.x) * depth;
        const Floats v = first.y + ((x - a.x) * along_x.y + (y - a.y) * along_y.y) * depth;
        return within_outline(*cutout.card_texture, inside, saturate(u), saturate(abs(v)));
      });
}

/// The SIMD vectors of samples at which a card passed every test but that of its outline. Whether
/// one did is hard to predict, so they are listed without a branch, and cut out afterwards.
class CardSamples {
 public:
  CardSamples(SampleBuffer& buffer, const CardTexture& texture, SurfaceId id)
      : whole_{0, 0, buffer.inverse_depth(), buffer.surfaces()}, texture_(texture), id_(id) {}

  /// `index` is that of the first sample in the buffer.
  HWY_INLINE void add(int index, Mask accepted, Floats u, Floats v, Floats inverse_depth) {
    indices_[count_] = index;
    store(select(accepted, u, -1.0F), u_[count_].data());
    store(v, v_[count_].data());
    store(inverse_depth, inverse_depths_[count_].data());
    count_ += any(accepted) ? 1 : 0;
    if (count_ == capacity) draw();
  }

  /// Draws what is listed. Returns true if any sample of the card has been drawn.
  HWY_INLINE bool draw() {
    for (int i = 0; i < count_; ++i) {
      const Floats u = load(u_[i].data());
      const Mask accepted = within_outline(texture_, u >= 0.0F, u, load(v_[i].data()));
      write(whole_, indices_[i], accepted, load(inverse_depths_[i].data()), id_);
      is_drawn_ |= any(accepted);
    }
    count_ = 0;
    return is_drawn_;
  }

 private:
  static constexpr int capacity = 64;
  using Column = std::array<std::array<float, lane_count>, capacity>;

  /// It is negative in the lanes that failed.
  alignas(buffer_alignment) Column u_;
  Column v_;
  Column inverse_depths_;
  std::array<int, capacity> indices_;
  int count_ = 0;
  bool is_drawn_ = false;
  Span whole_;
  const CardTexture& texture_;
  SurfaceId id_;
};

template <bool is_windowed>
HWY_INLINE bool scan_card(SampleBuffer& buffer, const ScreenCard& card, float area, SurfaceId id) {
  const auto [base, tip, side] = card.corners;
  // The barycentric weights of the tip and the side are linear on the screen. Multiplying each by
  // its corner's inverse depth, and dividing by the sample's, gives perspective-correct u and v.
  const Vec2 toward_tip = Vec2{side.y - base.y, base.x - side.x} / area;
  const Vec2 toward_side = Vec2{base.y - tip.y, tip.x - base.x} / area;

  const PixelRect bounds = card.bounds;
  const bool perspective = card.perspective;
  const Span span = span_of(buffer, bounds.top, bounds.left, bounds.right);
  const int top_row = buffer.index_of(buffer.pixels().left, bounds.top);
  const int stride = buffer.stride();
  const float* depths = buffer.inverse_depth();
  CardSamples samples(buffer, *card.card_texture, id);
  for (int column = span.first; column < span.end; column += lane_count) {
    const Floats sample_x = load(buffer.sample_x() + column);
    const Floats sample_y = load(buffer.sample_y() + column);
    Mask in_column = (sample_x > to_float(bounds.left)) & (sample_x < to_float(bounds.right));
    if constexpr (is_windowed) {
      in_column = in_column & (sample_y >= card.window.top) & (sample_y < card.window.bottom) &
                  (sample_x - floor(sample_x) < card.window.right);
    }
    const Floats u_of_x = (sample_x - base.x) * toward_tip.x;
    const Floats v_of_x = (sample_x - base.x) * toward_side.x;
    for (int y = bounds.top, index = top_row + column; y < bounds.bottom; ++y, index += stride) {
      const Floats dy = sample_y + (to_float(y) - base.y);
      Floats u = u_of_x + dy * toward_tip.y;
      Floats v = v_of_x + dy * toward_side.y;
      const Floats inverse_depth = base.inverse_depth +
                                   u * (tip.inverse_depth - base.inverse_depth) +
                                   v * (side.inverse_depth - base.inverse_depth);
      if (perspective) {
        const Floats depth = 1.0F / inverse_depth;
        u *= tip.inverse_depth * depth;
        v *= side.inverse_depth * depth;
      }
      samples.add(index,
                  in_column & (u >= 0.0F) & (u < 1.0F) & (abs(v) < 1.0F) &
                      (inverse_depth > load(depths + index)),
                  u, v, inverse_depth);
    }
  }
  return samples.draw();
}

bool fill_card(SampleBuffer& buffer, const ScreenCard& card, SurfaceId id) {
  const float area = twice_signed_area(card.corners[0], card.corners[1], card.corners[2]);
  if (!(std::abs(area) > min_textured_area)) return false;
  buffer.touch();
  return card.window.is_whole() ? scan_card<false>(buffer, card, area, id)
                                : scan_card<true>(buffer, card, area, id);
}

/// Draws one splat's square. Most are a pixel or two across, so rows are always processed three at
/// a time, which is faster than mispredicting the end of a loop.
HWY_INLINE bool fill_square(SampleBuffer& buffer, const ScreenPoint& center, float half_side,
                            const PixelRect& bounds, SurfaceId id) {
  constexpr int rows = SampleBuffer::spare_rows + 1;
  const int stride = buffer.stride();
  const auto right = to_float(bounds.right);
  Mask drawn = no_lanes();
  for (int top = bounds.top; top < bounds.bottom; top += rows) {
    const Span span = span_of(buffer, top, bounds.left, bounds.right);
    for (int index = span.first; index < span.end; index += lane_count) {
      const Floats sample_x = load(buffer.sample_x() + index);
      const Floats sample_y = load(buffer.sample_y() + index);
      const Mask within = (abs(sample_x - center.x) < half_side) & (sample_x < right);
      for (int row = 0; row < rows; ++row) {
        const int offset_index = index + row * stride;
        const Mask accepted = within &
                              (abs(sample_y + (to_float(top + row) - center.y)) < half_side) &
                              (center.inverse_depth > load(span.inverse_depth + offset_index));
        write(span, offset_index, accepted, center.inverse_depth, id);
        drawn = drawn | accepted;
      }
    }
  }
  return any(drawn);
}

/// A batch of splats, projected to squares on the screen. Each array is indexed by splat.
struct Squares {
  template <class Number>
  using Column = std::array<Number, splats_per_batch>;

  Column<float> x;
  Column<float> y;
  Column<float> inverse_depth;
  Column<float> half_side;
  /// The pixels that may have a sample in the square. The range is empty if the splat is clipped.
  Column<int> left;
  Column<int> top;
  Column<int> right;
  Column<int> bottom;
};

HWY_INLINE void project_splats(std::span<const Splat> splats, const View& view,
                               const SampleBuffer& buffer, Squares& squares) {
  std::array<Squares::Column<float>, 3> centers;
  std::array<Squares::Column<float>, 3> normals;
  Squares::Column<float> areas;
  const auto count = static_cast<int>(splats.size());
  for (int i = 0; i < padded_to_lanes(count); ++i) {
    const Splat& splat = splats[std::min(i, count - 1)];
    for (int axis = 0; axis < 3; ++axis) {
      centers[axis][i] = splat.center[axis];
      normals[axis][i] = splat.normal[axis];
    }
    areas[i] = splat.area;
  }
  const PixelRect& band = buffer.pixels();
  for (int i = 0; i < count; i += lane_count) {
    const Vec3s center{load(&centers[0][i]), load(&centers[1][i]), load(&centers[2][i])};
    const Vec3s normal{load(&normals[0][i]), load(&normals[1][i]), load(&normals[2][i])};
    const Vec3s offset = center - view.eye;
    const Floats depth = dot(offset, view.forward);
    const Mask kept = (depth > view.near) & (center.y >= view.floor);
    const Floats inverse_depth = view.perspective ? 1.0F / select(kept, depth, 1.0F) : -depth;
    const Floats pixels = view.perspective ? inverse_depth * view.scale : view.scale;
    const Floats x = view.center().x + dot(offset, view.right) * pixels;
    const Floats y = view.center().y - dot(offset, view.up) * pixels;
    // In perspective, this vector is longer than 1 away from the view's axis, by the same factor as
    // projection stretches areas there.
    const Vec3s ray = view.perspective ? offset * inverse_depth : view.forward;
    const Floats half_side = sqrt(load(&areas[i]) * abs(dot(normal, ray))) * pixels * 0.5F;
    store(x, &squares.x[i]);
    store(y, &squares.y[i]);
    store(inverse_depth, &squares.inverse_depth[i]);
    store(half_side, &squares.half_side[i]);

    const Floats reach = half_side - buffer.inset();
    const Floats left = max(floor(x - reach), to_float(band.left));
    const Floats right = min(floor(x + reach) + 1.0F, to_float(band.right));
    const Floats bottom = min(floor(y + reach) + 1.0F, to_float(band.bottom));
    store_floor(left, &squares.left[i]);
    store_floor(right, &squares.right[i]);
    store_floor(max(y - reach, to_float(band.top)), &squares.top[i]);
    store_floor(select(kept & (left < right), bottom, -infinity), &squares.bottom[i]);
  }
}

int fill_splats(SampleBuffer& buffer, const View& view, std::span<Splat> splats,
                SurfaceId first_id) {
  Squares squares;
  project_splats(splats, view, buffer, squares);
  buffer.touch();
  int visible_count = 0;
  for (std::size_t i = 0; i < splats.size(); ++i) {
    const bool passed = fill_square(
        buffer, {squares.x[i], squares.y[i], squares.inverse_depth[i]}, squares.half_side[i],
        {squares.left[i], squares.top[i], squares.right[i], squares.bottom[i]},
        first_id + visible_count);
    splats[visible_count] = splats[i];
    visible_count += passed ? 1 : 0;
  }
  return visible_count;
}

void fill_sliver(SampleBuffer& buffer, const Stroke& stroke) {
  constexpr SurfaceId unused_id = 0;
  const ScreenPoint start = stroke.start;
  const Vec2 run{stroke.end.x - start.x, stroke.end.y - start.y};
  const float reach = std::max(stroke.start_radius, stroke.end_radius);
  const PixelRect bounds =
      buffer.pixels_sampling(Vec2{start.x, start.y} + glm::min(run, 0.0F) - reach,
                             Vec2{start.x, start.y} + glm::max(run, 0.0F) + reach);
  if (bounds.empty()) return;
  buffer.touch();
  const float length_squared = glm::dot(run, run) + 1e-20F;
  const Vec2 progress = run / length_squared;
  const Vec2 side = Vec2{-run.y, run.x} / std::sqrt(length_squared);
  for (int y = bounds.top; y < bounds.bottom; ++y) {
    const Span span = span_of(buffer, y, bounds.left, bounds.right);
    for (int index = span.first; index < span.end; index += lane_count) {
      const Floats sample_x = load(buffer.sample_x() + index);
      const Floats dx = sample_x - start.x;
      const Floats dy = load(buffer.sample_y() + index) + (to_float(y) - start.y);
      const Floats t = dx * progress.x + dy * progress.y;
      const Floats inverse_depth = blend(Floats(start.inverse_depth), stroke.end.inverse_depth, t);
      const Mask accepted = (t > 0.0F) & (t <= 1.0F) &
                            (abs(dx * side.x + dy * side.y) <
                             blend(Floats(stroke.start_radius), stroke.end_radius, t)) &
                            (sample_x > to_float(bounds.left)) &
                            (sample_x < to_float(bounds.right)) &
                            (inverse_depth > load(span.inverse_depth + index));
      write(span, index, accepted, inverse_depth, unused_id);
    }
  }
}

float min_of_block(const float* first, int count, int rows, int stride, float cutoff) {
  Floats minimum = infinity;
  for (int row = 0; row < rows; ++row) {
    for (int index = 0; index < count; index += lane_count) {
      minimum = min(minimum, load(first + row * stride + index));
    }
    if (any(minimum <= cutoff)) return cutoff;
  }
  return min_lane(minimum);
}

}  // namespace

ScanKernels target_scan_kernels() {
  return {fill_triangle, fill_cutout, fill_card, fill_splats, fill_sliver, min_of_block};
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

HWY_EXPORT(target_scan_kernels);
ScanKernels scan_kernels() { return HWY_DYNAMIC_DISPATCH(target_scan_kernels)(); }

}  // namespace ramify
#endif
