// Tests the rasterizer through Band: coverage, blending order, clipping and culling.
#include "raster/band.hpp"

#include <numeric>

#include "core/random.hpp"
#include "geometry/grid_mesh.hpp"
#include "raster/resolve.hpp"
#include "support/catch.hpp"
#include "vegetation/foliage/leaf_and_flower_shapes.hpp"

namespace ramify {
namespace {

constexpr int side = 64;
const Material flat_material{};
const Material ground{.kind = Material::Kind::land};

/// An orthographic view with one pixel per unit, the origin in the middle, and +Z toward the eye.
const View flat_view{.eye = {0, 0, 100}, .width = side, .height = side};
const View perspective_view{
    .perspective = true, .scale = 32, .width = side, .height = side, .near = 0.1F};

/// A single band that covers the whole image, with the buffers to resolve it.
class TestBand {
 public:
  explicit TestBand(const View& view = flat_view) { band.begin(view, view.frame()); }

  void add_line(const Vec3& start, const Vec3& end, float width, const Color& color = Color{1}) {
    band.add(Vector{.start = start,
                    .end = end,
                    .start_radius = width / 2,
                    .end_radius = width / 2,
                    .color = color,
                    .material = &flat_material});
  }

  /// The corners run anticlockwise when seen from the front.
  void add_quad(const std::array<Vec3, 4>& corners) {
    const std::array vertices{Vertex{corners[0]}, Vertex{corners[1]}, Vertex{corners[2]},
                              Vertex{corners[3]}};
    const std::array triangles{Triangle{0, 1, 2}, Triangle{0, 2, 3}};
    band.add(Mesh{vertices, triangles, &ground});
  }

  /// Blends and resolves the band, and returns the covered area in pixels.
  double finish() {
    band.strokes_to_shade();
    band.draw_strokes();
    pixels.area = band.samples().pixels();
    for (int y = 0; y < side; ++y) resolve_scanline(band, y, pixels, fragments);
    return side * side - std::accumulate(pixels.uncovered.begin(), pixels.uncovered.end(), 0.0);
  }

  [[nodiscard]] Color color_at(int x, int y) const {
    return pixels.color_at(pixels.index_of(x, y));
  }

  Band band{side, side, 8, {}};
  BandPixels pixels{side, side};
  FragmentsByKind fragments;
};

TEST_CASE("strokes from 0.02 to 8 pixels wide, at any angle, cover their true area") {
  const float width = GENERATE(0.02F, 0.1F, 0.5F, 1.0F, 2.7F, 8.0F);
  const float length = GENERATE(0.6F, 3.0F, 41.0F);
  TestBand drawing;
  for (int degrees = 0; degrees < 360; degrees += 5) {
    const Vec3 middle = RandomKey(degrees).in_cube();
    const Vec3 half = Vec3{on_circle(to_float(degrees) / 360), 0} * (length / 2);
    drawing.band.begin(flat_view, flat_view.frame());
    drawing.add_line(middle - half, middle + half, width);
    REQUIRE_THAT(drawing.finish(), WithinRel(width * length, 0.005F));
  }
}

TEST_CASE("a stroke's coverage of each pixel matches dense point sampling") {
  const Vec2 start{-20.3F, -7.6F};
  const Vec2 run{37.1F, 21.4F};
  TestBand drawing;
  drawing.band.add(Vector{.start = {start, 0},
                          .end = {start + run, 0},
                          .start_radius = 2.2F,
                          .end_radius = 0.1F,
                          .color = Color{1},
                          .material = &flat_material});
  drawing.finish();
  constexpr int grid = 32;
  float worst = 0;
  for (int pixel = 0; pixel < side * side; ++pixel) {
    int hits = 0;
    for (int sample = 0; sample < grid * grid; ++sample) {
      const Vec2 screen = Vec2{pixel % side, pixel / side} +
                          (Vec2{sample % grid, sample / grid} + 0.5F) / to_float(grid);
      const Vec2 offset = Vec2{screen.x - 32, 32 - screen.y} - start;
      const float t = glm::dot(offset, run) / glm::dot(run, run);
      hits += t >= 0 && t <= 1 && glm::length(offset - run * t) <= blend(2.2F, 0.1F, t) ? 1 : 0;
    }
    worst = std::max(worst, std::abs(drawing.color_at(pixel % side, pixel / side).r -
                                     to_float(hits) / (grid * grid)));
  }
  CHECK(worst < 0.01F);
}

TEST_CASE("a short hairline covers each pixel nearly as a long stroke of the same width does") {
  const float width = GENERATE(0.03F, 0.24F);
  TestBand hairline;
  TestBand stroke;
  float worst = 0;
  for (int degrees = 0; degrees < 360; degrees += 7) {
    const Vec3 middle = RandomKey(degrees).in_cube();
    const Vec3 along{on_circle(to_float(degrees) / 360), 0};
    for (const auto& [drawing, half] : {std::pair{&hairline, 2.95F}, {&stroke, 12.0F}}) {
      drawing->band.begin(flat_view, flat_view.frame());
      drawing->add_line(middle - along * half, middle + along * half, width);
      drawing->finish();
    }
    // Compare the four pixels nearest the middle, which the ends of neither stroke reach.
    const int left = static_cast<int>(31.5F + middle.x);
    const int top = static_cast<int>(31.5F - middle.y);
    for (int pixel = 0; pixel < 4; ++pixel) {
      const int x = left + pixel % 2;
      const int y = top + pixel / 2;
      worst = std::max(worst, std::abs(hairline.color_at(x, y).r - stroke.color_at(x, y).r));
    }
  }
  CHECK(worst < 0.3F * width);
}

TEST_CASE("round caps add the area of a disk, and square caps add that of a square") {
  const auto area = [](Cap cap) {
    TestBand drawing;
    drawing.band.add(Vector{.start = {-10, -3, 0},
                            .end = {6, 9, 0},
                            .start_radius = 4,
                            .end_radius = 4,
                            .start_cap = cap,
                            .end_cap = cap,
                            .material = &flat_material});
    return drawing.finish();
  };
  CHECK_THAT(area(Cap::round), WithinRel(160 + 16 * pi, 0.005F));
  CHECK_THAT(area(Cap::square), WithinRel(160 + 64.0F, 0.005F));
}

TEST_CASE("strokes blend in depth order, and at equal depth the later one is on top") {
  const Color red{1, 0, 0};
  const Color blue{0, 0, 1};
  const auto top_color = [&](float red_z, float blue_z) {
    TestBand drawing;
    drawing.add_line({-9, 0, red_z}, {9, 0, red_z}, 6, red);
    drawing.add_line({0, -9, blue_z}, {0, 9, blue_z}, 6, blue);
    drawing.finish();
    return drawing.color_at(32, 32);
  };
  CHECK(top_color(1, 0) == red);
  CHECK(top_color(0, 1) == blue);
  CHECK(top_color(0, 0) == blue);
  CHECK(top_color(150, 120) == red);
}

TEST_CASE("strokes behind an opaque edge cover only the free samples, and leave no gap") {
  TestBand drawing;
  drawing.add_quad({Vec3{-40, -40, 0}, {0.5F, -40, 0}, {0.5F, 40, 0}, {-40, 40, 0}});
  for (int i = 0; i < 3; ++i) drawing.add_line({-20, 0, -1}, {20, 0, -1}, 10);
  drawing.finish();
  CHECK(drawing.color_at(31, 32).r == 0);
  CHECK(drawing.color_at(32, 32).r == 0.5F);
  CHECK(drawing.color_at(33, 32).r == 1);
  CHECK(drawing.pixels.uncovered[drawing.pixels.index_of(32, 32)] == 0);
}

TEST_CASE("triangles that share edges are watertight, and the land is shaded once per pixel") {
  constexpr int cells = 40;
  std::vector<Vertex> vertices;
  for (int index = 0; index < (cells + 1) * (cells + 1); ++index) {
    // Half of the vertices are on the grid of the samples, where ties happen.
    Vec3 jitter = RandomKey(index).in_cube() * 0.45F;
    if (index % 2 == 0) jitter = glm::floor(jitter * 16.0F) / 16.0F;
    vertices.push_back(
        {Vec3{index % (cells + 1) * 2 - cells, cells - index / (cells + 1) * 2, 0} + jitter});
  }
  TestBand drawing;
  drawing.band.add(Mesh{vertices, grid_triangles(cells), &ground});
  CHECK(drawing.finish() == side * side);
  CHECK(drawing.fragments[static_cast<std::size_t>(SurfaceKind::land)].size() ==
        static_cast<std::size_t>(side) * side);
}

TEST_CASE("a triangle covers its area from the front, and is culled from the back") {
  const std::array corners{Vec3{-20.2F, -9, 0}, Vec3{17, -13.7F, 0}, Vec3{3.3F, 21, 0}};
  TestBand front;
  front.add_quad({corners[0], corners[1], corners[2], corners[2]});
  CHECK_THAT(front.finish(),
             WithinRel(glm::cross(corners[1] - corners[0], corners[2] - corners[0]).z / 2, 0.005F));
  TestBand back;
  back.add_quad({corners[2], corners[1], corners[0], corners[0]});
  CHECK(back.finish() == 0);
}

TEST_CASE("a floor that passes under the camera fills the image up to its far edge") {
  TestBand drawing(perspective_view);
  drawing.add_quad({Vec3{-900, -1, 500}, {900, -1, 500}, {900, -1, -8}, {-900, -1, -8}});
  // The floor's far edge is 32 / 8 pixels below the horizon.
  CHECK(drawing.finish() == side * (32 - 4));
  for (const Fragment& fragment : drawing.fragments[static_cast<std::size_t>(SurfaceKind::land)]) {
    REQUIRE_THAT(perspective_view.unproject(fragment.point).y, WithinAbs(-1, 1e-3));
  }
}

TEST_CASE("a limb that crosses the near plane is clipped there, and does not wrap around") {
  const bool as_tube = GENERATE(true, false);
  const Vec3 behind{1, 0, 5};
  const Vec3 ahead{1, 0, -4};
  TestBand drawing(perspective_view);
  if (as_tube) {
    Ring start{
        .center = behind, .axis = {0, 0, -1}, .across = {1, 0, 0}, .radius = 0.1F, .sides = 24};
    Ring end = start;
    end.center = ahead;
    drawing.band.add(Tube{start, end, 1, &flat_material});
  } else {
    drawing.add_line(behind, ahead, 0.2F);
  }
  // The limb is a wedge from the vanishing point, 0.2 times as wide as it is long, that runs from 8
  // pixels out to 32.
  CHECK_THAT(drawing.finish(), WithinRel(0.1 * (32 * 32 - 8 * 8), 0.04));
  for (int x = 0; x < 39; ++x)
    REQUIRE(drawing.pixels.uncovered[drawing.pixels.index_of(x, 32)] == 1);
}

TEST_CASE("a card covers the area of its texture's mask, and a splat its foreshortened area") {
  const Material leaf{.kind = Material::Kind::foliage,
                      .card_texture = &organ_texture(OrganShape::lobed)};
  TestBand card;
  card.band.add(
      Card{.base = {-20, -15, 0}, .along = {40, 30, 0}, .across = {-6, 8, 0}, .material = &leaf});
  CHECK_THAT(card.finish(), WithinRel(1000 * leaf.card_texture->coverage(), 0.01F));
  TestBand splat;
  splat.band.add(Splat{.normal = {0, 0.8F, 0.6F}, .area = 500, .material = &leaf});
  CHECK_THAT(splat.finish(), WithinRel(300, 0.02));
}

TEST_CASE("bounds behind a wall or outside the band are culled") {
  TestBand drawing;
  drawing.add_quad({Vec3{-40, -40, 0}, {0, -40, 0}, {0, 40, 0}, {-40, 40, 0}});
  CHECK_FALSE(drawing.band.may_show({{-20, 0, -10}, 8}));
  CHECK_FALSE(drawing.band.may_show({{60, 0, 0}, 8}));
  CHECK(drawing.band.may_show({{-20, 0, -7}, 8}));
  CHECK(drawing.band.may_show({{-7, 0, -10}, 8}));
}

}  // namespace
}  // namespace ramify
