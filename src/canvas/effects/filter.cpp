// Each step's box is where it can have ink, which follows from the source onwards, cut to what
// later steps need of it, which follows from the result backwards. So the cost is that of what
// shows.

#include "canvas/effects/filter.hpp"

#include <algorithm>
#include <optional>

#include "base/geometry.hpp"
#include "canvas/effects/blur.hpp"

namespace batten::canvas {
namespace {

// Pixels further out than this are not looked for, which keeps every sum within an int.
constexpr PixelRect filter_world{-(1 << 28), -(1 << 28), 1 << 29, 1 << 29};

// Where a step can have ink. `grown` takes a blur's input to its result.
template <typename Grown>
Rect reach_of(const Filter::Step& step, std::span<const Rect> earlier, const Rect& region,
              const Transform& linear, const Grown& grown) {
  const Filter::Operation& operation = step.operation;
  Rect ink = no_bounds;
  for (const std::size_t input : step.inputs) ink = united(ink, earlier[input]);
  const auto* color = std::get_if<Color>(&operation);
  const auto* matrix = std::get_if<ColorMatrix>(&operation);
  const auto* sum = std::get_if<Combination>(&operation);
  if ((color != nullptr && color->alpha > 0) || (matrix != nullptr && matrix->numbers[19] > 0) ||
      (sum != nullptr && sum->constant > 0))
    return region;
  if (!has_points(ink)) return no_bounds;
  if (const auto* blur = std::get_if<Filter::Blur>(&operation)) ink = grown(ink, blur->deviation);
  if (const auto* offset = std::get_if<Filter::Offset>(&operation))
    ink = translated(ink, linear(offset->by));
  if (const auto* mode = std::get_if<BlendMode>(&operation);
      mode != nullptr && *mode == BlendMode::source_in)
    ink = intersection(earlier[step.inputs[0]], earlier[step.inputs[1]]);
  return overlaps(ink, region) ? intersection(ink, region) : no_bounds;
}

PixelRect filter_pixels(const Rect& box) {
  return has_points(box) ? pixels_touched(box, filter_world) : PixelRect{};
}

class FilterRun {
 public:
  FilterRun(const Filter& filter, const FilterJob& job)
      : steps_(filter.steps),
        job_(job),
        linear_(linear_part(job.to_pixels)),
        results_(steps_.size()) {
    plan();
  }

  Patch run() {
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      Result& result = results_[i];
      if (result.box.empty()) continue;
      job_.spend(4 * area_of(result.work_box), held_ + 2 * area_of(result.work_box));
      result.is_linear = steps_[i].in_linear_light;
      result.patch =
          std::visit([&](const auto& operation) { return apply(operation, steps_[i], result); },
                     steps_[i].operation);
      if (result.patch.box() != result.box) result.patch = result.patch.over(result.box);
      held_ += area_of(result.box);
    }
    return take(steps_.size() - 1, results_.back().box, false);
  }

 private:
  struct Result {
    PixelRect box{};
    PixelRect work_box{};  // With what it reads around that.
    int uses = 0;
    Patch patch{};
    bool is_linear = false;
    bool is_black = false;  // It is the same in either kind of light.
  };

  static double area_of(const PixelRect& box) {
    return box.empty() ? 0 : 1.0 * box.width * box.height;
  }

  [[nodiscard]] Point in_pixels(Point deviation) const {
    return {deviation.x * std::abs(linear_.a), deviation.y * std::abs(linear_.d)};
  }

  void plan() {
    const auto grown = [&](const Rect& ink, Point deviation) {
      return to_rect(blur_reach(filter_pixels(ink), in_pixels(deviation)));
    };
    const auto region_of = [&](const Rect& region) {
      return region.width() > 0 && region.height() > 0
                 ? to_rect(filter_pixels(transformed(region, job_.to_pixels)))
                 : no_bounds;
    };
    std::vector<Rect> reach{
        intersection(region_of(steps_[0].region), region_of(job_.source_reach))};
    if (filter_pixels(reach[0]).empty()) reach[0] = no_bounds;
    for (const Filter::Step& step : std::span(steps_).subspan(1)) {
      const PixelRect box =
          filter_pixels(reach_of(step, reach, region_of(step.region), linear_, grown));
      reach.push_back(box.empty() ? no_bounds : to_rect(box));
    }
    results_.back().box = job_.wanted;
    results_.back().uses = 1;
    for (std::size_t i = steps_.size(); i-- > 0;) {
      Result& result = results_[i];
      result.work_box = result.box = intersection(result.box, filter_pixels(reach[i]));
      if (result.box.empty()) continue;
      Rect read = to_rect(result.box);
      if (const auto* offset = std::get_if<Filter::Offset>(&steps_[i].operation))
        read = translated(read, linear_(offset->by) * -1);
      if (const auto* blur = std::get_if<Filter::Blur>(&steps_[i].operation)) {
        read = grown(read, blur->deviation);
        result.work_box =
            united(result.box,
                   intersection(filter_pixels(read), filter_pixels(reach[steps_[i].inputs[0]])));
      }
      for (const std::size_t input : steps_[i].inputs) {
        results_[input].box = united(results_[input].box, filter_pixels(read));
        ++results_[input].uses;
      }
    }
  }

  // A step's result over a box, and in a kind of light if one is given. The last to use it may
  // change it.
  Patch take(std::size_t index, const PixelRect& box, std::optional<bool> linear) {
    Result& result = results_[index];
    const bool is_last = --result.uses == 0;
    Patch patch =
        is_last && result.patch.box() == box ? std::move(result.patch) : result.patch.over(box);
    if (is_last) result.patch = {}, held_ -= area_of(result.box);
    if (linear && linear != result.is_linear && !result.is_black && !result.box.empty())
      patch.convert(*linear, job_.threads);
    return patch;
  }

  Patch apply(Filter::Source /*source*/, const Filter::Step& /*step*/, Result& result) {
    result.is_linear = false;
    return job_.draw_source(result.box);
  }

  static Patch apply(Color color, const Filter::Step& /*step*/, Result& result) {
    Patch patch(result.box);
    patch.fill(color);
    result.is_linear = false;
    result.is_black = color.red + color.green + color.blue == 0;
    return patch;
  }

  Patch apply(const Filter::Blur& how, const Filter::Step& step, Result& result) {
    Patch patch = take(step.inputs[0], result.work_box, step.in_linear_light);
    const Point deviation = in_pixels(how.deviation);
    job_.spend(area_of(patch.box()) * 8 +
                   16 * (std::min(deviation.x, widest_blur) * (patch.box().height + strip_width) +
                         std::min(deviation.y, widest_blur) * (patch.box().width + strip_width)),
               0);
    blur(patch.plane(), patch.box(), deviation, job_.threads);
    result.is_black = results_[step.inputs[0]].is_black;
    return patch;
  }

  // A part of a pixel mixes two whole shifts.
  Patch apply(const Filter::Offset& how, const Filter::Step& step, Result& result) {
    const Point by = linear_(how.by);
    const Result& input = results_[step.inputs[0]];
    Patch patch = take(step.inputs[0], input.box, std::nullopt);
    result.is_linear = input.is_linear;
    result.is_black = input.is_black;
    constexpr double slight = 1.0 / 512;
    for (const bool across : {true, false}) {
      const double distance = across ? by.x : by.y;
      const int whole = floor_to_int(distance + slight);
      patch.move_by(across ? whole : 0, across ? 0 : whole);
      const auto share = static_cast<float>(distance - whole);
      if (share < slight || patch.box().empty()) continue;
      PixelRect box = patch.box();
      ++(across ? box.width : box.height);
      const Patch near = patch.over(box);
      patch.move_by(across ? 1 : 0, across ? 0 : 1);
      patch = patch.over(box);
      patch.combine(near, {.first = 1 - share, .second = share}, job_.threads);
    }
    return patch;
  }

  Patch apply(const ColorMatrix& matrix, const Filter::Step& step, Result& result) {
    const auto& m = matrix.numbers;
    const bool reads_colors = std::ranges::any_of(
        std::array{0, 1, 2, 5, 6, 7, 10, 11, 12, 15, 16, 17}, [&](int i) { return m[i] != 0; });
    const bool keeps_levels =
        reads_colors && step.in_linear_light && !results_[step.inputs[0]].is_linear;
    Patch patch =
        take(step.inputs[0], result.box,
             reads_colors && !keeps_levels ? std::optional(step.in_linear_light) : std::nullopt);
    if (keeps_levels) {
      patch.transform_light(matrix, job_.threads);
      result.is_linear = false;
    } else {
      patch.transform_colors(matrix, job_.threads);
    }
    result.is_black =
        std::all_of(m.begin(), m.begin() + 15, [](float number) { return number == 0; });
    return patch;
  }

  Patch apply(const Combination& how, const Filter::Step& step, Result& result) {
    Patch patch = take(step.inputs[1], result.box, step.in_linear_light);
    patch.combine(take(step.inputs[0], result.box, step.in_linear_light), how, job_.threads);
    return patch;
  }

  // Cutting one picture to another's alpha mixes no colours.
  Patch apply(BlendMode mode, const Filter::Step& step, Result& result) {
    const bool only_cuts = mode == BlendMode::source_in || mode == BlendMode::source_out;
    const std::optional<bool> linear =
        only_cuts ? std::nullopt : std::optional(step.in_linear_light);
    if (only_cuts) result.is_linear = results_[step.inputs[0]].is_linear;
    Patch patch = take(step.inputs[1], result.box, linear);
    patch.blend(take(step.inputs[0], result.box, linear), mode, job_.threads);
    return patch;
  }

  const std::vector<Filter::Step>& steps_;
  const FilterJob& job_;
  Transform linear_;
  std::vector<Result> results_;
  double held_ = 0;
};

}  // namespace

Rect Filter::reach(const Rect& source) const {
  std::vector<Rect> all{has_points(source) && overlaps(source, steps[0].region)
                            ? intersection(source, steps[0].region)
                            : no_bounds};
  const auto grown = [](const Rect& ink, Point deviation) {
    return Rect{ink.left - 3 * deviation.x, ink.top - 3 * deviation.y, ink.right + 3 * deviation.x,
                ink.bottom + 3 * deviation.y};
  };
  for (const Step& step : std::span(steps).subspan(1))
    all.push_back(reach_of(step, all, step.region, {}, grown));
  return all.back();
}

Patch run_filter(const Filter& filter, const FilterJob& job) {
  return FilterRun(filter, job).run();
}

}  // namespace batten::canvas
