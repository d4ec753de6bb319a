#include "scene/json/comparison.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace ramify {
namespace {

using Origins = std::vector<std::optional<std::size_t>>;

/// Returns a score that is higher the more likely it is that one item was edited into the other. It
/// is 0 if that cannot be.
int likeness(const JsonValue& a, const JsonValue& b) {
  // Equal items outweigh any number of shared members.
  constexpr int of_equals = 1000;
  if (json_equal(a, b)) return of_equals;
  if (string_member(a, "type") != string_member(b, "type")) return 0;
  return 1 + static_cast<int>(std::ranges::count_if(a.members, [&b](const JsonMember& member) {
           const JsonMember* other = find_member(b, member.key);
           return other != nullptr && json_equal(member.value, other->value);
         }));
}

/// Pairs the items of two lists, in order, for the greatest total likeness, as a diff pairs lines.
/// `first` is the index of before[0] in its whole list.
void align_items(std::span<const JsonValue> before, std::span<const JsonValue> after,
                 std::size_t first, std::span<std::optional<std::size_t>> origins) {
  // Longer lists would be slow to align, and are paired item by item.
  constexpr std::size_t max_pairs = 1U << 20U;
  if (before.size() * after.size() > max_pairs) {
    for (std::size_t index = 0; index < std::min(before.size(), after.size()); ++index)
      origins[index] = first + index;
    return;
  }
  // best[i][j] is the total for the items from before[i] and after[j] on.
  std::vector best(before.size() + 1, std::vector<int>(after.size() + 1));
  for (std::size_t i = before.size(); i-- > 0;) {
    for (std::size_t j = after.size(); j-- > 0;) {
      best[i][j] = std::max(
          {best[i + 1][j], best[i][j + 1], best[i + 1][j + 1] + likeness(before[i], after[j])});
    }
  }
  for (std::size_t i = 0, j = 0; i < before.size() && j < after.size();) {
    const int own = likeness(before[i], after[j]);
    if (own > 0 && best[i][j] == best[i + 1][j + 1] + own) {
      origins[j++] = first + i++;
    } else {
      ++(best[i][j] == best[i + 1][j] ? i : j);
    }
  }
}

class Merger {
 public:
  std::vector<std::string> conflicts;

  /// Merges one value. It is nullptr in a version that does not have it.
  std::optional<JsonValue> merge(const JsonValue* base, const JsonValue* ours,
                                 const JsonValue* theirs, const std::string& path) {
    if (is_same(base, ours) || is_same(ours, theirs)) return copy_of(theirs);
    if (is_same(base, theirs)) return copy_of(ours);
    if (ours != nullptr && theirs != nullptr && ours->type == theirs->type) {
      const JsonValue empty{.type = ours->type};
      const JsonValue& common = base != nullptr && base->type == ours->type ? *base : empty;
      if (ours->type == JsonType::object) return merge_members(common, *ours, *theirs, path);
      // The numbers of a point or a colour mean nothing apart, so only lists of objects merge.
      if (holds_objects(*ours) || holds_objects(*theirs))
        return merge_items(common, *ours, *theirs, path);
    }
    conflicts.push_back(path);
    return copy_of(ours != nullptr ? ours : theirs);
  }

 private:
  static bool is_same(const JsonValue* a, const JsonValue* b) {
    return a == nullptr || b == nullptr ? a == b : json_equal(*a, *b);
  }
  static std::optional<JsonValue> copy_of(const JsonValue* value) {
    return value == nullptr ? std::nullopt : std::optional(*value);
  }
  static bool holds_objects(const JsonValue& list) {
    return !list.items.empty() && list.items.front().type == JsonType::object;
  }

  JsonValue merge_members(const JsonValue& base, const JsonValue& ours, const JsonValue& theirs,
                          const std::string& path) {
    JsonValue merged{.type = JsonType::object, .location = theirs.location};
    const auto add = [&](const JsonMember& member) {
      const auto in = [&member](const JsonValue& object) {
        const JsonMember* found = find_member(object, member.key);
        return found == nullptr ? nullptr : &found->value;
      };
      if (auto value = merge(in(base), in(ours), in(theirs), member_path(path, member.key)))
        merged.members.push_back({member.key, member.key_location, std::move(*value)});
    };
    std::ranges::for_each(theirs.members, add);
    for (const JsonMember& member : ours.members) {
      if (find_member(theirs, member.key) == nullptr) add(member);
    }
    return merged;
  }

  /// The result has their order. The items that only we have go last.
  JsonValue merge_items(const JsonValue& base, const JsonValue& ours, const JsonValue& theirs,
                        const std::string& path) {
    std::vector<const JsonValue*> our_items(base.items.size());
    std::vector<JsonValue> added;
    for (std::size_t index = 0; const auto& origin : origins_of_parts(base, ours)) {
      const JsonValue& item = ours.items[index++];
      if (origin) {
        our_items[*origin] = &item;
      } else {
        added.push_back(item);
      }
    }
    JsonValue merged{.type = JsonType::array, .location = theirs.location};
    const auto add = [&](std::size_t origin, const JsonValue* their_item) {
      const JsonValue& item = base.items[origin];
      if (auto value = merge(&item, std::exchange(our_items[origin], nullptr), their_item,
                             item_path(path, item, origin)))
        merged.items.push_back(std::move(*value));
    };
    for (std::size_t index = 0; const auto& origin : origins_of_parts(base, theirs)) {
      const JsonValue& item = theirs.items[index++];
      if (origin) {
        add(*origin, &item);
      } else {
        merged.items.push_back(item);
      }
    }
    // What is left of ours, they have removed.
    for (std::size_t origin = 0; origin < our_items.size(); ++origin) add(origin, nullptr);
    merged.items.insert(merged.items.end(), added.begin(), added.end());
    return merged;
  }
};

}  // namespace

Origins origins_of_parts(const JsonValue& before, const JsonValue& after) {
  Origins origins(after.members.size() + after.items.size());
  for (std::size_t index = 0; index < after.members.size(); ++index) {
    if (const JsonMember* member = find_member(before, after.members[index].key))
      origins[index] = member - before.members.data();
  }
  const std::span<const JsonValue> old_items = before.items;
  const std::span<const JsonValue> new_items = after.items;
  std::size_t first = 0;
  for (; first < std::min(old_items.size(), new_items.size()) &&
         json_equal(old_items[first], new_items[first]);
       ++first)
    origins[first] = first;
  align_items(old_items.subspan(first), new_items.subspan(first), first,
              std::span(origins).subspan(first));
  return origins;
}

MergedJson merge_json(const JsonValue& base, const JsonValue& ours, const JsonValue& theirs) {
  Merger merger;
  JsonValue value = merger.merge(&base, &ours, &theirs, "").value_or(theirs);
  return {std::move(value), std::move(merger.conflicts)};
}

}  // namespace ramify
