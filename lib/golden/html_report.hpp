// Reports the failures of a golden-image suite (scenes compared with reference images; see
// suite.hpp) as one self-contained HTML page, with the expected, actual and difference images
// embedded. `ramify golden` writes it.
#pragma once

#include <string>

#include "golden/suite.hpp"

namespace ramify {

/// Accumulates results, and then produces the page.
class HtmlReport {
 public:
  /// Pixel differences within `tolerance` are not marked in the difference images.
  explicit HtmlReport(const Tolerance& tolerance) : tolerance_(tolerance) {}

  /// Counts a result, and gives it a section of the page if it did not pass.
  void add(const GoldenResult& result);
  /// Returns the complete HTML document.
  [[nodiscard]] std::string text() const;

 private:
  /// Returns the HTML that shows a result's images.
  [[nodiscard]] std::string images_html(const GoldenResult& result) const;

  Tolerance tolerance_;
  /// The number of results added, and how many of them did not pass.
  int results_ = 0;
  int failures_ = 0;
  /// The HTML of the failures so far.
  std::string sections_;
};

}  // namespace ramify
