#include "particles/particle_geometry.hpp"
#include "vegetation/foliage/leaf_and_flower_shapes.hpp"

namespace ramify {
namespace {

/// A thin particle smaller than this, in pixels, is drawn as a sprite, because a card would flicker
/// as it passed between samples.
constexpr float min_card_pixels = 2.5F;
/// The ratio of width to length for a petal, a leaf and a blossom.
constexpr std::array thin_widths{0.8F, 0.55F, 1.0F};

/// Returns 0 for a petal, 1 for a leaf and 2 for a blossom.
int thin_index(ParticleShape shape) {
  return static_cast<int>(shape) - static_cast<int>(ParticleShape::petal);
}

/// Darkens each particle by the particles between it and the sun. They are processed in the order
/// in which sunlight reaches them; each reads a map of optical depth, and then adds itself to it.
void cast_self_shadows(std::span<Particle> particles, const Vec3& to_sun) {
  constexpr int side = 512;
  // This is below 1 because scattered light penetrates deeper than direct light would.
  constexpr float absorption = 0.8F;
  // The light that is left in deep shade, which comes from the sky.
  constexpr Color shade{0.13F, 0.155F, 0.21F};
  std::vector<std::pair<float, std::size_t>> order;
  double sizes = 0;
  for (std::size_t index = 0; index < particles.size(); ++index) {
    const Particle& particle = particles[index];
    if (particle.self_shadow == 0 || particle.is_light) continue;
    order.emplace_back(-glm::dot(particle.position, to_sun), index);
    sizes += particle.size;
  }
  if (order.empty()) return;
  std::ranges::sort(order);

  // The width of a cell of the map, as a fraction of the mean size of a particle.
  constexpr float cell_per_size = 0.7F;
  const float cell =
      std::max(to_float(sizes / static_cast<double>(order.size())) * cell_per_size, 1e-6F);
  const Vec3 right = perpendicular(to_sun);
  const Vec3 up = glm::cross(to_sun, right);
  // The map wraps around, so that it needs no bounds, which would change from frame to frame.
  std::vector<float> depths(static_cast<std::size_t>(side) * side);
  for (const auto& [distance, index] : order) {
    Particle& particle = particles[index];
    const Vec2 map_position =
        Vec2{glm::dot(particle.position, right), glm::dot(particle.position, up)} / cell;
    const Vec2 within = map_position - glm::floor(map_position);
    const float own = particle.opacity * (pi / 12) * square(particle.size / cell);
    float depth = 0;
    for (int corner = 0; corner < 4; ++corner) {
      const int x = corner % 2;
      const int y = corner / 2;
      const float weight = (x == 1 ? within.x : 1 - within.x) * (y == 1 ? within.y : 1 - within.y);
      float& held = depths[((floor_to_int(map_position.y) + y) & (side - 1)) * side +
                           ((floor_to_int(map_position.x) + x) & (side - 1))];
      depth += weight * held;
      held += weight * own;
    }
    particle.color *=
        blend(shade, Color{1}, portable::exp(-absorption * particle.self_shadow * depth));
  }
}

}  // namespace

ParticleGeometry::ParticleGeometry(std::vector<Particle> particles, const Vec3& to_sun)
    : particles_(std::move(particles)) {
  if (particles_.empty()) return;
  cast_self_shadows(particles_, to_sun);
  LargeVector<Sphere> spheres;
  spheres.reserve(particles_.size());
  for (const Particle& particle : particles_) {
    // This is more than a half, because a card's corner is farther out than a disk's edge.
    constexpr float radius_per_length = 0.75F;
    const float radius = radius_per_length * particle.size * std::max(particle.aspect, 1.0F);
    spheres.push_back(
        {particle.position - particle.motion / 2.0F, radius + glm::length(particle.motion) / 2});
    prepare_materials(particle);
  }
  bvh_ = SphereBvh(spheres);
}

void ParticleGeometry::prepare_materials(const Particle& particle) {
  for (auto object = static_cast<int>(materials_.size()); object <= particle.object; ++object) {
    materials_.push_back({{.kind = Material::Kind::sprite, .object = object},
                          {.kind = Material::Kind::flat, .object = object}});
  }
  std::array<Material, 3>& card_materials = materials_[particle.object].card_materials;
  if (particle.shape <= ParticleShape::puff || card_materials[0].card_texture != nullptr) return;
  const auto card_material = [&particle](OrganShape shape, std::uint32_t accent) -> Material {
    return {.kind = Material::Kind::foliage,
            .card_texture = &organ_texture(shape),
            .accent = srgb(accent),
            .translucency = 0.5F,
            .object = particle.object};
  };
  card_materials = {card_material(OrganShape::petal, 0xffffff),
                    card_material(OrganShape::oval, 0xb9a04e),
                    card_material(OrganShape::blossom, 0xd8577f)};
}

bool ParticleGeometry::has_additive_particles() const {
  return std::ranges::any_of(particles_, &Particle::is_light);
}

void ParticleGeometry::draw(PrimitiveSink& sink) const {
  bvh_.for_each_visible(sink, sprite_margin_pixels, [&](int index) {
    const Particle& particle = particles_[index];
    if (particle.shape > ParticleShape::puff) return draw_thin(particle, sink);
    const ParticleMaterials& materials = materials_[particle.object];
    // A stretched particle is drawn as a round sprite swept along its path. Sweeping spreads the
    // opacity out, so the opacity is raised to compensate.
    const float stretch = std::max(particle.aspect - 1, 0.0F);
    const Vec3 half = particle.axis * (stretch * particle.size / 2);
    sink.add(
        Sprite{.start = particle.position - particle.motion - half,
               .end = particle.position + half,
               .radius = particle.size / 2 * std::sqrt(std::min(particle.aspect, 1.0F)),
               .color = particle.color,
               .opacity = particle.opacity * (1 + stretch),
               .is_soft = particle.shape == ParticleShape::puff,
               .adds_light = particle.is_light,
               .material = particle.is_light ? &materials.additive_sprite : &materials.lit_sprite});
  });
}

void ParticleGeometry::draw_thin(const Particle& particle, PrimitiveSink& sink) const {
  const ParticleMaterials& materials = materials_[particle.object];
  const Material& material = materials.card_materials[thin_index(particle.shape)];
  const float length = particle.size * particle.aspect;
  const float width = particle.size * thin_widths[thin_index(particle.shape)];
  if (particle.size * sink.view().scale_at(particle.position) < min_card_pixels) {
    const float facing =
        std::abs(glm::dot(particle.normal, sink.view().toward_eye(particle.position)));
    sink.add(Sprite{
        .start = particle.position - particle.motion,
        .end = particle.position,
        .radius = std::sqrt(material.card_texture->coverage() * length * width * facing / pi),
        .color = particle.color,
        .opacity = particle.opacity,
        .material = &materials.lit_sprite});
    return;
  }
  const Card card{.base = particle.position - particle.axis * (length / 2),
                  .along = particle.axis * length,
                  .across = glm::cross(particle.normal, particle.axis) * (width / 2),
                  .color = particle.color,
                  .material = &material};
  sink.add(MovingCard{card, particle.motion, particle.opacity});
}

std::vector<Particle> particles_of(const World& world, const Clock& clock, const Land& land,
                                   const View& view, float grass_height,
                                   EmissionSites& emission_sites) {
  const auto pixels_covered_by = [&view](const Sphere& sphere) {
    const float depth = view.perspective ? glm::distance(view.eye, sphere.center) : 0;
    return std::min(pi * square(sphere.radius * view.scale_at(depth)),
                    to_float(view.width) * to_float(view.height));
  };
  std::vector<Particle> all;
  for (const Emitter& emitter : world.emitters) {
    const auto emission_sites_on = [&](const std::string& plant) {
      return emission_sites.sites_of(plant, emitter.path);
    };
    const SceneQueries queries{emission_sites_on, pixels_covered_by, grass_height,
                               static_cast<double>(all.size())};
    std::vector<Particle> own = living_particles(emitter, clock, land, queries);
    for (Particle& particle : own) particle.object = emitter.object;
    if (all.empty()) {
      all = std::move(own);
    } else {
      all.insert(all.end(), own.begin(), own.end());
    }
  }
  return all;
}

}  // namespace ramify
