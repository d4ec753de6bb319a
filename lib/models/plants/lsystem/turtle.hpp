// The turtle in space, of Prusinkiewicz and Lindenmayer's "The Algorithmic Beauty of Plants". It
// starts at the origin heading up Y, with its back toward Z.
#pragma once

#include <glm/gtc/quaternion.hpp>

#include "models/plants/lsystem/turtle_drawing.hpp"
#include "models/plants/plant_appearance.hpp"

namespace ramify {

struct TurtleSettings {
  float angle = 25;
  float angle_sd = 0;
  float length_sd = 0;
  Vec3 tropism{0, -1, 0};
  float susceptibility = 0;
  TurtleSizing sketch{};

  void declare(Parameters& parameters);
};

/// Lengths are in steps, and widths only relative to one another; `finish` gives them their size.
/// Throws InputError if the plant is too large.
class Turtle {
 public:
  /// By positive angles it turns left, pitches up and rolls right.
  enum class Axis { turn, pitch, roll };

  Turtle(const TurtleSettings& settings, const PlantAppearance& appearance,
         const ModelContext& context)
      : settings_(settings), appearance_(appearance), context_(context) {}

  /// Within a polygon, where it arrives is a corner if `is_edge`.
  void advance(double length, bool draws, bool is_edge, RandomKey key);
  /// By that angle, and the deviation in the settings.
  void steer(Axis axis, double degrees, RandomKey key);
  void rotate(Axis axis, double degrees);
  /// Rolls until its left is horizontal.
  void level();

  void begin_branch();
  void end_branch();
  void scale_steps(double ratio) { now_.step *= ratio; }
  /// Once any is set, the pipe model is not used. At 0 it draws no segments.
  void set_width(double width);
  [[nodiscard]] double width() const { return now_.width; }
  void set_color(int index) { now_.color = index; }
  [[nodiscard]] int color() const { return now_.color; }

  /// A leaf, blossom or berry, at so many times its size. Without a colour it has its own.
  void place(Part part, double scale, std::optional<int> color, RandomKey key);
  void begin_polygon();
  void mark_corner();
  void end_polygon();

  [[nodiscard]] Skeleton finish() &&;

 private:
  struct State {
    glm::dvec3 position{0};
    glm::dquat frame{1, 0, 0, 0};
    double step = 1;
    double width = 1;
    int color = 0;
    /// The last segment on the way here, and whether no branch has begun since.
    int parent = no_node;
    bool continues = false;
  };

  void bend();
  [[nodiscard]] int palette_index(int color) const;

  const TurtleSettings& settings_;
  const PlantAppearance& appearance_;
  const ModelContext& context_;
  State now_;
  std::vector<State> saved_;
  TurtleDrawing sketch_;
  /// The innermost is last.
  std::vector<Corners> open_polygons_;
  double polygon_operations_ = 0;
};

}  // namespace ramify
