#include "particles/emission_sites.hpp"

#include "core/error.hpp"

namespace ramify {
namespace {

constexpr std::size_t max_emission_sites = 100'000;

/// Sees everything at full size, and keeps the cards of one material.
class Gatherer final : public PrimitiveSink {
 public:
  explicit Gatherer(std::vector<EmissionSite>& emission_sites) : emission_sites_(emission_sites) {}

  void gather(const PlantPrototype& prototype, const PlantInstance& instance) {
    if (prototype.organs().empty()) return;
    const auto is_blossom = [](const OrganPrototype& kind) {
      return kind.organ.part == Part::blossom;
    };
    const auto blossoms = std::ranges::find_if(prototype.organs(), is_blossom);
    const OrganPrototype& kind =
        blossoms != prototype.organs().end() ? *blossoms : prototype.organs().front();
    kind_ = &kind;
    // Each is so many pixels long: too few for it to be folded, or its limbs to have many sides.
    view_.scale = 8 / (kind.organ.size.mean * instance.scale);
    prototype.draw(instance, {}, *this);
  }

  [[nodiscard]] const View& view() const override { return view_; }
  [[nodiscard]] const LodThresholds& lod() const override { return lod_; }
  [[nodiscard]] bool may_show(const Sphere& /*bounds*/) override { return true; }
  void add(const Tube& /*tube*/) override {}
  void add(const Vector& /*vector*/) override {}
  void add(const Splat& /*splat*/) override {}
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
  void keep(const EmissionSite& site) {
    if (++seen_ <= max_emission_sites) return emission_sites_.push_back(site);
    const std::size_t place = RandomKey(seen_).bits() % seen_;
    if (place < max_emission_sites) emission_sites_[place] = site;
  }

  std::vector<EmissionSite>& emission_sites_;
  std::size_t seen_ = 0;
  const OrganPrototype* kind_ = nullptr;
  View view_;
  LodThresholds lod_{.flatness = 100,
                     .straight_length = 0,
                     .vector_length = 1e6F,
                     .card_area = 0,
                     .proxy_spread = 0};
};

}  // namespace

std::span<const EmissionSite> EmissionSites::on(const std::string& name, const std::string& asker) {
  if (const auto known = found_.find(name); known != found_.end()) return known->second;
  std::vector<EmissionSite> emission_sites;
  Gatherer gatherer(emission_sites);
  bool exists = false;
  for (const PlantInstance& instance : vegetation_.world().instances) {
    const PlantPrototype& prototype = vegetation_.prototype_of(instance);
    if (!instance.specimen || prototype.plant().source != "objects." + name) continue;
    exists = true;
    gatherer.gather(prototype, instance);
  }
  if (!exists) {
    throw InputError(asker +
                     ".emitter.plant: no object of this name is a plant that stands by itself");
  }
  return found_[name] = std::move(emission_sites);
}

}  // namespace ramify
