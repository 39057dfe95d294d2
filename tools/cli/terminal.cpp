#include "terminal.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

#include "base/utf8.hpp"
#include "system/files.hpp"
#include "system/process.hpp"

namespace batten::cli {
namespace {

using namespace std::chrono_literals;

// The mean colour of a square of the image over a grey ground, as "r;g;b".
std::string mean_color(const Image& image, double left, double top, double side) {
  constexpr int most_samples = 8;
  constexpr int ground = 128;
  const int samples = std::min(static_cast<int>(std::ceil(side)), most_samples);
  std::array<int, 3> sum{};
  for (int row = 0; row < samples; ++row) {
    for (int column = 0; column < samples; ++column) {
      const int x = static_cast<int>(left + side * (column + 0.5) / samples);
      const int y = static_cast<int>(top + side * (row + 0.5) / samples);
      const Color color =
          image.pixel(std::min(x, image.width() - 1), std::min(y, image.height() - 1));
      const std::array channels{color.red, color.green, color.blue};
      for (std::size_t i = 0; i < 3; ++i)
        sum[i] += (channels[i] * color.alpha + ground * (255 - color.alpha)) / 255;
    }
  }
  const auto mean = [&](std::size_t i) { return std::to_string(sum[i] / (samples * samples)); };
  return mean(0) + ";" + mean(1) + ";" + mean(2);
}

}  // namespace

void print(std::string_view text) {
  system::write_standard_output(system::bytes_of(text));
}

void report(std::string_view message) {
  system::write_standard_error("batten: " + printable(message) + "\n");
}

void warn(std::string_view message) {
  report("warning: " + std::string(message));
}

void Warnings::add(const std::string& message, bool strict) {
  if (strict) throw std::runtime_error(message + " (an error under --strict)");
  if (std::find(messages_.begin(), messages_.end(), message) == messages_.end())
    messages_.push_back(message);
}

void Warnings::print() const {
  for (const std::string& message : messages_) warn(message);
}

std::string preview_of(const Image& image) {
  const system::TerminalSize terminal = system::terminal_size(system::Stream::output);
  const double most_rows = 2 * std::max(terminal.rows - 2, 1);
  const double side = std::max(
      {1.0, image.width() / static_cast<double>(terminal.columns), image.height() / most_rows});
  const int columns = std::min(static_cast<int>(std::ceil(image.width() / side)), terminal.columns);
  std::string text;
  for (int row = 0; row * side < image.height(); row += 2) {
    for (int column = 0; column < columns; ++column) {
      text += "\x1B[38;2;" + mean_color(image, column * side, row * side, side) + ";48;2;" +
              mean_color(image, column * side, (row + 1) * side, side) + "m▀";
    }
    text += "\x1B[0m\n";
  }
  return text;
}

ProgressBar::ProgressBar(std::string label)
    : label_(std::move(label)), next_update_(std::chrono::steady_clock::now() + 100ms) {}

ProgressBar::~ProgressBar() {
  if (shown_) system::write_standard_error("\r\x1B[K");
}

std::function<void(double)> ProgressBar::callback() {
  if (!system::is_terminal(system::Stream::error)) return {};
  return [this](double share) {
    const auto now = std::chrono::steady_clock::now();
    if (now < next_update_) return;
    next_update_ = now + 50ms;
    shown_ = true;
    constexpr std::size_t width = 30;
    std::string bar(static_cast<std::size_t>(share * width), '#');
    bar.resize(width, '.');
    system::write_standard_error("\r" + label_ + " [" + bar + "] " +
                                 std::to_string(static_cast<int>(share * 100)) + "%");
  };
}

}  // namespace batten::cli
