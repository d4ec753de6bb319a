// The table of all models: the name and help text of each value of an object's "type".
#include <array>

#include "models/environment/globe.hpp"
#include "models/environment/rock.hpp"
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
#include "models/plants/closeup_leaf/closeup_leaf.hpp"
#include "models/plants/h_tree/h_tree.hpp"
#include "models/plants/inflorescence/inflorescence.hpp"
#include "models/plants/lsystem/graftal.hpp"
#include "models/plants/lsystem/lsystem.hpp"
#include "models/plants/scatter/hedge.hpp"
#include "models/plants/scatter/row.hpp"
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

/// Returns the table entry for the model class `Derived`.
template <class Derived>
constexpr ModelType type(std::string_view name, std::string_view help) {
  ModelType result{{name, help}, create<Model, Derived>};
  if constexpr (std::is_base_of_v<PlantModel, Derived>) {
    result.create_plant = create<PlantModel, Derived>;
  }
  return result;
}

constexpr std::array types{
    type<Tree>("tree",
               "A three-dimensional tree grown recursively from a genome (a species, or a set of "
               "genes), after Oppenheimer."),
    type<BinaryTree>("binary_tree",
                     "Shin's symmetric binary tree, flat in the XY plane: every segment ends in "
                     "two smaller ones, at the same angle to either side."),
    type<HTree>("h_tree",
                "González's H-tree, which fills a rectangle or a box: a bar with a shorter bar "
                "across each of its ends, and so on."),
    type<ShinTree>("shin_tree",
                   "Shin's randomised tree, whose limbs branch all along their length with random "
                   "counts, angles and sizes."),
    type<Inflorescence>("inflorescence",
                        "A flowering herb, branched in one of the six inflorescence patterns that "
                        "Burns describes."),
    type<BudTree>("bud_tree",
                  "De Reffye's stochastic tree: at each stage, every living bud branches, flowers "
                  "or stays dormant at random."),
    type<MatrixTree>("matrix_tree",
                     "A random tree whose branching follows a ramification matrix, which gives the "
                     "probability of each kind of fork."),
    type<LSystem>("lsystem",
                  "A plant grown by an L-system, in the notation of Prusinkiewicz and "
                  "Lindenmayer's The Algorithmic Beauty of Plants."),
    type<Graftal>("graftal",
                  "A plant drawn from a word that is rewritten by rules, in which [ ] encloses a "
                  "branch to the left and ( ) a branch to the right."),
    type<Leaf>(
        "leaf",
        "A single fallen leaf for close-ups, whose veins branch until they meet its outline."),
    type<RockModel>("rock",
                    "A rock, angular or worn, partly sunk in the ground and spotted with lichen."),
    type<Scatter>("scatter",
                  "Many plants scattered over an area of ground, each one a different individual."),
    type<Row>(
        "row",
        "Plants at even steps along a line, as in an avenue, or along several, as in an orchard."),
    type<Hedge>("hedge", "A hedge of any species along a line, clipped to a height and a width."),
    type<Particles>("particles", "A particle system, for falling petals, snow, smoke or fire."),
    type<Globe>(
        "globe",
        "A cratered sphere like a moon, which a particle system's rings emitter can spread over."),
    type<Replacement>("replacement",
                      "A flat fractal curve, such as Koch's, made by repeatedly replacing every "
                      "line with a scaled copy of a polyline."),
    type<PersianRug>(
        "persian_rug",
        "A flat, rug-like pattern made by Burns's recursion over a square grid of coloured cells."),
    type<MobiusCircles>(
        "mobius_circles",
        "A flat fractal of nested rings of tangent circles, distorted by a Möbius map."),
    type<AffineSystem>("ifs",
                       "A flat fractal made by an iterated function system of affine maps, such as "
                       "the Sierpinski triangle or Barnsley's fern."),
    type<Fractint>(
        "fractint",
        "A flat line drawing made by an L-system, in the language of Fractint's .l files."),
    type<Ridge>("ridge", "A flat silhouette of a mountain ridge, made by midpoint displacement."),
    type<KochCloud>("koch_cloud", "A flat cloud made from a randomised, rounded Koch snowflake."),
    type<Panel>("panel", "A flat rectangle or disk, in one colour or with a vertical gradient."),
};

}  // namespace

std::span<const ModelType> model_types() { return types; }

}  // namespace ramify
