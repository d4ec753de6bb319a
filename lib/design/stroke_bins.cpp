#include "design/stroke_bins.hpp"

#include "shading/depth_cue.hpp"

namespace ramify {

void StrokeBins::begin(const View& view, const Color& background) {
  projector_ = Projector(view);
  background_ = background;
  columns_ = (view.width + band_width - 1) / band_width;
  bands_.resize(columns_ * ((view.height + band_height - 1) / band_height));
  for (std::vector<Stroke>& strokes : bands_) strokes.clear();
}

void StrokeBins::add(const Vector& vector) {
  Stroke stroke;
  if (!project(vector, projector_, stroke)) return;
  const PixelRect area = intersection(stroke.bounds(), view().frame());
  if (area.empty()) return;
  stroke.color = depth_cued(stroke, view(), background_);
  for (int row = area.top / band_height; row * band_height < area.bottom; ++row) {
    for (int column = area.left / band_width; column * band_width < area.right; ++column) {
      bands_[row * columns_ + column].push_back(stroke);
    }
  }
}

}  // namespace ramify
