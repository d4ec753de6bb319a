// The reference coverage of a scene's strokes, found by dense point sampling. It shares no code
// with the rasterizer, so both the tests and the benchmark use it to judge renderers.
#pragma once

#include <vector>

#include "image/image.hpp"
#include "scene/scene.hpp"

namespace ramify {

/// A line with butt caps, which is a rectangle. Coordinates are in pixels, with y down.
struct ButtStroke {
  double start_x = 0;
  double start_y = 0;
  double end_x = 0;
  double end_y = 0;
  double width = 0;
};

/// The covered fraction of each block of 4x4 pixels, row by row.
using BlockCoverage = std::vector<double>;

/// How closely a drawn image matches the reference coverage.
struct Accuracy {
  /// The root mean square, over all blocks, of the difference in coverage.
  double error = 0;
  /// The total drawn coverage divided by the true total, which is ideally 1.
  double ink = 0;
};

/// Returns the scene's segments as strokes, projected by its explicit orthographic camera.
std::vector<ButtStroke> strokes_of(const Scene& scene);

/// Returns the coverage of the union of the strokes, from 16x16 samples per pixel. The width and
/// the height must be multiples of 4.
BlockCoverage true_coverage(const std::vector<ButtStroke>& strokes, int width, int height);

/// Returns an image's alpha, averaged over blocks. Its width and height must be multiples of 4.
BlockCoverage drawn_coverage(const Image& image);

/// Compares two coverages of the same size.
Accuracy accuracy(const BlockCoverage& drawn, const BlockCoverage& truth);

}  // namespace ramify
