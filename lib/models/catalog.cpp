// The list of models.
#include <array>

#include "models/environment/globe.hpp"
#include "models/flat/fractint/fractint.hpp"
#include "models/flat/iterated/affine_system.hpp"
#include "models/flat/iterated/mobius_circles.hpp"
#include "models/flat/koch_cloud.hpp"
#include "models/flat/panel.hpp"
#include "models/flat/persian_rug.hpp"
#include "models/flat/replacement.hpp"
#include "models/flat/ridge.hpp"
#include "models/model.hpp"
#include "models/particles/particle_model.hpp"
#include "models/plants/binary_tree/binary_tree.hpp"
#include "models/plants/h_tree/h_tree.hpp"
#include "models/plants/inflorescence/inflorescence.hpp"
#include "models/plants/leaf/leaf.hpp"
#include "models/plants/lsystem/graftal.hpp"
#include "models/plants/lsystem/lsystem.hpp"
#include "models/plants/scatter/scatter.hpp"
#include "models/plants/shin_tree/shin_tree.hpp"
#include "models/plants/stochastic_trees/bud_tree.hpp"
#include "models/plants/stochastic_trees/matrix_tree.hpp"
#include "models/plants/tree/tree.hpp"

namespace ramify {
namespace {

template <class Base, class Derived>
std::unique_ptr<Base> create() {
  return std::make_unique<Derived>();
}

template <class Derived>
constexpr ModelType type(std::string_view name, std::string_view help) {
  ModelType result{{name, help}, create<Model, Derived>};
  if constexpr (std::is_base_of_v<PlantModel, Derived>) {
    result.create_plant = create<PlantModel, Derived>;
  }
  return result;
}

constexpr std::array types{
    type<Tree>("tree", "Oppenheimer's recursive tree, grown from a genome."),
    type<BinaryTree>("binary_tree", "Shin's symmetric binary tree, flat in the XY plane."),
    type<HTree>("h_tree", "González's tree of crossed bars, which fills a rectangle or a box."),
    type<ShinTree>("shin_tree", "Shin's randomised tree, which branches all along its limbs."),
    type<Inflorescence>("inflorescence", "A flowering herb, branched in one of Burns's six ways."),
    type<BudTree>("bud_tree", "De Reffye's tree, whose buds branch, flower or sleep by chance."),
    type<MatrixTree>("matrix_tree", "A tree that branches as a ramification matrix says."),
    type<LSystem>("lsystem", "A plant in the notation of The Algorithmic Beauty of Plants."),
    type<Graftal>("graftal", "A rewritten word, with [ ] to the left and ( ) to the right."),
    type<Leaf>("leaf", "One fallen leaf, whose veins branch until they meet its outline."),
    type<Scatter>("scatter", "Many plants over an area of ground, each an individual."),
    type<Particles>("particles", "A particle system: petals, snow, smoke or fire."),
    type<Globe>("globe", "A cratered ball, for rings of particles to spread over."),
    type<Replacement>("replacement",
                      "Flat: every line is replaced by a polyline, again and again."),
    type<PersianRug>("persian_rug", "Flat: Burns's recursion over a square grid of colours."),
    type<MobiusCircles>("mobius_circles", "Flat: rings of tangent circles, within circles."),
    type<AffineSystem>("ifs", "Flat: an iterated function system of affine maps."),
    type<Fractint>("fractint", "Flat: an L-system in the language of Fractint's .l files."),
    type<Ridge>("ridge", "Flat: a horizon by midpoint displacement."),
    type<KochCloud>("koch_cloud", "Flat: a cloud from a randomised Koch snowflake."),
    type<Panel>("panel", "Flat: a rectangle or a disk, plain or fading."),
};

}  // namespace

std::span<const ModelType> model_types() { return types; }

}  // namespace ramify
