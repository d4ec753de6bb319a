// A golden suite's failures as one page, which holds its pictures and needs no network.
#pragma once

#include <string>

#include "golden/suite.hpp"

namespace ramify {

class HtmlReport {
 public:
  /// Errors within the tolerance are not marked in the pictures of differences.
  explicit HtmlReport(const Tolerance& tolerance) : tolerance_(tolerance) {}

  void add(const GoldenResult& result);
  [[nodiscard]] std::string text() const;

 private:
  [[nodiscard]] std::string pictures_of(const GoldenResult& result) const;

  Tolerance tolerance_;
  int results_ = 0;
  int failures_ = 0;
  std::string sections_;
};

}  // namespace ramify
