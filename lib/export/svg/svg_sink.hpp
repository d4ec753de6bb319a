// A PrimitiveSink (a consumer of the shapes in primitives.hpp) that projects what the camera sees
// into SVG shapes, and adds them to an SvgDocument. Shapes keep their own colours, with no
// lighting, and are clipped to the page. A Stroke is a line after projection to the screen, and a
// ScreenShape is a disk or a polygon after projection.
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
  /// The level of detail is chosen as for a picture `magnification` times as large. A plant that
  /// fades with depth (see DepthCue) fades toward `background` unless it sets a colour of its own.
  SvgSink(const View& view, float magnification, const std::optional<Color>& background,
          SvgDocument& document);

  [[nodiscard]] const View& view() const override { return magnified_; }
  [[nodiscard]] const LodThresholds& lod() const override { return lod_; }
  [[nodiscard]] bool may_show(const Sphere& bounds) override {
    return frustum_.may_intersect(bounds);
  }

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
  /// Returns the value of a `fill` attribute: a colour, or a reference to a gradient.
  std::string paint_of(const Stroke& stroke, const ScreenShape& screen_shape);
  /// Clips a filled shape to the page, and adds it. The outlines of holes run the other way round.
  void add_clipped(SvgMark mark, std::span<const PageOutline> outlines,
                   const std::string& attributes);
  void add_line(const Stroke& stroke, const std::string& color);
  void add_clipped_annulus(SvgMark mark, const ScreenShape& ring, const std::string& paint,
                           const std::string& opacity);

  /// A leaf's or a blossom's outline, defined once in the file and used by every card (quad of
  /// foliage) of that shape.
  struct CardShape {
    /// The loops of the outline, in the card's own coordinates.
    std::vector<PageOutline> outlines;
    std::string id;
  };
  const CardShape& shape_of(const CardTexture& card_texture);

  /// Shapes are projected with picture_, while their level of detail follows magnified_.
  View picture_;
  View magnified_;
  Frustum frustum_;
  Page page_;
  LodThresholds lod_{.tube_radius = infinity,
                     .relief_radius = infinity,
                     .organ_mesh_length = infinity,
                     .vector_length = infinity};
  std::optional<Color> background_;
  SvgDocument& document_;
  ScreenShapes screen_shapes_;
  std::map<const CardTexture*, CardShape> shapes_;
};

}  // namespace ramify
