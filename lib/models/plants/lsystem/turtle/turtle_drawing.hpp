// The record of what a Turtle (the cursor that an L-system steers) has drawn, in units of its
// steps, and the conversion of that record to a skeleton (the branching structure with its sizes
// and angles; see plants/skeleton.hpp) in metres.
#pragma once

#include "models/plants/skeleton_builder.hpp"

namespace ramify {

/// The parameters that give a turtle's drawing its size and thickness. Lengths are in metres.
struct TurtleSizing {
  /// Whether limbs curve through their joints or have corners there. `automatic` is smooth if the
  /// drawing has any branch.
  enum class Joints { automatic, smooth, sharp };

  /// The longest side of the plant's bounding box. It sets the scale unless `step` does.
  float size = 2;
  /// The length of one of the turtle's steps.
  std::optional<float> step{};
  /// The radius of the thickest segment. If unset, it is chosen to suit the segments' lengths.
  std::optional<float> radius{};
  /// For a drawing without widths, a radius raised to this power is proportional to the number of
  /// tips that the segment carries (the pipe model). At 0 all radii are equal.
  float pipe_exponent = 2.4F;
  Joints joints = Joints::automatic;

  /// Declares each field as a scene key, with its range and help (see core/parameters.hpp).
  void declare(Parameters& parameters);
};

/// One segment of wood, organ (leaf, blossom or berry) or polygon that the turtle drew.
struct TurtlePiece {
  /// The piece without its start and, for wood, without its length and radius; skeleton_of()
  /// computes those from the fields below. Its parent is an index into TurtleDrawing::pieces.
  Piece piece{};
  /// The start and, for wood, the length, in the turtle's steps.
  glm::dvec3 start{};
  double length = 0;
  /// For wood, the width relative to that of the other segments.
  double width = 0;
};

/// The corners of one polygon, in the turtle's steps.
using Corners = std::vector<glm::dvec3>;

/// Everything that a turtle drew.
struct TurtleDrawing {
  /// In the order drawn, so that parents come before their children.
  std::vector<TurtlePiece> pieces;
  /// One entry for each piece that is a polygon, in the same order.
  std::vector<Corners> polygons;
  /// True if the L-system set any width. Otherwise the pipe model gives the widths.
  bool has_widths = false;
  bool has_branches = false;
  /// True for unlit artwork. Organs are then moved toward +Z, so that they cover the stems that end
  /// in them.
  bool is_flat = false;
};

/// Scales the drawing to metres and returns its skeleton. Throws InputError, with a message that
/// starts with the object's `path`, if the plant would be wider than any_coordinate.max metres.
Skeleton skeleton_of(TurtleDrawing drawing, const TurtleSizing& settings, const std::string& path);

}  // namespace ramify
