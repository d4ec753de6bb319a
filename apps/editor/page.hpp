// The editor's web page: the files in apps/editor/page, compiled into the program for server.cpp to
// serve.
#pragma once

#include <span>
#include <string_view>

namespace ramify {

struct PageFile {
  /// The file's name without its folder, such as "index.html".
  std::string_view name;
  std::string_view text;
};

/// Returns every file of the page. The build generates this function with embed.cmake.
std::span<const PageFile> page_files();

}  // namespace ramify
