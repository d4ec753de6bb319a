#include "models/plants/organ.hpp"

namespace ramify {

void Paint::declare(Parameters& p) {
  p.color({"color", "The colour of the painted twigs."}, color);
  p.number(
      {"twig_length",
       "How far back from the tips the paint reaches. On the type tree, segments shorter than this "
       "many times min_length are painted; on other types, this many segments before each tip."},
      twig_length, {1, 100});
  p.number({"width",
            "The minimum diameter of a painted twig. On the type tree it is a multiple of "
            "min_length; on other types, of the segment's own length."},
           width, {0, 2});
}

}  // namespace ramify
