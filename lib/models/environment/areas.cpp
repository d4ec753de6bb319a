#include "models/environment/areas.hpp"

namespace ramify {
namespace {

/// An edge strays from its outline by at most this many standard deviations.
constexpr float max_wander = 2.5F;

Areas::LaidOut laid_out(const Area& area) {
  // At a raggedness of 1: a path's edge wanders by this fraction of its width, up to a limit, which
  // also holds for a polygon.
  constexpr float wander_per_width = 0.17F;
  constexpr float widest_wander = 0.3F;
  constexpr float bank_per_depth = 2.5F;
  constexpr float narrowest_bank = 0.02F;
  const bool is_path = !area.path.empty();
  const float width = is_path ? area.width : std::sqrt(area_of(area.polygon));
  return {area,
          is_path ? Outline::strip(area.is_smooth ? smoothed(area.path) : area.path, area.width)
                  : Outline::polygon(area.polygon),
          std::max(area.bank.value_or(std::min(bank_per_depth * std::abs(area.depth), width)),
                   narrowest_bank),
          area.raggedness * std::min(wander_per_width * width, widest_wander)};
}

}  // namespace

void declare_cover(Parameters& p, Cover& cover, std::string_view help) {
  p.choice({"cover", help}, cover,
           {"meadow", "lawn", "soil", "gravel", "sand", "stones", "litter", "moss"});
}

void Area::declare(Parameters& p) {
  declare_path(p,
               {"path",
                "The [x, z] points along the middle of a path, a road or a stream. No scattered "
                "plant stands on it. Give this or polygon."},
               path);
  p.number({"width", "The width of the path."}, width, {0.02, 1e4, "m"});
  p.number({"verge",
            "The width on each side of the path that is also kept free of scattered plants, so "
            "that their boughs do not cross it."},
           verge, {0, 1e4, "m"});
  p.flag({"smooth",
          "If true, the path curves through its points. If false, it runs straight from each to "
          "the next."},
         is_smooth);
  declare_polygon(
      p,
      {"polygon",
       "The [x, z] corners of a field, a bed or a pond, in order around it. Give this or path."},
      polygon);
  p.require(path.empty() || polygon.empty(), "polygon", "cannot be given together with path");
  p.require(!path.empty() || !polygon.empty(), "path",
            "is missing; an area needs a path or a polygon");
  declare_cover(p, cover, "What lies or grows on the area. Later areas lie over earlier ones.");
  p.color(
      {"color", "The mean colour of the area's cover. Without it, the cover has its usual colour."},
      color);
  p.number({"depth",
            "How far the area is sunk below the ground around it. Where that takes it below "
            "water.level, it is a stream or a pond. A negative depth raises it."},
           depth, {-1000, 1000, "m"});
  p.number({"bank",
            "The width of the slope down to depth, half of which is outside the area. Without it, "
            "2.5 times the depth, or the area's width if that is less."},
           bank, {0, 1e4, "m"});
  p.number({"raggedness",
            "How worn and irregular the area's edge is, from a ruled line (0) to a trail that has "
            "been trodden out (1)."},
           raggedness, unit_range);
  p.number({"furrows",
            "The distance between the lines that a plough, a rake, a drill or a mower has left. "
            "They follow a path, or the first side of a polygon. At 0 there are none."},
           furrows, {0, 1000, "m"});
  p.number({"grass_height",
            "The height of a meadow's grass in this area alone. With furrows too, it is a cereal "
            "crop: upright, even and in ear."},
           grass_height, {0.02, 4, "m"});
  p.require(!grass_height || cover == Cover::meadow, "grass_height", "needs the cover \"meadow\"");
}

Areas::Areas(std::span<const Area> areas, RandomKey key) {
  for (const Area& area : areas) areas_.push_back(laid_out(area));
  if (!areas.empty())
    wander_.emplace(key, MidpointRule{.levels = 8, .first_level = 3, .roughness = 0.8F});
}

float Areas::edge_distance(const LaidOut& area, Vec2 position, float reach) const {
  constexpr float wander_period = 23;
  const float limit = reach + max_wander * area.wander;
  const float distance = area.outline.distance(position, limit);
  if (!wander_ || std::abs(distance) >= limit) return distance;
  return distance +
         area.wander * std::clamp(wander_->at(position / wander_period), -max_wander, max_wander);
}

float Areas::across_furrows(const LaidOut& area, Vec2 position) {
  const GroundPoints& corners = area.settings.polygon;
  if (corners.empty()) return area.outline.distance(position, area.settings.width);
  const Vec2 side = corners[1] - corners[0];
  return glm::dot(position - corners[0], Vec2{-side.y, side.x}) /
         std::max(glm::length(side), 1e-6F);
}

bool Areas::may_reach(const LaidOut& area, Vec2 position, float radius) {
  const float limit = radius + max_wander * area.wander;
  return area.outline.distance(position, 2 * limit) < limit;
}

float Areas::depth_at(Vec2 position) const {
  float sunk = 0;
  float raised = 0;
  for (const LaidOut& area : areas_) {
    if (area.settings.depth == 0) continue;
    const float half = area.bank / 2;
    const float depth =
        area.settings.depth * smoothstep(half, -half, edge_distance(area, position, half));
    sunk = std::max(sunk, depth);
    raised = std::min(raised, depth);
  }
  return sunk + raised;
}

float Areas::unsampled_depth(Vec2 position, float radius, float step) const {
  float deepest = 0;
  for (const LaidOut& area : areas_) {
    const float depth = std::abs(area.settings.depth);
    const float limit = radius + area.bank / 2 + max_wander * area.wander;
    if (depth > deepest && area.bank < 2 * step &&
        std::abs(area.outline.distance(position, 2 * limit)) < limit)
      deepest = depth;
  }
  return deepest;
}

std::optional<Cover> Areas::path_at(Vec2 position, float margin) const {
  std::optional<Cover> found;
  for (const LaidOut& area : areas_) {
    if (!area.settings.path.empty() && may_reach(area, position, margin + area.settings.verge))
      found = area.settings.cover;
  }
  return found;
}

}  // namespace ramify
