#include "design/contact_sheet.hpp"

#include <array>
#include <string>

#include "design/thumbnail.hpp"

namespace ramify {
namespace {

constexpr int sheet_gap = 8;
constexpr float sheet_grey = 30;

/// Each digit is one stroke through a grid 4 wide and 8 tall, as pairs of an X and a Y.
constexpr std::array<std::string_view, 10> digit_strokes{
    "103041473818070110",         "113038",   "01103041430848",
    "01103041433424344547381807", "38300646", "400003334447381807",
    "3010010718384744331304",     "004018",   "14030110304143341405071838474534",
    "1838474130100104153544"};

float distance_to_digit(Vec2 point, char digit) {
  const std::string_view stroke = digit_strokes[digit - '0'];
  float least = infinity;
  for (std::size_t at = 0; at + 3 < stroke.size(); at += 2) {
    const Vec2 from{stroke[at] - '0', stroke[at + 1] - '0'};
    const Vec2 run = Vec2{stroke[at + 2] - '0', stroke[at + 3] - '0'} - from;
    least = std::min(least, distance_to_segment(point - from, run));
  }
  return least;
}

/// White, on a tab that hangs from the sheet's border at this corner.
void draw_number(int number, glm::ivec2 corner, Image& sheet) {
  constexpr float unit = 2.2F;
  constexpr float advance = 6.4F;
  constexpr float pen_radius = 1.15F;
  const Vec2 inset{5, 4};
  const std::string digits = std::to_string(number);
  const glm::ivec2 size{inset + unit * Vec2{advance * to_float(digits.size()) + 2, 12}};
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x) {
      float distance = infinity;
      for (Vec2 point = (Vec2{x, y} + 0.5F - inset) / unit; const char digit : digits) {
        distance = std::min(distance, unit * distance_to_digit(point, digit));
        point.x -= advance;
      }
      const float grey = blend(sheet_grey, 245.0F, saturate(pen_radius + 0.5F - distance));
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
