// The part of BandShader that shades leaves, flowers and fruit, as meshes, cards and splats.
#include <utility>

#include "shading/band_shader.hpp"
#include "shading/depth_cue.hpp"

namespace ramify {

void BandShader::set_foliage_material(int index, const Material& material) {
  points_->translucency[index] = material.translucency;
  points_->gloss[index] = material.gloss;
  points_->crown_spread[index] = material.crown_spread;
  points_->openness[index] = material.openness;
}

void BandShader::set_foliage_surfaces(std::span<const Fragment> batch) {
  ShadingPoints& points = *points_;
  const SurfaceKind kind = kind_of(batch.front().surface);
  std::array<const Material*, ShadingPoints::capacity> materials{};
  if (kind == SurfaceKind::card) {
    std::array<const Card*, ShadingPoints::capacity> cards{};
    for (int i = 0; i < points.count; ++i) {
      cards[i] = &band_->card(batch[i].surface);
      materials[i] = cards[i]->material;
    }
    locate_on_cards(std::span(cards).first(batch.size()), points);
  }
  for (int i = 0; kind != SurfaceKind::card && i < points.count; ++i) {
    const VisibleTriangle& triangle = band_->triangle(batch[i].surface);
    const Vec2 barycentric = triangle.weights_at(points.position.at(i));
    points.color.set(i, glm::max(triangle.color_at(barycentric), 0.0F));
    points.normal.set(i, triangle.normal_at(barycentric));
    if (kind == SurfaceKind::sheet) continue;
    const glm::vec4 texture = triangle.texture_at(barycentric);
    points.texture.set(i, texture);
    points.length[i] = texture.w;
    points.axis.set(i, triangle.texture_gradient());
    materials[i] = triangle.material;
  }
  if (kind == SurfaceKind::sheet) return face_the_eye(view_, points);
  apply_card_textures(std::span(materials).first(batch.size()), view_, points);
}

void BandShader::shade_foliage(std::span<const Fragment> fragments) {
  if (fragments.empty()) return;
  ShadingPoints& points = *points_;
  // Unlit (flat) fragments are added to their pixels at once. Their weights are then zeroed in this
  // copy of the batch, so that lighting adds nothing for them.
  std::array<Fragment, ShadingPoints::capacity> lit_fragments{};
  while (!fragments.empty()) {
    const std::span<const Fragment> batch = take_batch(fragments);
    begin_batch(batch);
    set_foliage_surfaces(batch);
    std::ranges::copy(batch, lit_fragments.begin());
    for (int i = 0; i < points.count; ++i) {
      const Material& material = band_->material_of(batch[i].surface);
      set_foliage_material(i, material);
      if (material.kind != Material::Kind::flat) continue;
      if (target_.passes != nullptr) add_pass_sample(i, batch[i]);
      const Color color = depth_cued(points.color.at(i), points.position.at(i), material, view_,
                                     environment_.background);
      target_.add(batch[i], PixelValue::unlit(color, std::exchange(lit_fragments[i].weight, 0.0F)));
    }
    apply_snow(environment_.land, view_, points.normal, points);
    light_and_add(std::span(lit_fragments).first(batch.size()), Form::surface);
  }
}

void BandShader::light_splats(std::span<const SurfaceId> batch) {
  ShadingPoints& points = *points_;
  for (int i = 0; const SurfaceId id : batch) {
    const ScreenPoint center = view_.project(band_->splat(id).center);
    points.screen.set(i++, {center.x, center.y, center.inverse_depth});
  }
  begin_batch(static_cast<int>(batch.size()));
  for (int i = 0; i < points.count; ++i) {
    const Splat& splat = band_->splat(batch[i]);
    points.color.set(i, splat.color);
    points.normal.set(i, splat.normal);
    set_foliage_material(i, *splat.material);
  }
  face_the_eye(view_, points);
  apply_snow(environment_.land, view_, points.normal, points);
  for (int i = 0; target_.passes != nullptr && i < points.count; ++i) {
    const Splat& splat = band_->splat(batch[i]);
    PassSample& sample = splat_pass_samples_[Band::index_of(batch[i])];
    sample = pass_sample_of(i, *splat.material);
    if (splat.material->kind == Material::Kind::flat) sample.albedo = splat.color;
  }
  apply_light(environment_, view_, Form::splat, points);
  for (int i = 0; i < points.count; ++i) {
    const Splat& splat = band_->splat(batch[i]);
    const Material& material = *splat.material;
    shaded_splats_[Band::index_of(batch[i])] =
        material.kind == Material::Kind::flat
            ? ShadedSplat{depth_cued(splat.color, splat.center, material, view_,
                                     environment_.background),
                          ShadedSplat::State::unlit}
            : ShadedSplat{depth_cued_radiance(i, material), ShadedSplat::State::lit};
  }
}

void BandShader::shade_splats(std::span<const Fragment> fragments) {
  if (fragments.empty()) return;
  std::array<SurfaceId, ShadingPoints::capacity> batch{};
  std::size_t count = 0;
  for (const Fragment& fragment : fragments) {
    ShadedSplat::State& state = shaded_splats_[Band::index_of(fragment.surface)].state;
    batch[count] = fragment.surface;
    count += state == ShadedSplat::State::unseen ? 1 : 0;
    state = std::max(state, ShadedSplat::State::waiting);
    if (count == batch.size()) light_splats(std::span(batch).first(std::exchange(count, 0)));
  }
  light_splats(std::span(batch).first(count));

  for (const Fragment& fragment : fragments) {
    const std::size_t index = Band::index_of(fragment.surface);
    if (target_.passes != nullptr) add_pass_sample(splat_pass_samples_[index], fragment);
    const ShadedSplat& splat = shaded_splats_[index];
    if (splat.state == ShadedSplat::State::lit) {
      target_.add_lit(fragment, splat.color);
    } else {
      target_.add(fragment, PixelValue::unlit(splat.color, fragment.weight));
    }
  }
}

}  // namespace ramify
