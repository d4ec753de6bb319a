// Between them these scenes reach every kernel and every kind of primitive.
#pragma once

#include <string>

namespace ramify {

inline const std::string landscape = R"({
  "image": {"width": 150, "height": 110}, "season": "autumn",
  "camera": {"position": [1, 1.2, 9], "look_at": [0, 1.5, 0], "fov": 50},
  "sky": {"mist": {"density": 1}, "clouds": {"cover": 0.5}},
  "ground": {"mounds": [{"center": [3, 0, 3], "radius": 4, "height": -1}],
             "mountains": {"height": 900}, "tree_line": 200, "snow_line": 350},
  "water": {"level": -0.3},
  "objects": [
    {"type": "tree", "genome": {"extends": "apple", "min_length": 0.2}, "position": [-2, 0, 0]},
    {"type": "tree", "genome": {"extends": "birch", "min_length": 0.4}, "position": [0.4, 0, 8]},
    {"type": "leaf", "position": [-1, 0.6, 5], "length": 1, "tilt": 40, "vein_orders": 1},
    {"type": "scatter", "center": [0, 0, -90], "count": 25, "plants": [{"type": "tree", "genome": "pine"}]}]})";
/// Blur on both sides of the focus, the sun's flare, and shafts in mist.
inline const std::string through_a_lens = R"({
  "image": {"width": 150, "height": 110, "glare": 0.8}, "light": {"elevation": 14, "azimuth": 165},
  "camera": {"position": [1, 1.2, 9], "look_at": [0, 1.5, 0], "fov": 50, "f_stop": 0.1, "focus": 2, "roll": 8, "shift": [0.1, 0.1]},
  "sky": {"mist": {"density": 4}}, "water": {"level": -0.05},
  "objects": [
    {"type": "tree", "genome": {"extends": "apple", "min_length": 0.3}},
    {"type": "tree", "genome": {"extends": "birch", "min_length": 0.5}, "position": [0.7, 0, 8.3], "scale": 0.2},
    {"type": "binary_tree", "position": [2, 0, 6]},
    {"type": "particles", "draw": "light", "position": [0, 1, 6], "color": "orange"}]})";
/// Near wood with roots, forks and snow, and near leaves, needles, flowers and fruit.
inline const std::string close_up = R"({
  "version": 2, "image": {"width": 150, "height": 110}, "sky": {"clouds": false}, "horizons": false,
  "camera": {"position": [0, 0.6, 1.3], "look_at": [0, 0.55, 0], "fov": 60}, "wind": {"speed": 3},
  "ground": {"grass": false, "snow_line": -9, "mounds": [{"center": [-4, 0, 0], "radius": 8, "height": 0.4}]},
  "objects": [
    {"type": "tree", "genome": {"extends": "oak", "min_length": 0.7, "bole": 0.2}, "age": 2, "scale": 0.4},
    {"type": "tree", "position": [0.3, 0.1, 0.8], "genome": {"length": 0.12, "min_length": 0.08, "branches": 1,
     "foliage": {"leaves": {"size": 0.2, "spacing": 0.2}, "berries": {"size": 0.1, "spacing": 0.2, "drupelets": 12, "sepals": 0.5}}}},
    {"type": "tree", "position": [-0.3, 0.1, 0.8], "season": "bloom", "genome": {"length": 0.12, "min_length": 0.08, "branches": 1,
     "foliage": {"leaves": {"shape": "needles", "size": 0.3, "spacing": 0.3}, "blossoms": {"size": 0.14, "cluster": 1, "spacing": 0.2}}}}]})";
/// Every cover, a stream with waves, rocks, a hedge, a wild stand, eroded mountains and distant
/// woods.
inline const std::string laid_out = R"({
  "version": 2, "image": {"width": 150, "height": 110}, "sky": {"clouds": false}, "season": "autumn",
  "camera": {"position": [0, 0.5, 2], "look_at": [0, 0, -2], "fov": 40}, "water": {"level": -0.1, "ripple": 0.7},
  "ground": {"relief": 0, "hills": {"height": 0}, "mountains": {"height": 300, "distance": 500}, "snow_line": 120, "tree_line": 60, "areas": [
    {"path": [[-0.6, 2], [-0.5, -9]], "width": 0.3, "cover": "gravel"}, {"path": [[0.6, 2], [1, -9]], "width": 0.6, "cover": "stones", "depth": 0.3},
    {"polygon": [[-0.3, 1], [0, 1], [0, 0]], "cover": "moss"}, {"path": [[-2, 0], [0, 0]], "width": 0.2, "cover": "litter"},
    {"path": [[-2, -1], [0, -1]], "width": 0.4, "cover": "sand"}, {"path": [[-2, 0.8], [0, 0.6]], "width": 0.2, "cover": "lawn"}]},
  "objects": [
    {"type": "rock", "position": [0.2, 0, 0], "size": 0.4, "moss": 0.5},
    {"type": "hedge", "genome": "linden", "path": [[-2, -3], [-1.5, -3]], "height": 0.5, "width": 0.4},
    {"type": "scatter", "polygon": [[-20, -30], [0, -30], [0, -55]], "count": 12, "wildness": 1,
     "plants": [{"type": "tree", "genome": {"extends": "maple", "min_length": 0.4}}]}]})";
inline const std::string cloudscape = R"({
  "image": {"width": 300, "height": 200}, "seed": 1, "ground": false,
  "camera": {"position": [0, 0, 0], "look_at": [0, 3, -10]}, "objects": []})";
inline const std::string cut_out = R"({
  "image": {"width": 150, "height": 110, "background": "transparent"},
  "camera": {"projection": "orthographic"},
  "objects": [{"type": "binary_tree", "position": [-2, 0, 0]},
              {"type": "tree", "genome": {"foliage": "paint", "twist": 100}, "depth_cue": {"amount": 0.5}}]})";

inline const std::string flat_art = R"({
  "image": {"width": 150, "height": 110}, "camera": {"azimuth": 20},
  "objects": [{"type": "ridge", "width": 5, "foot": 1, "bottom_color": "white", "position": [0, 0, -1]},
              {"type": "persian_rug", "levels": 5, "roll": 10, "position": [-1.5, 0, 0]},
              {"type": "mobius_circles", "stages": 3, "hole": 0.5, "opacity": 0.6, "pull": [0.3, 0]},
              {"type": "replacement", "depth": 3, "fill": "gold", "position": [1.5, 0, 0]}]})";

inline const std::string weather = R"({
  "image": {"width": 150, "height": 110}, "sky": {"clouds": false}, "wind": {"speed": 9},
  "ground": {"snow_line": 1.5},
  "objects": [
    {"type": "tree", "genome": {"extends": "apple", "min_length": 0.4}, "morph": {"into": {"extends": "pine", "min_length": 0.5}, "amount": 0.3}},
    {"type": "particles", "shape": "puff", "size": 0.4, "opacity": 0.3, "self_shadow": 1, "turbulence": {"speed": 1}},
    {"type": "particles", "draw": "light", "speed": 9, "gravity": [0, -9.8, 0], "color": "orange"},
    {"type": "particles", "shape": "leaf", "size": 0.3, "speed": 5, "spread": 70, "births": {"mean": 2}}]})";

}  // namespace ramify
