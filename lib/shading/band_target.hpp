// Where the shaded fragments of one band (a rectangle of the image) go: to its pixels, and if they
// are wanted, to its compositing passes and its layers for depth of field.
#pragma once

#include "raster/resolve.hpp"
#include "shading/focus_layers.hpp"
#include "shading/pass_pixel.hpp"

namespace ramify {

struct BandTarget {
  BandPixels* pixels = nullptr;
  /// Each of these is nullptr unless it is wanted.
  PassPixels* passes = nullptr;
  FocusLayers* layers = nullptr;
  /// True if the tone curve will be applied, so that a very bright sky must be held back where a
  /// thin twig crosses it; see `backlight_gain` in twig_contrast-inl.hpp.
  bool keeps_twigs = false;

  /// Adds an opaque fragment that is lit.
  void add_lit(const Fragment& fragment, const Color& radiance) const {
    pixels->add_radiance(fragment.pixel_index, radiance * fragment.weight, fragment.weight);
    if (layers != nullptr) add_to_layers(fragment, PixelValue::lit(radiance, fragment.weight));
  }

  /// Adds an opaque fragment of any kind. `value` is premultiplied by its weight.
  void add(const Fragment& fragment, const PixelValue& value) const {
    pixels->add_radiance(fragment.pixel_index, value.radiance, value.lit_coverage);
    pixels->add_color(fragment.pixel_index, value.color);
    // What a shadow catcher leaves uncovered reaches the layers with the backdrop.
    pixels->uncovered[fragment.pixel_index] += value.uncovered;
    if (layers == nullptr) return;
    Fragment covering = fragment;
    covering.weight -= value.uncovered;
    add_to_layers(covering, {value.radiance, value.lit_coverage, value.color});
  }

 private:
  void add_to_layers(const Fragment& fragment, const PixelValue& value) const {
    const int row = fragment.pixel_index / pixels->stride;
    layers->add(pixels->area.left + fragment.pixel_index - row * pixels->stride,
                pixels->area.top + row, fragment.point.inverse_depth, value, fragment.weight);
  }
};

}  // namespace ramify
