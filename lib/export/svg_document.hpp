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
    /// The same, for a stroke from `start` to the point in `text`. Where the one before it ended,
    /// it goes on without a plotter's lifting its pen.
    line,
  };

  /// A nearness. Of two alike, the later is on top.
  float order = 0;
  int object = 0;
  Form form = Form::element;
  std::string text{};
  std::string style{};
  std::string start{};
};

class SvgDocument {
 public:
  /// Throws InputError past 5 million.
  void add(SvgMark mark);
  /// Adds `<element id="..." rest` to the definitions, and returns the id.
  std::string define(const char* element, const std::string& rest);

  [[nodiscard]] std::size_t mark_count() const { return marks_.size(); }
  [[nodiscard]] std::string text(const Scene& scene, const Tags& tags) &&;

 private:
  std::vector<SvgMark> marks_;
  std::string definitions_;
  int definition_count_ = 0;
};

/// To a thousandth, without trailing zeros.
std::string svg_number(float number);
std::string svg_color(const Color& color);

}  // namespace ramify
