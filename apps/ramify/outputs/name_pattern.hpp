// Patterns for the names of output files, such as "out/oak.####.png", with placeholders for the
// scene, the frame, the seed and the tile. The commands that write images, meshes or scenes use
// them for -o.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "program/program.hpp"

namespace ramify {

class NamePattern {
 public:
  /// What the run renders, which affects how a pattern is parsed.
  struct Use {
    /// The scene's file. If it is empty or standard input, {scene} is not a placeholder.
    std::string scene{};
    /// True if --frames was given. A lone # is then an error, since other tools disagree on how
    /// many digits it means.
    bool is_sequence = false;
    /// True if --tile was given. Otherwise {tile} is not a placeholder.
    bool has_tiles = false;
    /// Takes each warning about the pattern.
    std::function<void(const Warning&)> warn = print_warning;
  };

  /// Parses a pattern. The frame is %d, %04d, #### or {frame}, the seed is {seed} and the tile is
  /// {tile}. Those in braces may be padded, as in {frame:04d}. {scene} is the stem of the scene's
  /// file. %% and \# stand for % and #. Anything else in braces stays as it is, with a warning.
  /// Throws InputError.
  NamePattern(std::string_view text, const Use& use);

  /// Returns the file name with these numbers in the placeholders.
  [[nodiscard]] std::string name_for(int frame, Seed seed, int tile = 0) const;

 private:
  enum class Kind {
    literal,
    frame,
    seed,
    tile,
    /// A %d before a letter, as in "100%done". It becomes `frame` if the run is a sequence and the
    /// pattern has no other placeholder for the frame; otherwise it is literal text.
    ambiguous_frame,
  };
  /// A placeholder, or a stretch of literal text.
  struct Part {
    Kind kind = Kind::literal;
    std::string text{};
    /// A placeholder's number is padded with zeros to this width.
    std::size_t digits = 1;
  };

  /// Parses one part, and removes it from the start of `rest`. `text` is the whole pattern, for
  /// messages.
  static Part take_part(std::string_view& rest, std::string_view text, const Use& use);
  /// Parses the text between two braces. Returns nothing if that is not a placeholder.
  static std::optional<Part> parse_placeholder(std::string_view field, const Use& use);

  std::vector<Part> parts_;
};

/// Throws the InputError for two seeds whose output has one name.
[[noreturn]] void refuse_shared_seed_name(std::string_view name, Seed first, Seed second);

}  // namespace ramify
