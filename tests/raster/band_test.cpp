#include "raster/band.hpp"

#include <numeric>

#include "core/random.hpp"
#include "geometry/grid_mesh.hpp"
#include "raster/resolve.hpp"
#include "support/catch.hpp"
#include "vegetation/foliage/organ_textures.hpp"

namespace ramify {
namespace {

constexpr int side = 64;
const Material ink{};
const Material ground{.kind = Material::Kind::land};

/// One unit is one pixel, the origin is in the middle, and +Z is toward the eye.
const View flat_view{.eye = {0, 0, 100}, .width = side, .height = side};
const View lens{.perspective = true, .scale = 32, .width = side, .height = side, .near = 0.1F};

/// One band that is the whole picture.
class TurtleDrawing {
 public:
  explicit TurtleDrawing(const View& view = flat_view) { band.begin(view, view.frame()); }

  void add_line(const Vec3& start, const Vec3& end, float width, const Color& color = Color{1}) {
    band.add(Vector{.start = start,
                    .end = end,
                    .start_radius = width / 2,
                    .end_radius = width / 2,
                    .color = color,
                    .material = &ink});
  }

  /// Anticlockwise.
  void add_quad(const std::array<Vec3, 4>& corners) {
    const std::array vertices{Vertex{corners[0]}, Vertex{corners[1]}, Vertex{corners[2]},
                              Vertex{corners[3]}};
    const std::array triangles{Triangle{0, 1, 2}, Triangle{0, 2, 3}};
    band.add(Mesh{vertices, triangles, &ground});
  }

  /// Returns the area that is covered.
  double finish() {
    band.strokes_to_shade();
    band.draw_strokes();
    pixels.area = band.samples().pixels();
    for (int y = 0; y < side; ++y) resolve_scanline(band, y, pixels, fragments);
    return side * side - std::accumulate(pixels.open.begin(), pixels.open.end(), 0.0);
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
  TurtleDrawing sketch;
  for (int degrees = 0; degrees < 360; degrees += 5) {
    const Vec3 middle = RandomKey(degrees).in_cube();
    const Vec3 half = Vec3{on_circle(to_float(degrees) / 360), 0} * (length / 2);
    sketch.band.begin(flat_view, flat_view.frame());
    sketch.add_line(middle - half, middle + half, width);
    REQUIRE_THAT(sketch.finish(), WithinRel(width * length, 0.005F));
  }
}

TEST_CASE("a stroke puts in each pixel what point sampling finds there") {
  const Vec2 start{-20.3F, -7.6F};
  const Vec2 run{37.1F, 21.4F};
  TurtleDrawing sketch;
  sketch.band.add(Vector{.start = {start, 0},
                         .end = {start + run, 0},
                         .start_radius = 2.2F,
                         .end_radius = 0.1F,
                         .color = Color{1},
                         .material = &ink});
  sketch.finish();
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
    worst = std::max(worst, std::abs(sketch.color_at(pixel % side, pixel / side).r -
                                     to_float(hits) / (grid * grid)));
  }
  CHECK(worst < 0.01F);
}

TEST_CASE("a short hair puts in each pixel nearly what a long stroke of its width does") {
  const float width = GENERATE(0.03F, 0.24F);
  TurtleDrawing hair;
  TurtleDrawing stroke;
  float worst = 0;
  for (int degrees = 0; degrees < 360; degrees += 7) {
    const Vec3 middle = RandomKey(degrees).in_cube();
    const Vec3 along{on_circle(to_float(degrees) / 360), 0};
    for (const auto& [sketch, half] : {std::pair{&hair, 2.95F}, {&stroke, 12.0F}}) {
      sketch->band.begin(flat_view, flat_view.frame());
      sketch->add_line(middle - along * half, middle + along * half, width);
      sketch->finish();
    }
    // The four pixels that are too near the middle to see either's ends.
    const int left = static_cast<int>(31.5F + middle.x);
    const int top = static_cast<int>(31.5F - middle.y);
    for (int pixel = 0; pixel < 4; ++pixel) {
      const int x = left + pixel % 2;
      const int y = top + pixel / 2;
      worst = std::max(worst, std::abs(hair.color_at(x, y).r - stroke.color_at(x, y).r));
    }
  }
  CHECK(worst < 0.3F * width);
}

TEST_CASE("round caps add a disk, and square caps a square") {
  const auto area = [](Cap cap) {
    TurtleDrawing sketch;
    sketch.band.add(Vector{.start = {-10, -3, 0},
                           .end = {6, 9, 0},
                           .start_radius = 4,
                           .end_radius = 4,
                           .start_cap = cap,
                           .end_cap = cap,
                           .material = &ink});
    return sketch.finish();
  };
  CHECK_THAT(area(Cap::round), WithinRel(160 + 16 * pi, 0.005F));
  CHECK_THAT(area(Cap::square), WithinRel(160 + 64.0F, 0.005F));
}

TEST_CASE("strokes blend in depth order, and at one depth the later is on top") {
  const Color red{1, 0, 0};
  const Color blue{0, 0, 1};
  const auto top_color = [&](float red_z, float blue_z) {
    TurtleDrawing sketch;
    sketch.add_line({-9, 0, red_z}, {9, 0, red_z}, 6, red);
    sketch.add_line({0, -9, blue_z}, {0, 9, blue_z}, 6, blue);
    sketch.finish();
    return sketch.color_at(32, 32);
  };
  CHECK(top_color(1, 0) == red);
  CHECK(top_color(0, 1) == blue);
  CHECK(top_color(0, 0) == blue);
  CHECK(top_color(150, 120) == red);
}

TEST_CASE("strokes behind an edge take only the samples that it leaves, so nothing shows through") {
  TurtleDrawing sketch;
  sketch.add_quad({Vec3{-40, -40, 0}, {0.5F, -40, 0}, {0.5F, 40, 0}, {-40, 40, 0}});
  for (int i = 0; i < 3; ++i) sketch.add_line({-20, 0, -1}, {20, 0, -1}, 10);
  sketch.finish();
  CHECK(sketch.color_at(31, 32).r == 0);
  CHECK(sketch.color_at(32, 32).r == 0.5F);
  CHECK(sketch.color_at(33, 32).r == 1);
  CHECK(sketch.pixels.open[sketch.pixels.index_of(32, 32)] == 0);
}

TEST_CASE("triangles that share edges are watertight, and the land is shaded once a pixel") {
  constexpr int cells = 40;
  std::vector<Vertex> vertices;
  for (int index = 0; index < (cells + 1) * (cells + 1); ++index) {
    // Half are on the grid of samples, where ties happen.
    Vec3 jitter = RandomKey(index).in_cube() * 0.45F;
    if (index % 2 == 0) jitter = glm::floor(jitter * 16.0F) / 16.0F;
    vertices.push_back(
        {Vec3{index % (cells + 1) * 2 - cells, cells - index / (cells + 1) * 2, 0} + jitter});
  }
  TurtleDrawing sketch;
  sketch.band.add(Mesh{vertices, grid_triangles(cells), &ground});
  CHECK(sketch.finish() == side * side);
  CHECK(sketch.fragments[static_cast<std::size_t>(SurfaceKind::land)].size() ==
        static_cast<std::size_t>(side) * side);
}

TEST_CASE("a triangle covers its area, and only from outside") {
  const std::array corners{Vec3{-20.2F, -9, 0}, Vec3{17, -13.7F, 0}, Vec3{3.3F, 21, 0}};
  TurtleDrawing front;
  front.add_quad({corners[0], corners[1], corners[2], corners[2]});
  CHECK_THAT(front.finish(),
             WithinRel(glm::cross(corners[1] - corners[0], corners[2] - corners[0]).z / 2, 0.005F));
  TurtleDrawing back;
  back.add_quad({corners[2], corners[1], corners[0], corners[0]});
  CHECK(back.finish() == 0);
}

TEST_CASE("a floor that passes under the lens fills the picture up to its far edge") {
  TurtleDrawing sketch(lens);
  sketch.add_quad({Vec3{-900, -1, 500}, {900, -1, 500}, {900, -1, -8}, {-900, -1, -8}});
  // Its far edge is 32 / 8 pixels under the horizon.
  CHECK(sketch.finish() == side * (32 - 4));
  for (const Fragment& fragment : sketch.fragments[static_cast<std::size_t>(SurfaceKind::land)]) {
    REQUIRE_THAT(lens.unproject(fragment.point).y, WithinAbs(-1, 1e-3));
  }
}

TEST_CASE("a limb that passes the lens is cut there, and does not wrap around") {
  const bool as_tube = GENERATE(true, false);
  const Vec3 behind{1, 0, 5};
  const Vec3 ahead{1, 0, -4};
  TurtleDrawing sketch(lens);
  if (as_tube) {
    Ring start{
        .center = behind, .axis = {0, 0, -1}, .across = {1, 0, 0}, .radius = 0.1F, .sides = 24};
    Ring end = start;
    end.center = ahead;
    sketch.band.add(Tube{start, end, 1, &ink});
  } else {
    sketch.add_line(behind, ahead, 0.2F);
  }
  // A wedge from the vanishing point, 0.2 times as wide as it is long, from 8 pixels out to 32.
  CHECK_THAT(sketch.finish(), WithinRel(0.1 * (32 * 32 - 8 * 8), 0.04));
  for (int x = 0; x < 39; ++x) REQUIRE(sketch.pixels.open[sketch.pixels.index_of(x, 32)] == 1);
}

TEST_CASE("a card covers its stencil's share, and a speck what its slant leaves of its area") {
  const Material leaf{.kind = Material::Kind::blade,
                      .card_texture = &organ_texture(OrganShape::lobed)};
  TurtleDrawing card;
  card.band.add(
      Card{.base = {-20, -15, 0}, .along = {40, 30, 0}, .across = {-6, 8, 0}, .material = &leaf});
  CHECK_THAT(card.finish(), WithinRel(1000 * leaf.card_texture->coverage(), 0.01F));
  TurtleDrawing splat;
  splat.band.add(Splat{.normal = {0, 0.8F, 0.6F}, .area = 500, .material = &leaf});
  CHECK_THAT(splat.finish(), WithinRel(300, 0.02));
}

TEST_CASE("what lies behind a wall, or outside the band, is culled") {
  TurtleDrawing sketch;
  sketch.add_quad({Vec3{-40, -40, 0}, {0, -40, 0}, {0, 40, 0}, {-40, 40, 0}});
  CHECK_FALSE(sketch.band.may_show({{-20, 0, -10}, 8}));
  CHECK_FALSE(sketch.band.may_show({{60, 0, 0}, 8}));
  CHECK(sketch.band.may_show({{-20, 0, -7}, 8}));
  CHECK(sketch.band.may_show({{-7, 0, -10}, 8}));
}

}  // namespace
}  // namespace ramify
