// A golden suite's failures as one page, which holds its pictures and needs no network.
#pragma once

#include <string>

#include "golden/suite.hpp"

namespace ramify {

class HtmlReport {
 public:
  /// Errors up to this are not marked in the pictures of differences.
  explicit HtmlReport(double tolerated_error) : tolerated_error_(tolerated_error) {}

  void add(const Trial& trial);
  [[nodiscard]] std::string text() const;

 private:
  [[nodiscard]] std::string pictures_of(const Trial& trial) const;

  double tolerated_error_;
  int trials_ = 0;
  int failures_ = 0;
  std::string sections_;
};

}  // namespace ramify
