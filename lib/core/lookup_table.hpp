// A function of two variables, sampled on a regular grid and interpolated bilinearly.
#pragma once

#include <vector>

#include "core/math.hpp"

namespace ramify {

/// Both variables, u and v, run from 0 to 1. `Value` must support `blend`.
template <class Value>
class LookupTable {
 public:
  LookupTable() = default;
  /// Samples `function(u, v)`, row by row, at `columns` values of u and `rows` values of v. There
  /// must be at least 2 of each.
  template <class Function>
  LookupTable(int columns, int rows, Function function) : columns_(columns), rows_(rows) {
    values_.reserve(static_cast<std::size_t>(columns) * rows);
    for (int row = 0; row < rows; ++row) {
      for (int column = 0; column < columns; ++column) {
        values_.push_back(
            function(to_float(column) / to_float(columns - 1), to_float(row) / to_float(rows - 1)));
      }
    }
  }

  /// Returns the interpolated value. Coordinates outside the table are clamped to it.
  [[nodiscard]] Value at(float u, float v) const {
    const float x = saturate(u) * to_float(columns_ - 1);
    const float y = saturate(v) * to_float(rows_ - 1);
    const int column = std::min(floor_to_int(x), columns_ - 2);
    const int row = std::min(floor_to_int(y), rows_ - 2);
    const Value* low = &values_[row * columns_ + column];
    const Value* high = low + columns_;
    return blend(blend(low[0], low[1], x - to_float(column)),
                 blend(high[0], high[1], x - to_float(column)), y - to_float(row));
  }

  /// Returns the samples, row by row.
  [[nodiscard]] const Value* data() const { return values_.data(); }

 private:
  int columns_ = 0;
  int rows_ = 0;
  std::vector<Value> values_;
};

}  // namespace ramify
