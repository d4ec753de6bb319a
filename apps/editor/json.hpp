// The JSON of the editor's requests and responses, and conversions to and from it.
#pragma once

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/math.hpp"
#include "scene/json/writer.hpp"

namespace ramify {

using Json = nlohmann::ordered_json;

inline Json json_of(const JsonValue& value) { return Json::parse(json_text_of(value)); }
inline Json json_of(const Vec2& pair) { return {pair.x, pair.y}; }
inline Json json_of(const Vec3& point) { return {point.x, point.y, point.z}; }

/// Reads a number, and limits it to what no gesture exceeds, so that arithmetic on it is finite.
inline float float_from(const Json& number) {
  constexpr double limit = 1e7;
  return static_cast<float>(std::clamp(number.get<double>(), -limit, limit));
}
inline Vec2 pair_from(const Json& list) { return {float_from(list.at(0)), float_from(list.at(1))}; }
inline Vec3 point_from(const Json& list) { return {pair_from(list), float_from(list.at(2))}; }

}  // namespace ramify
