// A canvas that turns what the camera sees into SVG shapes, in their own colours and without light.
#pragma once

#include <map>
#include <optional>
#include <utility>

#include "export/page_cut.hpp"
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
  /// Adds what is on the page of a filled shape, whose holes run the other way round.
  void add_cut(SvgMark mark, std::span<const Outline> outlines, const std::string& attributes);
  void add_line(const Stroke& stroke, const std::string& color);
  void add_cut_ring(SvgMark mark, const Figure& ring, const std::string& paint,
                    const std::string& opacity);

  struct CardShape {
    /// In the card's own coordinates.
    std::vector<Outline> outlines;
    std::string id;
  };
  const CardShape& shape_of(const Stencil& stencil, bool half);

  View picture_;
  View magnified_;
  Frustum frustum_;
  Page page_;
  Detail detail_{.tube_radius = infinity, .vector_length = infinity};
  std::optional<Color> background_;
  SvgDocument& document_;
  Figures figures_;
  std::map<std::pair<const Stencil*, bool>, CardShape> shapes_;
};

}  // namespace ramify
