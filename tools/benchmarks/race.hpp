#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace bench {

using Words = std::vector<std::string>;

struct Timing {
  double milliseconds = 0;  // The median.
  long peak_kilobytes = 0;
};

/// Runs the commands in turn, `rounds` times over. Throws if one ends with a status above 1.
std::vector<Timing> race(const std::vector<Words>& commands, int rounds);

/// The least of `rounds` timings, in seconds.
double least_seconds(int rounds, const std::function<void()>& work);

/// Words the geometric mean and the least of some ratios to a peer's speed.
std::string mean_speed(const std::vector<double>& speed_ups, const std::string& peer);

/// A new folder that is removed afterwards.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  std::string operator/(const std::string& name) const { return path_ / name; }
  [[nodiscard]] std::string write(const std::string& name, const std::string& text) const;

 private:
  std::filesystem::path path_;
};

/// Ordinary prose: the words of a bundled licence, in lines of at most `length` characters.
std::string prose(int lines, std::size_t length = 96);

/// Runs a benchmark, and returns the program's exit status.
int report_failure(const std::function<void()>& benchmark);

}  // namespace bench
