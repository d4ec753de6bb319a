#include "models/particles/system_blend.hpp"

namespace ramify {
namespace {

/// Calls `visit` on each real number that is declared and has a value.
template <class Visit>
class NumberVisitor final : public Parameters {
 public:
  explicit NumberVisitor(Visit visit) : visit_(std::move(visit)) {}

  [[nodiscard]] bool rules_hold() const { return rules_hold_; }

  void number(Label /*label*/, std::optional<float>& value, Range /*range*/) override {
    if (value) visit_(*value);
  }
  void gene(Label /*label*/, std::optional<Gene>& value, Range /*range*/) override {
    if (!value) return;
    visit_(value->mean);
    visit_(value->sd);
  }
  void vector(Label /*label*/, std::optional<Vec3>& value, Range /*range*/) override {
    for (int axis = 0; value && axis < 3; ++axis) visit_((*value)[axis]);
  }
  void color_or_word(Label label, std::optional<Color>& value, int& /*index*/,
                     std::span<const std::string_view> /*words*/) override {
    vector(label, value, unit_range);
  }
  void group(Label /*label*/, const Declaration& members, const GroupForms& forms) override {
    if (forms.enabled == nullptr || forms.enabled->value_or(false)) members(*this);
  }
  void require(bool holds, std::string_view /*name*/, std::string_view /*message*/) override {
    rules_hold_ = rules_hold_ && holds;
  }

  void integer(Label /*label*/, std::optional<std::int64_t>& /*value*/, Range /*range*/) override {}
  void flag(Label /*label*/, bool& /*value*/) override {}
  void text(Label /*label*/, std::string& /*value*/) override {}
  void word(Label /*label*/, int& /*index*/, std::span<const std::string_view> /*words*/) override {
  }
  void list(Label /*label*/, const ListForms& /*forms*/) override {}
  void ignored(Label /*label*/) override {}

 private:
  Visit visit_;
  bool rules_hold_ = true;
};

std::vector<float> numbers_of(ParticleSystem system) {
  std::vector<float> numbers;
  NumberVisitor collector([&numbers](float number) { numbers.push_back(number); });
  system.declare(collector, 0);
  return numbers;
}

}  // namespace

SystemBlend::SystemBlend(const ParticleSystem& earlier, const ParticleSystem& later) {
  if (&earlier == &later) return;
  earlier_ = numbers_of(earlier);
  later_ = numbers_of(later);
  has_differences_ = earlier_ != later_ && earlier_.size() == later_.size();
}

bool SystemBlend::apply(float fraction_back, ParticleSystem& system) const {
  std::size_t index = 0;
  NumberVisitor blender([&](float& number) {
    number = blend(later_[index], earlier_[index], fraction_back);
    ++index;
  });
  system.declare(blender, 0);
  return blender.rules_hold();
}

}  // namespace ramify
