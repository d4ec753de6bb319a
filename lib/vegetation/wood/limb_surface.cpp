#include "vegetation/wood/limb_surface.hpp"

#include "models/environment/land.hpp"

namespace ramify {
namespace {

/// A patch has at most this many sides around the limb.
constexpr int sides_per_sector = 16;
static_assert(LimbSurface::max_rings * (sides_per_sector + 2) <= BarkSamples::capacity);

/// The height of a branch bark ridge, as a fraction of its fillet's rise.
constexpr float bark_ridge_rise = 0.22F;

/// Returns the index of the vertex at which a sector starts.
int sector_start(const Ring& ring, int sector, int sectors) {
  return ring.sides * sector / sectors;
}

Vec3 outward_at(const Ring& ring, Vec2 corner) {
  return ring.across * corner.x + glm::cross(ring.axis, ring.across) * corner.y;
}

/// Returns a bound on how far the bark's ridges stand from their mean.
float max_bark_height(const ShapedRing& shaped, const LimbStretch& stretch) {
  return furrow_depth * stretch.material->bark->roughness * 2 * pi * shaped.core_radius /
         to_float(stretch.ridges);
}

}  // namespace

float snow_depth_on(float radius, float load) {
  // Snow stands about as high as a limb is wide, and a little higher on a twig. In metres.
  constexpr float max_depth = 0.16F;
  constexpr float depth_on_twigs = 0.012F;
  constexpr float depth_per_radius = 2.4F;
  constexpr float max_radii = 5;
  return load *
         std::min({depth_on_twigs + depth_per_radius * radius, max_depth, max_radii * radius});
}

LimbSurface::LimbSurface(const Plant& plant, const PlantInstance& instance, PrimitiveSink& sink)
    : sink_(sink),
      contours_(plant, instance.key.child(knot_stream)),
      slope_(instance.slope),
      snow_load_(instance.snow_load) {}

float LimbSurface::reach_of(const ShapedRing& shaped, const LimbStretch& stretch) const {
  float fillet = stretch.ahead->limbs.front().fillet;
  if (stretch.behind != nullptr)
    fillet = std::max(fillet, stretch.behind->limbs[stretch.limb_behind].fillet);
  const float contours =
      contours_.max_swelling() +
      (shaped.radii_up < foot_height ? contours_.max_buttress(shaped.radii_up) : 0);
  const float round = shaped.ring.radius * regular_polygon(shaped.ring.sides).stretch +
                      shaped.core_radius * contours + fillet / 4 * (1 + bark_ridge_rise) +
                      max_bark_height(shaped, stretch) + shaped.splinters +
                      snow_depth_on(shaped.core_radius, snow_load_);
  return shaped.radii_up < foot_height ? round * (1 + glm::length(slope_)) : round;
}

void LimbSurface::add_contours(const PreparedRing& prepared, int index, float weight,
                               Vertex& vertex) const {
  constexpr float min_radii_out = 0.02F;
  const ShapedRing& shaped = *prepared.shaped;
  const Ring& ring = shaped.ring;
  const bool is_foot = shaped.radii_up < foot_height;
  const float turns = to_float(index) / to_float(ring.sides);
  const Vec2 corner = prepared.polygon->corners[index];
  const LimbContours::Height swelling = prepared.section.swelling(turns, corner);
  const LimbContours::Height foot =
      is_foot ? prepared.section.buttresses(turns) : LimbContours::Height{};
  const float height = weight * swelling.value + shaped.relief * foot.value;
  const Vec3 outward = outward_at(ring, corner);
  const float radii_out =
      std::max(ring.radius / (shaped.core_radius + 1e-20F) + height, min_radii_out);
  vertex.position += outward * (height * shaped.core_radius);
  vertex.normal -= glm::cross(ring.axis, outward) *
                       ((weight * swelling.around + shaped.relief * foot.around) / radii_out) +
                   ring.axis * (weight * swelling.along + shaped.relief * foot.along);
  if (!is_foot) return;

  // The bark runs out along a root, and is smoother there.
  constexpr float root_smoothing = 0.3F;
  const float root =
      shaped.relief * std::max(radii_out - 1, 0.0F) * smoothstep(foot_height, 1, shaped.radii_up);
  vertex.texture.y -= root;
  vertex.texture.z /= 1 + root_smoothing * root;
  // The foot is sheared so that it lies along the slope.
  const Vec2 shear = slope_ * (shaped.relief * smoothstep(foot_height, 0, shaped.radii_up));
  const Vec3 offset = vertex.position - ring.center;
  vertex.position.y += glm::dot(shear, Vec2{offset.x, offset.z});
  vertex.normal -= Vec3{shear.x, 0, shear.y} * vertex.normal.y;
}

float LimbSurface::add_snow(const ShapedRing& shaped, Vertex& vertex) const {
  // The snow reaches its full depth over this range of the normal's y.
  constexpr float shoulder = 0.35F;
  constexpr float unevenness = 0.2F;
  const float min_rise = min_snowy_rise(snow_load_);
  const float cover = smoothstep(min_rise, min_rise + shoulder, vertex.normal.y);
  const float distance = shaped.ring.bark_distance;
  const float drift =
      1 - unevenness * (2 + fast_sine(0.13F * distance) + fast_sine(0.31F * distance));
  vertex.position.y +=
      shaped.relief * cover * drift * snow_depth_on(shaped.core_radius, snow_load_);
  return cover;
}

LimbSurface::SmoothVertex LimbSurface::smooth_vertex(const PreparedRing& prepared, int index,
                                                     int ridges) const {
  // In a fillet the furrows are this much shallower, and the bark ridge is this much darker.
  constexpr float fillet_smoothing = 0.2F;
  constexpr float ridge_darkening = 0.5F;
  const ShapedRing& shaped = *prepared.shaped;
  const Ring& ring = shaped.ring;
  Vertex vertex = ring_vertex(ring, *prepared.polygon, index);
  const int corner = index == ring.sides ? 0 : index;
  const float turns = to_float(corner) / to_float(ring.sides);
  if (shaped.relief == 0) return {vertex, 0, turns};

  // A fork knows its limbs as plain cones, so their contours fade out toward it.
  const Vec3 own_normal = direction_or(vertex.normal, ring.axis);
  const Fillet fillet = fillet_at(vertex.position, own_normal, prepared.neighbours);
  const float free = shaped.relief * (1 - fillet.closeness);
  add_contours(prepared, corner, free, vertex);
  vertex.position +=
      own_normal * (shaped.relief * fillet.rise * (1 + bark_ridge_rise * fillet.ridge));
  vertex.normal = direction_or(
      direction_or(vertex.normal, own_normal) + (fillet.normal - own_normal) * shaped.relief,
      own_normal);
  if (shaped.splinters > 0) {
    const float jagged =
        fast_sine(2 * turns + ring.bark_distance) + fast_sine(5 * turns) * fast_sine(13 * turns);
    vertex.position += ring.axis * (shaped.relief * shaped.splinters * jagged / 2);
  }

  const LimbContours::Marks marks = prepared.section.marks(turns);
  const float flow = free * marks.flow + shaped.relief * marks.root_flow;
  vertex.texture.x += flow;
  vertex.texture.z *=
      blend(1.0F, marks.furrows, free) * (1 - shaped.relief * fillet_smoothing * fillet.closeness);
  vertex.color *=
      blend(1.0F, marks.shade, free) * (1 - shaped.relief * ridge_darkening * fillet.ridge);
  if (snow_load_ > 0) vertex.texture.z *= 1 - add_snow(shaped, vertex);
  return {vertex, shaped.relief * 2 * pi * shaped.core_radius / to_float(ridges), turns + flow};
}

// The bounds of a narrow sector come from nine of its vertices. A feature that fits between those
// is narrower than half the sector, and none but a root is as high as a third of its own width.
bool LimbSurface::may_show_sector(std::span<const PreparedRing> rings, int sector, int sectors,
                                  const LimbStretch& stretch) const {
  constexpr int min_sampled_sectors = 12;
  constexpr float unsampled_height = 0.17F;
  constexpr float unsampled_root = 0.15F;
  if (sectors < min_sampled_sectors) return true;
  const std::array probes{&rings.front(), &rings[rings.size() / 2], &rings.back()};
  const auto corners_of = [&](const PreparedRing& prepared) {
    const int first = sector_start(prepared.shaped->ring, sector, sectors);
    const int last = sector_start(prepared.shaped->ring, sector + 1, sectors);
    return std::array{first, (first + last) / 2, last};
  };
  Box plain;
  float slack = 0;
  float margin = 0;
  for (const PreparedRing* prepared : probes) {
    const ShapedRing& shaped = *prepared->shaped;
    for (const int index : corners_of(*prepared))
      plain.add(ring_vertex(shaped.ring, *prepared->polygon, index).position);
    slack = std::max(slack, reach_of(shaped, stretch) - shaped.core_radius);
    const float root = shaped.radii_up < foot_height ? contours_.max_buttress(shaped.radii_up) : 0;
    margin = std::max(margin, max_bark_height(shaped, stretch) + shaped.splinters +
                                  unsampled_root * root * shaped.core_radius +
                                  snow_depth_on(shaped.core_radius, snow_load_));
  }
  const float unsampled = unsampled_height * glm::length(plain.size());
  if (!sink_.may_show_box({plain.min - (slack + unsampled), plain.max + (slack + unsampled)}))
    return false;
  Box shaped_box;
  for (const PreparedRing* prepared : probes) {
    for (const int index : corners_of(*prepared))
      shaped_box.add(smooth_vertex(*prepared, index, stretch.ridges).vertex.position,
                     margin + unsampled);
  }
  return sink_.may_show_box(shaped_box);
}

void LimbSurface::draw_sector(std::span<const PreparedRing> rings, int sector, int sectors,
                              const LimbStretch& stretch) {
  vertices_.clear();
  ridge_widths_.clear();
  triangles_.clear();
  Arc lower;
  for (const PreparedRing& prepared : rings) {
    const Ring& ring = prepared.shaped->ring;
    const int first = sector_start(ring, sector, sectors);
    const Arc arc{static_cast<int>(vertices_.size()),
                  sector_start(ring, sector + 1, sectors) - first};
    for (int index = first; index <= first + arc.sides; ++index) {
      const SmoothVertex smooth = smooth_vertex(prepared, index, stretch.ridges);
      const std::size_t i = vertices_.size();
      samples_.turns[i] = smooth.turns;
      samples_.distance[i] = smooth.vertex.texture.y;
      samples_.maturity[i] = smooth.vertex.texture.z;
      samples_.spacing[i] = 1 / to_float(ring.sides);
      vertices_.push_back(smooth.vertex);
      ridge_widths_.push_back(smooth.ridge_width);
    }
    if (arc.first > 0) stitch(lower, arc, triangles_);
    lower = arc;
  }
  if (stretch.material->bark->roughness > 0) {
    samples_.count = static_cast<int>(vertices_.size());
    find_bark_heights(*stretch.material->bark, stretch.ridges, samples_);
    for (std::size_t i = 0; i < vertices_.size(); ++i)
      vertices_[i].position += vertices_[i].normal * (samples_.height[i] * ridge_widths_[i]);
  }
  const ShapedRing& middle = *rings[(rings.size() - 1) / 2].shaped;
  sink_.add(Mesh{vertices_,
                 triangles_,
                 stretch.material,
                 {middle.ring.axis, middle.core_radius, stretch.ridges}});
}

void LimbSurface::draw(std::span<const ShapedRing> rings, const LimbStretch& stretch) {
  Box bounds;
  for (const ShapedRing& shaped : rings) bounds.add(shaped.ring.center, reach_of(shaped, stretch));
  if (!sink_.may_show_box(bounds)) return;

  int most_sides = 0;
  for (std::size_t index = 0; const ShapedRing& shaped : rings) {
    const Ring& ring = shaped.ring;
    PreparedRing& prepared = prepared_[index++];
    prepared.shaped = &shaped;
    prepared.polygon = &regular_polygon(ring.sides);
    prepared.section = contours_.section_at(ring.bark_distance, shaped.radii_up);
    prepared.neighbours.clear();
    if (stretch.behind != nullptr) {
      add_fork_neighbours(*stretch.behind, stretch.limb_behind, shaped.fork_behind, ring.center,
                          ring.radius, prepared.neighbours);
    }
    add_fork_neighbours(*stretch.ahead, 0, shaped.fork_ahead, ring.center, ring.radius,
                        prepared.neighbours);
    most_sides = std::max(most_sides, ring.sides);
  }
  // The sectors are drawn from the front to the back, so that the far ones can be culled.
  const int sectors = (most_sides - 1) / sides_per_sector + 1;
  const Ring& first = rings.front().ring;
  const Vec3 to_eye = sink_.view().toward_eye(first.center);
  const float front = portable::atan2(glm::dot(to_eye, glm::cross(first.axis, first.across)),
                                      glm::dot(to_eye, first.across)) /
                      (2 * pi);
  const int front_sector = floor_to_int((front + 1) * to_float(sectors));
  const auto all = std::span(prepared_).first(rings.size());
  for (int rank = 0; rank < sectors; ++rank) {
    const int sector =
        (front_sector + sectors + (rank % 2 == 0 ? -rank / 2 : (rank + 1) / 2)) % sectors;
    if (may_show_sector(all, sector, sectors, stretch)) draw_sector(all, sector, sectors, stretch);
  }
}

}  // namespace ramify
