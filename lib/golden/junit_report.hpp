// Reports the results of a golden-image suite (scenes compared with reference images; see
// suite.hpp) as JUnit XML, which most CI servers can display.
#pragma once

#include <string>

#include "golden/suite.hpp"

namespace ramify {

/// Accumulates results, and then produces the document.
class JunitReport {
 public:
  /// Adds a result as one test case that took `seconds` to run.
  void add(const GoldenResult& result, double seconds);
  /// Returns the complete XML document.
  [[nodiscard]] std::string text() const;

 private:
  int tests_ = 0;
  /// JUnit counts failures and errors separately; see GoldenResult::is_error.
  int failures_ = 0;
  int errors_ = 0;
  double seconds_ = 0;
  /// The XML of the test cases so far.
  std::string cases_;
};

}  // namespace ramify
