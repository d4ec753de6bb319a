#include "models/plants/plant.hpp"

namespace ramify {

void Crown::declare(Parameters& p) {
  p.number({"width", "Its diameter where it is widest."}, width, positive_length);
  p.number({"top", "The height of its top."}, top, positive_length);
  p.number({"base", "The height of its underside."}, base, any_coordinate);
  p.number({"widest", "Where it is widest, from its base (0) to its top (1)."}, widest,
           {0.02, 0.98});
  p.number({"fullness", "Its outline: 1 is a cone, 2 an egg, 4 a column."}, fullness, {1, 4});
  p.number({"raggedness", "How far each limb may fall short of it, or reach past it."}, raggedness,
           {0, 0.5});
  p.number({"hollow", "Twigs that stay within this share of it are lost, as in its shade."}, hollow,
           {0, 0.9});
  p.require(top > base, "top", "must be above the crown's base");
}

void Sprouting::declare(Parameters& p) {
  p.number({"zone", "Shoots lengthen while their parents are within this share of min_length."},
           zone, {0.05, 2});
  p.number({"curl", "How far each segment is bent when it first shows."}, curl,
           {-90, 90, "degrees"});
}

void declare_joints(Parameters& p, float& root_flare, float& fork_swell, float& fork_curve) {
  p.number({"root_flare", "How much wider the trunk is at the ground."}, root_flare, {0, 3});
  p.number({"fork_swell", "How much limbs thicken where they fork."}, fork_swell, unit_range);
  p.number({"fork_curve", "How far a branch follows its parent before it curves away."}, fork_curve,
           unit_range);
}

void declare_flexibility(Parameters& p, float& flexibility) {
  p.number({"flexibility", "Multiplies how far the wind bends it."}, flexibility, {0, 10});
}

void Bark::declare(Parameters& p) {
  p.color({"color", "The mean colour of the trunk."}, color);
  p.color({"twig_color", "What the colour turns to as limbs thin. Without it, the same."},
          twig_color);
  p.number({"roughness", "From smooth (0) to deeply furrowed (1)."}, roughness, unit_range);
  p.integer({"ridges", "Teeth of the sawtooth around the trunk; thinner limbs have fewer."}, ridges,
            {3, 200});
  p.number({"wiggle", "How much fractal noise is added before the sawtooth."}, wiggle, unit_range);
  p.number({"plates", "How deeply cross cracks break the ridges into plates."}, plates, unit_range);
  p.choice({"markings", "Dark scars, bands of pores, or the rings of a cane or palm."}, markings,
           {"none", "birch", "cherry", "rings"});
  p.color({"marking_color", "The colour of the markings."}, marking_color);
  p.number({"lichen", "How much grey-green lichen grows on the ridges."}, lichen, unit_range);
}

void Paint::declare(Parameters& p) {
  p.color({"color", "The colour of the paint."}, color);
  p.number({"twig_length",
            "Segments shorter than so many times min_length are dipped; without a min_length, "
            "so many before each tip."},
           twig_length, {1, 100});
  p.number({"width", "The thickness of a dipped twig, over min_length or else its own length."},
           width, {0, 2});
}

void declare_style(Parameters& p, Style& style) {
  p.choice({"style",
            "Limbs are tubes until they are thin and then vectors, or all of one kind. Flat is "
            "vectors in exactly the colours typed, without light."},
           style, {"mixed", "tubes", "vectors", "flat"});
}

void DepthCue::declare(Parameters& p) {
  p.number({"amount", "How far the back of the plant fades."}, amount, unit_range);
  p.color({"color", "What it fades to. Without it, the background."}, color);
}

}  // namespace ramify
