#include "particles/emission_sites.hpp"

#include "core/error.hpp"

namespace ramify {
namespace {

constexpr std::size_t max_emission_sites = 100'000;

/// A sink that culls nothing, and records a site for each card or disk of one organ's material.
class EmissionSiteSink final : public PrimitiveSink {
 public:
  explicit EmissionSiteSink(std::vector<EmissionSite>& emission_sites)
      : emission_sites_(emission_sites) {}

  void gather(const PlantPrototype& prototype, const PlantInstance& instance) {
    if (prototype.organs().empty()) return;
    const auto is_blossom = [](const OrganPrototype& organ_prototype) {
      return organ_prototype.organ.part == Part::blossom;
    };
    const auto blossoms = std::ranges::find_if(prototype.organs(), is_blossom);
    const OrganPrototype& organ_prototype =
        blossoms != prototype.organs().end() ? *blossoms : prototype.organs().front();
    organ_prototype_ = &organ_prototype;
    // The view makes each organ this many pixels long, which is small enough that it is drawn as
    // one flat card, and that limbs are cheap.
    constexpr float organ_pixels = 8;
    view_.scale = organ_pixels / (organ_prototype.organ.size.mean * instance.scale);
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
    if (card.material == &organ_prototype_->material)
      keep({card.base + card.along / 2.0F, organ_prototype_->mean_color(card.color)});
  }
  void add(const Disk& disk) override {
    if (disk.fill.material == &organ_prototype_->material) keep({disk.center, disk.fill.color});
  }

 private:
  // Reservoir sampling: over the limit, a site replaces an earlier one at random, which keeps a
  // uniform sample of them all.
  void keep(const EmissionSite& site) {
    if (++seen_ <= max_emission_sites) return emission_sites_.push_back(site);
    const std::size_t slot = RandomKey(seen_).bits() % seen_;
    if (slot < max_emission_sites) emission_sites_[slot] = site;
  }

  std::vector<EmissionSite>& emission_sites_;
  std::size_t seen_ = 0;
  const OrganPrototype* organ_prototype_ = nullptr;
  View view_;
  /// Thresholds that never replace organs by splats or subtree proxies.
  LodThresholds lod_{.relief_radius = infinity,
                     .organ_mesh_length = infinity,
                     .flatness = 100,
                     .straight_length_per_flatness = 0,
                     .vector_length = 1e6F,
                     .card_area = 0,
                     .proxy_spread = 0};
};

}  // namespace

std::span<const EmissionSite> EmissionSites::sites_of(const std::string& name,
                                                      const std::string& emitter_path) {
  if (const auto known = found_.find(name); known != found_.end()) return known->second;
  std::vector<EmissionSite> emission_sites;
  EmissionSiteSink sink(emission_sites);
  bool exists = false;
  for (const PlantInstance& instance : vegetation_.world().instances) {
    const PlantPrototype& prototype = vegetation_.prototype_of(instance);
    if (!instance.specimen || prototype.plant().source != "objects." + name) continue;
    exists = true;
    sink.gather(prototype, instance);
  }
  if (!exists) {
    throw InputError::about(emitter_path + ".emitter.plant",
                            "no object of this name is a plant that stands by itself");
  }
  return found_[name] = std::move(emission_sites);
}

}  // namespace ramify
