// The interface through which every scene parameter is declared, exactly once.
//
// A settings struct has a `declare(Parameters&)` function that passes each field, with its name,
// help and range, to a Parameters visitor. The field's value at that moment is its default. One
// visitor reads and validates a scene's JSON into the fields; another collects the descriptions for
// the JSON Schema, the reference manual and the editor.
//
// Here a "field" is a C++ data member, a "key" is its name in a JSON object, and a "parameter" is
// the two together. A "group" is a nested JSON object, whose "members" are parameters, and a "list"
// is a JSON array of "items".
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "core/color.hpp"
#include "core/math.hpp"

namespace ramify {

/// A number that varies randomly from one part of a plant to the next, given by its mean and
/// standard deviation. In JSON it is a plain number, or {"mean": m, "sd": s}.
struct Gene {
  float mean = 0;
  float sd = 0;

  /// Returns the value `z` standard deviations from the mean.
  [[nodiscard]] float at(float z) const { return mean + sd * z; }

  /// The lower limit of size_at, as a fraction of the mean.
  static constexpr float min_size_fraction = 0.25F;
  /// Like `at`, but clamped from below, for a length or other size that must stay positive.
  [[nodiscard]] float size_at(float z) const { return std::max(at(z), mean * min_size_fraction); }
};

/// The number from which random choices are derived.
using Seed = std::uint32_t;

/// A parameter's JSON key and its one line of help. The help of an optional field should say what
/// leaving it unset means.
struct Label {
  std::string_view name;
  std::string_view help;
};

/// The allowed values, including both ends. The range applies to a gene's mean, and to each
/// component of a Vec3.
struct Range {
  double min = 0;
  double max = 1;
  /// The unit's name for messages and the manual, such as "m". Empty for a pure number.
  std::string_view unit{};
};

inline constexpr Range unit_range{0, 1};
inline constexpr Range any_length{0, 1e6, "m"};
inline constexpr Range positive_length{1e-6, 1e6, "m"};
inline constexpr Range any_coordinate{-1e6, 1e6, "m"};
inline constexpr Range any_seed{0, std::numeric_limits<Seed>::max()};
inline constexpr Range any_angle{-360, 360, "degrees"};

class Parameters;
/// A function that declares some parameters, such as the members of a group, to a visitor.
using Declaration = std::function<void(Parameters&)>;

/// The forms, besides a JSON object, in which a scene may write a group of parameters.
struct GroupForms {
  /// If not empty, the group may be a string, which sets the member with this key. With the
  /// shorthand "shape", "none" means {"shape": "none"}.
  std::string_view shorthand{};
  /// If not nullptr, the group may be `true` or `false`, which is stored here. Any other form of
  /// the group stores true. A scene that omits the group leaves the value unchanged.
  std::optional<bool>* enabled = nullptr;
  /// True if the group is a genome (the set of Genes that describes a kind of tree). It may then be
  /// a species name or the path of a genome file, and as an object it may have an "extends" key.
  /// The genome that it extends is read into the same fields first.
  bool is_genome = false;
};

/// The label under which each item of a list of plain values is declared. Its name also identifies
/// the item in a call to Parameters::require.
inline constexpr Label list_item{"item", ""};

/// The minimum and maximum number of items in a list.
struct Count {
  int min = 0;
  int max = 0;
};

/// Describes a list of objects or of plain values, with callbacks through which a visitor fills it.
/// A list in a scene replaces the default list rather than adding to it.
struct ListForms {
  int max_items = 0;
  /// True if a scene must give this list.
  bool required = false;
  /// If not empty, each item has a "type" key with one of these names.
  std::vector<Label> types{};
  /// Empties the list.
  std::function<void()> clear{};
  /// Appends an item, and returns the declaration of its parameters. `type` is an index into
  /// `types`, or 0 if there are none.
  std::function<Declaration(int type)> append{};
  /// True if each item is a single value, declared as `list_item`, rather than an object.
  bool plain = false;
  int min_items = 0;
  /// For a list of plain values: declares each item that the list currently holds.
  Declaration each_item{};
  /// For a list of objects: true if the default list, which a scene keeps by omitting the key, is
  /// not empty.
  bool has_default_items = false;
};

/// The visitor to which settings declare their fields. Each call declares one JSON key, and may
/// overwrite `value` with what the scene sets. An empty optional is a parameter that is unset.
class Parameters {
 public:
  Parameters() = default;
  Parameters(const Parameters&) = delete;
  Parameters& operator=(const Parameters&) = delete;
  virtual ~Parameters() = default;

  virtual void number(Label label, std::optional<float>& value, Range range) = 0;
  virtual void integer(Label label, std::optional<std::int64_t>& value, Range range) = 0;
  virtual void gene(Label label, std::optional<Gene>& value, Range range) = 0;
  /// Declares three numbers, written as [x, y, z].
  virtual void vector(Label label, std::optional<Vec3>& value, Range range) = 0;
  virtual void flag(Label label, bool& value) = 0;
  virtual void text(Label label, std::string& value) = 0;
  /// Declares a string that must be one of `words`. It is stored as an index into them.
  virtual void word(Label label, int& index, std::span<const std::string_view> words) = 0;
  /// Declares a value that is either a colour or one of `words`. For a word, `value` is emptied and
  /// `index` is set to its index in `words`.
  virtual void color_or_word(Label label, std::optional<Color>& value, int& index,
                             std::span<const std::string_view> words) = 0;
  /// Declares a nested object, whose keys are those that `members` declares.
  virtual void group(Label label, const Declaration& members, const GroupForms& forms) = 0;
  virtual void list(Label label, const ListForms& forms) = 0;
  /// Declares a key that may hold any JSON, which is accepted but not read.
  virtual void ignored(Label label) = 0;
  /// Declares a constraint between parameters. If `holds` is false, `message` is reported as an
  /// error in the parameter called `name`.
  virtual void require(bool holds, std::string_view name, std::string_view message) = 0;

  /// Declares a whole number of a narrower type, which must be able to hold all of `range`.
  template <std::integral Whole>
  void integer(Label label, std::optional<Whole>& value, Range range) {
    std::optional<std::int64_t> wide = value;
    integer(label, wide, range);
    if (wide) value = static_cast<Whole>(*wide);
  }

  // Overloads for fields that always have a value.
  void number(Label label, float& value, Range range) {
    through_optional(value, [&](auto& held) { number(label, held, range); });
  }
  template <std::integral Whole>
  void integer(Label label, Whole& value, Range range) {
    through_optional(value, [&](auto& held) { integer(label, held, range); });
  }
  void gene(Label label, Gene& value, Range range) {
    through_optional(value, [&](auto& held) { gene(label, held, range); });
  }
  void vector(Label label, Vec3& value, Range range) {
    through_optional(value, [&](auto& held) { vector(label, held, range); });
  }
  void color(Label label, Color& value) {
    through_optional(value, [&](auto& held) { color(label, held); });
  }
  void color(Label label, std::optional<Color>& value) {
    int no_word = 0;
    color_or_word(label, value, no_word, {});
  }

  /// Declares an enumeration. `words` names its values, in order from 0.
  template <class Enum>
  requires std::is_enum_v<Enum>
  void choice(Label label, Enum& value, std::initializer_list<std::string_view> words) {
    int index = static_cast<int>(value);
    word(label, index, {words.begin(), words.size()});
    value = static_cast<Enum>(index);
  }

  /// Declares a nested struct that has a `declare` function of its own.
  template <class Settings>
  void section(Label label, Settings& settings, const GroupForms& forms = {}) {
    group(
        label, [&settings](Parameters& members) { settings.declare(members); }, forms);
  }

  /// Declares a list of structs of one type, each with a `declare` function.
  template <class Item>
  void sections(Label label, std::vector<Item>& items, int max_items) {
    const auto append = [&items](int /*type*/) -> Declaration {
      items.emplace_back();
      return [&items](Parameters& members) { items.back().declare(members); };
    };
    list(label, {.max_items = max_items,
                 .clear = [&items] { items.clear(); },
                 .append = append,
                 .has_default_items = !items.empty()});
  }

  /// Declares a list of plain values. `declare_item(parameters, item)` must declare one item under
  /// the label `list_item`.
  template <class Item, class Declare>
  void values(Label label, std::vector<Item>& items, Count count, Declare declare_item) {
    const auto append = [&](int /*type*/) -> Declaration {
      items.emplace_back();
      return [&](Parameters& parameters) { declare_item(parameters, items.back()); };
    };
    const auto each_item = [&](Parameters& parameters) {
      for (Item& item : items) declare_item(parameters, item);
    };
    list(label, {.max_items = count.max,
                 .clear = [&items] { items.clear(); },
                 .append = append,
                 .plain = true,
                 .min_items = count.min,
                 .each_item = each_item});
  }
  /// Declares a list of numbers, each within `range`.
  void numbers(Label label, std::vector<float>& items, Count count, Range range) {
    values(label, items, count,
           [range](Parameters& item, float& value) { item.number(list_item, value, range); });
  }
  /// Declares two numbers, written as [x, y].
  void pair(Label label, Vec2& value, Range range) {
    std::vector<float> both{value.x, value.y};
    numbers(label, both, {2, 2}, range);
    if (both.size() == 2) value = {both[0], both[1]};
  }

 private:
  /// Lets `declare`, which takes an optional, update a field that is not optional.
  template <class Value, class Declare>
  static void through_optional(Value& value, const Declare& declare) {
    std::optional<Value> held = value;
    declare(held);
    value = held.value_or(value);
  }
};

}  // namespace ramify
