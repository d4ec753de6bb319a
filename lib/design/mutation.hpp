// Random mutation of a single gene (one parameter of a tree; see genes.hpp), with a step size that
// suits the gene's declared range and unit. Breeder (breeding.hpp) applies it to each gene that the
// user has not locked.
#pragma once

#include "core/random.hpp"
#include "design/genes.hpp"

namespace ramify {

/// Mutates a numeric or colour gene with the probability mutation_chance (mutation.cpp), and
/// otherwise leaves it unchanged. Integers, words (choices among fixed strings), on/off switches,
/// and genes that are unset or in a group that is off never change. `strength` is from 0 to 1.
/// `key` is the source of the random numbers. A mutated number is within the gene's range, and has
/// three significant digits.
void mutate(GeneEntry& gene, float strength, RandomKey key);

}  // namespace ramify
