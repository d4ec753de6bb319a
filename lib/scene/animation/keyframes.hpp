// The value of a track at any frame.
#pragma once

#include <vector>

#include "scene/animation/animation.hpp"
#include "scene/json/document.hpp"
#include "scene/json/error_list.hpp"
#include "scene/schema/parameter_spec.hpp"

namespace ramify {

class Keyframes {
 public:
  /// `written` is the track in the document, and `target` what its path leads to, or null if that
  /// is part of a parameter; it must outlive this. After a fault, nothing else may be asked of it.
  Keyframes(const Track& track, const JsonField& written, const ParameterSpec* target, int loop,
            ErrorList& errors);

  [[nodiscard]] const std::string& path() const { return path_; }
  /// Where the path is written.
  [[nodiscard]] const Location& origin() const { return origin_; }
  [[nodiscard]] bool holds_genomes() const { return target_ != nullptr && target_->inherits; }

  /// Numbers and colours follow the curve. Anything else is held from key to key.
  [[nodiscard]] JsonValue value_at(int frame) const;

  /// Whether a value that is held from key to key changes at this frame.
  [[nodiscard]] bool steps_at(int frame) const;
  /// A hash of its curve and its keys.
  [[nodiscard]] std::uint64_t digest() const;

  /// For values that the model itself must blend.
  struct Passage {
    const JsonValue& to;
    /// From 0 at the key that value_at holds to 1 at this next one.
    double amount;
  };
  [[nodiscard]] Passage passage_at(int frame) const;

 private:
  void add_key(int frame, const JsonField& value, ErrorList& errors);
  [[nodiscard]] double time_of(int frame) const;
  [[nodiscard]] std::size_t key_before(double time) const;

  std::string path_;
  Location origin_;
  Curve curve_;
  int loop_;
  const ParameterSpec* target_;
  std::vector<double> times_;
  std::vector<JsonValue> values_;
  /// A spline for each number in a value, in the order written.
  std::vector<std::vector<Knot>> splines_;
};

}  // namespace ramify
