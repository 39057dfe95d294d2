#include "text/plot/figure.hpp"

#include "base/geometry.hpp"
#include "base/utf8.hpp"
#include "batten/canvas.hpp"
#include "batten/layout.hpp"
#include "formats/markup.hpp"
#include "raster/outline/path_tools.hpp"

namespace batten {

void Figure::fill(Path path, Color color) {
  shapes_.push_back({std::move(path), color, {.width = 0}, clip_});
}

void Figure::stroke(Path path, Color color, double width, std::vector<double> dashes) {
  shapes_.push_back({std::move(path),
                     color,
                     {width, LineCap::round, LineJoin::round, 4, std::move(dashes)},
                     clip_});
}

double Figure::label(const std::string& text, Point position, double anchor, Color color,
                     double size) {
  const TextLayout layout = layout_text(Font::built_in(), printable(text), {.size = size});
  const Point start{std::floor(position.x - anchor * layout.box.width() + 0.5),
                    std::floor(position.y + 0.5)};
  const double scale = size / layout.fonts[0].units_per_em();
  PathBuilder builder;
  for (const PlacedGlyph& glyph : layout.glyphs) {
    raster::append_path(builder, layout.fonts[0].outline(glyph.id),
                        {scale, 0, 0, -scale, start.x + glyph.origin.x, start.y + glyph.origin.y});
  }
  fill(builder.build(), color);
  return layout.box.width();
}

Plot Figure::finish() && {
  return Plot(std::make_shared<const Figure>(std::move(*this)));
}

Plot::Plot(std::shared_ptr<const Figure> figure) : figure_(std::move(figure)) {}

Image Plot::to_image() const {
  return figure_->to_image();
}

std::string Plot::to_svg() const {
  return figure_->to_svg();
}

Image Figure::to_image() const {
  Image image(static_cast<int>(width_), static_cast<int>(height_),
              background_.alpha == 255 ? PixelFormat::rgb : PixelFormat::rgba);
  Canvas canvas(image.view());
  canvas.clear(background_);
  for (const Shape& shape : shapes_) {
    canvas.save();
    if (has_points(shape.clip)) canvas.clip(PathBuilder().add_rect(shape.clip).build());
    shape.style.width > 0 ? canvas.stroke(shape.path, {shape.color}, shape.style)
                          : canvas.fill(shape.path, {shape.color});
    canvas.restore();
  }
  return image;
}

std::string Figure::to_svg() const {
  constexpr int decimals = 3;
  std::string svg = formats::svg_opening(width_, height_, background_);
  for (std::size_t i = 0; i < shapes_.size(); ++i) {
    const auto& [path, color, style, clip] = shapes_[i];
    if (path.contour_count() == 0) continue;
    std::string attributes = formats::svg_paint(style.width > 0 ? "stroke" : "fill", color);
    if (style.width > 0) {
      attributes +=
          R"( fill="none" stroke-linecap="round" stroke-linejoin="round" stroke-width=")" +
          formats::decimal(style.width, decimals) + '"';
    }
    for (const double& dash : style.dashes) {
      attributes += (&dash == style.dashes.data() ? R"( stroke-dasharray=")" : " ") +
                    formats::decimal(dash, decimals) + (&dash == &style.dashes.back() ? "\"" : "");
    }
    if (has_points(clip)) {
      const std::string id = "clip" + std::to_string(i);
      svg += "<clipPath id=\"" + id + "\"><path d=\"" +
             formats::svg_path_data(PathBuilder().add_rect(clip).build(), decimals) +
             "\"/></clipPath>\n";
      attributes += " clip-path=\"url(#" + id + ")\"";
    }
    svg += "<path" + attributes + " d=\"" + formats::svg_path_data(path, decimals) + "\"/>\n";
  }
  return svg + "</svg>\n";
}

}  // namespace batten
