#include "scene/animation/keyframes.hpp"

#include <algorithm>
#include <array>

#include "core/text/strings.hpp"
#include "scene/schema/color_text.hpp"
#include "scene/schema/paths.hpp"
#include "scene/schema/value_hash.hpp"
#include "scene/schema/value_readers.hpp"
#include "scene/text_digest.hpp"

namespace ramify {
namespace {

/// Reports a value that its parameter would refuse, whether or not its frame is ever rendered.
void check_value(const JsonField& field, const ParameterSpec& spec, ErrorList& errors) {
  const std::vector<std::string_view> words(spec.words.begin(), spec.words.end());
  switch (spec.kind) {
    case ParameterKind::number:
      read_number(field, spec.range(), errors);
      break;
    case ParameterKind::integer:
      read_integer(field, spec.range(), errors);
      break;
    case ParameterKind::gene:
      read_gene(field, Gene{}, spec.range(), errors);
      break;
    case ParameterKind::vector:
      read_vector(field, spec.range(), errors);
      break;
    case ParameterKind::color:
      if (!find_word(field.value->text, words)) read_color(field, words, errors);
      break;
    default:
      break;
  }
}

/// True if a colour is written as [r, g, b] from 0 to 1. Such a colour is blended as written, since
/// converting it to linear light and back would add rounding errors.
bool is_unit_triple(const JsonValue& color) {
  return color.type == JsonType::array &&
         std::ranges::all_of(color.items,
                             [](const JsonValue& item) { return parse_number_value(item) <= 1; });
}

/// Rewrites a value in a canonical form, so that its numbers line up with those of the parameter's
/// other values: genes become objects, colours become sRGB triples, and members are sorted.
void normalise(JsonValue& value, const ParameterSpec* spec) {
  if (spec != nullptr && spec->kind == ParameterKind::gene) expand_short_form(value, *spec);
  const bool is_text =
      spec != nullptr && (spec->kind == ParameterKind::text || spec->kind == ParameterKind::word ||
                          spec->kind == ParameterKind::ignored);
  if (const std::optional<double> number = parse_number_value(value); number && !is_text) {
    value = {.type = JsonType::number, .location = value.location, .number = *number};
  }
  if (spec != nullptr && spec->kind == ParameterKind::color) {
    ErrorList reported_already;
    if (const std::optional<Color> color =
            read_color({&value, value.location, ""}, {}, reported_already);
        color && !is_unit_triple(value)) {
      value = {.type = JsonType::array, .location = value.location};
      for (const float linear : {color->x, color->y, color->z}) {
        value.items.push_back({.type = JsonType::number,
                               .location = value.location,
                               .number = saturate(linear_to_srgb(linear))});
      }
    }
  }
  std::ranges::sort(value.members, {}, &JsonMember::key);
  for (JsonMember& member : value.members) {
    normalise(member.value, spec != nullptr ? spec->member(member.key) : nullptr);
  }
  const bool is_plain_list = spec != nullptr && spec->kind == ParameterKind::plain_list;
  for (JsonValue& item : value.items) {
    normalise(item, is_plain_list ? &spec->members.front() : nullptr);
  }
}

void for_each_number(auto& value, const auto& visit) {
  if (value.type == JsonType::number) visit(value.number);
  for (auto& item : value.items) for_each_number(item, visit);
  for (auto& member : value.members) for_each_number(member.value, visit);
}

/// True if two values have the same types and keys throughout, so that their numbers pair up.
bool has_same_structure(const JsonValue& a, const JsonValue& b) {
  return a.type == b.type && std::ranges::equal(a.items, b.items, has_same_structure) &&
         std::ranges::equal(a.members, b.members, [](const auto& first, const auto& second) {
           return first.key == second.key && has_same_structure(first.value, second.value);
         });
}

/// Rounds each number in `value` that `spec` declares as an integer.
void round_integers(JsonValue& value, const ParameterSpec& spec) {
  if (spec.kind == ParameterKind::integer) value.number = std::round(value.number);
  for (JsonMember& member : value.members) {
    if (const ParameterSpec* own = spec.member(member.key)) round_integers(member.value, *own);
  }
  if (spec.kind != ParameterKind::plain_list) return;
  for (JsonValue& item : value.items) round_integers(item, spec.members.front());
}

}  // namespace

Keyframes::Keyframes(const Track& track, const JsonField& written, const ParameterSpec* target,
                     int loop_frames, ErrorList& errors)
    : path_(track.path),
      origin_(find_member(*written.value, "path")->value.location),
      curve_(track.curve),
      loop_(loop_frames),
      target_(target) {
  const JsonField keys = member_field(written, *find_member(*written.value, "keys"));
  const auto add = [&](std::size_t index, int frame) {
    const JsonField key = item_field(keys, index);
    const JsonMember* value = find_member(*key.value, "value");
    if (value == nullptr) return errors.add(key, R"(needs a "value")");
    add_keyframe(frame, member_field(key, *value), errors);
  };
  for (std::size_t index = 0; index < track.keys.size(); ++index) add(index, track.frame_of(index));
  const int loop_end = track.frame_of(0) + loop_frames;
  if (track.frame_of(track.keys.size() - 1) < loop_end) add(0, loop_end);
}

void Keyframes::add_keyframe(int frame, const JsonField& value, ErrorList& errors) {
  const std::size_t errors_before = errors.count();
  if (target_ != nullptr) check_value(value, *target_, errors);
  times_.push_back(frame);
  JsonValue& own = values_.emplace_back(*value.value);
  if (curve_ == Curve::step || holds_genomes() || errors.count() > errors_before) return;

  normalise(own, target_);
  if (!has_same_structure(own, values_.front())) {
    errors.add(value, R"(is not of the same form as the first key; key its parts in tracks of )"
                      R"(their own, or set "curve" to "step")");
    return;
  }
  std::size_t spline_index = 0;
  for_each_number(own, [&](double number) {
    if (spline_index == splines_.size()) splines_.emplace_back();
    splines_[spline_index++].push_back({times_.back(), number});
  });
}

double Keyframes::time_of(int frame) const {
  const auto first = static_cast<int>(times_.front());
  return first + Clock{.loop = loop_}.in_loop(frame - first);
}

std::size_t Keyframes::keyframe_before(double time) const {
  return std::max<std::ptrdiff_t>(std::ranges::upper_bound(times_, time) - times_.begin() - 1, 0);
}

JsonValue Keyframes::value_at(int frame) const {
  const double time = time_of(frame);
  JsonValue value = values_[keyframe_before(time)];
  if (splines_.empty()) return value;
  auto spline = splines_.begin();
  for_each_number(value,
                  [&](double& number) { number = spline_at(*spline++, curve_, time, loop_ > 0); });
  if (target_ != nullptr) round_integers(value, *target_);
  return value;
}

bool Keyframes::jumps_at(int frame) const {
  return splines_.empty() && !holds_genomes() &&
         keyframe_before(time_of(frame)) != keyframe_before(time_of(frame - 1));
}

std::uint64_t Keyframes::digest() const {
  std::uint64_t hash = value_hash(static_cast<int>(curve_));
  for (std::size_t key = 0; key < times_.size(); ++key) {
    hash = hash_of({hash, value_hash(static_cast<int>(times_[key])),
                    text_digest_of(object_holding("value", values_[key]))});
  }
  return hash;
}

Keyframes::Transition Keyframes::transition_at(int frame) const {
  const double time = time_of(frame);
  const std::size_t key = keyframe_before(time);
  if (key + 1 == times_.size()) return {values_[key], 0};
  const std::array knots{Knot{times_[key], 0}, Knot{times_[key + 1], 1}};
  return {values_[key + 1], spline_at(knots, curve_, time)};
}

}  // namespace ramify
