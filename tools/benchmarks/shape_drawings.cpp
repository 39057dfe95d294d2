// Whole SVG drawings of 1000 x 750 pixels, from file to PNG, beside rsvg-convert.

#include <cmath>
#include <cstdio>
#include <random>
#include <sstream>

#include "race.hpp"
#include "shape_contender.hpp"

namespace bench {
namespace {

class Draughtsman {
 public:
  // Districts on a bent grid, each of which shares its ragged borders with its neighbours.
  std::string map() {
    constexpr int steps = 20;
    const auto border_point = [&](int column, int row) {
      std::minstd_rand noise(static_cast<unsigned>(column * 7919 + row * 104729 + 1));
      noise.discard(3);
      std::uniform_real_distribution jitter(-0.9, 0.9);
      out_ << column * 1.25 + 9 * std::sin(row * 0.03) + jitter(noise) << ','
           << row * 1.25 + 9 * std::sin(column * 0.04) + jitter(noise) << ' ';
    };
    for (int top = 0; top < 600; top += steps) {
      for (int left = 0; left < 800; left += steps) {
        out_ << "<polygon fill='" << color()
             << "' stroke='white' stroke-width='.7' stroke-linejoin='round' points='";
        for (int i = 0; i < steps; ++i) border_point(left + i, top);
        for (int i = 0; i < steps; ++i) border_point(left + steps, top + i);
        for (int i = steps; i > 0; --i) border_point(left + i, top + steps);
        for (int i = steps; i > 0; --i) border_point(left, top + i);
        out_ << "'/>\n";
      }
    }
    return finish();
  }

  // As matplotlib writes it: one marker, used 20,000 times.
  std::string scatter_plot() {
    out_ << "<defs><path id='m' d='M0 3C.796 3 1.559 2.684 2.121 2.121C2.684 1.559 3 .796 3 0"
            "C3-.796 2.684-1.559 2.121-2.121C1.559-2.684 .796-3 0-3C-.796-3-1.559-2.684-2.121-2.121"
            "C-2.684-1.559-3-.796-3 0C-3 .796-2.684 1.559-2.121 2.121C-1.559 2.684-.796 3 0 3z'/>"
            "<clipPath id='c'><rect x='60.5' y='40.25' width='900' height='660'/></clipPath></defs>"
            "<g clip-path='url(#c)'>\n";
    std::normal_distribution<double> spread(0, 130);
    for (int i = 0; i < 20'000; ++i) {
      out_ << "<use href='#m' x='" << 500 + spread(random_) << "' y='" << 375 + spread(random_)
           << "' style='fill: #1f77b4; fill-opacity: .5; stroke: #1f77b4; stroke-opacity: .5'/>\n";
    }
    out_ << "</g>";
    return finish();
  }

  std::string scribble(int points) {
    out_ << "<polyline fill='none' stroke='navy' stroke-width='1.5' stroke-linejoin='round' "
            "points='";
    for (int i = 0; i < points; ++i) out_ << point();
    out_ << "'/>";
    return finish();
  }

  // Faded groups of shaded blobs, every third within a clip.
  std::string layered_art() {
    for (int i = 0; i < 60; ++i) {
      out_ << "<clipPath id='c" << i << "'><circle cx='" << up_to(1000) << "' cy='" << up_to(750)
           << "' r='300'/></clipPath>" << (i % 2 == 0 ? "<linearGradient" : "<radialGradient")
           << " id='g" << i << "'><stop stop-color='" << color()
           << "'/><stop offset='.4' stop-color='" << color()
           << "'/><stop offset='1' stop-opacity='.3' stop-color='" << color()
           << (i % 2 == 0 ? "'/></linearGradient>" : "'/></radialGradient>") << "<g opacity='.7'";
      if (i % 3 == 0) out_ << " clip-path='url(#c" << i << ")'";
      out_ << ">";
      for (int blob = 0; blob < 4; ++blob) {
        out_ << "<path fill='url(#g" << i << ")' stroke='" << color() << "' stroke-width='3' d='M"
             << point() << 'C';
        for (int k = 0; k < 9; ++k) out_ << point();
        out_ << "z'/>";
      }
      out_ << "</g>\n";
    }
    return finish();
  }

 private:
  double up_to(double most) { return std::uniform_real_distribution(0.0, most)(random_); }

  std::string point() {
    const double x = up_to(1000);
    return std::to_string(x) + ',' + std::to_string(up_to(750)) + ' ';
  }

  std::string color() { return '#' + std::to_string(100'000 + random_() % 900'000); }

  std::string finish() {
    std::string svg =
        "<svg xmlns='http://www.w3.org/2000/svg' width='1000' height='750'>"
        "<rect width='1000' height='750' fill='white'/>" +
        out_.str() + "</svg>";
    out_.str("");
    return svg;
  }

  std::mt19937 random_{3};
  std::ostringstream out_;
};

}  // namespace

void run_drawings() {
  const ScratchFolder folder;
  Draughtsman draughtsman;
  const auto batten_on = [&](const std::string& file, const char* threads) {
    return Words{BATTEN_PROGRAM, "draw", "--threads", threads, "-o", "-", file};
  };
  std::printf(
      "| Drawing | Batten | On two threads | rsvg-convert | Speed over it, on one thread |\n| --- "
      "| --: | --: | --: | --: |\n");
  for (const auto& [name, svg] : {std::pair{"A map of 1,200 districts", draughtsman.map()},
                                  {"A scatter plot of 20,000 markers", draughtsman.scatter_plot()},
                                  {"A scribble through 3,000 points", draughtsman.scribble(3000)},
                                  {"Art in 60 layers", draughtsman.layered_art()}}) {
    const std::string file = folder.write("drawing.svg", svg);
    const auto times =
        race({batten_on(file, "1"), batten_on(file, "2"), {"rsvg-convert", file}}, 3);
    std::printf("| %s | %.0f ms | %.0f ms | %.0f ms | %.1f |\n", name, times[0].milliseconds,
                times[1].milliseconds, times[2].milliseconds,
                times[2].milliseconds / times[0].milliseconds);
  }
  const Timing scribble =
      race({batten_on(folder.write("drawing.svg", draughtsman.scribble(30'000)), "1")}, 1)[0];
  std::printf("\nA scribble through 30,000 points takes %.1f s and %ld MiB.\n",
              scribble.milliseconds / 1000, scribble.peak_kilobytes / 1024);
}

}  // namespace bench
