#include "batten/line_renderer.hpp"

#include <deque>

#include "base/parallel.hpp"
#include "batten/error.hpp"
#include "text/drawing/render.hpp"
#include "text/layout/typesetter.hpp"

namespace batten {

using namespace text;

struct LineRenderer::State {
  struct Worker {
    Rasterizer rasterizer;
    RenderOptions options;
  };

  State(Font main, const TextOptions& text, RenderOptions render, bool with_images)
      : font(std::move(main)),
        text_options(suited_to(render, text)),
        render_options(std::move(render)),
        draws(with_images) {}

  RenderedLine render(const std::string& text, RenderOptions& options) try {
    RenderedLine line{Typesetter(font, text, text_options, library).set().layout};
    line.warnings = line.layout.warnings;
    options.warning = [&](const std::string& warning) { line.warnings.push_back(warning); };
    line.frame = frame_layout(line.layout, options);
    if (draws) line.image = render_in_frame(line.layout, line.frame, options);
    return line;
  } catch (const Error& error) {
    return {.error = error.what()};
  }

  Font font;
  TextOptions text_options;
  RenderOptions render_options;
  bool draws;
  FontLibrary library;
  std::deque<Worker> workers;
};

LineRenderer::LineRenderer(const Font& font, const TextOptions& text_options,
                           const RenderOptions& render_options, bool draws)
    : state_(std::make_unique<State>(font, text_options, render_options, draws)) {
  TextOptions trial = state_->text_options;
  trial.spans.clear();
  frame_layout(layout_text(font, "", trial), render_options);
}

LineRenderer::LineRenderer(LineRenderer&& other) noexcept = default;
LineRenderer& LineRenderer::operator=(LineRenderer&& other) noexcept = default;
LineRenderer::~LineRenderer() = default;

void LineRenderer::render(std::span<const std::string> texts,
                          const std::function<void(std::size_t, RenderedLine&)>& take) {
  const std::size_t count = worker_count(state_->render_options.threads, texts.size());
  while (state_->workers.size() < count) {
    State::Worker& worker =
        state_->workers.emplace_back(State::Worker{Rasterizer(), state_->render_options});
    worker.options.threads = 1;
    worker.options.rasterizer = &worker.rasterizer;
    worker.options.progress = {};
  }
  parallel_for(texts.size(), count, [&](std::size_t index, std::size_t worker) {
    RenderedLine line = state_->render(texts[index], state_->workers[worker].options);
    take(index, line);
  });
}

}  // namespace batten
