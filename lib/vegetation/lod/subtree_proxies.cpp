#include "vegetation/lod/subtree_proxies.hpp"

#include <bit>
#include <map>

#include "vegetation/foliage/foliage_painter.hpp"

namespace ramify {
namespace {

/// Shoots are classed by the logarithm of their length relative to the cut-off.
constexpr int classes_per_octave = 4;
constexpr int octaves_below_cutoff = 4;
constexpr int length_classes = classes_per_octave * 64;
constexpr int sample_plants = 4;
/// Means are clamped to this, far over any budget, so that they stay finite as floats.
constexpr double max_mean = 1e30;

}  // namespace

/// Running sums over one subtree, from which a sample of a SubtreeProxy is made.
struct ProxyTally {
  double segments = 0;
  double pieces = 0;
  std::array<double, max_organ_kinds> organs{};
  double wood_area = 0;
  /// The sums of the pieces' positions, and of their squared distances from the origin.
  glm::dvec3 positions{0};
  double squares = 0;
  /// The same for their heights alone.
  double height_squares = 0;

  /// Adds `count` pieces that have the given centroid and root-mean-square spread and thickness.
  void add(double count, const Vec3& centroid, float spread, float thickness) {
    height_squares += (static_cast<double>(centroid.y) * centroid.y + square(thickness)) * count;
    pieces += count;
    positions += glm::dvec3(centroid) * count;
    squares += (glm::dot(glm::dvec3(centroid), glm::dvec3(centroid)) + square(spread)) * count;
  }

  void add(const ProxyTally& other) {
    segments += other.segments;
    pieces += other.pieces;
    for (int i = 0; i < max_organ_kinds; ++i) organs[i] += other.organs[i];
    wood_area += other.wood_area;
    positions += other.positions;
    squares += other.squares;
    height_squares += other.height_squares;
  }
};

namespace {

/// Folds the tally of the subtree at `shoot` into a proxy's running means.
void add_sample(SubtreeProxy& proxy, const ProxyTally& tally, const Shoot& shoot) {
  if (tally.pieces == 0) return;
  const float weight = 1 / to_float(++proxy.samples);
  const auto average = [weight](float& mean, double sample) {
    mean = blend(mean, to_float(std::min(sample, max_mean)), weight);
  };
  const glm::dvec3 centroid = tally.positions / tally.pieces;
  const Vec3 offset = Vec3(centroid) - shoot.start;
  const float ahead = glm::dot(offset, shoot.direction);
  average(proxy.segments, tally.segments);
  average(proxy.pieces, tally.pieces);
  for (int i = 0; i < max_organ_kinds; ++i) average(proxy.organs[i], tally.organs[i]);
  average(proxy.wood_area, tally.wood_area / std::max(shoot.radius, 1e-20F));
  average(proxy.ahead, ahead);
  average(proxy.rise, offset.y - ahead * shoot.direction.y);
  average(proxy.thickness,
          std::sqrt(std::max(tally.height_squares / tally.pieces - centroid.y * centroid.y, 0.0)));
  average(proxy.spread,
          std::sqrt(std::max(tally.squares / tally.pieces - glm::dot(centroid, centroid), 0.0)));
}

}  // namespace

/// A visitor for Grower::walk that measures subtrees. The more samples a proxy has, the more often
/// its mean is used instead of walking a subtree, which bounds the cost.
class SubtreeProxies::Sampler {
 public:
  Sampler(SubtreeProxies& proxies, const Plant& plant, const Grower& grower)
      : proxies_(proxies), plant_(plant), grower_(grower) {}

  bool enter(const Shoot& shoot) {
    // A subtree is walked with a probability of always_walked / samples, up to max_samples.
    // Automatic cameras depend on the result, so neither may change for a genome that exists. The
    // long limbs of a plant with a steady taper are pruned hard, and vary more within a class.
    constexpr float usual_walks = 12;
    constexpr float varied_walks = 50;
    constexpr float samples_per_walk = 8;
    const float always_walked = plant_.habit.steady_taper > 0 ? varied_walks : usual_walks;
    const float max_samples = samples_per_walk * always_walked;
    const SubtreeProxy& known = proxy_of(shoot);
    const bool trusted =
        to_float(known.samples) >= max_samples ||
        shoot.key.named("sample").uniform() * to_float(known.samples) > always_walked;
    if (!trusted || shoot.is_bole) {
      stack_.emplace_back();
      return true;
    }
    ProxyTally& tally = stack_.back();
    tally.segments += known.segments;
    tally.add(known.pieces, known.centroid(shoot, 1), known.spread, known.thickness);
    for (int i = 0; i < max_organ_kinds; ++i) tally.organs[i] += known.organs[i];
    tally.wood_area += static_cast<double>(known.wood_area) * shoot.radius;
    return false;
  }

  void visit(const LimbSegment& segment) {
    const Shoot& shoot = segment.shoot;
    ProxyTally& tally = stack_.back();
    const Part part = grower_.node_of(shoot).part;
    if (part == Part::none) return;

    // The standard deviation along a uniform rod is its length times 1 / sqrt(12).
    constexpr float rod_spread = 0.29F;
    tally.add(1, (shoot.start + segment.next.start) / 2.0F, rod_spread * shoot.length,
              rod_spread * shoot.length * shoot.direction.y);
    if (part == Part::wood) {
      ++tally.segments;
      tally.wood_area += (shoot.radius + segment.next.radius) * shoot.length;
    }
    for (int i = 0; const Organ& organ : plant_.organs) {
      tally.organs[i++] +=
          part == organ.part
              ? square(shoot.length * organ.growth / organ.size.mean)
              : clusters_on(organ, shoot, grower_, 1) * to_float(organ.cluster) *
                    square(taper_of(organ, shoot.length, shoot) * vigour_of(organ, shoot, grower_));
    }
  }

  void leave(const Shoot& shoot) {
    const ProxyTally tally = stack_.back();
    stack_.pop_back();
    if (!shoot.is_bole) add_sample(proxy_of(shoot), tally, shoot);
    stack_.back().add(tally);
  }

  [[nodiscard]] const ProxyTally& total() const { return stack_.front(); }

 private:
  /// Dead subtrees are averaged apart from living ones, and only for the sake of the totals.
  SubtreeProxy& proxy_of(const Shoot& shoot) {
    const std::size_t index = proxies_.index_of(grower_, shoot);
    return shoot.decay > 0 ? dead_[index] : proxies_.proxies_[index];
  }

  SubtreeProxies& proxies_;
  std::map<std::size_t, SubtreeProxy> dead_;
  const Plant& plant_;
  const Grower& grower_;
  /// A stack: the tally of the whole plant, then one for each subtree that is being walked.
  std::vector<ProxyTally> stack_{1};
};

SubtreeProxies::SubtreeProxies(const Plant& plant, const GrowthTable& table)
    : proxies_(plant.habit.min_length.mean > 0
                   ? static_cast<std::size_t>(order_count) * length_classes
                   : table.nodes.size()) {
  for (int index = 0; index < sample_plants; ++index) {
    const Grower grower(plant, table, {.key = RandomKey(index)});
    Sampler sampler(*this, plant, grower);
    grower.walk(grower.root(), sampler);
    add_sample(whole_, sampler.total(), grower.root());
  }
}

std::size_t SubtreeProxies::index_of(const Grower& grower, const Shoot& shoot) const {
  // Without a cut-off, the node alone determines a shoot's subtree.
  if (!grower.has_cutoff()) return shoot.node;
  // A float's exponent and top two mantissa bits give four classes per octave.
  const auto length_class = [](float x) { return std::bit_cast<std::int32_t>(x) >> 21; };
  const int above_cutoff =
      length_class(shoot.full_length() / grower.min_length()) - length_class(1);
  return grower.order_of(shoot) * length_classes +
         std::clamp(above_cutoff + octaves_below_cutoff * classes_per_octave, 0,
                    length_classes - 1);
}

}  // namespace ramify
