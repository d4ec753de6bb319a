// What a turtle has drawn, in its own units, and the skeleton that this makes at a size in metres.
#pragma once

#include "models/plants/skeleton_builder.hpp"

namespace ramify {

struct TurtleSizing {
  enum class Joints { automatic, smooth, sharp };

  float size = 2;
  std::optional<float> step{};
  std::optional<float> radius{};
  float pipe_exponent = 2.4F;
  Joints joints = Joints::automatic;

  void declare(Parameters& parameters);
};

/// A piece, but for where it starts and, of wood, its length and radius.
struct TurtlePiece {
  Piece piece{};
  /// In steps.
  glm::dvec3 start{};
  double length = 0;
  /// Only relative to the others.
  double width = 0;
};

using Corners = std::vector<glm::dvec3>;

struct TurtleDrawing {
  std::vector<TurtlePiece> traces;
  /// Of the traces that are polygons, in order.
  std::vector<Corners> polygons;
  /// If not, the pipe model gives them.
  bool has_widths = false;
  bool has_branches = false;
  /// Leaves and flowers are then moved toward Z, to be drawn over the stems that end in them.
  bool is_flat = false;
};

/// Throws InputError, whose message starts with `path`, if it would be too large.
Skeleton skeleton_of(TurtleDrawing sketch, const TurtleSizing& settings, const std::string& path);

}  // namespace ramify
