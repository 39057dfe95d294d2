// Children that are forked while other threads draw.

#include <atomic>
#include <thread>

#include <sys/wait.h>
#include <unistd.h>

#include "support/fixtures.hpp"

namespace batten::test {
namespace {

pid_t start_child(const std::function<bool()>& work) {
  const pid_t child = ::fork();
  if (child != 0) return child;
  ::alarm(20);
  try {
    ::_exit(work() ? 0 : 1);
  } catch (...) {
    ::_exit(2);
  }
}

// Whether `work` gives true in that many children, rather than false or nothing for a long while.
// They run side by side, to get their share of the processor from the parent's threads.
bool succeeds_in_children(std::size_t count, const std::function<bool()>& work) {
  std::vector<pid_t> children(count);
  for (pid_t& child : children) child = start_child(work);
  bool succeeds = true;
  for (const pid_t child : children) {
    int status = -1;
    if (child < 0 || ::waitpid(child, &status, 0) != child || status != 0) succeeds = false;
  }
  return succeeds;
}

// Threads that each repeat a job for as long as this lives.
class BusyThreads {
 public:
  explicit BusyThreads(const std::vector<std::function<void()>>& jobs) {
    for (const std::function<void()>& job : jobs) {
      threads_.emplace_back([this, job] {
        while (!is_over_) job();
      });
    }
  }
  BusyThreads(const BusyThreads&) = delete;
  BusyThreads& operator=(const BusyThreads&) = delete;
  ~BusyThreads() {
    is_over_ = true;
    for (std::thread& thread : threads_) thread.join();
  }

 private:
  std::atomic<bool> is_over_ = false;
  std::vector<std::thread> threads_;
};

class Fork : public testing::Test {
 protected:
  void SetUp() override {
    if (sanitized) GTEST_SKIP() << "the sanitizer's own allocator is not safe to fork";
  }

  // With no glyph in its cache, so that each is loaded from the font.
  static Image draw_afresh(const Font& font, const std::string& text) {
    Rasterizer rasterizer;
    RenderOptions options;
    options.rasterizer = &rasterizer;
    TextOptions style;
    style.size = 8;
    style.width = 100;
    return render_text(font, text, style, options);
  }

  static bool draws(const Font& font, const std::string& text, const Image& expected) {
    return compare_images(draw_afresh(font, text), expected).max_difference == 0;
  }

  Font shared = font_named(garamond);
};

TEST_F(Fork, AChildDrawsWithSharedAndFreshFonts) {
  const Image expected = draw_afresh(shared, "l l");
  const BusyThreads threads({[&] { draw_afresh(shared, "Sphinx of black quartz"); },
                             [&] { draw_afresh(font_named(garamond), "judge my vow"); },
                             [&] { static_cast<void>(shared.characters()); }});
  for (int i = 0; i < 10; ++i) {
    ASSERT_TRUE(succeeds_in_children(25, [&] {
      return draws(shared, "l l", expected) && draws(font_named(garamond), "l l", expected);
    })) << i;
  }
}

TEST_F(Fork, AChildFindsFallbackFontsAndDecodesText) {
  need_installed_fonts();
  const std::string text = "\u05D0 \u0628";
  const Image expected = draw_afresh(shared, text);
  int count = 0;
  const auto search_anew = [&] {
    TextOptions style;
    style.language = "x" + std::to_string(++count);  // Fonts are sorted once for each language.
    layout_text(shared, text, style);
  };
  const BusyThreads threads({search_anew, [] { decode_text("a", {"shift_jis"}); }});
  for (int i = 0; i < 5; ++i) {
    ASSERT_TRUE(succeeds_in_children(10, [&] {
      return draws(shared, text, expected) && decode_text("\x82\xA0", {"shift_jis"}) == "\u3042";
    })) << i;
  }
}

TEST_F(Fork, ACallbackMayForkWhileItsCallsThreadsWorkAndSoMayTheChild) {
  const Image expected = draw_afresh(shared, "a");
  const auto draws_here = [&] { return draws(shared, "a", expected); };
  int forks = 0;
  AtlasOptions options{.size = 8, .threads = 3};
  for (char32_t character = ' '; character < 0x180; ++character)
    options.characters.push_back(character);
  options.progress = [&](double /*share*/) {
    if (++forks > 5) return;
    EXPECT_TRUE(succeeds_in_children(
        1, [&] { return draws_here() && succeeds_in_children(1, draws_here); }));
  };
  make_atlas(shared, options);
}

TEST_F(Fork, TwoThreadsMayForkAtOnce) {
  const auto load = [&] { return !shared.characters().empty(); };
  const BusyThreads threads({load, [&] { EXPECT_TRUE(succeeds_in_children(1, load)); }});
  EXPECT_TRUE(succeeds_in_children(30, load));
}

}  // namespace
}  // namespace batten::test
