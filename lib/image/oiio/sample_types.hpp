// ramify's sample types as OpenImageIO knows them.
#pragma once

#include <OpenImageIO/typedesc.h>

#include "image/image.hpp"

namespace ramify {

inline OIIO::TypeDesc type_in_memory(SampleType type) {
  if (type == SampleType::uint8) return OIIO::TypeDesc::UINT8;
  return type == SampleType::uint16 ? OIIO::TypeDesc::UINT16 : OIIO::TypeDesc::FLOAT;
}

/// An EXR is compressed in blocks of 16 scanlines, so it is passed in a multiple of that.
inline constexpr int rows_at_once = 64;

}  // namespace ramify
