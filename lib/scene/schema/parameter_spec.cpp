#include "scene/schema/parameter_spec.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "scene/genomes/genome_library.hpp"
#include "scene/schema/color_text.hpp"

namespace ramify {
namespace {

// A float is printed in the fewest digits that parse back to it: 0.8, not 0.800000012.
std::string json_text(float value) { return fmt::format("{}", value); }
std::string json_text(std::int64_t value) { return std::to_string(value); }
std::string json_text(bool value) { return value ? "true" : "false"; }
std::string json_text(std::string_view text) { return nlohmann::json(text).dump(); }
std::string json_text(const Vec3& v) { return fmt::format("[{}, {}, {}]", v.x, v.y, v.z); }

std::string json_text(const Gene& gene) {
  if (gene.sd == 0) return json_text(gene.mean);
  return fmt::format(R"({{"mean": {}, "sd": {}}})", gene.mean, gene.sd);
}

template <class Value>
std::string json_text(const std::optional<Value>& value) {
  return value ? json_text(*value) : "";
}

/// Records each declared parameter as a ParameterSpec, taking its current value as its default.
class Describer final : public Parameters {
 public:
  explicit Describer(std::vector<ParameterSpec>& specs) : specs_(specs) {}

  void number(Label label, std::optional<float>& value, Range range) override {
    add(ParameterKind::number, label, json_text(value), range);
  }
  void integer(Label label, std::optional<std::int64_t>& value, Range range) override {
    add(ParameterKind::integer, label, json_text(value), range);
  }
  void gene(Label label, std::optional<Gene>& value, Range range) override {
    add(ParameterKind::gene, label, json_text(value), range);
  }
  void vector(Label label, std::optional<Vec3>& value, Range range) override {
    add(ParameterKind::vector, label, json_text(value), range);
  }
  void flag(Label label, bool& value) override {
    add(ParameterKind::flag, label, json_text(value));
  }
  void text(Label label, std::string& value) override {
    add(ParameterKind::text, label, value.empty() ? "" : json_text(value));
  }
  void word(Label label, int& index, std::span<const std::string_view> words) override {
    add(ParameterKind::word, label, json_text(words[index])).words = {words.begin(), words.end()};
  }

  void color_or_word(Label label, std::optional<Color>& value, int& index,
                     std::span<const std::string_view> words) override {
    ParameterSpec& spec = add(ParameterKind::color, label, "");
    spec.words = {words.begin(), words.end()};
    if (value) {
      spec.default_value = json_text(hex_color(*value));
    } else if (index >= 0 && index < std::ssize(words)) {
      spec.default_value = json_text(words[index]);
    }
  }

  void group(Label label, const Declaration& members, const GroupForms& forms) override {
    const bool switchable = forms.enabled != nullptr;
    ParameterSpec& spec =
        add(ParameterKind::group, label, switchable ? json_text(*forms.enabled) : "");
    spec.shorthand = forms.shorthand;
    spec.switchable = switchable;
    spec.is_genome = forms.is_genome;
    Describer inner(spec.members);
    if (forms.is_genome) declare_genome_header(inner);
    members(inner);
  }

  void list(Label label, const ListForms& forms) override {
    if (forms.plain) return plain_list(label, forms);
    ParameterSpec& spec = add(ParameterKind::list, label, "");
    spec.max = forms.max_items;
    spec.required = forms.required;
    spec.has_default_items = forms.has_default_items;
    Describer items(spec.members);
    const std::vector<Label> types = forms.types.empty() ? std::vector<Label>(1) : forms.types;
    for (int type = 0; type < std::ssize(types); ++type) {
      forms.clear();  // Each type is described as the first item, whatever came before.
      items.group(types[type], forms.append(type), {});
    }
  }

  void ignored(Label label) override { add(ParameterKind::ignored, label, ""); }

  /// Rules between parameters are code, so they cannot be recorded as data.
  void require(bool /*holds*/, std::string_view /*name*/, std::string_view /*message*/) override {}

 private:
  void plain_list(Label label, const ListForms& forms) {
    const std::vector<ParameterSpec> held = describe(forms.each_item).members;
    std::vector<std::string> defaults(held.size());
    std::ranges::transform(held, defaults.begin(), &ParameterSpec::default_value);
    ParameterSpec& spec =
        add(ParameterKind::plain_list, label,
            held.empty() ? "" : fmt::format("[{}]", fmt::join(defaults, ", ")),
            {static_cast<double>(forms.min_items), static_cast<double>(forms.max_items)});
    spec.has_default_items = !held.empty();
    spec.members = describe(forms.append(0)).members;
  }

  ParameterSpec& add(ParameterKind kind, Label label, std::string default_value,
                     Range range = {0, 0}) {
    specs_.push_back({.kind = kind,
                      .name = std::string(label.name),
                      .help = std::string(label.help),
                      .default_value = std::move(default_value),
                      .min = range.min,
                      .max = range.max,
                      .unit = std::string(range.unit)});
    return specs_.back();
  }

  std::vector<ParameterSpec>& specs_;
};

}  // namespace

const ParameterSpec* ParameterSpec::member(std::string_view member_name) const {
  const auto found = std::ranges::find(members, member_name, &ParameterSpec::name);
  return found == members.end() ? nullptr : &*found;
}

ParameterSpec describe(const Declaration& declaration) {
  ParameterSpec root;
  Describer describer(root.members);
  declaration(describer);
  return root;
}

bool same_shape(const ParameterSpec& a, const ParameterSpec& b) {
  return a.members == b.members && a.shorthand == b.shorthand && a.switchable == b.switchable &&
         a.is_genome == b.is_genome;
}

}  // namespace ramify
