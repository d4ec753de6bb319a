#include "models/flat/persian_rug.hpp"

#include <array>

namespace ramify {
namespace {

/// Cells are emitted in square tiles of this side, so that neighbours in the list of marks are
/// close together, which renders faster.
constexpr int tile_side = 32;
constexpr int max_function_steps = 200;

}  // namespace

/// The colour number of every cell, computed by the constructor. Row 0 is at the top.
class PersianRug::RugGrid {
 public:
  RugGrid(const PersianRug& rug, int colors)
      : rug_(rug),
        color_count_(colors),
        last_(1 << rug.levels_),
        cells_(static_cast<std::size_t>(side()) * side(), rug.border_color_number_ % colors) {
    for (int level = 1, step = last_; step > 1; ++level, step /= 2) {
      level_ = level;
      if (rug.method_ == Method::lines) {
        cross_lines(step);
      } else {
        fill_midpoints(step);
      }
    }
  }

  [[nodiscard]] int side() const { return last_ + 1; }
  /// Returns a cell's colour number. Beyond its borders, the grid is mirrored.
  [[nodiscard]] int at(int x, int y) const {
    const auto inside = [this](int position) {
      return last_ - std::abs(last_ - std::abs(position));
    };
    return cells_[inside(y) * side() + inside(x)];
  }

 private:
  void set(int x, int y, int value) { cells_[y * side() + x] = value; }

  /// Returns the rug's function of four cells modulo the number of colours, or 0 if the result is
  /// too large to be an exact integer or is NaN.
  [[nodiscard]] int value_of(int a, int b, int c, int d) const {
    const std::array<int, 5> whole{a, b, c, d, level_};
    std::array<double, whole.size()> values{};
    std::ranges::copy(whole, values.begin());
    const double value = std::floor(rug_.function_(values));
    if (!(std::abs(value) < 1e15)) return 0;
    return static_cast<int>((static_cast<std::int64_t>(value) % color_count_ + color_count_) %
                            color_count_);
  }

  [[nodiscard]] int from_corners(int x, int y, int step) const {
    return value_of(at(x, y), at(x + step, y), at(x, y + step), at(x + step, y + step));
  }

  void cross_lines(int step) {
    for (int y = 0; y < last_; y += step) {
      for (int x = 0; x < last_; x += step) {
        const int value = from_corners(x, y, step);
        for (int along = 1; along < step; ++along) {
          set(x + along, y + step / 2, value);
          set(x + step / 2, y + along, value);
        }
      }
    }
  }

  void fill_midpoints(int step) {
    const int half = step / 2;
    for (int y = 0; y < last_; y += step) {
      for (int x = 0; x < last_; x += step) set(x + half, y + half, from_corners(x, y, step));
    }
    for (int y = 0; y <= last_; y += half) {
      for (int x = y % step == 0 ? half : 0; x <= last_; x += step) {
        set(x, y, value_of(at(x, y - half), at(x - half, y), at(x + half, y), at(x, y + half)));
      }
    }
  }

  const PersianRug& rug_;
  int color_count_;
  /// The index of the last row and of the last column.
  int last_;
  int level_ = 0;
  std::vector<int> cells_;
};

void PersianRug::declare_drawing(Parameters& p) {
  p.choice({"method",
            "How each square of the grid is subdivided. `lines` gives the two lines that quarter "
            "it one value computed from its corners; `midpoints` computes its centre from its "
            "corners, then the middle of each side from the four nearest cells already set."},
           method_, {"lines", "midpoints"});
  p.integer({"levels",
             "The number of times that the grid is subdivided. The rug has 2^levels + 1 cells "
             "along each side."},
            levels_, {1, 11});
  p.text({"function",
          "The formula for a cell's colour number, in terms of four earlier cells `a`, `b`, `c` "
          "and `d` and the subdivision `level`, counted from 1. The result is rounded down and "
          "taken modulo the number of colours."},
         function_text_);
  try {
    static const std::array<std::string, 5> variables{"a", "b", "c", "d", "level"};
    function_ = Expression(function_text_, variables);
    p.require(function_.size() <= max_function_steps, "function",
              "is too long: it may have 200 numbers, names and operators");
  } catch (const SyntaxError& error) {
    p.require(false, "function", error.what());
  }
  p.integer({"colors",
             "The number of colours, which are spaced evenly along a blend through the palette. If "
             "omitted, the palette's colours are used as they are."},
            color_count_, {2, 65536});
  p.integer(
      {"border",
       "The colour number that the recursion starts from: that of the whole border with `lines`, "
       "or of the four corners with `midpoints`. Each value gives a different pattern."},
      border_color_number_, {0, 65535});
  p.number({"width", "The width of the rug, which is centred on its position."}, width_,
           positive_length);
  p.number({"height", "The height of the rug. If omitted, it equals `width`."}, height_,
           positive_length);
  palette_.declare(p, "The colours of the cells, in order from colour number 0.");
}

Drawing PersianRug::make_drawing(const ModelContext& /*context*/) const {
  std::vector<Color> colors = palette_.colors();
  if (color_count_ && *color_count_ != palette_.size()) {
    colors.resize(*color_count_);
    for (int i = 0; i < *color_count_; ++i)
      colors[i] = palette_.along(to_float(i) / to_float(*color_count_ - 1));
  }
  const RugGrid grid(*this, static_cast<int>(colors.size()));
  const int side = grid.side();
  const Vec2 cell = Vec2{width_, -height_.value_or(width_)} / to_float(side);
  const auto corner = [&](int x, int y) { return (Vec2{x, y} - to_float(side) / 2) * cell; };

  Drawing drawing{.is_mosaic = true};
  // Each run of cells of one colour becomes a single patch.
  const auto add_row = [&](int left, int right, int y) {
    for (int end = left; left < right; left = end) {
      while (end < right && grid.at(end, y) == grid.at(left, y)) ++end;
      drawing.add_patch(
          std::array{corner(left, y), corner(end, y), corner(end, y + 1), corner(left, y + 1)},
          colors[grid.at(left, y)]);
    }
  };
  for (int top = 0; top < side; top += tile_side) {
    for (int left = 0; left < side; left += tile_side) {
      for (int y = top; y < std::min(top + tile_side, side); ++y) {
        add_row(left, std::min(left + tile_side, side), y);
      }
    }
  }
  return drawing;
}

}  // namespace ramify
