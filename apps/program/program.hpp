// What each of ramify's programs does around its work.
#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>

#include "scene/warning.hpp"

namespace ramify {

/// Sets up failing writes, the SIMD target and the budget, runs `work`, and turns each kind of
/// failure into a message and an exit status. `work` returns false if it compared images, and they
/// differ.
int run_program(const std::function<bool()>& work);

/// Sets the scale of every budget, as it was typed after `origin`. Throws InputError.
void choose_budget(std::string_view origin, const std::string& scale);

/// To standard error. Ends the message with a newline, and escapes any other control character in
/// it. A failure to say it is never an error itself.
void print_message(std::string_view message);

/// To standard error, even in a quiet run.
inline void print_warning(const Warning& warning) { print_message(warning.text()); }

/// Prints a warning about each value once, however many frames or edits repeat it.
class WarningLog {
 public:
  void print(const Warning& warning) {
    if (printed_.emplace(warning.place, warning.path).second) print_warning(warning);
  }

 private:
  std::set<std::pair<std::string, std::string>> printed_;
};

}  // namespace ramify
