#include "design/contact_sheet.hpp"

#include <array>
#include <string>

#include "design/thumbnail.hpp"

namespace ramify {
namespace {

/// In pixels, between the thumbnails and around them.
constexpr int sheet_gap = 8;
/// The 8-bit grey level of the background.
constexpr float sheet_grey = 30;
/// The 8-bit grey level of the numbers.
constexpr float label_grey = 245;

/// A stroke font. Each digit is one polyline on a grid 4 units wide and 8 tall, with Y downward.
/// Each pair of characters is the X and the Y of one point.
constexpr std::array<std::string_view, 10> digit_strokes{
    "103041473818070110",         "113038",   "01103041430848",
    "01103041433424344547381807", "38300646", "400003334447381807",
    "3010010718384744331304",     "004018",   "14030110304143341405071838474534",
    "1838474130100104153544"};

/// `point` and the result are in the units of the font's grid.
float distance_to_digit(Vec2 point, char digit) {
  const std::string_view stroke = digit_strokes[digit - '0'];
  float min_distance = infinity;
  for (std::size_t at = 0; at + 3 < stroke.size(); at += 2) {
    const Vec2 from{stroke[at] - '0', stroke[at + 1] - '0'};
    const Vec2 run = Vec2{stroke[at + 2] - '0', stroke[at + 3] - '0'} - from;
    min_distance = std::min(min_distance, distance_to_segment(point - from, run));
  }
  return min_distance;
}

/// Draws a number in white on a tab of the background's grey. `corner` is the tab's top left pixel.
void draw_number(int number, glm::ivec2 corner, Image& sheet) {
  constexpr float pixels_per_unit = 2.2F;
  constexpr float advance = 6.4F;      // From one digit to the next, in grid units.
  constexpr float pen_radius = 1.15F;  // In pixels.
  const Vec2 inset{5, 4};
  const std::string digits = std::to_string(number);
  const glm::ivec2 size{inset + pixels_per_unit * Vec2{advance * to_float(digits.size()) + 2, 12}};
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x) {
      float distance = infinity;
      for (Vec2 point = (Vec2{x, y} + 0.5F - inset) / pixels_per_unit; const char digit : digits) {
        distance = std::min(distance, pixels_per_unit * distance_to_digit(point, digit));
        point.x -= advance;
      }
      const float grey = blend(sheet_grey, label_grey, saturate(pen_radius + 0.5F - distance));
      std::fill_n(&sheet.bytes()[3 * sheet.index_of(corner.x + x, corner.y + y)], 3,
                  static_cast<std::byte>(floor_to_int(grey)));
    }
  }
}

}  // namespace

Image contact_sheet(std::span<const Image> thumbnails) {
  const auto count = static_cast<int>(thumbnails.size());
  const int columns = ceil_to_int(std::sqrt(to_float(count)));
  const glm::ivec2 cell{thumbnail_width + sheet_gap, thumbnail_height + sheet_gap};
  Image sheet(columns * cell.x + sheet_gap, (count + columns - 1) / columns * cell.y + sheet_gap,
              SampleType::uint8, false);
  std::ranges::fill(sheet.bytes(), static_cast<std::byte>(floor_to_int(sheet_grey)));
  for (int index = 0; index < count; ++index) {
    const glm::ivec2 corner = glm::ivec2{index % columns, index / columns} * cell + sheet_gap;
    sheet.paste(thumbnails[index], corner.x, corner.y);
    draw_number(index + 1, corner, sheet);
  }
  return sheet;
}

}  // namespace ramify
