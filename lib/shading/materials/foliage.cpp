// The material kernels for leaves, petals and sheets, which are thin and can be seen from either
// side.
#include "shading/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/materials/foliage.cpp"
#include <hwy/foreach_target.h>

#include "core/simd/noise-inl.hpp"
#include "lighting/shading_points-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

/// Returns `normal`, reversed if the eye is behind the plane whose normal is `face`.
HWY_INLINE Vec3s as_seen(const Vec3s& normal, const Vec3s& face, const Vec3s& position,
                         const View& view) {
  const Vec3s to_eye = view.perspective ? Vec3s(view.eye) - position : -view.forward;
  return normal * select(dot(face, to_eye) < 0.0F, -1.0F, Floats(1));
}

/// What each point takes from its material, as a structure of arrays indexed by point.
struct LeafFields {
  ShadingPoints::Triples accent;
  ShadingPoints::Values blemishes{};
  /// 0 for an unlit material, which ignores its texels' shade; otherwise 1.
  ShadingPoints::Values is_lit{};
  /// The packed texel at the point.
  std::array<std::uint32_t, ShadingPoints::capacity> texel{};
};

/// Returns a leaf's colour with spots, yellowed patches and a dry tip. `texture` is its u, v and
/// Card::variant, and `pixel` is the fraction of its length that a pixel spans.
HWY_INLINE Vec3s blemished(const Vec3s& color, const Vec3s& texture, Floats pixel, Floats amount) {
  // The number of cells of each noise along a leaf.
  constexpr float patches_along = 3.5F;
  constexpr float spots_along = 15;
  constexpr Color dead_tissue{0.075F, 0.04F, 0.018F};
  const Floats shows = detail_weight(pixel * (2 * patches_along));
  if (!any(amount * shows > 0.0F)) return color;
  const Floats along = texture.x + 61.0F * texture.z;
  const Floats patches = noise(along * patches_along, texture.y * (0.35F * patches_along), 1).value;
  const Floats spots = noise(along * spots_along, texture.y * (0.35F * spots_along), 2).value *
                       detail_weight(pixel * spots_along);
  // Most leaves are nearly sound, and a few are badly marked.
  const Floats damage = amount * (0.3F + 1.4F * square(texture.z));
  const Floats lesion = spots + 0.5F * patches + 0.55F * damage +
                        damage * square(square(max(texture.x, abs(texture.y)))) * 0.6F;
  const Floats yellowing = shows * sqrt(amount) * (0.55F * patches + smoothstep(0.6F, 1, lesion));
  return blend(color * Vec3s{1.0F + 0.9F * yellowing, 1.0F + 0.35F * yellowing, 1}, dead_tissue,
               shows * smoothstep(0.95F, 1.08F, lesion) * min(amount * 20.0F, 1.0F));
}

HWY_INLINE void apply_texels(const LeafFields& fields, int i, const View& view,
                             ShadingPoints& points) {
  const Vec3s position = load(points.position, i);
  const Vec3s texture = load(points.texture, i);
  const Ints texel = load(&fields.texel[i]);
  const Floats pixel =
      view_ray_to(view, position).pixel_size / max(load(&points.length[i]), 1e-18F);
  const Vec3s albedo =
      blend(blemished(load(points.color, i), texture, pixel, load(&fields.blemishes[i])),
            load(fields.accent, i), byte_of(texel, 0) * CardTexture::accent_step);
  const Floats shade = byte_of(texel, 1) * CardTexture::shade_step;
  store(albedo * select(load(&fields.is_lit[i]) > 0.0F, shade, 1.0F), points.color, i);

  const Floats tilt_along = byte_of(texel, 2) * CardTexture::tilt_step - 1.0F;
  const Floats tilt_across = byte_of(texel, 3) * CardTexture::tilt_step - 1.0F;
  const Floats rise = sqrt(max(1.0F - square(tilt_along) - square(tilt_across), 0.02F));
  const Vec3s face = normalize(load(points.normal, i));
  const Vec3s across = normalize(cross(face, load(points.axis, i)));
  const Floats outward = tilt_across * select(texture.y < 0.0F, -1.0F, Floats(1));
  store(as_seen(face * rise + cross(across, face) * tilt_along + across * outward, face, position,
                view),
        points.normal, i);
}

}  // namespace

void card_kernel(std::span<const Card* const> cards, ShadingPoints& points) {
  ShadingPoints::Triples bases;
  ShadingPoints::Triples acrosses;
  ShadingPoints::Values folds{};
  for (int i = 0; const Card* card : cards) {
    points.color.set(i, card->color);
    points.axis.set(i, card->along);
    points.texture.z[i] = card->variant;
    bases.set(i, card->base);
    acrosses.set(i, card->across);
    folds[i++] = card->fold;
  }
  for (int i = 0; i < points.count; i += lane_count) {
    const Vec3s along = load(points.axis, i);
    const Vec3s across = load(acrosses, i);
    const Vec3s offset = load(points.position, i) - load(bases, i);
    const Floats v = clamp(dot(offset, across) / (dot(across, across) + 1e-36F), -1.0F, 1.0F);
    store(saturate(dot(offset, along) / (dot(along, along) + 1e-36F)), &points.texture.x[i]);
    store(v, &points.texture.y[i]);
    store(length(along), &points.length[i]);
    const Vec3s side = normalize(across);
    store(cross(normalize(along), side) -
              side * (load(&folds[i]) * select(v < 0.0F, -1.0F, Floats(1))),
          points.normal, i);
  }
}

void card_texture_kernel(std::span<const Material* const> materials, const View& view,
                         ShadingPoints& points) {
  LeafFields fields;
  for (int i = 0; i < points.count; i += lane_count) {
    const Vec3s texture = load(points.texture, i);
    store(truncate(saturate(abs(texture.y)) * (CardTexture::rows - 0.01F)) * CardTexture::columns +
              truncate(saturate(texture.x) * (CardTexture::columns - 0.01F)),
          &fields.texel[i]);
  }
  for (int i = 0; const Material* material : materials) {
    fields.texel[i] = material->card_texture->texels()[fields.texel[i]];
    fields.accent.set(i, material->accent);
    fields.blemishes[i] = material->blemishes;
    fields.is_lit[i++] = material->kind == Material::Kind::flat ? 0 : 1;
  }
  for (int i = 0; i < points.count; i += lane_count) apply_texels(fields, i, view, points);
}

void facing_kernel(const View& view, ShadingPoints& points) {
  for (int i = 0; i < points.count; i += lane_count) {
    const Vec3s normal = load(points.normal, i);
    store(as_seen(normal, normal, load(points.position, i), view), points.normal, i);
  }
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

HWY_EXPORT(card_kernel);
void locate_on_cards(std::span<const Card* const> cards, ShadingPoints& points) {
  HWY_DYNAMIC_DISPATCH(card_kernel)(cards, points);
}

HWY_EXPORT(card_texture_kernel);
void apply_card_textures(std::span<const Material* const> materials, const View& view,
                         ShadingPoints& points) {
  HWY_DYNAMIC_DISPATCH(card_texture_kernel)(materials, view, points);
}

HWY_EXPORT(facing_kernel);
void face_the_eye(const View& view, ShadingPoints& points) {
  HWY_DYNAMIC_DISPATCH(facing_kernel)(view, points);
}

}  // namespace ramify
#endif
