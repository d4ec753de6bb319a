// Random mutation of a single gene, with a step size that suits the gene's declared range and unit.
// Breeder applies it to each unlocked gene.
#pragma once

#include "core/random.hpp"
#include "design/genes.hpp"

namespace ramify {

/// Mutates a numeric or colour gene with a fixed probability, and otherwise leaves it unchanged.
/// Integers, words, switches and genes that are unset or not expressed never change. `strength` is
/// from 0 to 1. A mutated number is within the gene's range, and has three significant digits.
void mutate(GeneEntry& gene, float strength, RandomKey key);

}  // namespace ramify
