#include "check.hpp"

namespace released {
namespace {

static_assert(count_from_zero(ImageStatus::equal, ImageStatus::changed, ImageStatus::added,
                              ImageStatus::removed));

void check_image_diffs() {
  for (const ImageCompareOptions& options :
       {ImageCompareOptions{3, 4, {{5, 6, 7, 8}}, 2, ignore_progress},
        ImageCompareOptions{.tolerance = 3,
        .max_pixels = 4,
        .ignore = {{5, 6, 7, 8}},
        .threads = 2,
        .progress = ignore_progress}}) {
    FIELD(options, tolerance, 0, 3);
    FIELD(options, max_pixels, 0, std::int64_t{4});
    FIELD(options, ignore, {}, std::vector{PixelRect{5, 6, 7, 8}});
    FIELD(options, threads, 1, 2);
    CHECK(as<Progress>(options.progress) && !ImageCompareOptions{}.progress);
  }
  for (const ImageDiff& diff : {ImageDiff{false, 1, 2, {3, 4}, {5, 6}}, ImageDiff{.equal = false,
                                                                        .differing_pixels = 1,
                                                                        .max_difference = 2,
                                                                        .size_a = {3, 4},
                                                                        .size_b = {5, 6}}}) {
    FIELD(diff, equal, true, false);
    FIELD(diff, differing_pixels, 0, std::int64_t{1});
    FIELD(diff, max_difference, 0, 2);
    FIELD(diff, size_a, {}, PixelSize{3, 4});
    FIELD(diff, size_b, {}, PixelSize{5, 6});
  }
  for (const ImageChange& change :
       {ImageChange{"a", ImageStatus::added, {false}, {1, 2}, {3, 4}}, ImageChange{.name = "a",
                                                                       .status = ImageStatus::added,
                                                                       .diff = {false},
                                                                       .before = {1, 2},
                                                                       .after = {3, 4}}}) {
    FIELD(change, name, "", "a"s);
    FIELD(change, status, ImageStatus::equal, ImageStatus::added);
    CHECK(!as<ImageDiff>(change.diff).equal);
    FIELD(change, before, {}, Bytes{1, 2});
    FIELD(change, after, {}, Bytes{3, 4});
  }
  for (const ImageSetDiff& diff :
       {ImageSetDiff{{{"a"}}, {3}, "note"},
        ImageSetDiff{.images = {{"a"}}, .options = {3}, .note = "note"}}) {
    CHECK(as<std::vector<ImageChange>>(diff.images).at(0).name == "a");
    CHECK(as<ImageCompareOptions>(diff.options).tolerance == 3);
    FIELD(diff, note, "", "note"s);
    CHECK(is(diff.equal(), true));
  }
}

void check_comparing_images(const Folder& before, const Folder& after) {
  const Image a(4, 3, PixelFormat::gray);
  Image b = a;
  b.row(1)[1] = 200;
  const ImageDiff diff = as<ImageDiff>(compare_images(a, b));
  CHECK(!diff.equal && diff.differing_pixels == 1 && diff.max_difference == 200);
  CHECK(compare_images(a, b, {200}).equal);
  CHECK(contains(as<std::string>(to_json(diff)), "\"differing_pixels\""));
  const Color added = as<Image>(draw_difference(a, b)).pixel(1, 1);
  CHECK(added.blue > added.red && draw_difference(a, b, {200}).pixel(1, 1) != added);

  std::filesystem::create_directory(before);
  std::filesystem::create_directory(after);
  write_png(a, before / "dot.png");
  write_png(b, after / "dot.png");
  CHECK(!as<ImageSetDiff>(compare_png_files(before / "dot.png", after / "dot.png")).equal());
  CHECK(compare_png_files(before / "dot.png", after / "dot.png", {200}).equal());
  CHECK(compare_folders(before, after, {200}).equal());

  const ImageSetDiff set = as<ImageSetDiff>(compare_folders(before, after));
  CHECK(set.images.at(0).status == ImageStatus::changed && decode_png(set.images[0].after) == b);
  CHECK(contains(as<std::string>(to_summary(set)), "dot.png"));
  CHECK(contains(as<std::string>(to_json(set)), "\"changed\""));
  CHECK(contains(as<std::string>(to_junit(set)), "<failure"));
  CHECK(contains(as<std::string>(to_html(set)), "<html"));
  CHECK(as<Image>(to_contact_sheet(set)).width() > 0);
}

void check_snapshot_structs() {
  const std::vector<std::filesystem::path> files{"a.ttf"};
  for (const SnapshotRecipe& recipe :
       {SnapshotRecipe{files, {1}, {2, 3}, "AB", {"line"}, {4}, {red}},
        SnapshotRecipe{.fonts = files,
        .font_options = {1},
        .sizes = {2, 3},
        .characters = "AB",
        .lines = {"line"},
        .text = {4},
        .render = {red}}}) {
    FIELD(recipe, fonts, {}, files);
    CHECK(as<FontOptions>(recipe.font_options).face_index == 1);
    FIELD(recipe, sizes, {16, 64}, std::vector<double>{2, 3});
    FIELD(recipe, characters, "", "AB"s);
    FIELD(recipe, lines, {}, std::vector{"line"s});
    CHECK(as<TextOptions>(recipe.text).size == 4);
    CHECK(as<RenderOptions>(recipe.render).foreground == red);
  }
  for (const SnapshotOptions& options :
       {SnapshotOptions{files, FontOptions{1}, {2}},
        SnapshotOptions{.fonts = files, .font_options = FontOptions{1}, .compare = {2}}}) {
    FIELD(options, fonts, {}, files);
    CHECK(as<std::optional<FontOptions>>(options.font_options).value().face_index == 1);
    CHECK(as<ImageCompareOptions>(options.compare).tolerance == 2);
    CHECK(!SnapshotOptions{}.font_options && SnapshotOptions{}.compare.tolerance == 0);
  }
}

void check_snapshots(const Folder& first, const Folder& second) {
  const SnapshotRecipe recipe{.characters = "I"};
  const SnapshotOptions other_font{{inter}};
  const ImageSetDiff recorded = as<ImageSetDiff>(record_snapshot(first, recipe));
  CHECK(recorded.images.size() == 2 && recorded.images.at(0).name == "16px-u0049.png");
  CHECK(as<ImageSetDiff>(check_snapshot(first)).equal());
  CHECK(as<ImageSetDiff>(update_snapshot(first)).equal());
  CHECK(!check_snapshot(first, other_font).equal());
  CHECK(!update_snapshot(first, other_font).equal() && check_snapshot(first).equal());
  record_snapshot(second, recipe, other_font);
  CHECK(compare_folders(first, second).equal());
}

}  // namespace

void check_image_comparison(const Folder& folder) {
  check_image_diffs();
  check_comparing_images(folder / "before", folder / "after");
  check_snapshot_structs();
  check_snapshots(folder / "first", folder / "second");
}

}  // namespace released
