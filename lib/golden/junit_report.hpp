// A golden suite's results as JUnit XML, which most CI servers show.
#pragma once

#include <string>

#include "golden/suite.hpp"

namespace ramify {

class JunitReport {
 public:
  void add(const GoldenResult& result, double seconds);
  [[nodiscard]] std::string text() const;

 private:
  int tests_ = 0;
  int failures_ = 0;
  int errors_ = 0;
  double seconds_ = 0;
  std::string cases_;
};

}  // namespace ramify
