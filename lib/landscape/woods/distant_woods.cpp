#include "landscape/woods/distant_woods.hpp"

#include "vegetation/lod/coarser_sink.hpp"

namespace ramify {
namespace {

constexpr float tree_spacing = 6.5F;
/// The side of the square that holds the woods is 2^n times that of the smallest.
constexpr int woods_levels = 10;
/// Trees are up to this many times the mean scale of their kind.
constexpr float max_tree_scale = 1.35F;

std::vector<GroundSquare> woods_roots(const CoverMap& map, int trees_per_side, bool has_trees) {
  if (!has_trees) return {};
  const float size = std::ldexp(tree_spacing * to_float(trees_per_side), woods_levels);
  constexpr float any_height = 1e6F;
  return {{Vec2{-size / 2},
           size,
           {Vec3{-size, -any_height, -size}, Vec3{size, any_height, size}},
           map.land().key().named("woods")}};
}

/// A splat is far larger than a flower or a fruit, so those of a tree in leaf would show as specks.
void keep_only_leaves(Plant& plant) {
  if (std::ranges::any_of(plant.organs, &Organ::is_leaf))
    std::erase_if(plant.organs, [](const Organ& organ) { return !organ.is_leaf(); });
}

/// Returns WoodsKind::greening, which is 1 unless the leaves have turned.
Color greening_of(const Plant& plant) {
  const auto leaves = std::ranges::find_if(plant.organs, &Organ::is_leaf);
  if (leaves == plant.organs.end()) return Color{1};
  const Color mean = (leaves->color + leaves->second_color) / 2.0F;
  const Color& summer = leaves->summer_color;
  return mean.r > mean.g && summer.g > summer.r ? summer / glm::max(mean, 1e-3F) : Color{1};
}

}  // namespace

DistantWoods::DistantWoods(const CoverMap& map, std::vector<WoodsKind> kinds)
    : map_(map),
      kinds_(std::move(kinds)),
      stands_(
          woods_roots(map, trees_per_side, !kinds_.empty()),
          [this](const GroundSquare& square, Arena& arena) { return plant_in(square, arena); }) {
  float total = 0;
  for (const WoodsKind& kind : kinds_) total += kind.share;
  // Woods that had all turned would be one sheet of colour, so some of their trees are late.
  const bool has_all_turned = std::ranges::all_of(
      kinds_, [](const WoodsKind& kind) { return greening_of(kind.plant) != Color{1}; });
  for (WoodsKind& kind : kinds_) {
    kind.share /= total;
    keep_only_leaves(kind.plant);
    if (has_all_turned) kind.greening = greening_of(kind.plant);
    kind.plant.object = ground_object;
    const Box& extent = prototypes_.emplace_back(kind.plant).baked()->extent();
    tallest_ = std::max(tallest_, max_tree_scale * kind.scale * extent.max.y);
    widest_ = std::max(widest_, max_tree_scale * kind.scale * extent.max.x);
  }
}

DistantWoods::Tree DistantWoods::tree_at(const LandPoint& point, float depth, RandomKey key) const {
  // This fraction of the trees are of the kind of their stand. Stands also differ in age.
  constexpr float purity = 0.72F;
  constexpr float stand_size = 170;
  constexpr float age_size = 110;
  constexpr float age_variation = 0.16F;
  constexpr float own_variation = 0.28F;
  // Trees are smaller at the edge of a wood, which is also where the tree line stunts them.
  constexpr float edge_scale = 0.62F;
  constexpr float inner_depth = 0.6F;
  // A foot is sunk, since the land between its samples is not quite flat.
  constexpr float sinking = 0.6F;
  constexpr float latest = 0.75F;
  // Whole slopes are lighter or darker than others, and gullies are dark.
  constexpr float tone_size = 310;
  constexpr float stand_contrast = 0.2F;
  constexpr float gully_shade = 0.35F;
  constexpr float darkest = 0.5F;
  const Vec2 position{point.position.x, point.position.z};
  const Vec3 random = key.child(1).in_cube();
  float choice = random.x < 2 * purity - 1
                     ? smoothstep(-2.1F, 2.1F, map_.noise_at(-position, stand_size))
                     : key.child(2).uniform();
  std::size_t kind = 0;
  for (; kind + 1 < kinds_.size() && choice >= kinds_[kind].share; ++kind)
    choice -= kinds_[kind].share;
  const float inside = smoothstep(-0.25F, inner_depth, depth);
  const float age = map_.noise_at({position.y, position.x}, age_size);
  const float scale =
      (1 + age_variation * age + own_variation * random.y) * blend(edge_scale, 1.0F, inside);
  return {point.position - world_up * sinking,
          kinds_[kind].scale * std::clamp(scale, edge_scale / 2, max_tree_scale),
          key,
          static_cast<int>(kind),
          0.74F * inside,
          latest * smoothstep(-1.2F, 0.8F, age + 0.6F * random.z),
          std::clamp(1 + stand_contrast * map_.noise_at(position, tone_size) -
                         gully_shade * point.hollowness,
                     darkest, 2 - darkest)};
}

Quadtree<DistantWoods::Stand>::Cell DistantWoods::plant_in(const GroundSquare& square,
                                                           Arena& arena) const {
  // Finer squares are looked at if woods are this near, or if this square is too coarse to tell.
  constexpr float near_woods = -0.9F;
  constexpr float telling_spacing = 30;
  // The land between samples may leave their range by this fraction of their spacing.
  constexpr float unsampled_rise = 0.5F;
  // The land is sampled at every second tree.
  constexpr int cells = trees_per_side / 2;
  Quadtree<Stand>::Cell cell;
  Stand& stand = cell.content;
  stand.spacing = square.size / trees_per_side;
  const float step = square.size / cells;
  std::array<std::array<LandSample, cells + 1>, cells + 1> land{};
  std::array<Box, 4> quarters;
  for (int row = 0; row <= cells; ++row) {
    std::array<Vec2, cells + 1> positions{};
    for (int column = 0; column <= cells; ++column)
      positions[column] = square.corner + Vec2{column, row} * step;
    map_.land().sample(positions, land[row]);
    for (int column = 0; column <= cells; ++column) {
      const Vec2 position = positions[column];
      for (int quarter = 0; quarter < 4; ++quarter) {
        const glm::ivec2 within =
            glm::ivec2{column, row} - glm::ivec2{quarter % 2, quarter / 2} * (cells / 2);
        if (std::min(within.x, within.y) >= 0 && std::max(within.x, within.y) <= cells / 2)
          quarters[quarter].add({position.x, land[row][column].height, position.y});
      }
    }
  }
  for (const Box& quarter : quarters) stand.land.add(quarter);

  // A tree and its splats reach this far from its trunk.
  const float margin = widest_ * stand.spacing / tree_spacing + stand.spacing;
  float deepest = -infinity;
  std::array<Tree, std::size_t{trees_per_side} * trees_per_side> trees;
  std::size_t count = 0;
  for (int index = 0; index < trees_per_side * trees_per_side; ++index) {
    const glm::ivec2 place{index % trees_per_side, index / trees_per_side};
    const int row = place.y / 2;
    const int column = place.x / 2;
    const RandomKey key = square.key.child(4 + index);
    const Vec2 part = (Vec2(place % 2) + 0.5F + 0.5F * Vec2(key.in_cube())) / 2.0F;
    const float near = blend(land[row][column].height, land[row][column + 1].height, part.x);
    const float far = blend(land[row + 1][column].height, land[row + 1][column + 1].height, part.x);
    const Vec3 normal = glm::normalize(
        Vec3{land[row][column].height - land[row][column + 1].height, step, near - far});
    const Vec2 position = square.corner + (Vec2{column, row} + part) * step;
    const LandPoint point{
        {position.x, blend(near, far, part.y), position.y}, normal.y, land[row][column].hollowness};
    const float depth = map_.depth_in_woods(point);
    deepest = std::max(deepest, depth);
    if (key.child(0).uniform() >= woods_density(depth) ||
        glm::length(position) > map_.land().extent())
      continue;
    const Tree tree = tree_at(point, depth, key);
    if (tree.foot.y - stand.spacing < square.bounds.min.y ||
        tree.foot.y + tallest_ + stand.spacing > square.bounds.max.y)
      continue;
    trees[count++] = tree;
  }
  stand.trees = arena.keep(std::span<const Tree>(trees).first(count));
  if (stand.spacing < 1.5F * tree_spacing ||
      (deepest < near_woods && stand.spacing < telling_spacing))
    return cell;
  for (int index = 0; GroundSquare & quarter : cell.quarters.emplace()) {
    quarter = square.quarter(index);
    const float slack = (unsampled_rise + 0.5F) * stand.spacing + 1;
    quarter.shrink_bounds(quarters[index].min.y - slack, quarters[index].max.y + slack + tallest_,
                          margin / 2);
    ++index;
  }
  return cell;
}

void DistantWoods::draw(const Vec3& to_sun, PrimitiveSink& fine_sink) const {
  // Trees that would be closer than about half of this many splats are replaced by fewer, wider
  // ones.
  constexpr float max_spacing_in_splats = 6;
  constexpr float color_variation = 0.32F;
  // The trees of a wood shade one another, which no sample knows of.
  constexpr float mutual_shade = 0.72F;
  // In metres. Any that are nearer to the camera are blurred about as much.
  constexpr float nearest_woods = 100;
  const View& view = fine_sink.view();
  CoarserSink coarser(fine_sink, view.coarsening_at(nearest_woods));
  PrimitiveSink& sink = view.coarsening_at(nearest_woods) > 1 ? coarser : fine_sink;
  const float max_pixels = max_spacing_in_splats * std::sqrt(sink.lod().splat_area);
  stands_.walk(sink, [&](const Quadtree<Stand>::Cell& cell) {
    const Stand& stand = cell.content;
    const bool is_coarse =
        stand.spacing * view.scale_at(stand.land.distance_to(view.eye)) > max_pixels;
    if (is_coarse && stand.spacing > 1.5F * tree_spacing) return true;
    const float widening = stand.spacing / tree_spacing;
    for (const Tree& tree : stand.trees) {
      const PlantInstance instance{.position = tree.foot,
                                   .turn = tree.key.child(3).between(0, 360),
                                   .scale = tree.scale,
                                   .key = tree.key,
                                   .color_variation = color_variation};
      const Color tint =
          tint_of(instance) * blend(Color{1}, kinds_[tree.kind].greening, tree.lateness);
      prototypes_[tree.kind].baked()->draw(instance,
                                           {tree.enclosure, tint * (mutual_shade * tree.tone),
                                            infinity, widening, &to_sun, square(stand.spacing)},
                                           sink);
    }
    return false;
  });
}

}  // namespace ramify
