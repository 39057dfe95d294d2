// A point or a cubic in each lane.
#pragma once

#include "raster/kernel/vectors.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

struct Points {
  Floats x;
  Floats y;
};

HWY_INLINE Points operator+(Points a, Points b) {
  return {a.x + b.x, a.y + b.y};
}

HWY_INLINE Points operator-(Points a, Points b) {
  return {a.x - b.x, a.y - b.y};
}

HWY_INLINE Points operator*(Points a, Floats factor) {
  return {a.x * factor, a.y * factor};
}

HWY_INLINE Floats dot(Points a, Points b) {
  return a.x * b.x + a.y * b.y;
}

HWY_INLINE Floats cross(Points a, Points b) {
  return a.x * b.y - a.y * b.x;
}

HWY_INLINE Points load_points(const PointList& list, int index) {
  return {hn::Load(floats, &list.x[index]), hn::Load(floats, &list.y[index])};
}

HWY_INLINE Points load_points(const PointColumns& list, int index) {
  return {hn::LoadU(floats, list.x + index), hn::LoadU(floats, list.y + index)};
}

HWY_INLINE Points splat_point(const PointColumns& list, int index) {
  return {splat(list.x[index]), splat(list.y[index])};
}

HWY_INLINE void store_points(Points points, const PointColumns& list, int index) {
  hn::StoreU(points.x, floats, list.x + index);
  hn::StoreU(points.y, floats, list.y + index);
}

HWY_INLINE Points choose(hn::Mask<FloatTag> mask, Points yes, Points no) {
  return {hn::IfThenElse(mask, yes.x, no.x), hn::IfThenElse(mask, yes.y, no.y)};
}

// They start at the origin.
struct Cubics {
  Points c1;
  Points c2;
  Points c3;

  [[nodiscard]] HWY_INLINE Points at(Floats u) const { return (c1 + (c2 + c3 * u) * u) * u; }
  [[nodiscard]] HWY_INLINE Points velocity(Floats u) const {
    return c1 + (c2 + c2 + c3 * (splat(3) * u)) * u;
  }
  [[nodiscard]] HWY_INLINE Points half_acceleration(Floats u) const {
    return c2 + c3 * (splat(3) * u);
  }
};

HWY_INLINE Cubics load_cubics(const CubicList& list, int index) {
  return {load_points(list.c1, index), load_points(list.c2, index), load_points(list.c3, index)};
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
