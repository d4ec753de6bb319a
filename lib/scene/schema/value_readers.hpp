// Validates one JSON value as one kind of parameter, for reader.hpp and for keyframes. A JsonField
// is that value, with its location for messages. Each read function returns the value, or else adds
// an error to `errors` and returns nothing. A number must lie in `range`, and may also be written
// as a string, such as "2048".
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/parameters.hpp"
#include "scene/json/document.hpp"
#include "scene/json/error_list.hpp"

namespace ramify {

/// The strings that are allowed at some point in a document.
using Words = std::span<const std::string_view>;

std::optional<float> read_number(const JsonField& field, const Range& range, ErrorList& errors);
std::optional<std::int64_t> read_integer(const JsonField& field, const Range& range,
                                         ErrorList& errors);
std::optional<Vec3> read_vector(const JsonField& field, const Range& range, ErrorList& errors);
std::optional<bool> read_flag(const JsonField& field, ErrorList& errors);
std::optional<std::string> read_text(const JsonField& field, ErrorList& errors);

/// Returns the index in `words` of the field's string, ignoring letter case. `noun` is what a
/// message calls such a word, as in `unknown type "x"`.
std::optional<int> read_word(const JsonField& field, Words words, std::string_view noun,
                             ErrorList& errors);

/// Reads an sRGB colour, written as text or as [r, g, b], and returns it in linear light.
/// `other_words` are what the caller accepts instead of a colour; they are used only in messages.
std::optional<Color> read_color(const JsonField& field, Words other_words, ErrorList& errors);

/// Reads a gene (a number that varies at random), written as a number or as {"mean": m, "sd": s}.
/// An object that gives only "mean" or only "sd" takes the other part from `inherited`.
std::optional<Gene> read_gene(const JsonField& field, const std::optional<Gene>& inherited,
                              const Range& range, ErrorList& errors);

/// Returns the standard deviations allowed for a gene whose mean has this range: from 0 to
/// range.max - range.min.
Range deviation_range(const Range& range);

}  // namespace ramify
