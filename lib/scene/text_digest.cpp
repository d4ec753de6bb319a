#include "scene/text_digest.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "core/random.hpp"

namespace ramify {
namespace {

constexpr std::array<std::string_view, 4> unhashed_keys{"$schema", "description", "metadata",
                                                        "seed"};

std::uint64_t value_digest(const JsonValue& value, bool is_top) {
  // Adding 0 turns -0 into 0.
  RandomKey key = RandomKey(static_cast<std::uint64_t>(value.type))
                      .child(value.boolean ? 1 : 0)
                      .child(std::bit_cast<std::int64_t>(value.number + 0.0))
                      .named(value.text);
  for (const JsonValue& item : value.items) {
    key = key.child(static_cast<std::int64_t>(value_digest(item, false)));
  }
  // Members are summed so that their order does not matter.
  std::uint64_t sum = key.bits();
  for (const JsonMember& member : value.members) {
    if (is_top && std::ranges::count(unhashed_keys, member.key) > 0) continue;
    sum += RandomKey(value_digest(member.value, false)).named(member.key).bits();
  }
  return sum;
}

}  // namespace

std::uint64_t text_digest_of(const JsonValue& document) { return value_digest(document, true); }

}  // namespace ramify
