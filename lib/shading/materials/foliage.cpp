// The material kernels for leaves, petals and sheets, which are thin and can be seen from either
// side.
#include "shading/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/materials/foliage.cpp"
#include <hwy/foreach_target.h>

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

/// The fields of each point's card, as a structure of arrays indexed by point.
struct CardFields {
  ShadingPoints::Triples base;
  ShadingPoints::Triples along;
  ShadingPoints::Triples across;
  ShadingPoints::Triples accent;
  ShadingPoints::Values fold{};
  /// 0 for a card with an unlit material, which ignores its texels' shade; otherwise 1.
  ShadingPoints::Values is_lit{};
  /// The point's coordinate across its card, from -1 to 1.
  ShadingPoints::Values v{};
  /// The index of the point's texel in its card texture.
  std::array<std::uint32_t, ShadingPoints::capacity> texel_index;
  /// The packed texel at the point.
  std::array<std::uint32_t, ShadingPoints::capacity> texel{};
};

HWY_INLINE void find_texels(const ShadingPoints& points, int i, CardFields& cards) {
  const Vec3s along = load(cards.along, i);
  const Vec3s across = load(cards.across, i);
  const Vec3s offset = load(points.position, i) - load(cards.base, i);
  const Floats u = dot(offset, along) / (dot(along, along) + 1e-36F);
  const Floats v = dot(offset, across) / (dot(across, across) + 1e-36F);
  store(v, &cards.v[i]);
  store(truncate(saturate(abs(v)) * (CardTexture::rows - 0.01F)) * CardTexture::columns +
            truncate(saturate(u) * (CardTexture::columns - 0.01F)),
        &cards.texel_index[i]);
}

HWY_INLINE void apply_texels(const CardFields& cards, int i, const View& view,
                             ShadingPoints& points) {
  const Ints texel = load(&cards.texel[i]);
  const Vec3s albedo = blend(load(points.color, i), load(cards.accent, i),
                             byte_of(texel, 0) * CardTexture::accent_step);
  const Floats shade = byte_of(texel, 1) * CardTexture::shade_step;
  store(albedo * select(load(&cards.is_lit[i]) > 0.0F, shade, 1.0F), points.color, i);

  const Floats tilt_along = byte_of(texel, 2) * CardTexture::tilt_step - 1.0F;
  const Floats tilt_across = byte_of(texel, 3) * CardTexture::tilt_step - 1.0F;
  const Floats rise = sqrt(max(1.0F - square(tilt_along) - square(tilt_across), 0.02F));
  const Floats outward =
      (tilt_across - load(&cards.fold[i])) * select(load(&cards.v[i]) < 0.0F, -1.0F, Floats(1));
  const Vec3s along = normalize(load(cards.along, i));
  const Vec3s across = normalize(load(cards.across, i));
  const Vec3s face = cross(along, across);
  store(as_seen(face * rise + along * tilt_along + across * outward, face, load(points.position, i),
                view),
        points.normal, i);
}

}  // namespace

void card_kernel(std::span<const Card* const> cards, const View& view, ShadingPoints& points) {
  CardFields fields;
  for (int i = 0; const Card* card : cards) {
    points.color.set(i, card->color);
    fields.base.set(i, card->base);
    fields.along.set(i, card->along);
    fields.across.set(i, card->across);
    fields.accent.set(i, card->material->accent);
    fields.fold[i] = card->fold;
    fields.is_lit[i++] = card->material->kind == Material::Kind::flat ? 0 : 1;
  }
  for (int i = 0; i < points.count; i += lane_count) find_texels(points, i, fields);
  for (int i = 0; i < points.count; ++i) {
    fields.texel[i] = cards[i]->material->card_texture->texels()[fields.texel_index[i]];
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
void apply_cards(std::span<const Card* const> cards, const View& view, ShadingPoints& points) {
  HWY_DYNAMIC_DISPATCH(card_kernel)(cards, view, points);
}

HWY_EXPORT(facing_kernel);
void face_the_eye(const View& view, ShadingPoints& points) {
  HWY_DYNAMIC_DISPATCH(facing_kernel)(view, points);
}

}  // namespace ramify
#endif
