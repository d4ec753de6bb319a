#include "scene/schema/unknown_keys.hpp"

#include <algorithm>

#include "core/text/strings.hpp"
#include "scene/json/message_text.hpp"

namespace ramify {

void report_unknown_keys(const JsonField& object, std::span<const std::string_view> known,
                         ErrorList& errors) {
  std::size_t reported = 0;
  for (const JsonMember& member : object.value->members) {
    if (std::ranges::find(known, member.key) != known.end()) continue;
    const char* problem = find_word(member.key, known) ? "keys are in lower case" : "unknown key";
    errors.add(member.key_location, member_path(object.path, member.key),
               problem + suggestion(member.key, known));
    if (++reported > ErrorList::max_reported) return;
  }
}

}  // namespace ramify
