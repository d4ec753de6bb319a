// Tags are the text metadata that ramify stores in an image file to record how it was rendered.
// --resume reads them to tell whether a file is up to date, and `ramify stitch` to check that tiles
// belong to one picture.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace ramify {

/// Maps a tag's name to its value.
using Tags = std::map<std::string, std::string, std::less<>>;

/// The names of the tags that ramify writes. They must not change, because later releases read the
/// files that earlier ones wrote.
namespace tag {
inline constexpr std::string_view prefix = "ramify:";
/// The source revision of the ramify that rendered the image.
inline constexpr const char* version = "ramify:version";
/// A hash of the scene's settings, from Scene::meaning_digest.
inline constexpr const char* scene = "ramify:scene";
inline constexpr const char* seed = "ramify:seed";
inline constexpr const char* frame = "ramify:frame";
/// The bits per colour channel, followed by any render passes (extra channels), such as
/// "16,depth,normal".
inline constexpr const char* samples = "ramify:samples";
/// "X,Y,W,H" in pixels, if the image is only a region of the whole picture.
inline constexpr const char* region = "ramify:region";
/// "I/N", if the image was requested as tile I (from 0) of N.
inline constexpr const char* tile = "ramify:tile";
/// On a region that can be stitched: the command-line flags that changed its scene, so that an
/// error about mismatched tiles can name them.
inline constexpr const char* flags = "ramify:flags";
/// On an animated GIF: a hash of the tags of all its frames.
inline constexpr const char* sequence = "ramify:sequence";
/// The prefix of the EXR attributes that the Cryptomatte standard defines for object-id mattes.
inline constexpr std::string_view cryptomatte_prefix = "cryptomatte/";
}  // namespace tag

/// Returns the value of the named tag, or an empty string if there is no such tag.
inline std::string tag_of(const Tags& tags, std::string_view name) {
  const auto found = tags.find(name);
  return found == tags.end() ? "" : found->second;
}

/// Returns the tags as one line, such as "ramify:frame=12 ramify:seed=7", for a format that has
/// room only for a comment.
inline std::string tags_as_comment(const Tags& tags) {
  std::string comment;
  for (const auto& [name, value] : tags) {
    comment.append(comment.empty() ? "" : " ").append(name).append("=").append(value);
  }
  return comment;
}

}  // namespace ramify
