// Tests that Grower reproduces the skeletons of models that place every piece themselves.
#include "models/plants/plant_appearance.hpp"
#include "models/plants/skeleton_builder.hpp"
#include "support/catch.hpp"
#include "support/recording_sink.hpp"

namespace ramify {
namespace {

World world_from(SkeletonBuilder builder, bool smooth) {
  World world;
  world.plants.push_back(PlantAppearance{}.plant({}, std::move(builder).finish(smooth), ""));
  world.instances.emplace_back();
  return world;
}

TEST_CASE("the walk finds every piece where the model put it") {
  // One path with gaps and corners, far longer than the depth at which the builder splits it into
  // runs.
  SkeletonBuilder builder;
  std::vector<Piece> pieces;
  Piece piece{.start = {1, 2, 3}, .radius = 0.1F};
  for (int i = 0; i < 3000; ++i) {
    const RandomKey key(i);
    piece.frame =
        glm::normalize(piece.frame * about_y(360 * key.uniform()) * about_z(i % 7 == 0 ? 90 : 10));
    piece.length = key.child(0).between(0.2F, 1);
    pieces.push_back(piece);
    piece.parent = builder.add(piece);
    piece.start = piece.end() + (i % 50 == 0 ? key.in_cube() : Vec3{0});
    piece.continues = true;
  }
  const World world = world_from(builder, GENERATE(false, true));
  const std::vector<GrownSegment> segments = segments_of(world);
  REQUIRE(segments.size() == pieces.size());
  float worst = 0;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    worst = std::max({worst, glm::distance(segments[i].shoot.start, pieces[i].start),
                      glm::distance(segments[i].next.start, pieces[i].end())});
  }
  CHECK(worst < 0.02F);
}

TEST_CASE("a concave polygon is drawn with its own area") {
  SkeletonBuilder builder;
  const std::vector<Vec3> ell{{0, 1, 0}, {2, 1, 0}, {2, 2, 0}, {1, 2, 0}, {1, 3, 0}, {0, 3, 0}};
  builder.add_polygon(builder.add({.radius = 0.1F}), ell);
  const World world = world_from(builder, true);
  RecordingSink recording(100);
  PlantInstances(world).draw(recording);
  CHECK(recording.mesh_area == Approx(3));
}

TEST_CASE("in the pipe model, a parent's cross section is the sum of its branches'") {
  SkeletonBuilder builder;
  const int trunk = builder.add({});
  for (int i = 0; i < 4; ++i) builder.add({.parent = trunk, .start = world_up});
  builder.apply_pipe_model(0.6F, 2);
  CHECK(builder[trunk].radius == Approx(0.6));
  CHECK(builder[1].radius == Approx(0.3));
}

TEST_CASE("Shin's tree stays within the ranges that her paper gives") {
  struct Limb {
    float length = 0;
    int branches = 0;
    int parent = -1;
  };
  const World world =
      grown(object_scene(R"({"type": "shin_tree", "bend": 0, "min_length": 0.03})"));
  std::vector<Limb> limbs;
  std::vector<double> angles;
  std::vector<double> sides;
  std::vector<int> limb_of_node(world.plants[0].skeleton.topology.nodes.size(), -1);
  const auto& nodes = world.plants[0].skeleton.topology.nodes;
  limbs.emplace_back();
  limb_of_node[0] = 0;
  for (const GrownSegment& segment : segments_of(world)) {
    const Shoot& shoot = segment.shoot;
    const int limb = limb_of_node[shoot.node];
    limbs[limb].length += shoot.length;
    if (nodes[shoot.node].stem != no_node) limb_of_node[nodes[shoot.node].stem] = limb;
    for (const int branch : nodes[shoot.node].branches) {
      ++limbs[limb].branches;
      limb_of_node[branch] = static_cast<int>(limbs.size());
      limbs.push_back({.parent = limb});
    }
    if (shoot.parent_radius == 0) continue;
    angles.push_back(degrees_between(shoot.across, shoot.direction));
    sides.push_back(glm::cross(shoot.across, shoot.direction).z > 0 ? 1 : 0);
  }

  REQUIRE(angles.size() > 1000);
  CHECK(std::ranges::min(angles) == Approx(22.5).margin(0.2));
  CHECK(std::ranges::max(angles) == Approx(45).margin(0.2));
  CHECK(moments_of(sides).mean == Approx(0.5).margin(0.04));
  CHECK(std::ranges::max(limbs, {}, &Limb::branches).branches == 5);
  std::vector<double> ratios;
  for (const Limb& limb : limbs) {
    if (limb.parent >= 0) ratios.push_back(limb.length / limbs[limb.parent].length);
  }
  CHECK(std::ranges::min(ratios) == Approx(0.5).margin(0.005));
  CHECK(std::ranges::max(ratios) == Approx(0.7).margin(0.005));
}

}  // namespace
}  // namespace ramify
