#include "models/plants/bark_genes.hpp"

namespace ramify {

void Bark::declare(Parameters& p) {
  p.color({"color", "The mean colour of the trunk and of thick limbs."}, color);
  p.color({"twig_color",
           "The colour of thin limbs: wood blends from color, at a third of the trunk's radius, to "
           "this at 6% of it. Without it, all wood has color."},
          twig_color);
  p.number({"roughness",
            "The depth of the bark's furrows and the strength of its grain, from smooth (0) to "
            "deeply furrowed (1)."},
           roughness, unit_range);
  p.integer({"ridges",
             "The number of bark ridges around the trunk. A thinner limb has fewer, in proportion "
             "to the square root of its radius, but at least 3."},
            ridges, {3, 200});
  p.number({"wiggle",
            "How far fractal noise distorts the bark's ridges, from straight and parallel (0) to "
            "wandering and braided (1)."},
           wiggle, unit_range);
  p.number({"plates",
            "How deeply cross cracks break the bark's ridges into plates, from not at all (0) to "
            "fully (1). The cracks show only if roughness is above 0."},
           plates, unit_range);
  p.number(
      {"scales",
       "How far the bark breaks into scales, as a pine's does, from only ridges (0) to only scales "
       "(1). A scale is about as wide as a ridge, and shows only if roughness is above 0."},
      scales, unit_range);
  p.number({"stretch",
            "How many times as long as they are wide the bark's plates, scales, flakes and patches "
            "are: about 1 for a spruce, and 10 or more for the stringy bark of a cypress."},
           stretch, {0.5F, 30});
  p.number({"spiral",
            "How far the bark's grain runs around a limb for each unit along it. At 0 it is "
            "straight, and at 1 or -1 it winds at 45 degrees."},
           spiral, {-1, 1});
  p.choice({"markings",
            "A pattern on the bark in marking_color: birch is dark scars and a rugged foot, cherry "
            "is bands of pores, rings are the scars of a palm's fronds, patches are left by bark "
            "that peels, as on a plane tree, and cane is a bamboo's joints, with dry sheaths on "
            "the lower ones."},
           markings, {"none", "birch", "cherry", "rings", "patches", "cane"});
  p.color(
      {"marking_color", "The colour of the bark's markings. It has no effect if markings is none."},
      marking_color);
  p.number({"lichen",
            "How much grey-green lichen grows on the bark, mostly on its ridges, from none (0) to "
            "large patches (1)."},
           lichen, unit_range);
  p.number({"moss",
            "How much moss grows where the bark stays damp: at the foot of the trunk, on top of "
            "thick limbs and on the north (-Z) side. From none (0) to a thick coat (1)."},
           moss, unit_range);
  p.number({"knots",
            "How far trunks and thick limbs are out of round, and how many knots and scars of lost "
            "branches they have, from none (0) to a gnarled veteran's (1)."},
           knots, unit_range);
  p.number(
      {"sprouts",
       "How many fine twigs stand straight out of each metre of the trunk and the thick limbs. "
       "They show only from near by, and are not exported."},
      sprouts, {0, 100});
}

}  // namespace ramify
