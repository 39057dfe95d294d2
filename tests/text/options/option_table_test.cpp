// Every option must give the same pixels through each interface as its field does in C++.

#include "text/options/option_table.hpp"

#include <set>

#include "capi/calling.hpp"
#include "support/program.hpp"
#include "system/files.hpp"
#include "text/options/option_cases.hpp"

namespace batten::test {
namespace {

constexpr double usual_size = 16;

class EveryOption : public testing::Test {
 protected:
  void SetUp() override {
    need_installed_fonts();
    Random random(27);
    cases = cases_of_setting(random, folder);
    for (OptionCase& one : cases_of_drawing(random, folder)) cases.push_back(std::move(one));
  }

  static SnapshotRecipe recipe_for(const OptionCase& one) {
    SnapshotRecipe recipe{.fonts = {one.fonts.begin(), one.fonts.end()},
                          .lines = {one.text},
                          .text = {.size = usual_size}};
    for (const Setting& setting : one.settings) setting.apply(recipe.text, recipe.render);
    recipe.sizes = {recipe.text.size};
    return recipe;
  }

  static Image drawn_in_cpp(const OptionCase& one) {
    SnapshotRecipe recipe = recipe_for(one);
    for (const std::string& file : std::span(one.fonts).subspan(1))
      recipe.text.fallback_fonts.emplace_back(file);
    return render_text(Font(one.fonts[0]), one.text, recipe.text, recipe.render);
  }

  template <typename Draw>
  void expect_same_pixels_from(const Draw& draw) const {
    for (const OptionCase& one : cases)
      EXPECT_TRUE(draw(one) == drawn_in_cpp(one)) << one.settings.back().name;
  }

  TemporaryFolder folder;
  std::vector<OptionCase> cases;
};

TEST_F(EveryOption, HasACaseInWhichItShows) {
  std::set<std::string> rows;
  const auto list = [&](auto table) {
    for (const auto& option : table) {
      if (option.member.index() != 0) rows.insert(option.name);
    }
  };
  list(text::text_option_table());
  list(text::render_option_table());
  for (const OptionCase& one : cases) {
    const std::string& name = one.settings.back().name;
    EXPECT_EQ(rows.erase(name), 1U) << name;
    OptionCase without = one;
    without.settings.pop_back();
    EXPECT_EQ(drawn_in_cpp(one) == drawn_in_cpp(without), name == "strict" || name == "threads")
        << name;
  }
  EXPECT_THAT(rows, testing::IsEmpty());
}

using StyleHandle = std::unique_ptr<batten_style, void (*)(batten_style*)>;

StyleHandle style_for(const OptionCase& one) {
  batten_style* style = nullptr;
  for (const std::string& file : one.fonts) {
    batten_font* font = nullptr;
    batten_font_open(file.c_str(), 0, &font);
    style == nullptr ? batten_style_create(font, usual_size, &style)
                     : batten_style_add_fallback(style, font);
    batten_font_destroy(font);
  }
  for (const Setting& setting : one.settings) {
    EXPECT_EQ(batten_style_set_option(style, setting.name.c_str(), setting.text.c_str()), BATTEN_OK)
        << batten_last_error();
  }
  return {style, batten_style_destroy};
}

Image drawn_with(const StyleHandle& style, const std::string& text) {
  using c_calls::made;
  const auto layout =
      made(batten_layout_destroy, batten_layout_create, style.get(), text.data(), text.size());
  return c_calls::copy_of(
      made(batten_image_destroy, batten_layout_render_with, layout.get(), nullptr));
}

TEST_F(EveryOption, IsTheSameByNameInC) {
  expect_same_pixels_from(
      [](const OptionCase& one) { return drawn_with(style_for(one), one.text); });
}

TEST_F(EveryOption, GoesBackToItsDefaultInC) {
  for (OptionCase one : cases) {
    const std::string name = one.settings.back().name;
    const StyleHandle style = style_for(one);
    EXPECT_EQ(batten_style_set_option(style.get(), name.c_str(), nullptr), BATTEN_OK);
    one.settings.pop_back();
    EXPECT_EQ(drawn_with(style, one.text) == drawn_in_cpp(one), name != "size") << name;
  }
}

std::vector<std::string> arguments_for(const Setting& setting) {
  std::string name = setting.name;
  std::replace(name.begin(), name.end(), '_', '-');
  if (name == "system-fonts") return {};
  if (name == "auto-optical-size") return {"--variations", "opsz=auto"};
  if (name == "crop-to-ink") return {"--crop", "ink"};
  if (setting.python == "True") return {"--" + name};
  if (setting.python == "False") return {"--no-" + name};
  return {"--" + name + "=" + setting.text};
}

TEST_F(EveryOption, IsTheSameOnTheCommandLine) {
  expect_same_pixels_from([](const OptionCase& one) {
    std::vector<std::string> words{"text", one.text, "-o", "-"};
    const TextOptions options = recipe_for(one).text;
    if (!options.fit_box) words.insert(words.end(), {"-s", format_number(usual_size)});
    if (!options.system_fonts) words.emplace_back("--no-system-fonts");
    for (const std::string& file : one.fonts) words.insert(words.end(), {"-f", file});
    for (const Setting& setting : one.settings) {
      for (const std::string& word : arguments_for(setting)) words.push_back(word);
    }
    return decode_png(system::bytes_of(run_batten(words).out));
  });
}

// The check draws from the manifest alone, so it fails if that has lost an option.
TEST_F(EveryOption, IsTheSameInASnapshot) {
  std::erase_if(cases, [](const OptionCase& one) { return recipe_for(one).text.system_fonts; });
  expect_same_pixels_from([&](const OptionCase& one) {
    const std::string place = folder / one.settings.back().name;
    const std::string image = record_snapshot(place, recipe_for(one)).images.at(0).name;
    EXPECT_TRUE(check_snapshot(place).equal()) << place;
    return read_png(place + "/" + image);
  });
}

TEST_F(EveryOption, IsTheSameFromPython) {
  if (!std::filesystem::exists(python_package))
    skip_for_lack_of("a build with BATTEN_BUILD_PYTHON");
  const auto image_for = [&](const OptionCase& one) {
    return folder / (one.settings.back().name + ".png");
  };
  std::string script = "import batten\n";
  for (const OptionCase& one : cases) {
    script += "fonts = [batten.Font(file) for file in ['" + join(one.fonts, "', '") + "']]\n";
    script += "options = dict(size=" + format_number(usual_size) + ", no_system_fonts=True)\n";
    for (const Setting& setting : one.settings) {
      script += "options.update(" +
                (setting.name == "system_fonts"  ? "no_system_fonts=False"
                 : setting.name == "crop_to_ink" ? "crop='ink'"
                                                 : setting.name + "=" + setting.python) +
                ")\n";
    }
    script += "batten.render_text(fonts[0], '''" + one.text +
              "''', fallback_fonts=fonts[1:], **options).save('" + image_for(one) + "')\n";
  }
  const RunResult run = run_program(
      {python_program, "-B", "-"},
      {script, {"PYTHONPATH=" + std::filesystem::path(python_package).parent_path().string()}});
  ASSERT_EQ(run.status, 0) << run.err;
  expect_same_pixels_from([&](const OptionCase& one) { return read_png(image_for(one)); });
}

}  // namespace
}  // namespace batten::test
