#include "race.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <limits>

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "reference/font_shapes.hpp"

namespace bench {
namespace {

long run_for_peak_memory(Words words) {
  std::vector<char*> arguments(words.size() + 1);
  std::transform(words.begin(), words.end(), arguments.begin(),
                 [](std::string& word) { return word.data(); });
  posix_spawn_file_actions_t quiet{};
  posix_spawn_file_actions_init(&quiet);
  for (const int stream : {1, 2})
    posix_spawn_file_actions_addopen(&quiet, stream, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  int status = 0;
  rusage usage{};
  const bool ran =
      posix_spawnp(&child, arguments[0], &quiet, nullptr, arguments.data(), environ) == 0 &&
      wait4(child, &status, 0, &usage) == child;
  posix_spawn_file_actions_destroy(&quiet);
  if (!ran || !WIFEXITED(status) || WEXITSTATUS(status) > 1)
    throw std::runtime_error(words[0] + " failed on " + words.back());
  return usage.ru_maxrss;
}

}  // namespace

double least_seconds(int rounds, const std::function<void()>& work) {
  double least = std::numeric_limits<double>::infinity();
  for (int round = 0; round < rounds; ++round) {
    const auto start = std::chrono::steady_clock::now();
    work();
    least = std::min(
        least, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  return least;
}

std::vector<Timing> race(const std::vector<Words>& commands, int rounds) {
  std::vector<Timing> timings(commands.size());
  std::vector<std::vector<double>> seconds(commands.size());
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < commands.size(); ++i) {
      long& peak = timings[i].peak_kilobytes;
      seconds[i].push_back(
          least_seconds(1, [&] { peak = std::max(peak, run_for_peak_memory(commands[i])); }));
    }
  }
  for (std::size_t i = 0; i < commands.size(); ++i) {
    std::sort(seconds[i].begin(), seconds[i].end());
    timings[i].milliseconds = seconds[i][seconds[i].size() / 2] * 1000;
  }
  return timings;
}

std::string mean_speed(const std::vector<double>& speed_ups, const std::string& peer) {
  double log_sum = 0;
  for (const double speed_up : speed_ups) log_sum += std::log(speed_up);
  std::array<char, 200> words{};
  std::snprintf(words.data(), words.size(),
                "%.2f times %s's speed as a geometric mean, and %.2f at the least",
                std::exp(log_sum / static_cast<double>(speed_ups.size())), peer.c_str(),
                *std::min_element(speed_ups.begin(), speed_ups.end()));
  return words.data();
}

ScratchFolder::ScratchFolder()
    : path_(std::filesystem::temp_directory_path() /
            ("batten-bench-" + std::to_string(::getpid()))) {
  if (!std::filesystem::create_directory(path_))
    throw std::runtime_error(path_.string() + " is in the way");
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string ScratchFolder::write(const std::string& name, const std::string& text) const {
  std::ofstream(path_ / name) << text;
  return path_ / name;
}

std::string prose(int lines, std::size_t length) {
  std::ifstream file(reference::find_font("DejaVuSans.LICENSE.txt"));
  std::vector<std::string> words;
  for (std::string word; file >> word;) words.push_back(word);
  std::string text;
  for (std::size_t next = 0; lines > 0; --lines) {
    std::string line = words[next++ % words.size()];
    while (line.size() + words[next % words.size()].size() < length)
      line += " " + words[next++ % words.size()];
    text += line + "\n";
  }
  return text;
}

int report_failure(const std::function<void()>& benchmark) {
  try {
    benchmark();
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "bench: %s\n", error.what());
    return 2;
  }
}

}  // namespace bench
