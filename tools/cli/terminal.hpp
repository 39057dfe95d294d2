#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "batten/image.hpp"

namespace batten::cli {

/// Writes to standard output, and throws if that fails.
void print(std::string_view text);

/// Writes "batten: " and the message as one line of plain text to standard error.
void report(std::string_view message);
void warn(std::string_view message);

/// Holds warnings back until the outputs are written, so that a failure is still one line.
class Warnings {
 public:
  /// Under `strict`, the first one is thrown instead.
  void add(const std::string& message, bool strict);
  void print() const;

 private:
  std::vector<std::string> messages_;
};

/// The image, scaled down to fit the terminal, in coloured half blocks.
std::string preview_of(const Image& image);

/// Shows on standard error, if that is a terminal, once the work has gone on for a moment.
class ProgressBar {
 public:
  explicit ProgressBar(std::string label);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  /// Takes the share done.
  std::function<void(double)> callback();

 private:
  std::string label_;
  std::chrono::steady_clock::time_point next_update_;
  bool shown_ = false;
};

}  // namespace batten::cli
