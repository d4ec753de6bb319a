#include "geometry/drawing_geometry.hpp"

namespace ramify {
namespace {

/// The branching factor of the bounding hierarchy.
constexpr std::size_t run_length = 16;

/// A drawing faces the eye if the sine of its tilt from the image plane is below this.
constexpr float max_facing_sine = 1e-5F;

/// Transforms a point from a drawing's plane to world space.
Vec3 in_world(const Drawing& drawing, Vec2 point) {
  return drawing.position + drawing.rotation * Vec3{point * drawing.scale, 0};
}

/// Grows a box, which is in the drawing's own coordinates, to contain a mark.
void add_mark(Box& box, const Drawing& drawing, const Mark& mark) {
  const auto add = [&box](Vec2 point, float margin) {
    box.add({point - margin, 0});
    box.add({point + margin, 0});
  };
  if (const auto* line = std::get_if<Line>(&mark)) {
    add(line->from, line->width / 2);
    add(line->to, line->width / 2);
  } else if (const auto* circle = std::get_if<Circle>(&mark)) {
    add(circle->center, circle->radius);
  } else {
    for (const Vec2& corner : drawing.outline_of(std::get<Patch>(mark))) add(corner, 0);
  }
}

/// Returns one box for each run of items. `add(box, item)` must grow the box to contain the item.
template <class Item, class Add>
std::vector<Box> boxes_of_runs(const std::vector<Item>& items, const Add& add) {
  std::vector<Box> boxes((items.size() + run_length - 1) / run_length);
  for (std::size_t index = 0; index < items.size(); ++index) {
    add(boxes[index / run_length], items[index]);
  }
  return boxes;
}

Material material_of(const Drawing& drawing) {
  Material material{.anchor = drawing.position, .object = drawing.object};
  if (drawing.fade) {
    material.gradient = {drawing.fade->color, in_world(drawing, {0, drawing.fade->from_height}),
                         in_world(drawing, {0, drawing.fade->to_height})};
  }
  return material;
}

}  // namespace

/// Draws one drawing into one sink.
class DrawingGeometry::Painter {
 public:
  Painter(const PreparedDrawing& prepared, PrimitiveSink& sink)
      : prepared_(prepared),
        drawing_(prepared.drawing),
        sink_(sink),
        faces_eye_(glm::length(glm::cross(z_axis(drawing_.rotation), sink.view().forward)) <
                   max_facing_sine) {}

  /// Draws the marks under one sphere of the hierarchy, unless that sphere is culled.
  void draw_run(std::size_t level, std::size_t index) {
    if (!sink_.may_show(prepared_.levels[level][index])) return;
    const std::size_t count =
        level == 0 ? drawing_.marks.size() : prepared_.levels[level - 1].size();
    for (std::size_t i = index * run_length; i < std::min((index + 1) * run_length, count); ++i) {
      if (level > 0) {
        draw_run(level - 1, i);
      } else {
        mark_index_ = i;
        std::visit([this](const auto& mark) { this->draw(mark); }, drawing_.marks[i]);
      }
    }
  }

 private:
  [[nodiscard]] Fill fill(const Color& color, float opacity) const {
    return {color, opacity, drawing_.is_mosaic, &prepared_.material};
  }

  /// True if the previous mark is a line whose round end cap already covers this line's start.
  [[nodiscard]] bool continues(const Line& line) const {
    const Line* previous_line =
        mark_index_ == 0 ? nullptr : std::get_if<Line>(&drawing_.marks[mark_index_ - 1]);
    return previous_line != nullptr && previous_line->to == line.from &&
           previous_line->width >= line.width;
  }

  void draw(const Line& line) {
    const Vec3 start = in_world(drawing_, line.from);
    const float radius = line.width * drawing_.scale / 2;
    const bool capped = radius * sink_.view().scale_at(start) > capped_radius_pixels;
    sink_.add(Vector{.start = start,
                     .end = in_world(drawing_, line.to),
                     .start_radius = radius,
                     .end_radius = radius,
                     .color = line.color,
                     .start_cap = capped && !continues(line) ? Cap::round : Cap::butt,
                     .end_cap = capped ? Cap::round : Cap::butt,
                     .abuts = !capped,
                     .material = &prepared_.material});
  }

  void draw(const Circle& circle) {
    const Disk disk{in_world(drawing_, circle.center), circle.radius * drawing_.scale,
                    circle.hole_radius * drawing_.scale, fill(circle.color, circle.opacity)};
    if (faces_eye_) return sink_.add(disk);
    if (!sink_.may_show({disk.center, disk.radius})) return;

    // A side's error falls with the square of the side count, so the count follows a square root.
    constexpr float sides_per_root_pixel = 12;
    constexpr int min_ellipse_sides = 12;
    constexpr int max_ellipse_sides = 1024;
    // Seen obliquely, a circle is an ellipse. It is drawn as one polygon that runs around the rim
    // and then the opposite way around the hole.
    const View& view = sink_.view();
    const float radius_pixels =
        disk.radius * view.scale_at(view.depth_of(disk.center) - disk.radius);
    const int sides = std::clamp(ceil_to_int(sides_per_root_pixel * std::sqrt(radius_pixels)),
                                 min_ellipse_sides, max_ellipse_sides);
    corners_.clear();
    for (const float radius : {circle.radius, -circle.hole_radius}) {
      if (radius == 0) continue;
      for (int side = 0; side <= sides; ++side) {
        const Vec2 around = on_circle(to_float(side % sides) / to_float(sides));
        corners_.push_back(in_world(
            drawing_, circle.center + Vec2{around.x * std::abs(radius), around.y * radius}));
      }
    }
    sink_.add(Polygon{corners_, disk.fill});
  }

  void draw(const Patch& patch) {
    corners_.clear();
    for (const Vec2& corner : drawing_.outline_of(patch)) {
      corners_.push_back(in_world(drawing_, corner));
    }
    sink_.add(Polygon{corners_, fill(patch.color, patch.opacity)});
  }

  const PreparedDrawing& prepared_;
  const Drawing& drawing_;
  PrimitiveSink& sink_;
  /// True if the drawing is parallel to the image plane, so that its circles stay circular.
  bool faces_eye_;
  /// The index of the mark being drawn.
  std::size_t mark_index_ = 0;
  std::vector<Vec3> corners_;
};

DrawingGeometry::DrawingGeometry(std::span<const Drawing> drawings) {
  for (const Drawing& drawing : drawings) {
    if (drawing.marks.empty()) continue;
    drawings_.push_back({drawing, material_of(drawing)});
    std::vector<Box> boxes = boxes_of_runs(
        drawing.marks, [&drawing](Box& box, const Mark& mark) { add_mark(box, drawing, mark); });
    while (true) {
      std::vector<Sphere>& level = drawings_.back().levels.emplace_back(boxes.size());
      std::ranges::transform(boxes, level.begin(), [&drawing](const Box& box) {
        return Sphere{in_world(drawing, box.center()), box.sphere().radius * drawing.scale};
      });
      if (boxes.size() == 1) break;
      boxes = boxes_of_runs(boxes, [](Box& box, const Box& inner) { box.add(inner); });
    }
    // Camera framing needs a nonzero size, even for a drawing that is a single point.
    constexpr float min_radius = 1e-7F;
    for (unsigned corner = 0; corner < 4; ++corner) {
      subject_.push_back({in_world(drawing, boxes[0].corner(corner)), min_radius});
    }
    object_boxes_.emplace_back(drawing.object, box_around(std::span(subject_).last(4)));
  }
}

void DrawingGeometry::draw(PrimitiveSink& sink) const {
  for (const PreparedDrawing& prepared : drawings_)
    Painter(prepared, sink).draw_run(prepared.levels.size() - 1, 0);
}

std::int64_t DrawingGeometry::count_lines() const {
  std::int64_t count = 0;
  for (const PreparedDrawing& prepared : drawings_) {
    count += std::ranges::count_if(prepared.drawing.marks, [](const Mark& mark) {
      return std::holds_alternative<Line>(mark);
    });
  }
  return count;
}

}  // namespace ramify
