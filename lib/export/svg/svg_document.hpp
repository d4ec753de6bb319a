// Shapes in a picture's pixels, gathered in any order and written from back to front.
#pragma once

#include <string>
#include <vector>

#include "image/tags.hpp"
#include "scene/scene.hpp"

namespace ramify {

struct SvgMark {
  enum class Form {
    /// `text` is a whole element.
    element,
    /// `text` is a path's data, which shares an element with its neighbours of one style.
    piece,
    /// The same, for an opaque stroke from `start` to `end`. Where the one before it ended,
    /// it goes on without a plotter's lifting its pen.
    line,
  };

  /// A nearness. Of two alike, the later is on top.
  float order = 0;
  int object = 0;
  Form form = Form::element;
  std::string text{};
  std::string style{};
  Vec2 start{};
  Vec2 end{};
  float width = 0;
  bool has_round_ends = false;
};

class SvgDocument {
 public:
  /// Throws InputError past 5 million.
  void add(SvgMark mark);
  /// Adds `<element id="..." rest` to the definitions, and returns the id.
  std::string define(const char* element, const std::string& rest);

  [[nodiscard]] std::size_t mark_count() const { return marks_.size(); }
  /// Puts the marks in order, and returns the file's text.
  [[nodiscard]] std::string finish(const Scene& scene, const Tags& tags);

 private:
  /// Of the lines between the same two points, keeps only those that a later one does not cover, so
  /// that a pen or a laser goes over each once. The marks must be in order.
  void remove_retraced_lines();

  std::vector<SvgMark> marks_;
  std::string definitions_;
  int definition_count_ = 0;
};

/// To a thousandth, without trailing zeros.
std::string svg_number(float number);
/// "x y".
std::string svg_point(Vec2 point);
std::string svg_color(const Color& color);

}  // namespace ramify
