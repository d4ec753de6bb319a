// One flower, from a closed bud to wide open: petals cut from a surface of revolution, around
// stamens.
#pragma once

#include <optional>
#include <vector>

#include "models/plants/plant_appearance.hpp"
#include "models/plants/skeleton_builder.hpp"

namespace ramify {

struct Flower {
  enum class Shape { saucer, cup, star, bell, trumpet, lily, daisy, blossom };

  Shape shape = Shape::saucer;
  std::optional<int> petals;
  std::optional<int> stamens;
  std::optional<float> nod;
  Color stamen_color = srgb(0xf2c230);
  int detail = 3;

  void declare(Parameters& parameters);

  /// The most pieces that one takes.
  [[nodiscard]] int piece_count() const;
};

/// One flower's place and state. It faces along its frame's Y axis.
struct Floret {
  int parent = no_node;
  Vec3 start{};
  Rotation frame = no_rotation;
  /// Across it, were it open and pressed flat.
  float size = 1;
  /// From a tight bud (0) to fully open (1).
  float opening = 1;
  /// Where it is along the plant's range of colours, from 0 to 1.
  float hue = 0;
};

/// Makes flowers, and the palette that their pieces refer to.
class FlowerBuilder {
 public:
  FlowerBuilder(const Flower& flower, const PlantAppearance& appearance);

  void add(const Floret& floret, SkeletonBuilder& builder) const;
  /// How far an open flower bends its stalk, in degrees.
  [[nodiscard]] float nod() const;
  [[nodiscard]] const std::vector<Color>& palette() const { return palette_; }

 private:
  /// The first of a petal's colours, which has one for each row of facets.
  [[nodiscard]] int first_color(const Floret& floret) const;
  void add_petals(const Floret& floret, SkeletonBuilder& builder) const;
  void add_stamens(const Floret& floret, SkeletonBuilder& builder) const;
  void add_blossom(const Floret& floret, SkeletonBuilder& builder) const;

  Flower flower_;
  std::vector<Color> palette_;
};

}  // namespace ramify
