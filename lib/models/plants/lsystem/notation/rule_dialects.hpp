// Translates the unambiguous ways in which other tools and books write L-system rules into ramify's
// notation. GrammarReader tries this on a line that it cannot otherwise read. The dialects are:
//
//     F=F+F--F+F                 Houdini, Inkscape and Fractint; also =>, := and ::=
//     A=B-A-B;B=A+B+A            Inkscape's several rules on a line
//     (X → F[+X]), (F → FF)      Wikipedia
//     p : F → FF                 Prusinkiewicz and Lindenmayer's label for a single rule
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ramify {

/// Returns the rules on `line`, each in ramify's notation, or none if the line is only a comment.
/// Characters are replaced but never moved, so that error messages give the right columns.
std::vector<std::u32string> translate_dialect(std::u32string_view line);

}  // namespace ramify
