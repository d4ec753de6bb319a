#include "export/bark/bark_atlas.hpp"

#include "vegetation/wood/limb_profile.hpp"

namespace ramify {
namespace {

/// The limbs that share a strip. Radii are fractions of the trunk's.
struct LimbClass {
  float min_radius;
  float typical_radius;
  float max_radius;
};

/// The trunk, boughs, branches and twigs, whose strips come first and in this order.
constexpr std::array<LimbClass, 4> limb_classes{
    {{0.4F, 1, 1}, {0.14F, 0.27F, 0.4F}, {0.05F, 0.09F, 0.14F}, {0, 0.025F, 0.05F}}};
constexpr std::size_t trunk_strip = 0;
constexpr std::size_t branch_strip = 2;
/// The foot of the trunk, with its moss and its damp.
constexpr std::size_t foot_strip = limb_classes.size();
/// Dead wood, which is paler than most bark.
constexpr std::size_t dead_strip = foot_strip + 1;
/// Plain white, for whatever is paler still, such as snow or a leaf's stalk.
constexpr std::size_t plain_strip = dead_strip + 1;

}  // namespace

BarkAtlas::BarkAtlas(const Bark& bark, const std::vector<Color>& palette, int height)
    : bark_(bark), palette_(palette), height_(height) {
  // Keeps the division of a vertex's colour by its strip's finite.
  constexpr float min_brightness = 1e-4F;
  // Markings change with the height above the ground. These are typical heights, in a limb's own
  // radii.
  constexpr float trunk_radii_up = 12;
  constexpr float branch_radii_up = 100;
  for (const LimbClass& limbs : limb_classes) {
    Color color = glm::max(bark_color(bark, limbs.min_radius), bark_color(bark, limbs.max_radius));
    for (const Color& other : palette) color = glm::max(color, other);
    strips_.push_back({.ridges = bark_ridges(bark, limbs.typical_radius),
                       .maturity = bark_maturity(limbs.typical_radius),
                       .color = glm::max(color, min_brightness),
                       .radii_up = strips_.empty() ? trunk_radii_up : branch_radii_up});
  }
  strips_.resize(plain_strip + 1);
  strips_[foot_strip] = strips_[trunk_strip];
  strips_[foot_strip].is_foot = true;
  strips_[dead_strip] = strips_[branch_strip];
  strips_[dead_strip].color = glm::max(weathered_wood, strips_[branch_strip].color);

  // Ridges have the same width in texels in all the strips. The plain one is only its gutters.
  int ridges = 0;
  for (const BarkStrip& strip : strips_) ridges += strip.ridges;
  const int gutters = 2 * BarkStrip::gutter * static_cast<int>(strips_.size());
  int left = BarkStrip::gutter;
  for (BarkStrip& strip : strips_) {
    strip.left = left;
    strip.width = (2 * height - gutters) * strip.ridges / ridges;
    strip.height = height;
    left += strip.width + 2 * BarkStrip::gutter;
  }
}

const BarkStrip& BarkAtlas::strip_for(const Mesh& patch, float trunk_radius,
                                      float bark_offset) const {
  // A vertex's colour can only darken its strip. It may be clipped by this factor.
  constexpr float max_clipping = 1.25F;
  Color color{0};
  float farthest = -infinity;
  float highest = -infinity;
  for (const Vertex& vertex : patch.vertices) {
    color += vertex.color / to_float(patch.vertices.size());
    farthest = std::max(farthest, vertex.texture.y - bark_offset);
    highest = std::max(highest, vertex.texture.w);
  }
  std::size_t own = 0;
  while (patch.grain.radius < limb_classes[own].min_radius * trunk_radius) ++own;
  // A bough's bark distances may be as low as the foot's, but it is far higher.
  const float foot_top = strips_[foot_strip].last_distance();
  if (own == trunk_strip && farthest < foot_top && highest < 2 * foot_top * trunk_radius)
    own = foot_strip;
  for (const std::size_t index : {own, dead_strip}) {
    if (glm::all(glm::lessThanEqual(color, strips_[index].color * max_clipping)))
      return strips_[index];
  }
  return strips_[plain_strip];
}

float BarkAtlas::foot_length() const {
  constexpr float rounding_margin = 0.01F;
  return strips_[foot_strip].last_distance() - rounding_margin;
}

Vec2 BarkAtlas::uv_of(const BarkStrip& strip, float turns, float distance) const {
  // Around a knot the bark is pushed past its seam, which it may be by half the gutter.
  const float slack = BarkStrip::gutter / 2.0F;
  const float x = std::clamp(turns * to_float(strip.width), -slack, to_float(strip.width) + slack);
  return {(to_float(strip.left) + x) / to_float(2 * height_),
          (strip.last_distance() - distance) / strip.length()};
}

const std::shared_ptr<const MeshTextures>& BarkAtlas::textures() {
  if (textures_) return textures_;
  TextureImage colors(2 * height_, height_, false);
  TextureImage normals(2 * height_, height_, false);
  colors.fill_color(strips_[plain_strip].color);
  normals.fill_flat_normal();
  for (const BarkStrip& strip : std::span(strips_).first(plain_strip))
    paint_bark(bark_, strip, colors, normals);
  textures_ = std::make_shared<MeshTextures>(
      MeshTextures{.subject = "bark", .color = colors.png(), .normal = normals.png()});
  return textures_;
}

BarkAtlas& BarkAtlases::of(const Plant& plant) {
  for (BarkAtlas& atlas : atlases_) {
    if (atlas.is_for(plant)) return atlas;
  }
  return atlases_.emplace_back(plant.bark, plant.palette, height_);
}

}  // namespace ramify
