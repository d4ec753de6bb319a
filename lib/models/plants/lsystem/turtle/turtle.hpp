// The three-dimensional turtle of Prusinkiewicz and Lindenmayer, "The Algorithmic Beauty of
// Plants". It is a cursor with a position and a heading, which the LSystem and Graftal models
// steer. It records what it draws, and returns that as a skeleton (the branching structure with its
// sizes and angles; see plants/skeleton.hpp). It starts at the origin, heading along +Y, with its
// back toward +Z.
#pragma once

#include <glm/gtc/quaternion.hpp>

#include "models/plants/lsystem/turtle/turtle_drawing.hpp"
#include "models/plants/plant_appearance.hpp"

namespace ramify {

/// The parameters of the turtle. Angles are in degrees.
struct TurtleSettings {
  /// The angle of a rotation whose symbol gives none.
  float angle = 25;
  /// The standard deviation of the random angle that steer() adds.
  float angle_sd = 0;
  /// The standard deviation of a step's length, as a fraction of that length.
  float length_sd = 0;
  /// After each segment, the heading H bends toward `tropism` by susceptibility * |H x tropism|
  /// radians.
  Vec3 tropism{0, -1, 0};
  float susceptibility = 0;
  TurtleSizing sizing{};

  /// Declares each field as a scene key, with its range and help (see core/parameters.hpp).
  void declare(Parameters& parameters);
};

/// Lengths are in steps, and widths are only relative to one another, until finish() scales them to
/// metres. end_polygon() throws InputError for more than max_polygon_corners corners, or once the
/// polygons would take too long to triangulate; finish() throws it if the plant would be wider than
/// any_coordinate.max metres.
class Turtle {
 public:
  /// The turtle's own axes. Positive angles turn it left, pitch it up and roll it right.
  enum class Axis { turn, pitch, roll };

  /// Keeps references to all three arguments.
  Turtle(const TurtleSettings& settings, const PlantAppearance& appearance,
         const ModelContext& context)
      : settings_(settings), appearance_(appearance), context_(context) {}

  /// Moves forward by `length` steps, and adds a segment if `draws`. If `is_edge` and a polygon is
  /// open, the move is an edge of that polygon. `key` seeds the random variation of the length.
  void advance(double length, bool draws, bool is_edge, RandomKey key);
  /// Rotates by `degrees` plus, outside polygons, a random angle that `key` seeds.
  void steer(Axis axis, double degrees, RandomKey key);
  /// Rotates by exactly `degrees`.
  void rotate(Axis axis, double degrees);
  /// Rolls until the turtle's left-right axis is horizontal.
  void level();

  /// Saves the turtle's state, and makes the next segment start a branch.
  void begin_branch();
  /// Restores the state that the matching begin_branch() saved.
  void end_branch();
  /// Multiplies the length of the steps in the rest of the current branch.
  void scale_steps(double ratio) { state_.step *= ratio; }
  /// Sets the width of the following segments; at 0 none are drawn. Once any positive width has
  /// been set, widths no longer follow from the number of tips that each segment carries (the pipe
  /// model).
  void set_width(double width);
  [[nodiscard]] double width() const { return state_.width; }
  /// Sets the palette index of the following segments and polygons.
  void set_color(int index) { state_.color = index; }
  [[nodiscard]] int color() const { return state_.color; }

  /// Places a leaf, blossom or berry here, at `scale` times a random size that `key` seeds. `color`
  /// is a palette index; if it is unset, it has the foliage's colour.
  void place(Part part, double scale, std::optional<int> color, RandomKey key);
  /// Opens a polygon. Polygons may nest.
  void begin_polygon();
  /// Adds the current position as a corner of the innermost open polygon, if there is one.
  void mark_corner();
  /// Closes the innermost open polygon, and keeps it if it has at least three corners.
  void end_polygon();

  /// Returns the skeleton of everything that was drawn.
  [[nodiscard]] Skeleton finish() &&;

 private:
  /// Everything that begin_branch() saves.
  struct State {
    glm::dvec3 position{0};
    glm::dquat frame{1, 0, 0, 0};
    double step = 1;
    double width = 1;
    int color = 0;
    /// The index of the last segment drawn on the path from the plant's base to here.
    int parent = no_node;
    /// True if the next segment continues that one's limb, because no branch has begun since.
    bool continues = false;
  };

  /// Applies the tropism to the heading.
  void bend();
  /// Converts a colour index to a value for Piece::color. The palette's last colour serves every
  /// higher index, and a negative index counts back from its end.
  [[nodiscard]] int palette_index(int color) const;

  const TurtleSettings& settings_;
  const PlantAppearance& appearance_;
  const ModelContext& context_;
  State state_;
  std::vector<State> saved_;
  TurtleDrawing drawing_;
  /// The corners so far of each open polygon. The innermost is last.
  std::vector<Corners> open_polygons_;
  /// An estimate of the work needed to triangulate the polygons so far.
  double polygon_operations_ = 0;
};

}  // namespace ramify
