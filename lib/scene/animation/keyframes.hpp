// Interpolates the keyframes of one track (one animated value of a scene). Shot (shot.hpp) asks
// each track for its value at a frame, as JSON, and writes that value into the frame's copy of the
// scene's document.
#pragma once

#include <vector>

#include "scene/animation/animation.hpp"
#include "scene/json/document.hpp"
#include "scene/json/error_list.hpp"
#include "scene/schema/parameter_spec.hpp"

namespace ramify {

/// The keyframes of one track, validated and ready to evaluate.
class Keyframes {
 public:
  /// `written` is the track's JSON. `target` describes the animated parameter and must outlive this
  /// object; it is nullptr if the path leads to part of a parameter, such as the mean of a Gene (a
  /// number with a mean and a standard deviation). `loop_frames` is the animation's period in
  /// frames, or 0 if it does not loop. If the constructor adds an error, the track must not be
  /// evaluated.
  Keyframes(const Track& track, const JsonField& written, const ParameterSpec* target,
            int loop_frames, ErrorList& errors);

  /// Returns the dotted path of the animated value.
  [[nodiscard]] const std::string& path() const { return path_; }
  /// Returns where the track's path is written, for messages.
  [[nodiscard]] const Location& origin() const { return origin_; }
  /// True if each keyframe's value is a whole genome (all the parameters of a tree).
  [[nodiscard]] bool holds_genomes() const { return target_ != nullptr && target_->is_genome; }

  /// Returns the value at a frame. Numbers and colours follow the track's curve. Any other value,
  /// including a whole genome, is held until the next keyframe.
  [[nodiscard]] JsonValue value_at(int frame) const;

  /// True if the track holds its values instead of blending them, and moves to another keyframe
  /// between the previous frame and this one.
  [[nodiscard]] bool jumps_at(int frame) const;
  /// Returns a hash of the curve and the keyframes.
  [[nodiscard]] std::uint64_t digest() const;

  /// The progress toward the next keyframe, for genomes, which are blended when the tree is
  /// generated, and not here.
  struct Transition {
    /// The next keyframe's value. After the last keyframe it is that keyframe's value.
    const JsonValue& to;
    /// The blend weight, from 0 at the keyframe that value_at returns to 1 at the next keyframe.
    double amount;
  };
  [[nodiscard]] Transition transition_at(int frame) const;

 private:
  void add_keyframe(int frame, const JsonField& value, ErrorList& errors);
  /// Returns `frame`, wrapped into the period that starts at the first keyframe if there is a loop.
  [[nodiscard]] double time_of(int frame) const;
  /// Returns the index of the last keyframe at or before `time`, or 0 if all are later.
  [[nodiscard]] std::size_t keyframe_before(double time) const;

  std::string path_;
  Location origin_;
  Curve curve_;
  int loop_;
  const ParameterSpec* target_;
  /// Each keyframe's frame and value. In a loop, the first keyframe is repeated one period later,
  /// unless the track already has a keyframe there.
  std::vector<double> times_;
  std::vector<JsonValue> values_;
  /// A spline for each number within a value. It is empty if the values are held, not blended.
  std::vector<std::vector<Knot>> splines_;
};

}  // namespace ramify
