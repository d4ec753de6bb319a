// The main() that the benchmark's peers share. A peer is a program that draws a ramify scene's
// segments (the lengths of a tree's limbs between joints) with another renderer, for comparison.
#pragma once

#include <fmt/core.h>

#include <exception>
#include <string>

#include "scene/load.hpp"

namespace ramify {

/// Calls `draw(scene, output_file)` for the command line `PROGRAM SCENE FILE.png`, and returns the
/// exit status.
template <class Draw>
int run_peer(int argc, char** argv, const Draw& draw) {
  if (argc != 3) {
    fmt::print(stderr, "usage: {} SCENE FILE.png\n", argv[0]);
    return 2;
  }
  try {
    draw(load_scene(argv[1]), std::string(argv[2]));
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}: {}\n", argv[0], error.what());
    return 1;
  }
}

}  // namespace ramify
