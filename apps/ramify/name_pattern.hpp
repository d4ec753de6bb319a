// A file's name with places in it for a frame's number, a seed and a tile's number.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ramify {

class NamePattern {
 public:
  /// The frame is %d, %04d, #### or {frame}, the seed {seed} and the tile {tile}. In the name of a
  /// sequence a lone # throws InputError, as tools disagree on its digits; otherwise it is a
  /// letter.
  NamePattern(std::string_view text, bool is_sequence);

  /// With a start that is taken letter for letter.
  [[nodiscard]] NamePattern after(const std::string& start) &&;

  /// Without a tile, {tile} stays as it is.
  [[nodiscard]] std::string name_for(int frame, int seed, std::optional<int> tile) const;

 private:
  enum class Kind { letters, frame, seed, tile };
  struct Part {
    Kind kind = Kind::letters;
    std::string letters{};
    std::size_t digits = 1;
  };

  /// From the start of `rest`.
  static Part take_part(std::string_view& rest);

  std::vector<Part> parts_;
};

}  // namespace ramify
