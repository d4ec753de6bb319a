// The files of page/, compiled into the program.
#pragma once

#include <span>
#include <string_view>

namespace ramify {

struct PageFile {
  std::string_view name;
  std::string_view text;
};

/// Its definition is written by embed.cmake.
std::span<const PageFile> page_files();

}  // namespace ramify
