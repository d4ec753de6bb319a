// Definitions shared by the encoder and the decoder of the OpenImageIO module.
#pragma once

#include <OpenImageIO/typedesc.h>

#include "image/image.hpp"

namespace ramify {

/// Returns OpenImageIO's name for the type of an Image's samples.
inline OIIO::TypeDesc type_in_memory(SampleType type) {
  if (type == SampleType::uint8) return OIIO::TypeDesc::UINT8;
  return type == SampleType::uint16 ? OIIO::TypeDesc::UINT16 : OIIO::TypeDesc::FLOAT;
}

/// The number of scanlines to read or write per call. It is a multiple of 16, because an EXR is
/// compressed in blocks of 16 scanlines.
inline constexpr int rows_per_call = 64;

}  // namespace ramify
