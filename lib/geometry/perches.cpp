#include "geometry/perches.hpp"

#include "core/error.hpp"

namespace ramify {
namespace {

constexpr std::size_t most_perches = 100'000;

/// Sees everything at full size, and keeps the cards of one material.
class Gatherer final : public Canvas {
 public:
  explicit Gatherer(std::vector<Perch>& perches) : perches_(perches) {}

  void gather(const Flora& flora, const Planting& planting) {
    if (flora.organs().empty()) return;
    const auto is_blossom = [](const OrganKind& kind) { return kind.organ.part == Part::blossom; };
    const auto blossoms = std::ranges::find_if(flora.organs(), is_blossom);
    const OrganKind& kind = blossoms != flora.organs().end() ? *blossoms : flora.organs().front();
    kind_ = &kind;
    // Each is so many pixels long: too few for it to be folded, or its limbs to have many sides.
    view_.scale = 8 / (kind.organ.size.mean * planting.scale);
    flora.draw(planting, {}, *this);
  }

  [[nodiscard]] const View& view() const override { return view_; }
  [[nodiscard]] const Detail& detail() const override { return detail_; }
  [[nodiscard]] bool may_show(const Sphere& /*bounds*/) override { return true; }
  void add(const Tube& /*tube*/) override {}
  void add(const Vector& /*vector*/) override {}
  void add(const Speck& /*speck*/) override {}
  void add(const Mesh& /*mesh*/) override {}
  void add(const Card& card) override {
    if (card.material == &kind_->material)
      keep({card.base + card.along / 2.0F, kind_->mean_color(card.color)});
  }
  void add(const Disk& disk) override {
    if (disk.fill.material == &kind_->material) keep({disk.center, disk.fill.color});
  }

 private:
  // Past the limit, each takes the place of an earlier one by chance: a fair sample of them all.
  void keep(const Perch& perch) {
    if (++seen_ <= most_perches) return perches_.push_back(perch);
    const std::size_t place = RandomKey(seen_).bits() % seen_;
    if (place < most_perches) perches_[place] = perch;
  }

  std::vector<Perch>& perches_;
  std::size_t seen_ = 0;
  const OrganKind* kind_ = nullptr;
  View view_;
  Detail detail_{.flatness = 100,
                 .straight_length = 0,
                 .vector_length = 1e6F,
                 .card_area = 0,
                 .sprig_spread = 0};
};

}  // namespace

std::span<const Perch> Perches::on(const std::string& name, const std::string& asker) {
  if (const auto known = found_.find(name); known != found_.end()) return known->second;
  std::vector<Perch> perches;
  Gatherer gatherer(perches);
  bool exists = false;
  for (const Planting& planting : grove_.world().plantings) {
    const Flora& flora = grove_.flora_of(planting);
    if (!planting.specimen || flora.plant().source != "objects." + name) continue;
    exists = true;
    gatherer.gather(flora, planting);
  }
  if (!exists) {
    throw InputError(asker +
                     ".emitter.plant: no object of this name is a plant that stands by itself");
  }
  return found_[name] = std::move(perches);
}

}  // namespace ramify
