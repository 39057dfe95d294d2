#include <numbers>

#include "check.hpp"

namespace released {
namespace {

static_assert(count_from_zero(Fit::faithful, Fit::smooth));
static_assert(count_from_zero(FillRule::non_zero, FillRule::even_odd));
static_assert(count_from_zero(LineCap::butt, LineCap::round, LineCap::square));
static_assert(count_from_zero(LineJoin::miter, LineJoin::round, LineJoin::bevel));

void check_points_and_segments() {
  for (const Point& point : {Point{1, 2}, Point{.x = 1, .y = 2}}) {
    FIELD(point, x, 0, 1.0);
    FIELD(point, y, 0, 2.0);
  }
  static_assert(is(Point{1, 2} + Point{3, 5}, Point{4, 7}) && Point{1, 2} != Point{1, 3});
  static_assert(is(Point{1, 2} - Point{3, 5}, Point{-2, -3}) &&
                is(Point{1, 2} * 0.5, Point{0.5, 1}));

  for (const Segment& segment :
       {Segment{{1, 2}, {3, 4}, {5, 6}, {7, 8}},
        Segment{.start = {1, 2}, .control1 = {3, 4}, .control2 = {5, 6}, .end = {7, 8}}}) {
    FIELD(segment, start, {}, Point{1, 2});
    FIELD(segment, control1, {}, Point{3, 4});
    FIELD(segment, control2, {}, Point{5, 6});
    FIELD(segment, end, {}, Point{7, 8});
    CHECK(!segment.is_line());
  }
  static_assert(is(Segment{{1, 2}, {1, 2}, {3, 4}, {3, 4}}.is_line(), true));
}

void check_rectangles() {
  for (const Rect& rect : {Rect{1, 2, 4, 8}, Rect{.left = 1, .top = 2, .right = 4, .bottom = 8}}) {
    FIELD(rect, left, 0, 1.0);
    FIELD(rect, top, 0, 2.0);
    FIELD(rect, right, 0, 4.0);
    FIELD(rect, bottom, 0, 8.0);
  }
  constexpr Rect box{1, 2, 4, 8};
  static_assert(is(box.width(), 3.0) && is(box.height(), 6.0) && box != Rect{});

  for (const PixelSize& size : {PixelSize{1, 2}, PixelSize{.width = 1, .height = 2}}) {
    FIELD(size, width, 0, 1);
    FIELD(size, height, 0, 2);
  }
  static_assert(PixelSize{1, 2} != PixelSize{2, 1});

  for (const PixelRect& rect :
       {PixelRect{1, 2, 3, 4}, PixelRect{.x = 1, .y = 2, .width = 3, .height = 4}}) {
    FIELD(rect, x, 0, 1);
    FIELD(rect, y, 0, 2);
    FIELD(rect, width, 0, 3);
    FIELD(rect, height, 0, 4);
    CHECK(!rect.empty());
  }
  static_assert(is(PixelRect{1, 2, 0, 4}.empty(), true) && PixelRect{1, 2, 0, 4} != PixelRect{});
}

void check_transforms() {
  for (const Transform& map :
       {Transform{2, 3, 4, 5, 6, 7}, Transform{.a = 2, .b = 3, .c = 4, .d = 5, .e = 6, .f = 7}}) {
    FIELD(map, a, 1, 2.0);
    FIELD(map, b, 0, 3.0);
    FIELD(map, c, 0, 4.0);
    FIELD(map, d, 1, 5.0);
    FIELD(map, e, 0, 6.0);
    FIELD(map, f, 0, 7.0);
  }
  constexpr Transform both = Transform::translate(0.5, 1.5) * Transform::scale(2.5, 3.5);
  static_assert(is(both, Transform{2.5, 0, 0, 3.5, 0.5, 1.5}) && both != Transform{});
  static_assert(is(both({1, 1}), Point{3, 5}));
  CHECK(is(Transform::rotate(90), Transform{0, 1, -1, 0, 0, 0}));
}

void check_paths() {
  PathBuilder builder;
  PathBuilder& same = builder.reserve(8, 2).move_to({1, 1}).line_to({4, 1});
  same.quad_to({7, 1}, {7, 4}).cubic_to({7, 5}, {6, 7}, {4, 7}).close();
  builder.move_to({9, 9}).line_to({9, 9}).move_to({0, 0}).arc_to({2, 2}, 0.0, false, true, {2, 2});
  const Path path = as<Path>(builder.build());
  CHECK(is(path.contour_count(), std::size_t{2}));
  CHECK(is(path.is_closed(0), true) && !path.is_closed(1));
  CHECK(as<std::span<const Segment>>(path.contour(0)).size() == 4);
  CHECK(as<std::span<const Segment>>(path.drawn_part(1)).back().end == Point{2, 2});
  CHECK(as<std::span<const Segment>>(path.segments()).size() == 4 + path.contour(1).size());
  CHECK(path.segments()[2].control1 == Point{7, 5} && path.segments()[2].control2 == Point{6, 7});
  CHECK(as<std::span<const Point>>(path.dots()).size() == 1 && path.dots()[0] == Point{9, 9});

  builder.add_segments(path.drawn_part(1)).add_segments(path.drawn_part(1), true);
  Path copy;
  CHECK(copy.contour_count() == 0);
  copy = builder.build();
  CHECK(copy.contour_count() == 2 && !copy.is_closed(0) && copy.is_closed(1));
  CHECK(throws(ErrorCode::invalid_argument, [&] { builder.line_to({std::nan(""), 0}); }));
}

double filled_area(const Path& path, const FillOptions& options = {}) {
  Bytes mask(20 * 20);
  fill_path(path, {mask.data(), 20, 20, 20}, options);
  return area_of(mask);
}

void check_masks() {
  Bytes mask(4 * 3);
  for (const MaskView& view :
       {MaskView{mask.data(), 2, 3, 4},
        MaskView{.pixels = mask.data(), .width = 2, .height = 3, .stride = 4}}) {
    FIELD(view, pixels, nullptr, mask.data());
    FIELD(view, width, 0, 2);
    FIELD(view, height, 0, 3);
    FIELD(view, stride, 0, std::ptrdiff_t{4});
    fill_path(rectangle({0, 0, 9, 9}), view);
    CHECK(near(area_of(mask), 6, 0.1));
  }

  constexpr Transform twice = Transform::scale(2, 2);
  for (const FillOptions& options :
       {FillOptions{FillRule::even_odd, twice, Fit::smooth, 2},
        FillOptions{
            .rule = FillRule::even_odd, .transform = twice, .fit = Fit::smooth, .threads = 2}}) {
    FIELD(options, rule, FillRule::non_zero, FillRule::even_odd);
    FIELD(options, transform, {}, twice);
    FIELD(options, fit, Fit::faithful, Fit::smooth);
    FIELD(options, threads, 1, 2);
  }
  const Path nested = PathBuilder().add_rect({0, 0, 4, 4}).add_rect({1, 1, 3, 3}).build();
  CHECK(near(filled_area(nested, {FillRule::even_odd, twice}), 48, 0.5));
  const Path ellipse = PathBuilder().add_ellipse({10, 10}, {8, 4}).build();
  CHECK(near(filled_area(ellipse), 32 * std::numbers::pi, 0.5));
}

void check_strokes() {
  for (const StrokeStyle& style :
       {StrokeStyle{2, LineCap::square, LineJoin::bevel, 3, {4, 6}, 5}, StrokeStyle{.width = 2,
                                                                        .cap = LineCap::square,
                                                                        .join = LineJoin::bevel,
                                                                        .miter_limit = 3,
                                                                        .dashes = {4, 6},
                                                                        .dash_offset = 5}}) {
    FIELD(style, width, 1, 2.0);
    FIELD(style, cap, LineCap::butt, LineCap::square);
    FIELD(style, join, LineJoin::miter, LineJoin::bevel);
    FIELD(style, miter_limit, 4, 3.0);
    FIELD(style, dashes, {}, std::vector<double>{4, 6});
    FIELD(style, dash_offset, 0, 5.0);
  }
  const Path line = PathBuilder().move_to({5, 5}).line_to({15, 5}).build();
  CHECK(near(filled_area(as<Path>(stroke_outline(line, {2}))), 20, 0.5));
  CHECK(near(filled_area(stroke_outline(line, {2, LineCap::square}, 0.01)), 24, 0.5));
}

}  // namespace

void check_geometry() {
  check_points_and_segments();
  check_rectangles();
  check_transforms();
  check_paths();
  check_masks();
  check_strokes();
}

}  // namespace released
