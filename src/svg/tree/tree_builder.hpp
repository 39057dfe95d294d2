#pragma once

#include <algorithm>
#include <filesystem>
#include <functional>
#include <set>

#include "canvas/effects/picture.hpp"
#include "svg/tree/templates.hpp"

namespace batten::svg {

struct Drawing {
  canvas::Picture picture;
  Point size;
  Color background = transparent;  // Still to be painted under the picture.
};

/// Glyphs or decorations that are painted as one shape.
struct TextPiece {
  std::shared_ptr<const Style> style;
  Path lines{};
  canvas::GlyphRun glyphs{};
  canvas::Picture color_glyphs{};
};

struct SetText {
  std::vector<TextPiece> pieces;  // In the order of painting.
  Rect bounds = no_bounds;        // Of the glyphs' cells.
};

/// What a document may draw on.
struct Surroundings {
  /// Sets a <text>. Shaping lies in a layer above, as fonts hold SVG too.
  std::function<SetText(Document&, const Style&, const Surroundings&)> set_text{};
  std::filesystem::path resources{};  // The only folder that files are read from, if any.
  std::filesystem::path folder{};     // The document's own.
  std::size_t depth = 0;              // Of the elements that it lies within, as an image.
  std::shared_ptr<double> image_pixels = std::make_shared<double>();  // Decoded so far.
  std::set<std::filesystem::path>* files_read = nullptr;
};

/// A segment takes this much more memory than the bytes that describe it.
inline constexpr std::size_t work_for_a_segment = 24;

/// An element as it is drawn, in its parent's coordinates.
struct Built {
  canvas::Picture picture;
  Rect bounds = no_bounds;  // Of its geometry, without strokes.

  void apply(const Transform& transform) {
    if (!is_drawable(transform)) *this = {};
    picture.transform(transform);
    if (has_points(bounds)) bounds = transformed(bounds, transform);
  }
};

struct Geometry {
  canvas::Picture::SharedPath path;
  Rect bounds = no_bounds;
  bool is_reused = false;                            // Its memory has been counted.
  std::shared_ptr<const canvas::GlyphRun> glyphs{};  // In place of the path.
};

bool meets_conditions(pugi::xml_node node);
/// The move by an element's x and y.
Transform offset_of(const Style& style);

/// Resolves a document's styles and references into a picture. Its parts are in the files that are
/// named below.
class TreeBuilder {
 public:
  TreeBuilder(Document& document, Surroundings surroundings)
      : document_(document), surroundings_(std::move(surroundings)) {}

  /// At its own size or, if it states none, the one given.
  Drawing build(std::optional<Point> given_size = {});
  /// The same, with the background left for the caller to spread over the whole image.
  Drawing build_without_background(std::optional<Point> given_size = {});
  /// One element of a font's document, in font units with y down. Its style sheets have been read.
  canvas::Picture build_glyph(pugi::xml_node node, double em);

 private:
  struct ClipShape;
  struct Marker;

  // A <clipPath>, as far as it is the same for every element that it clips.
  struct ClipPath {
    Style style;
    canvas::Picture::SharedClip only{};  // If it is one plain shape.
    canvas::Picture ink{};               // Or else its shapes, filled.
    std::size_t uses = 0;
    std::size_t last_use_frame = 0;
  };
  // An element, and the size of the viewport that its percentages refer to.
  using Placed = std::tuple<pugi::xml_node, double, double>;

  void warn_of_cycle() { document_.note_unsupported("a reference that leads back to itself"); }

  // Runs `action` with the element marked as being built, unless it already is: that is a cycle.
  template <typename Action>
  void within(pugi::xml_node node, Action action) {
    if (std::find(open_.begin(), open_.end(), node) != open_.end()) {
      ++cycles_;
      return warn_of_cycle();
    }
    if (open_.size() + surroundings_.depth > max_svg_depth)
      document_.exceed(std::to_string(max_svg_depth) + " levels of nesting");
    open_.push_back(node);
    action();
    open_.pop_back();
  }

  // tree_builder.cpp
  Built children_of(pugi::xml_node node, const Style& style);
  Built element(pugi::xml_node node, const Style& parent, const Style* user);
  Built content_of(pugi::xml_node node, const Style& style, const Style* user);
  Geometry geometry_of(std::string_view tag, const Style& style);
  Built used_by(const Style& user);
  Built viewport(pugi::xml_node node, Style style, const Style* user);
  void apply_effects(const Style& style, Built& built);
  static void apply_blending(const Style& style, canvas::Picture& picture);

  // painting.cpp
  Built shape(const Geometry& geometry, const Style& style);
  Built text(const Style& style);
  Path outline_of(const TextPiece& piece);
  void paint_path(const Geometry& geometry, const Style& style, PaintStep step,
                  canvas::Picture& picture);
  std::optional<canvas::Brush> brush_for(const PaintSource& source, double opacity,
                                         const Style& style, const Rect& bounds);
  std::shared_ptr<const canvas::Pattern> pattern_for(const TemplateChain& chain, const Units& units,
                                                     const Rect& bounds);

  // markers.cpp
  canvas::Picture markers_of(const Style& style, const Rect& bounds);
  Marker marker_for(std::string_view reference, const PaintContext& context);

  // masking.cpp
  void apply_clip(const Style& style, const Rect& bounds, canvas::Picture& picture);
  std::optional<ClipShape> clip_shape(pugi::xml_node node, const Style& parent, bool through_use);
  std::shared_ptr<ClipPath> clip_path_for(pugi::xml_node node, const Units& units);
  void apply_clip_path(pugi::xml_node node, const Units& units, const Rect& bounds,
                       canvas::Picture& picture);
  void apply_mask(const Style& style, const Rect& bounds, canvas::Picture& picture);
  canvas::Picture mask_content(const Style& mask);
  bool masks_itself(const Style& mask);

  // images.cpp
  Built image(const Style& style);
  const std::optional<Drawing>& drawing_for(std::string_view reference, std::optional<Point> size,
                                            bool is_crisp);
  std::optional<Drawing> load_image(std::string_view reference, std::optional<Point> size,
                                    bool is_crisp);

  Document& document_;
  Surroundings surroundings_;
  std::vector<pugi::xml_node> open_;
  std::size_t frames_ = 0;
  std::size_t use_frame_ = 0;  // Of the innermost <use> that is being built.
  std::size_t glyphs_ = 0;
  std::size_t cycles_ = 0;  // What is built while one is cut depends on where it was entered.
  std::unordered_map<std::string_view, Geometry> paths_;
  // What is the same wherever it is used is built once.
  std::map<Placed, std::shared_ptr<const canvas::Pattern>> patterns_;
  std::map<Placed, canvas::Picture> marker_contents_;
  std::map<Placed, std::shared_ptr<ClipPath>> clip_paths_;
  std::map<Placed, canvas::Picture> mask_contents_;
  // By where a reference is written, which is quick to look up, and then by what it says.
  std::map<std::pair<const char*, bool>, const std::optional<Drawing>*> image_uses_;
  std::map<std::tuple<std::string_view, double, double, bool>, std::optional<Drawing>> images_;
  std::unordered_map<std::string_view, std::shared_ptr<const Image>> bitmaps_;
};

}  // namespace batten::svg
