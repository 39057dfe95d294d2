// Each absolute position, and each <textPath>, starts a chunk, which is shaped and anchored by
// itself. All is worked out for a horizontal line; a column is that line turned clockwise.

#include "svg/text/text_setter.hpp"

#include "raster/outline/path_tools.hpp"
#include "svg/text/chunk_shaper.hpp"
#include "svg/text/decoration_shapes.hpp"
#include "svg/text/text_path.hpp"
#include "text/layout/decorations.hpp"

namespace batten::svg {
namespace {

constexpr std::size_t work_for_a_glyph = 24;

// How far glyphs move down, to put this baseline of their font on the line.
double baseline_drop(Baseline baseline, const FontMetrics& m) {
  switch (baseline) {
    case Baseline::top:
      return m.ascender;
    case Baseline::bottom:
      return m.descender;
    case Baseline::middle:
      return m.x_height / 2;
    case Baseline::central:
      return (m.ascender + m.descender) / 2;
    case Baseline::hanging:
      return 0.8 * m.ascender;
    case Baseline::mathematical:
      return m.ascender / 2;
    case Baseline::automatic:
    case Baseline::alphabetic:
      break;
  }
  return 0;
}

class TextSetter {
 public:
  TextSetter(Document& document, const Style& style, const Surroundings& surroundings,
             TextFonts& fonts)
      : document_(document),
        surroundings_(surroundings),
        fonts_(fonts),
        content_(read_text_content(document, style)),
        is_vertical_(style.text.is_vertical),
        to_user_(Transform::rotate(is_vertical_ ? 90 : 0)),
        looks_(content_.elements.size()) {}

  SetText set() {
    cut_into_chunks();
    for (std::size_t i = content_.elements.size(); i-- > 0;) fit_length(content_.elements[i]);
    for (const Chunk& chunk : chunks_) place(chunk);
    finish_piece();
    return std::move(result_);
  }

 private:
  struct Chunk {
    std::size_t first = 0;  // The character that has its position.
    std::vector<Cluster> clusters{};
  };

  // What follows from an element's style and those around it.
  struct Look {
    FontMetrics metrics;
    double rise = 0;
    Baseline alignment = Baseline::automatic;
    double drop = 0;
    std::array<std::optional<std::size_t>, 3>
        decorators{};  // Of an underline, an overline and a line through.
    std::array<DecorationPen, 3> pens{};
  };

  [[nodiscard]] const TextElement& element_of(std::size_t character) const {
    return content_.elements[content_.characters[character].element];
  }

  const Look& look_of(std::size_t index) {
    std::optional<Look>& known = looks_[index];
    if (known) return *known;
    const TextElement& element = content_.elements[index];
    const Style& style = *element.style;
    const double size = style.units.font_size;
    Look look = element.parent ? look_of(*element.parent) : Look{};
    const bool is_needed = element.parent || std::ranges::count(content_.characters, index,
                                                                &TextCharacter::element) > 0;
    if (is_needed) {
      const Font& font = fonts_.match(document_, style.text, surroundings_)[0].font;
      look.metrics = text::metrics_at(font, size);
      Units units = style.units;
      units.viewport.x = size;
      const auto [kind, length] = style.baseline_shift;
      look.rise +=
          kind == BaselineShift::Kind::length
              ? units.length(length, Side::width).value_or(0)
              : font::script_metrics(font, kind == BaselineShift::Kind::superscript).rise * size;
    }
    if (style.alignment_baseline != Baseline::automatic) look.alignment = style.alignment_baseline;
    Baseline baseline =
        look.alignment != Baseline::automatic ? look.alignment : style.text.dominant_baseline;
    if (is_vertical_)
      baseline = style.text.orientation == TextOrientation::sideways ? Baseline::central
                                                                     : Baseline::automatic;
    look.drop = baseline_drop(baseline, look.metrics);
    for (std::size_t line = 0; line < look.decorators.size(); ++line) {
      if (((style.decorations | (element.parent ? 0 : style.outer_decorations)) >> line & 1) == 0)
        continue;
      look.decorators[line] = index;
      look.pens[line] = DecorationPen::of(document_, style, line);
    }
    return known.emplace(look);
  }

  // Controls stay with the character that follows them.
  void cut_into_chunks() {
    const std::vector<TextCharacter>& all = content_.characters;
    std::size_t begin = 0;
    std::optional<std::size_t> first;
    const auto add_chunk = [&](std::size_t end) {
      if (first)
        chunks_.push_back(
            {*first, shape_chunk(content_, begin, end, document_, surroundings_, fonts_)});
      begin = end;
    };
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (all[i].is_control) continue;
      const bool is_on_path = element_of(i).path.has_value();
      const bool is_placed =
          is_on_path ? (is_vertical_ ? all[i].y : all[i].x).has_value() : all[i].x || all[i].y;
      if (first && !is_placed && element_of(i).path == element_of(*first).path) continue;
      std::size_t start = i;
      while (start > begin && all[start - 1].is_control) --start;
      add_chunk(start);
      first = i;
    }
    add_chunk(all.size());
  }

  void fit_length(const TextElement& element) {
    const Style& style = *element.style;
    const double wanted =
        style.units.length(style.attribute("textLength"), is_vertical_ ? Side::height : Side::width)
            .value_or(-1);
    if (wanted < 0) return;
    std::vector<Cluster*> own;
    double length = 0;
    document_.spend(content_.characters.size());
    for (Chunk& chunk : chunks_) {
      for (Cluster& cluster : chunk.clusters) {
        if (cluster.character < element.begin || cluster.character >= element.end ||
            cluster.advance == 0)
          continue;
        own.push_back(&cluster);
        length += cluster.advance * cluster.stretch + cluster.gap;
      }
    }
    if (own.empty() || length <= 0) return;
    const bool stretches = style.attribute("lengthAdjust") == "spacingAndGlyphs";
    for (Cluster* cluster : own) {
      if (stretches) cluster->stretch *= wanted / length, cluster->gap *= wanted / length;
      if (!stretches && cluster != own.back())
        cluster->gap += (wanted - length) / static_cast<double>(own.size() - 1);
    }
  }

  [[nodiscard]] Point shift_of(const Cluster& cluster) const {
    return inverted(to_user_)(content_.characters[cluster.character].shift);
  }

  // How far the chunk's left end is from the pen.
  [[nodiscard]] double anchor_offset(const Chunk& chunk, double& length) const {
    for (const Cluster& cluster : chunk.clusters)
      length += cluster.advance * cluster.stretch + cluster.gap +
                (cluster.character != chunk.first ? shift_of(cluster).x : 0);
    const TextStyle& style = element_of(chunk.first).style->text;
    const bool runs_left = content_.elements[0].style->text.is_right_to_left && !is_vertical_;
    return style.anchor == TextAnchor::middle               ? -length / 2
           : (style.anchor == TextAnchor::end) != runs_left ? -length
                                                            : 0;
  }

  void place(const Chunk& chunk) {
    const TextCharacter& first = content_.characters[chunk.first];
    const std::optional<std::size_t> path = element_of(chunk.first).path;
    if (path != path_element_) enter_path(path);
    const std::optional<double> along = is_vertical_ ? first.y : first.x;
    const std::optional<double> across = is_vertical_ ? first.x : first.y;
    if (along) pen_.x = *along + (path_ ? path_->start_offset() : 0);
    if (across && !path_) pen_.y = is_vertical_ ? -*across : *across;
    pen_ = pen_ + inverted(to_user_)(first.shift);
    double length = 0;
    const double offset = anchor_offset(chunk, length);
    pen_.x += offset;
    for (const Cluster& cluster : chunk.clusters) {
      if (cluster.character != chunk.first) pen_ = pen_ + shift_of(cluster);
      const TextCharacter& character = content_.characters[cluster.character];
      const double advance = cluster.advance * cluster.stretch;
      std::optional<Transform> frame =
          path_ ? path_->frame_at(pen_.x + advance / 2)
                : to_user_ * Transform::translate(pen_.x + advance / 2, 0);
      if (frame && !character.is_control) {
        const Look& look = look_of(character.element);
        *frame = *frame * Transform::translate(-advance / 2, pen_.y - look.rise);
        path_end_ = (*frame)({advance, look.rise});
        add(cluster, character.element,
            *frame * Transform::rotate(character.rotation) * Transform::translate(0, look.drop));
      }
      pen_.x += advance + cluster.gap;
    }
    // What follows without a position of its own goes on from where an unanchored chunk would end.
    pen_.x -= offset;
  }

  void enter_path(std::optional<std::size_t> element) {
    if (path_) pen_ = inverted(to_user_)(path_end_);
    path_.reset();
    path_element_ = element;
    if (element)
      pen_ = {path_.emplace(document_, *content_.elements[*element].style).start_offset(), 0};
  }

  void add(const Cluster& cluster, std::size_t element, const Transform& frame) {
    if (!is_finite(frame * Transform::scale(cluster.stretch, 1)) ||
        largest_stretch(frame) * cluster.stretch > 1e30)
      return;
    if (element != piece_element_) finish_piece();
    piece_element_ = element;
    const Look& look = look_of(element);
    const Style& style = *content_.elements[element].style;
    const FontMetrics& m = look.metrics;
    // In a column the line runs through the middle of the glyphs.
    const double baseline = is_vertical_ && style.text.orientation != TextOrientation::sideways
                                ? baseline_drop(Baseline::central, m)
                                : 0;
    const double advance = cluster.advance * cluster.stretch;
    result_.bounds =
        united(result_.bounds,
               transformed(bounds_of({0, baseline - m.ascender}, {advance, baseline - m.descender}),
                           frame));
    if (!style.visible) return;
    for (const auto& [form, placement] : cluster.glyphs) {
      const Transform to_user = frame * Transform::scale(cluster.stretch, 1) * placement;
      document_.spend(form->color ? form->color->picture.weight() : work_for_a_glyph);
      if (!form->color) glyphs_.add(form->outline, to_user);
      if (!form->color || !is_drawable(to_user)) continue;
      canvas::Picture picture = form->color->picture;
      picture.transform(to_user);
      color_glyphs_.append(std::move(picture));
    }
    // Each line is centred on the height that the font's tables state, as PostScript and resvg have
    // it.
    const std::array middles{-m.underline_position - m.underline_thickness / 2, -m.ascender,
                             -m.strikeout_position - m.strikeout_thickness / 2};
    for (std::size_t i = 0; i < lines_.size(); ++i) {
      if (!look.decorators[i]) continue;
      const DecorationPen pen = look.pens[i].for_font(m.underline_thickness);
      document_.spend(pen.work_for(advance + cluster.gap));
      lines_[i].add(frame * Transform::translate(0, baseline + middles[i]), advance + cluster.gap,
                    pen);
    }
  }

  // A line's parts that follow each other are one rectangle, as a stroke would show their joins.
  struct Line {
    void add(const Transform& start, double length, const DecorationPen& next) {
      const Point gap = start({}) - frame({so_far, 0});
      if (linear_part(start) != linear_part(frame) || batten::length(gap) > 1e-6 * next.thickness)
        end();
      if (so_far == 0) frame = start;
      so_far += length;
      pen = next;
    }
    void end() {
      if (so_far > 0) raster::append_path(path, pen.shape(so_far), frame);
      so_far = 0;
    }

    PathBuilder path;
    Transform frame;
    double so_far = 0;
    DecorationPen pen;
  };

  // Each line has the paints of the element that asked for it.
  void finish_piece() {
    if (!piece_element_) return;
    const auto add_line = [&, look = look_of(*piece_element_)](std::size_t i) {
      lines_[i].end();
      if (const std::optional<std::size_t> owner = look.decorators[i])
        result_.pieces.push_back({content_.elements[*owner].style, lines_[i].path.build()});
    };
    add_line(0);
    add_line(1);
    result_.pieces.push_back({content_.elements[*piece_element_].style,
                              {},
                              std::exchange(glyphs_, {}),
                              std::exchange(color_glyphs_, {})});
    add_line(2);
  }

  Document& document_;
  const Surroundings& surroundings_;
  TextFonts& fonts_;
  TextContent content_;
  bool is_vertical_;
  Transform to_user_;
  std::vector<std::optional<Look>> looks_;
  std::vector<Chunk> chunks_;

  Point pen_;  // Along the line or the path, and across it.
  std::optional<std::size_t> path_element_;
  std::optional<TextPath> path_;
  Point path_end_;

  std::optional<std::size_t> piece_element_;
  canvas::GlyphRun glyphs_;
  canvas::Picture color_glyphs_;
  std::array<Line, 3> lines_;
  SetText result_;
};

}  // namespace

SetText set_text(Document& document, const Style& style, const Surroundings& surroundings,
                 TextFonts& fonts) {
  return TextSetter(document, style, surroundings, fonts).set();
}

}  // namespace batten::svg
