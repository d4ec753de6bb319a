#include "models/flat/fractint/fitting.hpp"

#include <bitset>

#include "models/common/precise_math.hpp"

namespace ramify {
namespace {

/// The greatest depth that is tried, which only a slowly growing system reaches.
constexpr int deepest_choice = 120;
/// The limit on the total work of trying all the depths.
constexpr double max_operations = 2e7;

/// The limits that the next depth must meet to be chosen: a maximum number of lines, a minimum
/// typical length and a maximum total length, with lengths relative to the drawing's extent. Above
/// that total, the lines of a plane-filling curve merge into grey.
struct Allowance {
  double count;
  double typical_length;
  double total_length;
};

/// Returns the limits, given the number of lines at the best depth so far. They are looser while
/// the drawing is sparse, because one step may multiply the number of lines by hundreds.
Allowance allowance_after(int count) {
  if (count < 8) return {1e6, 0, 1e6};
  if (count < 600) return {250'000, 1 / 1100.0, 400};
  return {50'000, 1 / 420.0, 120};
}

/// Accumulates the length-weighted geometric mean of line lengths, and their sum.
class TypicalLength {
 public:
  void add(double length) {
    if (length == 0) return;
    // Most lines are about as long as the one before, so its logarithm is reused.
    if (std::abs(length - last_) > last_ / 64) {
      last_ = length;
      last_log_ = precise::log(length);
    }
    total_ += length;
    weighted_logs_ += length * last_log_;
  }
  [[nodiscard]] double total() const { return total_; }
  [[nodiscard]] double value() const {
    return total_ > 0 ? precise::exp(weighted_logs_ / total_) : 0;
  }

 private:
  double last_ = 0;
  double last_log_ = 0;
  double total_ = 0;
  double weighted_logs_ = 0;
};

}  // namespace

LineStatistics measure_lines(const FractintSystem& system, int depth) {
  LineStatistics stats;
  glm::dvec2 low{std::numeric_limits<double>::max()};
  glm::dvec2 high = -low;
  TypicalLength typical;
  system.trace(depth, [&](const TracedLine& line) {
    ++stats.count;
    stats.uses_color[line.color] = true;
    low = glm::min(low, glm::min(line.from, line.to));
    high = glm::max(high, glm::max(line.from, line.to));
    typical.add(glm::distance(line.from, line.to));
  });
  if (stats.count == 0) return stats;
  stats.center = (low + high) / 2.0;
  stats.extent = std::max(high.x - low.x, high.y - low.y);
  stats.typical_length = typical.value() / stats.extent;
  stats.total_length = typical.total() / stats.extent;
  return stats;
}

int fitting_depth(const FractintSystem& system) {
  const SizesByDepth sizes_by_depth = system.sizes_by_depth(deepest_choice);
  int best = 0;
  int best_count = 0;
  double spent = 0;
  for (int depth = 1; depth < std::ssize(sizes_by_depth); ++depth) {
    const Allowance allowance = allowance_after(best_count);
    spent += sizes_by_depth[depth].size;
    if (sizes_by_depth[depth].drawn > allowance.count ||
        sizes_by_depth[depth].operations + spent > max_operations)
      break;
    if (sizes_by_depth[depth].drawn <= best_count) continue;
    const LineStatistics stats = measure_lines(system, depth);
    if (stats.count <= best_count) continue;
    if (stats.typical_length < allowance.typical_length) break;
    if (stats.total_length > allowance.total_length) break;
    best = depth;
    best_count = stats.count;
  }
  return best;
}

float fitting_width(std::span<const Mark> lines, const LineStatistics& stats) {
  // The resolution of the grid that estimates the area that the lines visit.
  constexpr int cells = 64;
  // The maximum width, as fractions of the lines' spacing and of their typical length.
  constexpr double width_per_spacing = 0.28;
  constexpr double width_per_length = 0.28;
  // The widths below are fractions of the drawing's extent.
  constexpr double thinnest = 1 / 1300.0;
  // Widely spaced lines are not made thinner than this, however short they are.
  constexpr double faintest = 1 / 750.0;
  constexpr double thickest = 1 / 220.0;

  // The lines' mean spacing is the area that they visit divided by their total length.
  std::bitset<std::size_t{cells} * cells> visited;
  for (const Mark& mark : lines) {
    const Line& line = std::get<Line>(mark);
    const float length = glm::distance(line.from, line.to);
    const int samples = std::max(ceil_to_int(length * cells), 1);
    for (int sample = 0; sample < samples; ++sample) {
      const Vec2 point = blend(line.from, line.to, to_float(sample) / to_float(samples)) + 0.5F;
      const glm::ivec2 cell = glm::clamp(glm::ivec2(point * to_float(cells)), 0, cells - 1);
      visited.set(cell.y * cells + cell.x);
    }
  }
  const double spacing =
      static_cast<double>(visited.count()) / (cells * cells) / stats.total_length;
  const double by_length = std::max(width_per_length * stats.typical_length, faintest);
  return to_float(std::clamp(std::min(width_per_spacing * spacing, by_length), thinnest, thickest));
}

}  // namespace ramify
