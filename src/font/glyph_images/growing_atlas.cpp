#include "batten/growing_atlas.hpp"

#include <deque>
#include <map>
#include <tuple>

#include "canvas/image/image_limits.hpp"
#include "canvas/image/pixels.hpp"
#include "font/glyph_images/glyph_imager.hpp"
#include "font/glyph_images/shelves.hpp"

namespace batten {

using namespace font;

namespace {

auto key_of(const Font& font, GlyphId glyph, const GlyphOptions& o) {
  const Transform& t = o.transform;
  return std::tuple{
      glyph, FontFace::of(font).id(), o.fit, o.hinting,
      std::array{o.size, o.origin.x, o.origin.y, o.embolden, t.a, t.b, t.c, t.d, t.e, t.f}};
}

}  // namespace

struct GrowingAtlas::State {
  struct Page {
    Image image;
    Shelves shelves;
    bool is_new = true;
  };

  GrowingAtlasOptions options;
  Rasterizer rasterizer{{.cache_budget = 1 << 20}};
  std::deque<Page> pages{};
  std::map<decltype(key_of(std::declval<Font>(), 0, {})), AtlasEntry> entries{};
  std::set<std::string> warnings{};

  [[nodiscard]] Shelves no_shelves() const { return {options.page_size, options.padding}; }

  void place(const Image& image, AtlasEntry& entry) {
    for (; entry.page < options.max_pages; ++entry.page) {
      if (entry.page == std::ssize(pages))
        pages.push_back({Image(options.page_size.width, options.page_size.height, image.format()),
                         no_shelves()});
      if (const auto box = pages[entry.page].shelves.place({image.width(), image.height()})) {
        entry.source = *box;
        return canvas::paste(image, pages[entry.page].image, box->x, box->y);
      }
    }
    throw Error(ErrorCode::limit_exceeded, "atlas",
                "its pages are full; clear it, or allow more or larger ones");
  }
};

GrowingAtlas::GrowingAtlas(const GrowingAtlasOptions& options)
    : state_(std::make_unique<State>(State{options})) {
  check_glyph_image_options(options.image);
  require_in_range("padding", options.padding, limits::atlas_padding);
  for (const int side : {options.page_size.width, options.page_size.height})
    require_in_range("page size", side, 2 * options.padding + 1, limits::atlas_side.high);
  const double page_bytes = 1.0 * options.page_size.width * options.page_size.height *
                            bytes_per_pixel(format_of(options.image));
  require_in_range("max pages", options.max_pages, limits::atlas_pages);
  canvas::check_image_size(options.page_size.width, options.page_size.height,
                           format_of(options.image), "use smaller pages");
  state_->options.max_pages =
      floor_to_int(std::min<double>(options.max_pages, canvas::max_image_bytes / page_bytes));
}

GrowingAtlas::GrowingAtlas(GrowingAtlas&& other) noexcept = default;
GrowingAtlas& GrowingAtlas::operator=(GrowingAtlas&& other) noexcept = default;
GrowingAtlas::~GrowingAtlas() = default;

AtlasEntry GrowingAtlas::add(const Font& font, GlyphId glyph) {
  return add(font, glyph, state_->options.image.glyph);
}

AtlasEntry GrowingAtlas::add(const Font& font, GlyphId glyph, const GlyphOptions& options) {
  GlyphImageOptions how = state_->options.image;
  how.glyph = options;
  check_glyph_image_options(how);
  const auto key = key_of(font, glyph, options);
  if (const auto found = state_->entries.find(key); found != state_->entries.end())
    return found->second;

  const ShapedGlyph alone{glyph};
  GlyphImager imager(state_->rasterizer, font, {&alone, 1}, how);
  const Rect room = inflated(imager.bounds(), state_->options.padding);
  if (has_points(imager.bounds()) && (room.width() > state_->options.page_size.width ||
                                      room.height() > state_->options.page_size.height))
    throw Error(ErrorCode::limit_exceeded, "atlas",
                "glyph " + std::to_string(glyph) + " is larger than a page");
  const GlyphImage drawn = imager.draw();
  AtlasEntry entry{.target = drawn.box,
                   .advance = advance_of(font, glyph, options),
                   .has_color = drawn.has_color};
  if (!drawn.box.empty()) state_->place(drawn.image, entry);
  state_->warnings.insert(drawn.warnings.begin(), drawn.warnings.end());
  return state_->entries[key] = entry;
}

int GrowingAtlas::page_count() const {
  return static_cast<int>(state_->pages.size());
}

const Image& GrowingAtlas::page(int index) const {
  require_in_range("page", index, 0, page_count() - 1);
  return state_->pages[index].image;
}

std::vector<AtlasChange> GrowingAtlas::take_changes() {
  std::vector<AtlasChange> changes;
  for (int index = 0; index < page_count(); ++index) {
    State::Page& page = state_->pages[index];
    std::vector<PixelRect> boxes = page.shelves.take_additions();
    if (std::exchange(page.is_new, false))
      boxes = {{0, 0, page.image.width(), page.image.height()}};
    for (const PixelRect& box : boxes) changes.push_back({index, box});
  }
  return changes;
}

std::vector<std::string> GrowingAtlas::take_warnings() {
  const std::set<std::string> warnings = std::exchange(state_->warnings, {});
  return {warnings.begin(), warnings.end()};
}

void GrowingAtlas::clear() {
  state_->entries.clear();
  for (State::Page& page : state_->pages) {
    std::fill(page.image.row(0), page.image.row(page.image.height()), 0);
    page.shelves = state_->no_shelves();
    page.is_new = true;
  }
}

}  // namespace batten
