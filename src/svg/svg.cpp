#include "batten/svg.hpp"

#include "base/geometry.hpp"
#include "base/messages.hpp"
#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "canvas/image/image_limits.hpp"
#include "canvas/paint/canvas_state.hpp"
#include "svg/text/text_setter.hpp"
#include "system/files.hpp"

namespace batten {

struct Svg::Content {
  std::string name;
  svg::Drawing drawing;
  std::vector<std::string> warnings;
  std::vector<std::filesystem::path> files{};
};

Svg::Svg(std::shared_ptr<const Content> content) : content_(std::move(content)) {}

Svg::Svg(const std::filesystem::path& file) : Svg(file, {}) {}

Svg::Svg(const std::filesystem::path& file, const SvgReadOptions& options) {
  SvgReadOptions own = options;
  if (own.folder.empty()) own.folder = file.has_parent_path() ? file.parent_path() : ".";
  *this = from_text(system::read_file(file, limits::svg_bytes).text(), file.string(), own);
}

Svg Svg::from_text(std::string_view text, const std::string& name) {
  return from_text(text, name, {});
}

Svg Svg::from_text(std::string_view text, const std::string& name, const SvgReadOptions& options) {
  std::error_code ignored;
  if (!options.resources.empty() && !is_directory(options.resources, ignored))
    throw Error(ErrorCode::io, options.resources.string(),
                "there is no such folder to take resources from");
  svg::Document document(text, name);
  std::set<std::filesystem::path> files;
  svg::Surroundings surroundings{
      .resources = options.resources, .folder = options.folder, .files_read = &files};
  svg::TextFonts fonts(options);
  surroundings.set_text = [&fonts](svg::Document& holder, const svg::Style& style,
                                   const svg::Surroundings& around) {
    return svg::set_text(holder, style, around, fonts);
  };
  Content content{name,
                  svg::TreeBuilder(document, std::move(surroundings)).build_without_background(),
                  document.warnings(),
                  {files.begin(), files.end()}};
  if (!(content.drawing.size.x > 0 && content.drawing.size.y > 0))
    throw Error(ErrorCode::invalid_data, name, "its width or height is zero");
  return Svg(std::make_shared<const Content>(std::move(content)));
}

double Svg::width() const {
  return content_->drawing.size.x;
}

double Svg::height() const {
  return content_->drawing.size.y;
}

const std::vector<std::string>& Svg::warnings() const {
  return content_->warnings;
}

const std::vector<std::filesystem::path>& Svg::resource_files() const {
  return content_->files;
}

struct SvgPainter {
  // The root's background covers `page`, which is in the document's units.
  static void draw(const Svg& svg, Canvas& canvas, const Rect& page) {
    const svg::Drawing& drawing = svg.content_->drawing;
    if (drawing.background.alpha > 0)
      canvas.fill(PathBuilder().add_rect(page).build(), {drawing.background});
    CanvasState& state = CanvasState::of(canvas);
    const PixelRect box = pixels_touched(transformed(page, state.transform()), state.clip_box());
    drawing.picture.draw(canvas, 4e9 + 200.0 * box.width * box.height, svg.content_->name);
  }
};

void Svg::draw(Canvas& canvas) const {
  SvgPainter::draw(*this, canvas, {0, 0, width(), height()});
}

Image render_svg(const Svg& svg, const SvgOptions& options) {
  constexpr double most = std::numeric_limits<int>::max();
  require_in_range("zoom", options.zoom, 1e-6, 1e6);
  if (options.width) require_in_range("width", *options.width, 1, most);
  if (options.height) require_in_range("height", *options.height, 1, most);
  const double across = options.width    ? *options.width / svg.width()
                        : options.height ? *options.height / svg.height()
                                         : 1;
  Point scale =
      Point{across, options.height ? *options.height / svg.height() : across} * options.zoom;
  const Rect size = whole_pixels(
      {0, 0, std::max(svg.width() * scale.x, 1.0), std::max(svg.height() * scale.y, 1.0)});
  canvas::check_image_size(size.right, size.bottom, PixelFormat::rgba, "give a smaller width");
  if (options.stretch) scale = {size.right / svg.width(), size.bottom / svg.height()};

  Image image(static_cast<int>(size.right), static_cast<int>(size.bottom), PixelFormat::rgba);
  Canvas canvas(image.view(), {options.threads});
  canvas.transform(Transform::scale(scale.x, scale.y));
  SvgPainter::draw(svg, canvas, {0, 0, size.right / scale.x, size.bottom / scale.y});
  // The background goes on last, so that the document's blend modes do not see it.
  if (options.background.alpha > 0)
    canvas.paint({options.background, 1, BlendMode::destination_over});
  return image;
}

}  // namespace batten
