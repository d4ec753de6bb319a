#include "golden/junit_report.hpp"

#include <fmt/format.h>

#include "core/markup.hpp"
#include "scene/wording.hpp"

namespace ramify {

void JunitReport::add(const Trial& trial, double seconds) {
  ++tests_;
  seconds_ += seconds;
  cases_ += fmt::format(R"(    <testcase classname="ramify.golden" name="{}" time="{:.3f}")",
                        markup_text(printable(trial.name)), seconds);
  if (trial.verdict == Verdict::passed) {
    cases_ += "/>\n";
    return;
  }
  ++(trial.is_error() ? errors_ : failures_);
  const std::string finding = markup_text(printable_lines(trial.finding));
  cases_ += fmt::format(
      ">\n      <{0} type=\"{1}\" message=\"{2}\">{3}\n{4}</{0}>\n    </testcase>\n",
      trial.is_error() ? "error" : "failure", word_for(trial.verdict),
      finding.substr(0, finding.find('\n')), finding, markup_text(printable(trial.cause)));
}

std::string JunitReport::text() const {
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="ramify golden" tests="{}" failures="{}" errors="{}" time="{:.3f}">
{}  </testsuite>
</testsuites>
)",
                     tests_, failures_, errors_, seconds_, cases_);
}

}  // namespace ramify
