// A sink that passes everything on to another, but asks for coarser foliage.
#pragma once

#include "geometry/primitive_sink.hpp"

namespace ramify {

class CoarserSink final : public PrimitiveSink {
 public:
  /// Foliage gets the detail that it would at 1 / `factor` of its size. `sink` must outlive this
  /// object.
  CoarserSink(PrimitiveSink& sink, float factor) : sink_(sink), lod_(sink.lod()) {
    lod_.organ_mesh_length *= factor;
    lod_.card_area *= square(factor);
    lod_.splat_area *= square(factor);
    lod_.proxy_spread *= factor;
  }

  [[nodiscard]] const View& view() const override { return sink_.view(); }
  [[nodiscard]] const LodThresholds& lod() const override { return lod_; }
  [[nodiscard]] bool may_show(const Sphere& bounds) override { return sink_.may_show(bounds); }
  [[nodiscard]] bool may_show_box(const Box& bounds) override { return sink_.may_show_box(bounds); }
  void add(const Tube& tube) override { sink_.add(tube); }
  void add(const Vector& vector) override { sink_.add(vector); }
  void add(const Card& card) override { sink_.add(card); }
  void add(const Splat& splat) override { sink_.add(splat); }
  void add(const Mesh& mesh) override { sink_.add(mesh); }

 private:
  PrimitiveSink& sink_;
  LodThresholds lod_;
};

}  // namespace ramify
