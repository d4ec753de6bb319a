// What each of ramify's programs does around its work.
#pragma once

#include <functional>
#include <string>
#include <string_view>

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

}  // namespace ramify
