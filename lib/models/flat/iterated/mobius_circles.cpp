#include "models/flat/iterated/mobius_circles.hpp"

namespace ramify {
namespace {

using Complex = glm::dvec2;

Complex conjugate(Complex a) { return {a.x, -a.y}; }

/// The map from z to (az + b) / (cz + d), usable as the `Map` of stages.hpp.
struct Mobius {
  Complex a{1, 0};
  Complex b{0};
  Complex c{0};
  Complex d{1, 0};

  /// Returns the composition in which `inner` is applied first.
  Mobius operator*(const Mobius& inner) const {
    return {complex_product(a, inner.a) + complex_product(b, inner.c),
            complex_product(a, inner.b) + complex_product(b, inner.d),
            complex_product(c, inner.a) + complex_product(d, inner.c),
            complex_product(c, inner.b) + complex_product(d, inner.d)};
  }

  /// Returns the radius of the image of the unit disk.
  [[nodiscard]] double size() const {
    return glm::length(complex_product(a, d) - complex_product(b, c)) / weight();
  }
  /// Returns the centre of the image of the unit disk.
  [[nodiscard]] Complex center() const {
    return (complex_product(b, conjugate(d)) - complex_product(a, conjugate(c))) / weight();
  }

 private:
  /// Returns |d|² - |c|², which is positive as long as the map's pole is outside the unit disk.
  [[nodiscard]] double weight() const { return glm::dot(d, d) - glm::dot(c, c); }
};

Mobius similarity(Complex factor, Complex offset) { return {factor, offset}; }

/// Returns the map that takes the unit disk onto itself, and its centre to `pull`.
Mobius disk_map(Complex pull) { return {{1, 0}, pull, conjugate(pull), {1, 0}}; }

}  // namespace

void MobiusCircles::declare_drawing(Parameters& p) {
  p.number({"radius", "The radius of the outermost circle, which is stage 0."}, radius_,
           positive_length);
  p.integer({"ring",
             "The number of smaller circles that form a ring inside each circle, touching it and "
             "their two neighbours."},
            circles_per_ring_, {2, 64});
  p.flag({"center", "If true, one more circle fills the middle of each ring of three or more."},
         has_center_circle_);
  p.number({"overlap",
            "Multiplies the radius of each inner circle by 1 + overlap. Above 0 neighbouring "
            "circles overlap, and below 0 gaps open between them."},
           overlap_, {-0.9, 0.9});
  p.pair({"pull",
          "The point of the unit disk to which the Möbius map moves the disk's centre. Circles "
          "shrink on that side and grow on the other; [0, 0] gives no distortion."},
         pull_, {-1, 1});
  p.require(glm::length(pull_) <= 0.95F, "pull", "must be within 0.95 of [0, 0]");
  p.number({"spin",
            "The angle by which the Möbius map rotates the disk anticlockwise, before it applies "
            "`pull`."},
           spin_, any_angle);
  p.choice(
      {"warp",
       "What the Möbius map distorts: `whole` distorts each ring as a whole, and `each` distorts "
       "only the contents of each circle of the ring, which keeps the ring's rotational symmetry."},
      warp_, {"whole", "each"});
  p.number({"hole",
            "The radius of a hole in the middle of each circle, as a fraction of the circle's "
            "radius. 0 draws solid disks."},
           hole_, {0, 0.999});
  p.number({"line_width",
            "If set, each circle is drawn as an outline of this width, and `hole` is ignored. If "
            "omitted, circles are filled."},
           line_width_, positive_length);
  stages_.declare(p, true);
}

Drawing MobiusCircles::make_drawing(const ModelContext& context) const {
  const double sine = on_circle(0.5F / to_float(circles_per_ring_)).y;
  const double tangent_radius = sine / (1 + sine);
  // Enlarged circles move inward, so that every map still takes the disk into itself.
  const double radius = tangent_radius * (1 + overlap_);
  const Mobius spin = similarity(on_circle(spin_ / 360), {});
  const Mobius pull = disk_map(pull_);

  std::vector<Mobius> maps;
  for (int index = 0; index < circles_per_ring_; ++index) {
    const Complex outward =
        glm::normalize(Complex(on_circle(to_float(index) / to_float(circles_per_ring_))));
    const Complex position = outward * (1 - radius);
    maps.push_back(warp_ == Warp::whole ? pull * spin * similarity({radius, 0}, position)
                                        : similarity(outward * radius, position) * pull * spin);
  }
  if (has_center_circle_ && circles_per_ring_ > 2) {
    // The middle circle must stay smaller than its parent, or the recursion would not shrink.
    constexpr double max_middle_radius = 0.95;
    const Mobius middle =
        similarity({std::min((1 - 2 * tangent_radius) * (1 + overlap_), max_middle_radius), 0}, {});
    maps.push_back(warp_ == Warp::whole ? pull * spin * middle : middle * spin);
  }

  const auto circle_of = [this](const Mobius& map, const Color& color) -> Mark {
    const float size = to_float(map.size()) * radius_;
    return Circle{Vec2(map.center()) * radius_, size,
                  line_width_ ? std::max(size - *line_width_, 0.0F) : size * hole_, color,
                  stages_.opacity};
  };
  return {.marks =
              marks_of_stages<Mobius>(stages_, maps, {max_marks, "circles"}, context, circle_of)};
}

}  // namespace ramify
