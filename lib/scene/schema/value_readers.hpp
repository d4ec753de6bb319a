// Checking one JSON value against one kind of parameter. Each function returns the value read, or
// else adds a fault and returns nothing.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/parameters.hpp"
#include "scene/json/document.hpp"
#include "scene/json/error_list.hpp"

namespace ramify {

using Words = std::span<const std::string_view>;

std::optional<float> read_number(const JsonField& field, const Range& range, ErrorList& errors);
std::optional<int> read_integer(const JsonField& field, const Range& range, ErrorList& errors);
std::optional<Vec3> read_vector(const JsonField& field, const Range& range, ErrorList& errors);
std::optional<bool> read_flag(const JsonField& field, ErrorList& errors);
std::optional<std::string> read_text(const JsonField& field, ErrorList& errors);

/// The index of one of `words`. `noun` is what a message calls such a word.
std::optional<int> read_word(const JsonField& field, Words words, std::string_view noun,
                             ErrorList& errors);

/// `other_words` are allowed in the colour's place, so messages offer them too.
std::optional<Color> read_color(const JsonField& field, Words other_words, ErrorList& errors);

/// An object that gives only "mean" or only "sd" takes the other part from `inherited`.
std::optional<Gene> read_gene(const JsonField& field, const std::optional<Gene>& inherited,
                              const Range& range, ErrorList& errors);

/// The standard deviations allowed to a gene whose mean has this range.
Range deviation_range(const Range& range);

/// Adds a fault for each key of an object that is not one of `known`.
void report_unknown_keys(const JsonField& object, Words known, ErrorList& errors);

}  // namespace ramify
