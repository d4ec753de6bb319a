#include "core/tone_curve.hpp"

namespace ramify {
namespace {

float unscaled_curve(float x) {
  const float t = FilmicCurve::gain * x * (x + FilmicCurve::toe_start) / (x + FilmicCurve::toe_end);
  return t / std::sqrt(1 + t * t);
}

float filmic_channel(float x) {
  return std::min(unscaled_curve(x) * FilmicCurve::white_scale(), 1.0F);
}

// Inverts the shoulder, and then the toe, which is a quadratic.
float inverse_filmic_channel(float shown) {
  const float y = saturate(shown) / FilmicCurve::white_scale();
  const float t = y / std::sqrt(1 - y * y) / FilmicCurve::gain;
  const float half_b = (FilmicCurve::toe_start - t) / 2;
  return std::sqrt(square(half_b) + t * FilmicCurve::toe_end) - half_b;
}

/// Applies `curve` to each channel, between mixing the channels and unmixing them.
Color with_crosstalk(const Color& color, float (*curve)(float)) {
  const auto leak = [](const Color& of) {
    return (of.r + of.g + of.b) * (FilmicCurve::crosstalk / 3);
  };
  const Color mixed = color * (1 - FilmicCurve::crosstalk) + leak(color);
  const Color curved{curve(mixed.r), curve(mixed.g), curve(mixed.b)};
  return glm::max((curved - leak(curved)) / (1 - FilmicCurve::crosstalk), 0.0F);
}

}  // namespace

float FilmicCurve::white_scale() { return 1 / unscaled_curve(white); }

Color tone_mapped(const Color& radiance, Tone tone) {
  if (tone == Tone::linear) return radiance;
  return glm::min(with_crosstalk(radiance, filmic_channel), 1.0F);
}

Color radiance_shown_as(const Color& color, Tone tone) {
  return tone == Tone::linear ? color : with_crosstalk(color, inverse_filmic_channel);
}

}  // namespace ramify
