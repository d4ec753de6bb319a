// A canvas that turns what the camera sees into SVG shapes, in their own colours and without light.
#pragma once

#include <map>
#include <optional>
#include <utility>

#include "export/svg_document.hpp"
#include "geometry/canvas.hpp"
#include "raster/figure.hpp"

namespace ramify {

class SvgCanvas final : public Canvas {
 public:
  /// Detail is chosen as for a picture `magnification` times as large.
  SvgCanvas(const View& view, float magnification, const std::optional<Color>& background,
            SvgDocument& document);

  [[nodiscard]] const View& view() const override { return magnified_; }
  [[nodiscard]] const Detail& detail() const override { return detail_; }
  [[nodiscard]] bool may_show(const Sphere& bounds) override { return frustum_.may_hold(bounds); }

  void add(const Tube& tube) override;
  void add(const Vector& vector) override;
  void add(const Card& card) override;
  void add(const Speck& speck) override;
  void add(const Mesh& mesh) override;
  void add(const Disk& disk) override;
  void add(const Polygon& polygon) override;

 private:
  [[nodiscard]] Color color_of(const Stroke& stroke) const;
  template <class Filled>
  void add_figure(const Filled& shape);
  std::string paint_of(const Stroke& stroke, const Figure& figure);
  const std::string& shape_id(const Stencil& stencil, bool half);

  View picture_;
  View magnified_;
  Frustum frustum_;
  Detail detail_{.tube_radius = infinity, .vector_length = infinity};
  std::optional<Color> background_;
  SvgDocument& document_;
  Figures figures_;
  std::map<std::pair<const Stencil*, bool>, std::string> shape_ids_;
};

}  // namespace ramify
