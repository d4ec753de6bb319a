// Ways of writing rules that other tools and books use, and that can be read without doubt:
//
//     F=F+F--F+F                 Houdini, Inkscape and Fractint; also =>, := and ::=
//     A=B-A-B;B=A+B+A            Inkscape's several rules on a line
//     (X → F[+X]), (F → FF)      Wikipedia
//     p : F → FF                 the book's label for an only rule
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ramify {

/// The rules of a line in such a dialect, each in ramify's own notation. Characters are replaced
/// and never moved, so that columns stay true. None if the line is only a comment.
std::vector<std::u32string> translate_dialect(std::u32string_view line);

}  // namespace ramify
