#include "golden/junit_report.hpp"

#include <fmt/format.h>

#include "core/text/markup.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {

void JunitReport::add(const GoldenResult& result, double seconds) {
  ++tests_;
  seconds_ += seconds;
  cases_ += fmt::format(R"(    <testcase classname="ramify.golden" name="{}" time="{:.3f}")",
                        escape_markup(printable(result.name)), seconds);
  if (result.verdict == Verdict::passed) {
    cases_ += "/>\n";
    return;
  }
  ++(result.is_error() ? errors_ : failures_);
  const std::string finding = escape_markup(printable_lines(result.finding));
  cases_ += fmt::format(
      ">\n      <{0} type=\"{1}\" message=\"{2}\">{3}\n{4}</{0}>\n    </testcase>\n",
      result.is_error() ? "error" : "failure", verdict_name(result.verdict),
      finding.substr(0, finding.find('\n')), finding, escape_markup(printable(result.cause)));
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
