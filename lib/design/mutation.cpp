#include "design/mutation.hpp"

#include <fmt/format.h>

#include <charconv>

#include "scene/schema/color_text.hpp"
#include "scene/schema/value_readers.hpp"

namespace ramify {
namespace {

constexpr float mutation_chance = 0.4F;
/// For a gene that is at 0, and so does nothing yet.
constexpr float awakening_chance = 0.25F;

double to_three_digits(float number, const Range& range) {
  const std::string text = fmt::format("{:.3g}", number);
  double rounded = 0;
  std::from_chars(text.data(), text.data() + text.size(), rounded);
  return std::clamp(rounded, range.min, range.max);
}

/// `step` is in deviations.
float stepped(float value, const Range& range, float step) {
  // Angles drift, the large ones further.
  if (range.unit.starts_with("degrees"))
    return value + step * (7 + 0.3F * std::min(std::abs(value), 60.0F));
  if (range.max > 1) return value * portable::exp(0.35F * step);
  // A ratio compounds along a limb, so it moves by its odds: little, when it is near 1.
  if (range.min > 0) return 1 / (1 + (1 / value - 1) * portable::exp(-0.55F * step));
  return value + 0.16F * step;
}

void mutate_number(JsonValue& value, const Range& range, float strength, RandomKey key) {
  const auto number = to_float(value.number);
  // A count that is at its least, such as one trunk, is a choice and not a measure.
  if (range.min >= 1 && value.number == range.min) return;
  if (number == 0 && key.named("awaken").uniform() >= awakening_chance) return;
  value.number = to_three_digits(stepped(number, range, 2 * strength * key.normal()), range);
}

void mutate_color(JsonValue& value, float strength, RandomKey key) {
  const std::optional<Color> color = parse_color(value.text);
  if (!color) return;
  const Vec3 tint = 1.0F + strength * (0.3F * key.in_cube() + 0.15F * key.child(0).normal());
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
