#include "film/exr_passes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstdint>
#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "core/murmur_hash3.hpp"
#include "core/text/strings.hpp"
#include "scene/json/message_text.hpp"
#include "shading/pass_pixel.hpp"

namespace ramify {
namespace {

constexpr std::array<std::string_view, 5> pass_names{"depth", "normal", "albedo", "cryptomatte",
                                                     "all"};
constexpr std::array pass_fields{&Passes::depth, &Passes::normal, &Passes::albedo,
                                 &Passes::cryptomatte};

constexpr std::string_view cryptomatte_layer = "CryptoObject";
/// The number of objects stored per pixel. Each RGBA layer holds two ranks.
constexpr int cryptomatte_ranks = 6;

float without_nan(float value) {
  assert(std::isfinite(value));
  return std::isfinite(value) ? value : 0;
}

std::string id_text(std::string_view name) {
  return fmt::format("{:08x}", std::bit_cast<std::uint32_t>(cryptomatte_id(name)));
}

}  // namespace

int Passes::channel_count() const {
  return (depth ? 1 : 0) + (normal ? 3 : 0) + (albedo ? 3 : 0) +
         (cryptomatte ? 2 * cryptomatte_ranks : 0);
}

std::vector<std::string_view> Passes::names() const {
  std::vector<std::string_view> wanted;
  for (std::size_t index = 0; index < pass_fields.size(); ++index) {
    if (this->*pass_fields[index]) wanted.push_back(pass_names[index]);
  }
  return wanted;
}

Passes parse_passes(std::string_view list) {
  Passes passes;
  for (const std::string_view name : split(list, ',')) {
    const std::optional<int> found = find_word(name, pass_names);
    if (!found) {
      throw InputError(
          fmt::format("unknown pass {}{}", in_quotes(name), suggestion(name, pass_names)));
    }
    for (int index = 0; index < std::ssize(pass_fields); ++index) {
      passes.*pass_fields[index] |= index == *found || pass_names[*found] == "all";
    }
  }
  return passes;
}

float cryptomatte_id(std::string_view name) {
  constexpr unsigned exponent_shift = 23;
  constexpr std::uint32_t exponent_mask = 0xffU;
  std::uint32_t hash = murmur_hash3_32(name);
  const std::uint32_t exponent = (hash >> exponent_shift) & exponent_mask;
  if (exponent == 0 || exponent == exponent_mask) hash ^= 1U << exponent_shift;
  return std::bit_cast<float>(hash);
}

PassWriter::PassWriter(const Passes& passes, const Scene& scene, Image& image) : image_(image) {
  if (passes.depth) depth_ = add_channels("", "Z");
  if (passes.normal) normal_ = add_channels("N.", "XYZ");
  if (passes.albedo) albedo_ = add_channels("albedo.", "RGB");
  if (passes.cryptomatte) add_cryptomatte(scene);
}

std::vector<float*> PassWriter::add_channels(std::string_view layer, std::string_view letters) {
  std::vector<float*> channels;
  for (const char letter : letters) {
    const std::string name = std::string(layer) + letter;
    image_.add_pass(name);
    channels.push_back(image_.passes.at(name).data());
  }
  return channels;
}

void PassWriter::add_cryptomatte(const Scene& scene) {
  for (int layer = 0; layer < cryptomatte_ranks / 2; ++layer) {
    const auto channels = add_channels(fmt::format("{}{:02}.", cryptomatte_layer, layer), "RGBA");
    ranks_.insert(ranks_.end(), channels.begin(), channels.end());
  }
  nlohmann::json manifest;
  for (int object = water_object; object < std::ssize(scene.objects); ++object) {
    const std::string name = scene.name_of(object);
    ids_.push_back(cryptomatte_id(name));
    manifest[name] = id_text(name);
  }
  // The specification keys a layer's tags by the first hex digits of the hash of its name.
  constexpr std::size_t key_digits = 7;
  const std::string key = fmt::format("{}{}/", tag::cryptomatte_prefix,
                                      id_text(cryptomatte_layer).substr(0, key_digits));
  image_.tags[key + "name"] = cryptomatte_layer;
  image_.tags[key + "hash"] = "MurmurHash3_32";
  image_.tags[key + "conversion"] = "uint32_to_float32";
  image_.tags[key + "manifest"] =
      manifest.dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
}

void PassWriter::store(std::size_t index, const PassPixel& pixel) const {
  for (float* channel : depth_) channel[index] = without_nan(pixel.depth);
  for (int axis = 0; float* channel : normal_) channel[index] = without_nan(pixel.normal[axis++]);
  for (int primary = 0; float* channel : albedo_)
    channel[index] = without_nan(pixel.albedo[primary++]);
  if (!ranks_.empty()) store_objects(index, pixel);
}

void PassWriter::store_objects(std::size_t index, const PassPixel& pixel) const {
  std::array<ObjectWeight, cryptomatte_ranks> ranked{};
  std::partial_sort_copy(pixel.objects().begin(), pixel.objects().end(), ranked.begin(),
                         ranked.end(), [](const ObjectWeight& a, const ObjectWeight& b) {
                           return a.weight != b.weight ? a.weight > b.weight : a.object < b.object;
                         });
  for (std::size_t channel = 0; const ObjectWeight& rank : ranked) {
    ranks_[channel++][index] = rank.weight > 0 ? ids_[rank.object - water_object] : 0;
    ranks_[channel++][index] = std::min(rank.weight, 1.0F);
  }
}

}  // namespace ramify
