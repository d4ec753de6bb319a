// Collects SVG shapes in any order, and writes them as a file from back to front. Coordinates are
// the picture's pixels. Neighbouring shapes of one style are merged into one path, which suits
// plotters.
#pragma once

#include <string>
#include <vector>

#include "image/tags.hpp"
#include "scene/scene.hpp"

namespace ramify {

/// One shape of the file.
struct SvgMark {
  /// How the shape is written.
  enum class Form {
    /// `text` is a whole element.
    element,
    /// `text` is path data, which shares a <path> with its neighbours of the same `style`.
    subpath,
    /// An opaque line from `start` to `end`, which shares a <path> as a subpath does. If it starts
    /// where the line before it ended, the path continues and a plotter does not lift its pen.
    line,
  };

  /// The sort order, as a ScreenPoint::inverse_depth: greater is nearer. Of two marks with equal
  /// values, the later is on top.
  float inverse_depth = 0;
  /// The index of the scene's object that the shape belongs to.
  int object = 0;
  Form form = Form::element;
  std::string text{};
  /// The attributes of the shared <path>.
  std::string style{};
  // Only for a line.
  Vec2 start{};
  Vec2 end{};
  float width = 0;
  bool has_round_ends = false;
};

class SvgDocument {
 public:
  /// Throws InputError if there would be more than max_marks (5 million; see
  /// models/flat/drawing.hpp).
  void add(SvgMark mark);
  /// Adds an element, such as a gradient, to the file's <defs>, and returns its new id. `rest` is
  /// the element's text after its id attribute.
  std::string define(const char* element, const std::string& rest);

  [[nodiscard]] std::size_t mark_count() const { return marks_.size(); }
  /// Sorts the marks, and returns the file's text. The scene gives the size, the background and the
  /// objects' names; `tags` become metadata.
  [[nodiscard]] std::string finish(const Scene& scene, const Tags& tags);

 private:
  /// Removes each line that a later one between the same two points covers, so that a pen or a
  /// laser traces it once. The marks must be sorted.
  void remove_retraced_lines();

  std::vector<SvgMark> marks_;
  std::string definitions_;
  int definition_count_ = 0;
};

/// Formats a number to three decimals, without trailing zeros.
std::string svg_number(float number);
/// Formats a point as "x y".
std::string svg_point(Vec2 point);
/// Formats a linear colour as sRGB, in the form "#rrggbb".
std::string svg_color(const Color& color);

}  // namespace ramify
