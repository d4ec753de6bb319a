// A canvas that turns what the camera sees into SVG shapes, in their own colours and without light.
#pragma once

#include <map>
#include <optional>
#include <utility>

#include "export/svg/page_clipping.hpp"
#include "export/svg/svg_document.hpp"
#include "geometry/primitive_sink.hpp"
#include "raster/blended/screen_shape.hpp"

namespace ramify {

class SvgSink final : public PrimitiveSink {
 public:
  /// Detail is chosen as for a picture `magnification` times as large.
  SvgSink(const View& view, float magnification, const std::optional<Color>& background,
          SvgDocument& document);

  [[nodiscard]] const View& view() const override { return magnified_; }
  [[nodiscard]] const LodThresholds& lod() const override { return lod_; }
  [[nodiscard]] bool may_show(const Sphere& bounds) override { return frustum_.may_hold(bounds); }

  void add(const Tube& tube) override;
  void add(const Vector& vector) override;
  void add(const Card& card) override;
  void add(const Splat& splat) override;
  void add(const Mesh& mesh) override;
  void add(const Disk& disk) override;
  void add(const Polygon& polygon) override;

 private:
  [[nodiscard]] Color color_of(const Stroke& stroke) const;
  template <class Filled>
  void add_screen_shape(const Filled& shape);
  std::string paint_of(const Stroke& stroke, const ScreenShape& screen_shape);
  /// Adds what is on the page of a filled shape, whose holes run the other way round.
  void add_cut(SvgMark mark, std::span<const Outline> outlines, const std::string& attributes);
  void add_line(const Stroke& stroke, const std::string& color);
  void add_cut_ring(SvgMark mark, const ScreenShape& ring, const std::string& paint,
                    const std::string& opacity);

  struct CardShape {
    /// In the card's own coordinates.
    std::vector<Outline> outlines;
    std::string id;
  };
  const CardShape& shape_of(const CardTexture& card_texture, bool half);

  View picture_;
  View magnified_;
  Frustum frustum_;
  Page page_;
  LodThresholds lod_{.tube_radius = infinity, .vector_length = infinity};
  std::optional<Color> background_;
  SvgDocument& document_;
  ScreenShapes screen_shapes_;
  std::map<std::pair<const CardTexture*, bool>, CardShape> shapes_;
};

}  // namespace ramify
