#include "design/mutation.hpp"

#include <fmt/format.h>

#include <charconv>

#include "scene/schema/color_text.hpp"
#include "scene/schema/value_readers.hpp"

namespace ramify {
namespace {

/// The probability that any one gene is mutated.
constexpr float mutation_chance = 0.4F;
/// The probability that a mutation goes ahead on a gene whose value is 0, which has no effect yet.
constexpr float zero_mutation_chance = 0.25F;

// The standard deviations of one step. An angle's grows with the angle, up to a cap.
constexpr float angle_step_degrees = 7;
constexpr float angle_step_growth = 0.3F;
constexpr float angle_growth_cap_degrees = 60;
constexpr float log_size_step = 0.35F;
constexpr float log_odds_step = 0.55F;
constexpr float fraction_step = 0.16F;
// At full strength, how far each channel of a colour moves alone, and how far all move together.
constexpr float channel_jitter = 0.3F;
constexpr float brightness_jitter = 0.15F;

double to_three_digits(float number, const Range& range) {
  const std::string text = fmt::format("{:.3g}", number);
  double rounded = 0;
  std::from_chars(text.data(), text.data() + text.size(), rounded);
  return std::clamp(rounded, range.min, range.max);
}

/// Returns `value` moved by `step` standard deviations, on a scale that suits its range.
float stepped(float value, const Range& range, float step) {
  // Angles move by addition, and large ones move further.
  if (range.unit.starts_with("degrees"))
    return value + step * (angle_step_degrees +
                           angle_step_growth * std::min(std::abs(value), angle_growth_cap_degrees));
  // Lengths and counts move by a factor.
  if (range.max > 1) return value * portable::exp(log_size_step * step);
  // A ratio compounds along a limb, so the step applies to its log-odds: it moves little near 1.
  if (range.min > 0) return 1 / (1 + (1 / value - 1) * portable::exp(-log_odds_step * step));
  return value + fraction_step * step;
}

void mutate_number(JsonValue& value, const Range& range, float strength, RandomKey key) {
  const auto number = to_float(value.number);
  // A count that is at its minimum, such as one trunk, is a design choice, so it stays.
  if (range.min >= 1 && value.number == range.min) return;
  if (number == 0 && key.named("awaken").uniform() >= zero_mutation_chance) return;
  value.number = to_three_digits(stepped(number, range, 2 * strength * key.normal()), range);
}

void mutate_color(JsonValue& value, float strength, RandomKey key) {
  const std::optional<Color> color = parse_color(value.text);
  if (!color) return;
  const Vec3 tint = 1.0F + strength * (channel_jitter * key.in_cube() +
                                       brightness_jitter * key.child(0).normal());
  value.text = hex_color(glm::clamp(*color * tint, 0.0F, 1.0F));
}

}  // namespace

void mutate(GeneEntry& gene, float strength, RandomKey key) {
  if (!gene.is_expressed || !gene.value || strength == 0 ||
      key.named("whether").uniform() >= mutation_chance)
    return;
  JsonValue& value = *gene.value;
  const Range range = gene.spec->range();
  if (gene.spec->kind == ParameterKind::color) return mutate_color(value, strength, key);
  if (gene.spec->kind != ParameterKind::number && gene.spec->kind != ParameterKind::gene) return;
  if (value.type == JsonType::number) return mutate_number(value, range, strength, key);
  mutate_number(find_member(value, "mean")->value, range, strength, key);
  double& sd = find_member(value, "sd")->value.number;
  sd = to_three_digits(to_float(sd) * portable::exp(0.5F * strength * key.named("sd").normal()),
                       deviation_range(range));
}

}  // namespace ramify
