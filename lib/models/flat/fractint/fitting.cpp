#include "models/flat/fractint/fitting.hpp"

#include <bitset>

#include "models/common/precise_math.hpp"

namespace ramify {
namespace {

/// A system that grows slowly is not followed past this.
constexpr int deepest_choice = 120;
constexpr double max_operations = 2e7;

/// How many lines, and how short, a deeper picture may have. Past their total length, the
/// lines of a curve that fills the plane merge into grey.
struct Allowance {
  double count;
  double typical_length;
  double total_length;
};

/// The barer the picture so far, the more is allowed: one step may multiply the lines by hundreds.
Allowance allowance_after(int count) {
  if (count < 8) return {1e6, 0, 1e6};
  if (count < 600) return {250'000, 1 / 1100.0, 400};
  return {50'000, 1 / 420.0, 120};
}

/// See LineSurvey::typical_length.
class TypicalLength {
 public:
  void add(double length) {
    if (length == 0) return;
    // Most lines are as long as the one before, but for rounding.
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

LineSurvey survey_lines(const FractintSystem& system, int depth) {
  LineSurvey survey;
  glm::dvec2 low{std::numeric_limits<double>::max()};
  glm::dvec2 high = -low;
  TypicalLength typical;
  system.trace(depth, [&](const TracedLine& line) {
    ++survey.count;
    survey.uses_color[line.color] = true;
    low = glm::min(low, glm::min(line.from, line.to));
    high = glm::max(high, glm::max(line.from, line.to));
    typical.add(glm::distance(line.from, line.to));
  });
  if (survey.count == 0) return survey;
  survey.center = (low + high) / 2.0;
  survey.extent = std::max(high.x - low.x, high.y - low.y);
  survey.typical_length = typical.value() / survey.extent;
  survey.total_length = typical.total() / survey.extent;
  return survey;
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
    const LineSurvey survey = survey_lines(system, depth);
    if (survey.count <= best_count) continue;
    if (survey.typical_length < allowance.typical_length) break;
    if (survey.total_length > allowance.total_length) break;
    best = depth;
    best_count = survey.count;
  }
  return best;
}

float fitting_width(std::span<const Mark> lines, const LineSurvey& survey) {
  constexpr int cells = 64;
  constexpr double ink_share = 0.28;
  constexpr double length_share = 0.28;
  constexpr double thinnest = 1 / 1300.0;
  /// A curve with room around it is not made fainter than this, however short its lines.
  constexpr double faintest = 1 / 750.0;
  constexpr double thickest = 1 / 220.0;

  // The area that the lines visit, over their length, is how far apart they lie.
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
      static_cast<double>(visited.count()) / (cells * cells) / survey.total_length;
  const double by_length = std::max(length_share * survey.typical_length, faintest);
  return to_float(std::clamp(std::min(ink_share * spacing, by_length), thinnest, thickest));
}

}  // namespace ramify
