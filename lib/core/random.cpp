#include "core/random.hpp"

#include <utility>

namespace ramify {
namespace {

// Tukey's lambda distribution with this shape is close to the normal one, and has a closed-form
// quantile function. Its scale does not matter here.
float bell_quantile(float probability) {
  constexpr float lambda = 0.14F;
  return portable::pow(probability, lambda) - portable::pow(1 - probability, lambda);
}

}  // namespace

RandomKey RandomKey::named(std::string_view name) const {
  RandomKey key = child(-1 - static_cast<std::int64_t>(name.size()));
  for (const char letter : name) key = key.child(static_cast<unsigned char>(letter));
  return key;
}

std::vector<float> stratified_normals(RandomKey key, int count) {
  std::vector<float> draws(count);
  if (count < 2) return draws;
  float variance = 0;
  for (int i = 0; i < count; ++i) {
    draws[i] = bell_quantile((to_float(i) + 0.5F) / to_float(count));
    variance += square(draws[i]) / to_float(count);
  }
  for (float& draw : draws) draw /= std::sqrt(variance);
  for (int i = count - 1; i > 0; --i) std::swap(draws[i], draws[key.child(i).index_below(i + 1)]);
  return draws;
}

}  // namespace ramify
