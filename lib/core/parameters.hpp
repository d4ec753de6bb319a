// How a parameter is declared, once. A struct of settings has a `declare` function that names each
// field to a Parameters; the field's value at that moment is its default. Reading and checking a
// scene, the JSON Schema and the reference manual are each an implementation of Parameters.
#pragma once

#include <algorithm>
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

/// A number that varies from one part of a plant to the next. Written as a number, or as
/// {"mean": m, "sd": s}.
struct Gene {
  float mean = 0;
  float sd = 0;

  /// The value `z` standard deviations from the mean.
  [[nodiscard]] float at(float z) const { return mean + sd * z; }

  static constexpr float min_share = 0.25F;
  /// The same for a size, which no draw takes below that share of its mean.
  [[nodiscard]] float size_at(float z) const { return std::max(at(z), mean * min_share); }
};

/// A parameter's name and its one line of help. An optional field's help says what absence means.
struct Label {
  std::string_view name;
  std::string_view help;
};

/// The values allowed, ends included. For a gene it binds the mean; for a vector, each component.
struct Range {
  double min = 0;
  double max = 1;
  std::string_view unit{};
};

inline constexpr Range unit_range{0, 1};
inline constexpr Range any_length{0, 1e6, "m"};
inline constexpr Range positive_length{1e-6, 1e6, "m"};
inline constexpr Range any_coordinate{-1e6, 1e6, "m"};
inline constexpr Range any_seed{0, std::numeric_limits<int>::max()};
inline constexpr Range any_angle{-360, 360, "degrees"};

class Parameters;
using Declaration = std::function<void(Parameters&)>;

/// The ways a group may be written besides as an object.
struct GroupForms {
  /// A string stands for an object with just this key: "none" for {"shape": "none"}.
  std::string_view shorthand{};
  /// If given, the group may be `true` or `false`; writing it as an object sets this to true.
  std::optional<bool>* enabled = nullptr;
  /// The group is a genome: it may be a species name or a path to a genome file, and as an object
  /// it may say "extends". What it extends is read into the same fields first.
  bool inherits = false;
};

/// What an item of a list of plain values is called, in its declaration and in a rule about it.
inline constexpr Label list_item{"item", ""};

/// How many items a list may have.
struct Count {
  int min = 0;
  int max = 0;
};

/// A list of objects, or of plain values. Writing the list replaces the default one.
struct ListForms {
  int max_items = 0;
  bool required = false;
  /// If not empty, each item has a "type" key with one of these names.
  std::vector<Label> types{};
  /// Empties the list.
  std::function<void()> clear{};
  /// Adds an item, given its index in `types`, and returns the declaration of that item.
  std::function<Declaration(int type)> append{};
  /// Each item is not an object but the value of one parameter, `list_item`.
  bool plain = false;
  int min_items = 0;
  /// Of a plain list: declares each of the items that it holds now.
  Declaration each_item{};
  /// Of a list of objects: it holds some now, which leaving it unwritten would keep.
  bool has_default_items = false;
};

class Parameters {
 public:
  Parameters() = default;
  Parameters(const Parameters&) = delete;
  Parameters& operator=(const Parameters&) = delete;
  virtual ~Parameters() = default;

  virtual void number(Label label, std::optional<float>& value, Range range) = 0;
  virtual void integer(Label label, std::optional<int>& value, Range range) = 0;
  virtual void gene(Label label, std::optional<Gene>& value, Range range) = 0;
  virtual void vector(Label label, std::optional<Vec3>& value, Range range) = 0;
  virtual void flag(Label label, bool& value) = 0;
  virtual void text(Label label, std::string& value) = 0;
  /// One of `words`, held as its index.
  virtual void word(Label label, int& index, std::span<const std::string_view> words) = 0;
  /// A colour, or one of `words` in its place: then `value` is empty and `index` says which.
  virtual void color_or_word(Label label, std::optional<Color>& value, int& index,
                             std::span<const std::string_view> words) = 0;
  virtual void group(Label label, const Declaration& members, const GroupForms& forms) = 0;
  virtual void list(Label label, const ListForms& forms) = 0;
  /// A key that may hold any JSON, which is not read.
  virtual void ignored(Label label) = 0;
  /// A rule between parameters: unless it holds, the one called `name` is at fault.
  virtual void require(bool holds, std::string_view name, std::string_view message) = 0;

  // The same for fields that always have a value.
  void number(Label label, float& value, Range range) {
    through_optional(value, [&](auto& held) { number(label, held, range); });
  }
  void integer(Label label, int& value, Range range) {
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

  /// An enumeration, with `words` in the order of its values.
  template <class Enum>
  requires std::is_enum_v<Enum>
  void choice(Label label, Enum& value, std::initializer_list<std::string_view> words) {
    int index = static_cast<int>(value);
    word(label, index, {words.begin(), words.size()});
    value = static_cast<Enum>(index);
  }

  /// A nested struct that has a `declare` function of its own.
  template <class Settings>
  void section(Label label, Settings& settings, const GroupForms& forms = {}) {
    group(
        label, [&settings](Parameters& members) { settings.declare(members); }, forms);
  }

  /// A list of structs of one type.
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

  /// A list of plain values. `declare_item(parameters, item)` declares one as `list_item`.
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
  void numbers(Label label, std::vector<float>& items, Count count, Range range) {
    values(label, items, count,
           [range](Parameters& item, float& value) { item.number(list_item, value, range); });
  }
  /// Two numbers, as [x, y].
  void pair(Label label, Vec2& value, Range range) {
    std::vector<float> both{value.x, value.y};
    numbers(label, both, {2, 2}, range);
    if (both.size() == 2) value = {both[0], both[1]};
  }

 private:
  template <class Value, class Declare>
  static void through_optional(Value& value, const Declare& declare) {
    std::optional<Value> held = value;
    declare(held);
    value = held.value_or(value);
  }
};

}  // namespace ramify
