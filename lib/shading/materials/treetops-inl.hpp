// A procedural texture for woods that are too distant to be drawn as plants: rows of painted
// crowns, each row in front of the one above it. The ground kernel uses it, with one point in each
// SIMD lane.

// The Highway SIMD library compiles this header once for each instruction set, so its include guard
// toggles.
#if defined(RAMIFY_SHADING_TREETOPS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RAMIFY_SHADING_TREETOPS_INL
#undef RAMIFY_SHADING_TREETOPS_INL
#else
#define RAMIFY_SHADING_TREETOPS_INL
#endif

#include "core/simd/noise-inl.hpp"
#include "lighting/shading_points-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {

/// The painted trees at one pixel.
struct Treetops {
  /// The fraction of the pixel that the trees cover.
  Floats cover;
  Vec3s color;
  /// The crowns' shading normal, which is not of unit length.
  Vec3s facing;
};

/// The local character of the woods. A stand is a patch of similar trees.
struct Stand {
  /// About 0 where half of the trees are present, and about 1 where all are.
  Floats density;
  /// 0 where half of the trees are conifers, and 1 where all are.
  Floats evergreen;
  /// A factor for the colour of trees that are too small to tell apart.
  Floats mottling;
};

/// The pattern's coordinates at some points on the land. Trees stand up from the land, so a pattern
/// projected from above would look smeared. This one is laid out by direction from a fixed
/// viewpoint above the origin, at a scale that changes in steps with distance.
class Woods {
 public:
  /// `blur` is a smooth noise that hides the steps in scale.
  HWY_INLINE Woods(const Vec3s& position, const Vec3s& normal, const ViewRay& view_ray, Floats blur,
                   const Vec3& viewpoint)
      : across_(Vec3{0}), front_(Vec3{0}) {
    const Mask faces_z = abs(position.z) > abs(position.x);
    const Floats ahead = select(faces_z, position.z, position.x);
    const Floats distance = max(abs(ahead), 1.0F);
    const Floats step = half_octave_below(distance * max(1.2F + 0.15F * blur, 1.0F));
    // Nearby painted trees would look false, so they are shrunk to the size of bushes.
    const Floats per_spacing = max(1 / spacing, 1.0F / (widest_angle * step));
    const Floats scale = step / distance * per_spacing;
    x_ = select(faces_z, position.x, position.z) * scale;
    y_ = (position.y - viewpoint.y) * scale;
    pixel_ = view_ray.pixel_size * per_spacing;
    const Vec3s to_viewpoint = normalize(Vec3s(viewpoint) - position);
    const Floats stretch =
        abs(dot(normal, view_ray.to_eye)) / (abs(dot(normal, to_viewpoint)) + 0.02F);
    fitness_ = smoothstep(3.5F, 1.8F, stretch) *
               smoothstep(0.6F, 0.85F, dot(to_viewpoint, view_ray.to_eye));
    across_ = select(faces_z, Vec3{1, 0, 0}, Vec3{0, 0, 1});
    front_ = select(faces_z, Vec3{0, 0, 1}, Vec3{1, 0, 0}) * (-ahead / distance);
  }

  /// Paints the trees. `broadleaf` is the albedo of those that are not conifers.
  [[nodiscard]] HWY_INLINE Treetops treetops(const Stand& stand, const Color& broadleaf) const {
    const Treetops mean{
        saturate(2.0F * stand.density + 0.7F * stand.mottling),
        blend(broadleaf, conifer, saturate(0.5F + 0.5F * stand.evergreen)) * stand.mottling,
        front_ * 0.45F + world_up * 0.65F};
    const Floats shows = fitness_ * detail_weight(0.7F * pixel_);
    if (!any(shows > 0.0F)) return mean;

    const Floats boughs = noise(x_ * 5.0F, y_ * 7.0F, 1).value * detail_weight(4.0F * pixel_) +
                          noise(x_ * 13.0F, y_ * 17.0F, 2).value * detail_weight(10.0F * pixel_);
    // Deep in a stand, the gaps between the crowns are in shade.
    Treetops seen{smoothstep(0.2F, 0.8F, stand.density), mean.color * 0.3F, mean.facing};
    const Floats top_row = floor(y_ * (1 / row_height));
    for (int below = 0; below < rows_per_tree; ++below) {
      const Floats row = top_row - to_float(below);
      const Floats x = x_ + golden_angle * row;
      for (const float side : {-0.5F, 0.5F}) {
        const Floats column = floor(x + side);
        add_tree(hash(lattice(column), lattice(row)), x - column - 0.5F, y_ - row * row_height,
                 boughs, stand, broadleaf, seen);
      }
    }
    return {blend(mean.cover, seen.cover, shows), blend(mean.color, seen.color, shows),
            blend(mean.facing, seen.facing, shows)};
  }

 private:
  /// The distance between trees, in metres, which is the pattern's unit of length.
  static constexpr float spacing = 7;
  static constexpr float widest_angle = 0.0045F;
  static constexpr float row_height = 0.45F;
  static constexpr int rows_per_tree = 4;
  static constexpr Color conifer{0.02F, 0.045F, 0.022F};

  /// Paints one tree over `seen`. `key` is a hash of the tree's cell, and `boughs` is a noise that
  /// roughens its crown. The pixel is at (x, y) from the bottom centre of the tree's cell.
  HWY_INLINE void add_tree(Ints key, Floats x, Floats y, Floats boughs, const Stand& stand,
                           const Color& broadleaf, Treetops& seen) const {
    const auto chance = [key](int index)
                            HWY_ATTR { return byte_of(key, index) * (1 / 127.5F) - 1.0F; };
    const Mask is_conifer = stand.evergreen > chance(0);
    const Floats size = 0.8F + 0.2F * chance(1);
    const Floats up =
        y / (size * select(is_conifer, 1.0F, Floats(0.72F)) * (rows_per_tree * row_height));
    const Floats aside = x + 0.35F * chance(2);
    const Floats profile =
        select(is_conifer, (1.0F - up) * min(6.0F * up, 1.0F),
               sqrt(max(1.0F - square(1.7F * up - 0.7F), 0.0F)) * min(0.4F + 5.0F * up, 1.0F));
    const Floats width = 0.58F * size * profile * clamp(1.0F + 0.25F * boughs, 0.6F, 1.1F);
    const Floats outline =
        saturate((width - abs(aside)) / pixel_ + 0.5F) * saturate(2.0F * width / pixel_);
    const Floats cover = outline * saturate(6.0F * (stand.density - 0.6F * chance(3)));

    const Floats light =
        (0.3F + 1.05F * up) * (1.0F + 0.22F * chance(3)) * max(1.0F + 0.45F * boughs, 0.3F);
    const Vec3s color =
        select(is_conifer, conifer, Vec3s(broadleaf) * Vec3s{1.0F + 0.25F * chance(2), 1, 1});
    const Floats turn = clamp(aside / max(width, 0.01F), -1.0F, 1.0F);
    const Vec3s facing =
        across_ * turn + front_ * (0.65F * (1.0F - turn * turn)) +
        Vec3s(world_up) * (select(is_conifer, 0.45F, saturate(up)) + 0.2F * boughs);
    const Floats total = seen.cover + cover * (1.0F - seen.cover);
    const Floats share = cover / max(total, 1e-6F);
    seen = {total, blend(seen.color, color * light, share), blend(seen.facing, facing, share)};
  }

  Floats x_ = 0;
  Floats y_ = 0;
  Floats pixel_ = 0;
  /// Falls from 1 to 0 where the camera's view of the land differs so much from the fixed
  /// viewpoint's that the trees would look smeared.
  Floats fitness_ = 0;
  Vec3s across_;
  Vec3s front_;
};

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
