// Chooses the few parameters of a thing that its panel shows first.
#pragma once

#include <string_view>
#include <vector>

namespace ramify {

/// Returns their paths within a thing of this kind (see Thing::kind), in the order to show them. A
/// path that a particular thing lacks is to be skipped. The list is empty for a kind whose first
/// parameters are its main ones.
std::vector<std::string_view> main_parameters_of(std::string_view kind);

}  // namespace ramify
