// The camera's moves in the editor. Each writes the camera's new settings into a SceneDocument, as
// set_value (keying.hpp) does. `layout` must be that of the document as it was opened. A caller
// ends a series of moves with keep_camera_above_ground.
#pragma once

#include "design/layout.hpp"
#include "design/scene_document.hpp"

namespace ramify {

/// Returns how steeply the view looks down, in degrees; it is negative if the view looks up.
float camera_elevation(const View& view);

/// Swings the camera round the point that it looks at, by changes of azimuth and elevation in
/// degrees. An automatic camera stays automatic.
void orbit_camera(SceneDocument& document, const Layout& layout, Vec2 by);

// The next three give an automatic camera a position. They throw InputError if that would override
// the tracks by which it moves.
/// Slides the camera so that what it looks at moves by these shares of the picture's width and
/// height, to the right and down.
void pan_camera(SceneDocument& document, const Layout& layout, Vec2 by);
/// Multiplies the camera's distance from what it looks at, or an orthographic view's height.
void dolly_camera(SceneDocument& document, const Layout& layout, float factor);
void aim_camera(SceneDocument& document, const Layout& layout, const Vec3& target);

/// Writes down where an automatic camera is, so that it holds still while the objects change. It
/// does nothing if tracks move that camera.
void fix_camera(SceneDocument& document, const Layout& layout);

/// Raises the edited camera, if it is under the ground or in the grass.
void keep_camera_above_ground(SceneDocument& document, const Layout& layout);

/// Returns a length without the digits that would move nothing by a pixel of this view, at `point`.
float rounded_for(const View& view, const Vec3& point, float length);

}  // namespace ramify
