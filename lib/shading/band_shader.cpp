#include "shading/band_shader.hpp"

#include <utility>

#include "shading/depth_cue.hpp"

namespace ramify {
namespace {

constexpr int scanlines_per_resolve = 8;

Vec3 as_triple(const ScreenPoint& point) { return {point.x, point.y, point.inverse_depth}; }

}  // namespace

BandShader::BandShader(const Environment& environment, int max_width)
    : environment_(environment), backdrop_(environment, max_width) {}

void BandShader::shade(Band& band, const Reflection* reflection, const BandTarget& target) {
  band_ = &band;
  view_ = band.view();
  target_ = target;
  BandPixels& pixels = *target.pixels;
  pixels.area = band.samples().pixels();

  strokes_ = band.strokes_to_shade();
  shaded_splats_.assign(band.splat_count(), {});
  if (target.passes != nullptr) {
    target.passes->assign(pixels.red.size(), {});
    splat_pass_samples_.resize(band.splat_count());
    stroke_pass_samples_.resize(strokes_.size());
  }
  if (target.layers != nullptr) target.layers->begin(pixels.area);
  shade_strokes(Material::Kind::wood);
  if (environment_.land.exists()) shade_strokes(Material::Kind::grass);
  if (band.has_screen_shapes()) shade_strokes(Material::Kind::sprite);
  for (Stroke& stroke : strokes_) {
    if (stroke.material->kind != Material::Kind::flat) continue;
    stroke.color = depth_cued(stroke, view_, environment_.background);
  }
  band.draw_strokes(stroke_fragment_callback());

  const auto of_kind = [this](SurfaceKind kind) -> std::span<const Fragment> {
    return fragments_[static_cast<std::size_t>(kind)];
  };
  for (int top = pixels.area.top; top < pixels.area.bottom; top += scanlines_per_resolve) {
    for (auto& fragments : fragments_) fragments.clear();
    for (int y = top; y < std::min(top + scanlines_per_resolve, pixels.area.bottom); ++y) {
      resolve_scanline(band, y, pixels, fragments_);
    }
    shade_tubes(of_kind(SurfaceKind::tube));
    shade_splats(of_kind(SurfaceKind::splat));
    for (const SurfaceKind kind : {SurfaceKind::card, SurfaceKind::sheet, SurfaceKind::blade})
      shade_foliage(of_kind(kind));
    shade_rocks(of_kind(SurfaceKind::rock));
    shade_ground(of_kind(SurfaceKind::land));
    if (reflection != nullptr) shade_water(of_kind(SurfaceKind::water), *reflection);
  }
  backdrop_.draw(view_, target);
  if (target.layers != nullptr) target.layers->finish();
}

void BandShader::begin_batch(int count) {
  ShadingPoints& points = *points_;
  points.count = count;
  unproject(view_, count, points.screen, points.position);
  for (auto* values :
       {&points.translucency, &points.gloss, &points.grass_weight, &points.crown_spread}) {
    std::fill_n(values->begin(), count, 0.0F);
  }
  std::fill_n(points.openness.begin(), count, 1.0F);
}

void BandShader::begin_batch(std::span<const Fragment> batch) {
  for (int i = 0; const Fragment& fragment : batch)
    points_->screen.set(i++, as_triple(fragment.point));
  begin_batch(static_cast<int>(batch.size()));
}

void BandShader::keep_pass_sample(int index, const Stroke& stroke) {
  const Vec3 to_eye = view_.toward_eye(points_->position.at(index));
  Vec3 normal = direction_or(points_->normal.at(index), to_eye);
  // For wood, `normal` holds the twig's axis. Report the normal of the side that faces the eye.
  if (stroke.material->kind == Material::Kind::wood)
    normal = direction_or(to_eye - normal * glm::dot(normal, to_eye), to_eye);
  if (stroke.material->kind == Material::Kind::sprite) normal = to_eye;
  stroke_pass_samples_[&stroke - strokes_.data()] = {.normal = normal,
                                                     .albedo = points_->color.at(index)};
}

FragmentCallback BandShader::stroke_fragment_callback() {
  if (target_.passes == nullptr && target_.layers == nullptr) return {};
  return [this](const StrokeFragment& fragment) {
    if (target_.layers != nullptr) {
      const auto value_of = fragment.stroke.is_lit ? PixelValue::lit : PixelValue::unlit;
      target_.layers->add(fragment.x, fragment.y, fragment.inverse_depth,
                          value_of(fragment.color, fragment.weight), fragment.weight,
                          fragment.covers);
    }
    if (target_.passes == nullptr || !fragment.covers) return;
    const Material& material = *fragment.stroke.material;
    PassSample sample = material.kind == Material::Kind::flat
                            ? PassSample{.normal = -view_.forward, .albedo = fragment.color}
                            : stroke_pass_samples_[&fragment.stroke - strokes_.data()];
    sample.weight = fragment.weight;
    sample.depth = view_.depth_at(fragment.inverse_depth);
    sample.object = material.object;
    (*target_.passes)[target_.pixels->index_of(fragment.x, fragment.y)].add(sample);
  };
}

PassSample BandShader::pass_sample_of(int index, const Material& material) const {
  const Vec3 normal = material.kind == Material::Kind::flat ? Vec3{0} : points_->normal.at(index);
  return {.normal = direction_or(normal, -view_.forward),
          .albedo = points_->color.at(index),
          .object = material.object};
}

void BandShader::add_pass_sample(PassSample sample, const Fragment& fragment) {
  sample.weight = fragment.weight;
  sample.depth = view_.depth_at(fragment.point.inverse_depth);
  (*target_.passes)[fragment.pixel_index].add(sample);
}

void BandShader::add_pass_sample(int index, const Fragment& fragment) {
  add_pass_sample(pass_sample_of(index, band_->material_of(fragment.surface)), fragment);
}

// The cue is a fade between display colours, so it is applied on the far side of the tone curve.
Color BandShader::depth_cued_radiance(int index, const Material& material) const {
  const Color radiance = points_->color.at(index);
  if (material.depth_cue.amount == 0) return radiance;
  const Color faded =
      depth_cued(tone_mapped(radiance, environment_.tone), points_->position.at(index), material,
                 view_, environment_.background);
  return radiance_shown_as(faded, environment_.tone);
}

void BandShader::light_and_add(std::span<const Fragment> batch, Form form) {
  for (int i = 0; target_.passes != nullptr && i < std::ssize(batch); ++i)
    add_pass_sample(i, batch[i]);
  apply_light(environment_, view_, form, *points_);
  for (int i = 0; const Fragment& fragment : batch)
    target_.add_lit(fragment, depth_cued_radiance(i++, band_->material_of(fragment.surface)));
}

void BandShader::shade_strokes(Material::Kind kind) {
  ShadingPoints& points = *points_;
  std::array<Stroke*, ShadingPoints::capacity> batch{};
  for (auto next = strokes_.begin(); next != strokes_.end();) {
    int count = 0;
    for (; next != strokes_.end() && count < ShadingPoints::capacity; ++next) {
      if (next->material->kind != kind) continue;
      points.screen.set(count, as_triple(next->middle()));
      stroke_ends_->on_screen.set(count, as_triple(next->end));
      points.color.set(count, next->color);
      batch[count++] = &*next;
    }
    begin_batch(count);
    unproject(view_, count, stroke_ends_->on_screen, stroke_ends_->in_world);
    orient_strokes(kind);
    Form form = kind == Material::Kind::wood ? Form::rod : Form::surface;
    if (kind == Material::Kind::grass) {
      form = Form::blade;
      for (int i = 0; i < count; ++i) {
        points.openness[i] = batch[i]->material->openness;
        const auto weight_of = [&](Material::Blade blade) {
          return batch[i]->material->blade == blade ? 1 : 0;
        };
        points.texture.set(i, {weight_of(Material::Blade::mown), weight_of(Material::Blade::straw),
                               weight_of(Material::Blade::dyed)});
      }
      face_the_eye(view_, points);
      apply_grass(environment_, view_, points);
    }
    for (int i = 0; target_.passes != nullptr && i < count; ++i) keep_pass_sample(i, *batch[i]);
    apply_light(environment_, view_, form, points);
    for (int i = 0; i < count; ++i) {
      batch[i]->color = depth_cued_radiance(i, *batch[i]->material);
      batch[i]->is_lit = true;
    }
  }
}

void BandShader::orient_strokes(Material::Kind kind) {
  ShadingPoints& points = *points_;
  const int count = points.count;
  for (int i = 0; i < count; ++i)
    points.normal.set(i, stroke_ends_->in_world.at(i) - points.position.at(i));
  for (int i = 0; kind == Material::Kind::grass && i < count; ++i) {
    // A blade bends across its face, so its normal is in the upright plane through it.
    points.normal.set(i,
                      perpendicular_toward(direction_or(points.normal.at(i), world_up), world_up));
  }
  for (int i = 0; kind == Material::Kind::sprite && i < count; ++i) {
    // A flake or a puff scatters sunlight in every direction, so it is lit from any side.
    points.normal.set(i, environment_.atmosphere.to_sun * 0.6F + world_up * 0.3F +
                             view_.toward_eye(points.position.at(i)) * 0.45F);
  }
}

void BandShader::shade_tubes(std::span<const Fragment> fragments) {
  const float grass_height =
      environment_.land.is_solid() ? environment_.cover.grass_height.mean : 0;
  ShadingPoints& points = *points_;
  while (!fragments.empty()) {
    // The bark kernel takes one material, so a batch ends where the material changes.
    const Material& material = *band_->triangle(fragments.front().surface).material;
    std::size_t alike = 1;
    while (alike < fragments.size() && alike < ShadingPoints::capacity &&
           band_->triangle(fragments[alike].surface).material == &material) {
      ++alike;
    }
    const std::span<const Fragment> batch = take_batch(fragments, alike);
    begin_batch(batch);
    for (int i = 0; i < points.count; ++i) {
      const VisibleTriangle& triangle = band_->triangle(batch[i].surface);
      const Vec2 barycentric = triangle.weights_at(points.position.at(i));
      const glm::vec4 texture = triangle.texture_at(barycentric);
      points.normal.set(i, triangle.normal_at(barycentric));
      points.color.set(i, triangle.color_at(barycentric));
      points.texture.set(i, texture);
      points.height[i] = texture.w;
      points.axis.set(i, triangle.grain.axis);
      points.radius[i] = triangle.grain.radius;
      points.ridges[i] = to_float(triangle.grain.ridges);
    }
    const ShadingPoints::Triples smooth_normals = points.normal;
    apply_bark(*material.bark, view_, grass_height, points);
    apply_snow(environment_.land, view_, smooth_normals, points);
    light_and_add(batch, Form::surface);
  }
}

}  // namespace ramify
