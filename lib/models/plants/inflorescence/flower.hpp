// Builds the individual flowers of the Inflorescence model, at any stage from a closed bud to wide
// open. A flower is a ring of petals, cut as polygons from a surface of revolution, around stamens.
// Each polygon or segment of it is one Piece (plants/skeleton_builder.hpp).
#pragma once

#include <optional>
#include <vector>

#include "models/plants/plant_appearance.hpp"
#include "models/plants/skeleton_builder.hpp"

namespace ramify {

/// The form that all the flowers of a plant share. The help strings in flower.cpp describe the
/// fields; one that is unset takes a default that depends on `shape`.
struct Flower {
  /// `blossom` is one flat quad, cut to shape by a texture like the blossoms of a tree; the others
  /// are built from polygons.
  enum class Shape { saucer, cup, star, bell, trumpet, lily, daisy, blossom };

  Shape shape = Shape::saucer;
  std::optional<int> petals;
  std::optional<int> stamens;
  /// How far an open flower bends its stalk downward, in degrees.
  std::optional<float> nod;
  Color stamen_color = srgb(0xf2c230);
  /// The number of facets across a petal.
  int detail = 3;

  /// Declares each field as a scene key, with its range and help (see core/parameters.hpp).
  void declare(Parameters& parameters);

  /// Returns the maximum number of pieces in one flower.
  [[nodiscard]] int piece_count() const;
};

/// The position and state of one flower, in the plant's space. It faces along its frame's Y axis.
struct Floret {
  /// The index of the piece that bears the flower.
  int parent = no_node;
  Vec3 start{};
  Rotation frame = no_rotation;
  /// The nominal diameter of the open flower, in metres.
  float size = 1;
  /// From a tight bud (0) to fully open (1).
  float opening = 1;
  /// The flower's position in the plant's range of colours, from 0 to 1.
  float hue = 0;
};

/// Adds flowers to a plant's SkeletonBuilder, and makes the palette that their pieces refer to.
class FlowerBuilder {
 public:
  /// `appearance` gives the colours of the petals and buds.
  FlowerBuilder(const Flower& flower, const PlantAppearance& appearance);

  /// Adds the pieces of one flower to `builder`.
  void add(const Floret& floret, SkeletonBuilder& builder) const;
  /// Returns how far an open flower bends its stalk downward, in degrees.
  [[nodiscard]] float nod() const;
  /// Returns the colours that must become the palette of the plant.
  [[nodiscard]] const std::vector<Color>& palette() const { return palette_; }

 private:
  /// Returns the palette index of the colour at the base of the floret's petals. The colours of the
  /// further rows of facets follow it.
  [[nodiscard]] int first_color(const Floret& floret) const;
  // These two take a floret whose `size` is the length of a petal.
  void add_petals(const Floret& floret, SkeletonBuilder& builder) const;
  void add_stamens(const Floret& floret, SkeletonBuilder& builder) const;
  /// Adds a flower of Shape::blossom, which is a single piece.
  void add_blossom(const Floret& floret, SkeletonBuilder& builder) const;

  Flower flower_;
  std::vector<Color> palette_;
};

}  // namespace ramify
