#pragma once

#include "spline/cubic.hpp"
#include "svg/css/style.hpp"

namespace batten::svg {

/// The curve of a <textPath>, by distance along it.
class TextPath {
 public:
  TextPath(Document& document, const Style& style);

  [[nodiscard]] double start_offset() const { return start_offset_; }
  /// From the coordinates of a line whose origin is that far along; nothing past either end.
  [[nodiscard]] std::optional<Transform> frame_at(double distance) const;

 private:
  std::vector<spline::Cubic> curves_;
  std::vector<double> distances_{0};  // At equal steps of each curve's parameter.
  double start_offset_ = 0;
  bool is_reversed_ = false;
};

}  // namespace batten::svg
