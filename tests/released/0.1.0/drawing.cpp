#include "check.hpp"

namespace released {
namespace {

static_assert(count_from_zero(
    BlendMode::clear, BlendMode::source, BlendMode::destination, BlendMode::source_over,
    BlendMode::destination_over, BlendMode::source_in, BlendMode::destination_in,
    BlendMode::source_out, BlendMode::destination_out, BlendMode::source_atop,
    BlendMode::destination_atop, BlendMode::exclusive_or, BlendMode::plus, BlendMode::screen,
    BlendMode::overlay, BlendMode::darken, BlendMode::lighten, BlendMode::color_dodge,
    BlendMode::color_burn, BlendMode::hard_light, BlendMode::soft_light, BlendMode::difference,
    BlendMode::exclusion, BlendMode::multiply, BlendMode::hue, BlendMode::saturation,
    BlendMode::color, BlendMode::luminosity));
static_assert(count_from_zero(Extend::pad, Extend::repeat, Extend::reflect));
static_assert(std::is_nothrow_move_constructible_v<Canvas> &&
              std::is_nothrow_move_assignable_v<Canvas>);

void check_gradient_shapes() {
  for (const LinearGradient& shape :
       {LinearGradient{{1, 2}, {3, 4}}, LinearGradient{.start = {1, 2}, .end = {3, 4}}}) {
    FIELD(shape, start, {}, Point{1, 2});
    FIELD(shape, end, {}, Point{3, 4});
  }
  for (const RadialGradient& shape :
       {RadialGradient{{1, 2}, 3, {4, 5}, 6},
        RadialGradient{
            .start_center = {1, 2}, .start_radius = 3, .end_center = {4, 5}, .end_radius = 6}}) {
    FIELD(shape, start_center, {}, Point{1, 2});
    FIELD(shape, start_radius, 0, 3.0);
    FIELD(shape, end_center, {}, Point{4, 5});
    FIELD(shape, end_radius, 0, 6.0);
  }
  for (const SweepGradient& shape :
       {SweepGradient{{1, 2}, 3, 4},
        SweepGradient{.center = {1, 2}, .start_degrees = 3, .end_degrees = 4}}) {
    FIELD(shape, center, {}, Point{1, 2});
    FIELD(shape, start_degrees, 0, 3.0);
    FIELD(shape, end_degrees, 360, 4.0);
  }
}

void check_paints() {
  for (const GradientStop& stop :
       {GradientStop{0.5, red}, GradientStop{.offset = 0.5, .color = red}}) {
    FIELD(stop, offset, 0, 0.5);
    FIELD(stop, color, black, red);
  }

  // A caller's std::visit must handle every alternative, so not even these may be added to.
  using Shape = std::variant<LinearGradient, RadialGradient, SweepGradient>;
  using Source = std::variant<Color, Gradient>;
  constexpr Transform shift = Transform::translate(1, 2);
  for (const Gradient& gradient : {Gradient{SweepGradient{}, {{0, red}}, Extend::reflect, shift},
                                   Gradient{.shape = SweepGradient{},
                                   .stops = {{0, red}},
                                   .extend = Extend::reflect,
                                   .transform = shift}}) {
    CHECK(as<Shape>(gradient.shape).index() == 2 && Gradient{}.shape.index() == 0);
    CHECK(as<std::vector<GradientStop>>(gradient.stops).size() == 1 && Gradient{}.stops.empty());
    FIELD(gradient, extend, Extend::pad, Extend::reflect);
    FIELD(gradient, transform, {}, shift);
  }
  for (const Paint& paint : {Paint{red, 0.5, BlendMode::plus},
                             Paint{.source = red, .opacity = 0.5, .mode = BlendMode::plus}}) {
    CHECK(std::get<Color>(as<Source>(paint.source)) == red);
    CHECK(std::get<Color>(Paint{}.source) == black);
    FIELD(paint, opacity, 1, 0.5);
    FIELD(paint, mode, BlendMode::source_over, BlendMode::plus);
  }
}

void check_making_canvases() {
  for (const CanvasOptions& options : {CanvasOptions{2}, CanvasOptions{.threads = 2}})
    FIELD(options, threads, 1, 2);

  Canvas canvas = {2, 3};
  CHECK(is(canvas.image(), Image(2, 3, PixelFormat::rgba)));
  canvas = Canvas(2, 3, PixelFormat::gray);
  const Canvas moved = std::move(canvas);
  CHECK(moved.image().format() == PixelFormat::gray);
  CHECK(Canvas(2, 3, PixelFormat::rgb, {2}).image().format() == PixelFormat::rgb);

  Image image(2, 3, PixelFormat::rgb);
  Canvas(image.view()).clear(red);
  CHECK(image.pixel(1, 2) == red);
  Canvas borrowing(image.view(), {2});
  borrowing.paint({Gradient{LinearGradient{{-2, 0}, {-1, 0}}, {{0, red}, {1, blue}}}});
  CHECK(image.pixel(1, 2) == blue && borrowing.image().width() == 0);
}

void check_painting() {
  Canvas canvas(10, 10);
  const auto leaves = [&](double area) {
    const bool as_expected = near(ink_area(canvas.image()), area, 0.5);
    canvas.clear(transparent);
    return as_expected;
  };
  const Path nested = PathBuilder().add_rect({2, 2, 6, 6}).add_rect({3, 3, 5, 5}).build();
  canvas.fill(nested, {black});
  CHECK(leaves(16));
  canvas.fill(nested, {black}, FillRule::even_odd);
  CHECK(leaves(12));
  canvas.stroke(rectangle({2.5, 2.5, 6.5, 6.5}), {black});
  CHECK(leaves(16));
  canvas.stroke(rectangle({2, 2, 6, 6}), {black}, {2});
  CHECK(leaves(32));

  canvas.save();
  canvas.transform(Transform::scale(0.5, 1));
  canvas.clip(rectangle({0, 0, 8, 9}));
  canvas.paint({black});
  canvas.restore();
  CHECK(leaves(36));
  canvas.save_layer();
  canvas.clip(nested, FillRule::even_odd);
  canvas.paint({black});
  canvas.restore();
  CHECK(leaves(12));
  canvas.save_layer(0.5);
  canvas.fill(nested, {black});
  canvas.restore();
  CHECK(leaves(8));
  canvas.clear(black);
  canvas.save_layer(1.0, BlendMode::destination_in);
  canvas.fill(nested, {red});
  canvas.restore();
  CHECK(leaves(16));

  const Image dark(2, 3, PixelFormat::gray);
  canvas.draw_image(dark);
  CHECK(leaves(6));
  canvas.draw_image(dark, 0.5);
  CHECK(leaves(3));
  canvas.clear(black);
  canvas.draw_image(dark, 1.0, BlendMode::destination_out);
  CHECK(leaves(94));
}

void check_svgs(const Folder& folder) {
  for (const SvgOptions& options :
       {SvgOptions{4, 5, 3, red, 2},
        SvgOptions{.width = 4, .height = 5, .zoom = 3, .background = red, .threads = 2}}) {
    FIELD(options, width, {}, std::optional(4));
    FIELD(options, height, {}, std::optional(5));
    FIELD(options, zoom, 1, 3.0);
    FIELD(options, background, transparent, red);
    FIELD(options, threads, 1, 2);
  }

  const std::string text = R"(<svg xmlns="http://www.w3.org/2000/svg" width="8" height="6">
    <rect width="4" height="3"/></svg>)";
  write_file(folder / "box.svg", text);
  const Svg svg(folder / "box.svg");
  CHECK(is(svg.width(), 8.0) && is(svg.height(), 6.0));
  CHECK(is(svg.warnings(), std::vector<std::string>{}));
  Canvas canvas(8, 6);
  svg.draw(canvas);
  CHECK(near(ink_area(canvas.image()), 12, 0.5));

  Svg other = as<Svg>(Svg::from_text(text));
  CHECK(is(render_svg(other), canvas.image()));
  other = svg;
  CHECK(render_svg(other, {4, 5, 3}).height() == 15);
  CHECK(throws(ErrorCode::invalid_data, [] { return Svg::from_text("plain words", "name"s); }));
}

}  // namespace

void check_drawing(const Folder& folder) {
  check_gradient_shapes();
  check_paints();
  check_making_canvases();
  check_painting();
  check_svgs(folder);
}

}  // namespace released
