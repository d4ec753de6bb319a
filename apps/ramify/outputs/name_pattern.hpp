// A file's name with places in it for a frame's number, a seed and a tile's number.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ramify {

class NamePattern {
 public:
  /// What a run makes, which decides how a name is read.
  struct Use {
    /// It was given frames. A lone # then throws InputError, as tools disagree on its digits.
    bool is_sequence = false;
    bool has_tiles = false;
  };

  /// The frame is %d, %04d, #### or {frame}, the seed {seed} and the tile {tile}; each of the last
  /// three may be padded, as in {frame:04d}. %% and \# stand for % and #. Anything else in braces
  /// stays as it is, and gets a warning.
  NamePattern(std::string_view text, Use use);

  /// With a start that is taken letter for letter.
  [[nodiscard]] NamePattern after(const std::string& start) &&;

  [[nodiscard]] std::string name_for(int frame, int seed, int tile = 0) const;

 private:
  enum class Kind {
    letters,
    frame,
    seed,
    tile,
    /// A %d before a letter, as in "100%done". It is the frame only if a sequence has no other.
    doubtful_frame,
  };
  struct Part {
    Kind kind = Kind::letters;
    std::string letters{};
    std::size_t digits = 1;
  };

  /// From the start of `rest`, which ends the name `text`.
  static Part take_part(std::string_view& rest, std::string_view text, Use use);
  /// For the text between two braces.
  static std::optional<Part> field_named(std::string_view field, Use use);

  std::vector<Part> parts_;
};

}  // namespace ramify
