// One random step of one gene, of a size that suits its declaration.
#pragma once

#include "core/random.hpp"
#include "design/genes.hpp"

namespace ramify {

/// `strength` is from 0 to 1. Most genes are left as they are, and so are words and switches. The
/// result is within the gene's range, and has few digits.
void mutate(GeneEntry& gene, float strength, RandomKey key);

}  // namespace ramify
