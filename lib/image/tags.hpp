// What a file says of itself, beside its pixels.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace ramify {

using Tags = std::map<std::string, std::string, std::less<>>;

/// The names of the tags that ramify writes. Tiles and their names outlive a release.
namespace tag {
inline constexpr std::string_view prefix = "ramify:";
inline constexpr const char* version = "ramify:version";
/// Scene::meaning_digest.
inline constexpr const char* scene = "ramify:scene";
inline constexpr const char* seed = "ramify:seed";
inline constexpr const char* frame = "ramify:frame";
/// The bits of a colour channel and then any passes, such as "16,depth,normal".
inline constexpr const char* samples = "ramify:samples";
/// "X,Y,W,H", if the image is a part of its picture.
inline constexpr const char* region = "ramify:region";
/// "I/N", if the image was asked for as a tile.
inline constexpr const char* tile = "ramify:tile";
/// On a part that can be stitched: the flags that changed its scene, so that a mismatch can name
/// them.
inline constexpr const char* flags = "ramify:flags";
/// On an animated GIF: a hash of the tags of all its frames.
inline constexpr const char* sequence = "ramify:sequence";
inline constexpr std::string_view cryptomatte_prefix = "cryptomatte/";
}  // namespace tag

/// Empty if there is none of this name.
inline std::string tag_of(const Tags& tags, std::string_view name) {
  const auto found = tags.find(name);
  return found == tags.end() ? "" : found->second;
}

/// "ramify:frame=12 ramify:seed=7", for a format that has room only for a comment.
inline std::string tags_as_comment(const Tags& tags) {
  std::string comment;
  for (const auto& [name, value] : tags) {
    comment.append(comment.empty() ? "" : " ").append(name).append("=").append(value);
  }
  return comment;
}

}  // namespace ramify
