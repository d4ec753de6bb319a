#include "outputs/name_pattern.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "core/error.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {
namespace {

constexpr std::size_t max_digits = 12;

bool is_ascii_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

}  // namespace

NamePattern::NamePattern(std::string_view text, const Use& use) {
  for (std::string_view rest = text; !rest.empty();) parts_.push_back(take_part(rest, text, use));

  const bool needs_frame =
      use.is_sequence && std::ranges::count(parts_, Kind::frame, &Part::kind) == 0;
  for (Part& part : parts_) {
    if (part.kind == Kind::ambiguous_frame) part.kind = needs_frame ? Kind::frame : Kind::literal;
  }
}

std::optional<NamePattern::Part> NamePattern::parse_placeholder(std::string_view field,
                                                                const Use& use) {
  if (field == "scene" && !use.scene.empty() && use.scene != "-")
    return Part{.text = std::filesystem::path(use.scene).stem().string()};
  const std::string_view name = field.substr(0, field.find(':'));
  const Kind kind = name == "frame" ? Kind::frame : name == "seed" ? Kind::seed : Kind::tile;
  if (kind == Kind::tile && (name != "tile" || !use.has_tiles)) return std::nullopt;

  std::string_view format = field.substr(name.size());
  if (format.ends_with('d')) format.remove_suffix(1);
  if (format.empty() || format == ":") return Part{kind};
  for (std::size_t digits = 1; digits <= max_digits; ++digits) {
    if (format == fmt::format(":0{}", digits)) return Part{.kind = kind, .digits = digits};
  }
  return std::nullopt;
}

NamePattern::Part NamePattern::take_part(std::string_view& rest, std::string_view text,
                                         const Use& use) {
  const auto take = [&rest](std::string_view start) {
    if (!rest.starts_with(start)) return false;
    rest.remove_prefix(start.size());
    return true;
  };
  if (take("%%")) return {.text = "%"};
  if (take("\\#")) return {.text = "#"};
  if (take("%d")) {
    return {!rest.empty() && is_ascii_letter(rest[0]) ? Kind::ambiguous_frame : Kind::frame, "%d"};
  }
  for (std::size_t digits = 1; rest.starts_with("%0") && digits <= max_digits; ++digits) {
    if (take(fmt::format("%0{}d", digits))) return {.kind = Kind::frame, .digits = digits};
  }

  const std::string_view hashes = rest.substr(0, rest.find_first_not_of('#'));
  if (hashes.size() > 1 && take(hashes)) return {.kind = Kind::frame, .digits = hashes.size()};
  if (hashes.size() == 1 && use.is_sequence) {
    throw InputError(
        fmt::format("{}: a lone # is one digit in some tools and four in others; write #### or %d, "
                    "or \\# for the sign itself",
                    text));
  }

  const std::size_t end = rest.find_first_of("{}", 1);
  if (rest.starts_with('{') && end != std::string_view::npos && rest[end] == '}') {
    const std::string_view braces = rest.substr(0, end + 1);
    take(braces);
    if (const std::optional<Part> field = parse_placeholder(braces.substr(1, end - 1), use))
      return *field;
    use.warn({{std::string(text)},
              "",
              fmt::format("{} stays in the name as it is; only {{frame}}, {{seed}}, a scene file's "
                          "{{scene}} and, with --tile, {{tile}} are filled in, and numbers may be "
                          "padded as in {{frame:04d}}",
                          excerpt(braces))});
    return {.text = std::string(braces)};
  }
  Part letter{.text = std::string(rest.substr(0, 1))};
  rest.remove_prefix(1);
  return letter;
}

std::string NamePattern::name_for(int frame, Seed seed, int tile) const {
  std::string name;
  for (const Part& part : parts_) {
    const std::int64_t number = part.kind == Kind::frame  ? frame
                                : part.kind == Kind::seed ? std::int64_t{seed}
                                                          : tile;
    name += part.kind == Kind::literal ? part.text : fmt::format("{:0{}}", number, part.digits);
  }
  return name;
}

void refuse_shared_seed_name(std::string_view name, Seed first, Seed second) {
  throw InputError(
      fmt::format("{}: seeds {} and {} would both be written here; put {{seed}} in the name", name,
                  first, second));
}

}  // namespace ramify
