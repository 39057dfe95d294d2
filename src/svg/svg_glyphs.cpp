#include "svg/svg_glyphs.hpp"

#include <list>

#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "font/opentype/cpal.hpp"
#include "font/opentype/svg_table.hpp"
#include "svg/tree/tree_builder.hpp"
#include "system/fork.hpp"

namespace batten::svg {
namespace {

// One document may hold thousands of glyphs, so the last few stay parsed.
class SvgDocuments {
 public:
  explicit SvgDocuments(const FontFace& face) : face_(face) {}

  svg::Document& parsed(const TableReader& bytes) {
    constexpr std::size_t most_kept = 8;
    const auto known = std::ranges::find(kept_, bytes.address(), &Kept::address);
    known != kept_.end() ? kept_.splice(kept_.begin(), kept_, known)
                         : static_cast<void>(kept_.emplace_front(bytes, face_));
    if (kept_.size() > most_kept) kept_.pop_back();
    return kept_.front().document;
  }

  system::Mutex mutex;

 private:
  struct Kept {
    Kept(const TableReader& bytes, const FontFace& face)
        : address(bytes.address()),
          document(system::SharedBytes{bytes.bytes(), nullptr}.text(), face.name()) {
      document.read_style_sheets(Point{1, 1} * face.units_per_em());
    }

    const std::uint8_t* address;
    svg::Document document;
  };

  const FontFace& face_;
  std::list<Kept> kept_;
};

// A document names a palette's entries as var(--color0) and so on.
void hand_down_colors(const FontFace& face, const font::ColorRequest& request,
                      svg::Document& document) {
  constexpr unsigned most_entries = 1024;
  std::map<std::string_view, std::optional<std::string_view>> values;
  const auto palette =
      static_cast<std::size_t>(request.palette < font::palette_count(face) ? request.palette : 0);
  for (unsigned i = 0; i < most_entries; ++i) {
    const std::optional<Color> c = font::palette_entry(face.color_tables().cpal, palette, i);
    if (!c) break;
    values[document.keep("--color" + std::to_string(i))] =
        document.keep("rgb(" + std::to_string(c->red) + " " + std::to_string(c->green) + " " +
                      std::to_string(c->blue) + " / " + format_number(c->alpha / 255.0) + ")");
  }
  document.outer_variables = svg::make_variables(std::move(values));
  document.outer_color = request.foreground;
}

}  // namespace

std::optional<font::ColorGlyph> load_svg_glyph(const FontFace& face, GlyphId glyph,
                                               const font::ColorRequest& request,
                                               std::set<std::string>& warnings) try {
  const TableReader bytes = font::svg_document_of(face.color_tables().svg, glyph);
  if (bytes.empty()) return std::nullopt;
  auto& documents = face.attached<SvgDocuments, FontFace::svg_documents>();
  const std::scoped_lock lock(documents.mutex);
  svg::Document& document = documents.parsed(bytes);
  document.start_again();
  hand_down_colors(face, request, document);
  const pugi::xml_node node = document.find("#glyph" + std::to_string(glyph));
  if (node.empty())
    throw Error(ErrorCode::invalid_font, face.name(),
                "its SVG has no element for glyph " + std::to_string(glyph));

  const double em = face.units_per_em();
  font::ColorGlyph drawn{svg::TreeBuilder(document, {}).build_glyph(node, em)};
  for (const std::string& warning : document.warnings())
    warnings.insert(face.name() + ": in an SVG glyph, " + warning);
  drawn.picture.make_layer();
  drawn.picture.transform(Transform::scale(1, -1));
  constexpr double furthest_ems = 16;
  const Rect bounds = intersection(drawn.picture.reach(), inflated({}, furthest_ems * em));
  if (has_points(drawn.picture.reach()) && svg::has_area(bounds)) drawn.bounds = bounds;
  return drawn;
} catch (const Error& error) {
  if (error.code() == ErrorCode::limit_exceeded) throw;
  warnings.insert(std::string(error.what()) +
                  "; a plain outline stands for the SVG glyph, if it has one");
  return std::nullopt;
}

}  // namespace batten::svg
