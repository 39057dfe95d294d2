#include "canvas/effects/glyph_stamps.hpp"

#include <bit>

#include "raster/outline/edge_changes.hpp"

namespace batten::canvas {
namespace {

// Stamps are made at powers of two between these, in pixels per em.
constexpr int least_size_class = 16;
constexpr int greatest_size_class = 256;
constexpr std::size_t most_stamp_bytes = 32 << 20;

// In pixels blended, as a canvas counts its work.
constexpr double work_to_make_an_edge = 1024;
constexpr double work_to_place_an_edge = 8;

// Whether it keeps a round pen round.
bool is_similarity(const Transform& t) {
  const double slack = 1e-9 * (std::abs(t.a) + std::abs(t.b));
  return std::abs(t.a - t.d) + std::abs(t.b + t.c) <= slack ||
         std::abs(t.a + t.d) + std::abs(t.b - t.c) <= slack;
}

double edges_in(const raster::Stamp& stamp) {
  return stamp.edge_count + static_cast<double>(stamp.horizontals.size());
}

}  // namespace

std::optional<GlyphStamps::Key> GlyphStamps::key_for(const GlyphRun::Glyph& glyph,
                                                     const Transform& linear,
                                                     const StrokeStyle* stroke) {
  const double size = largest_stretch(linear);
  if (!(size > 1e-3 && size <= greatest_size_class)) return std::nullopt;
  Key key{glyph.outline.get(),
          static_cast<int>(
              std::bit_ceil(static_cast<unsigned>(std::max(ceil_to_int(size), least_size_class)))),
          is_upright(linear) ? raster::StampKind::upright : raster::StampKind::turnable};
  Rect ink = glyph.outline->bounds;
  if (stroke != nullptr) {
    const double em = largest_stretch(glyph.placement);
    if (!is_similarity(glyph.placement) || !(stroke->width > 1e-6 * em && stroke->width <= 2 * em))
      return std::nullopt;
    key.pen_width = static_cast<float>(stroke->width / em);
    key.join = stroke->join;
    key.miter_limit = stroke->miter_limit;
    ink = inflated(ink, raster::reach_of(*stroke) / em);
  }
  const double reach = std::max({-ink.left, -ink.top, ink.right, ink.bottom}) * key.size_class;
  return reach < raster::max_stamp_extent / 2 ? std::optional(key) : std::nullopt;
}

const raster::Stamp& GlyphStamps::stamp_for(const Key& key, CanvasState& state) {
  if (const auto known = stamps_.find(key); known != stamps_.end()) return known->second;
  const Transform to_class = Transform::scale(key.size_class, key.size_class);
  const PixelRect all = pixels_touched(inflated({}, raster::max_stamp_extent));
  const StrokeStyle pen{.width = key.pen_width, .join = key.join, .miter_limit = key.miter_limit};
  raster::Polylines& edges = key.pen_width > 0
                                 ? outliner_.of_stroke(key.outline->path, pen, to_class, all)
                                 : outliner_.of_fill(key.outline->path, to_class, all);
  state.add_work(work_to_make_an_edge * static_cast<double>(edges.points.size()));
  raster::Stamp stamp = preparer_.stamp_of(edges, key.kind);
  bytes_ += sizeof(Key) + sizeof stamp + stamp.memory_size;
  return stamps_.emplace(key, std::move(stamp)).first->second;
}

bool GlyphStamps::paint(const GlyphRun& run, const StrokeStyle* stroke, const Paint& paint,
                        CanvasState& state) {
  if (!drawer_ || bytes_ + drawer_->memo_size() > most_stamp_bytes) {
    stamps_.clear();
    bytes_ = 0;
    drawer_.emplace(raster::active_kernels(), 0);
  }
  const Rect visible = to_rect(state.clip_box());
  const double reach = stroke != nullptr ? raster::reach_of(*stroke) : 0;
  raster::Scene scene;
  std::map<std::tuple<const raster::Stamp*, double, double, double, double>, std::uint32_t> forms;
  for (const GlyphRun::Glyph& glyph : run.glyphs()) {
    if (!overlaps(transformed(inflated(glyph.bounds(), reach), state.transform()), visible))
      continue;
    const Transform t = state.transform() * glyph.placement;
    const std::optional<Key> key = key_for(glyph, linear_part(t), stroke);
    if (!key || bytes_ > 2 * most_stamp_bytes) return false;
    const raster::Stamp& stamp = stamp_for(*key, state);
    if (stamp.empty()) continue;
    const auto [form, is_new] = forms.try_emplace({&stamp, t.a, t.b, t.c, t.d});
    const double shrink = 1.0 / key->size_class;
    if (is_new)
      form->second = scene.add_form({&stamp, linear_part(t) * Transform::scale(shrink, shrink)});
    scene.place(form->second, {t.e, t.f}, visible);
    state.add_work(work_to_place_an_edge * edges_in(stamp));
  }
  if (scene.copies.empty()) return true;
  if (const std::optional<Rect>& crop = state.crop();
      crop && raster::cuts_a_pixel(*crop, scene.bounds))
    return false;
  state.fill_coverage(scene.bounds, paint, [&](const PixelRect& box, const raster::RunSink& take) {
    drawer_->draw(scene, box, {.threads = state.threads()}, take);
  });
  return true;
}

}  // namespace batten::canvas
