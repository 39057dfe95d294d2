#include "batten/snapshot.hpp"

#include <algorithm>
#include <mutex>

#include "base/ascii.hpp"
#include "base/parallel.hpp"
#include "base/utf8.hpp"
#include "batten/characters.hpp"
#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "batten/version.hpp"
#include "diff/images/image_comparison.hpp"
#include "diff/snapshot/snapshot_folder.hpp"
#include "diff/snapshot/specimens.hpp"
#include "system/files.hpp"
#include "text/drawing/render.hpp"

namespace batten {

using namespace diff;

namespace {

// Each of two exact renderings is within a level of the truth.
constexpr int levels_between_revisions = 2;

// Under a threshold or in linear light, two levels of coverage can be many of colour. So stored
// values that lie between the two extreme renderings are taken as they are.
void accept_other_revision(const Image& stored, const TextLayout& layout,
                           const RenderOptions& options, Image& drawn) {
  if ((!options.mono && options.blend == Blend::srgb) || stored.width() != drawn.width() ||
      stored.height() != drawn.height() || stored.format() != drawn.format()) {
    return;
  }
  const TextFrame frame = frame_layout(layout, options);
  const Image lighter = text::render_in_frame(layout, frame, options, -levels_between_revisions);
  const Image darker = text::render_in_frame(layout, frame, options, levels_between_revisions);
  for (std::ptrdiff_t i = 0; i < drawn.stride() * drawn.height(); ++i) {
    const auto [low, high] = std::minmax(lighter.row(0)[i], darker.row(0)[i]);
    if (stored.row(0)[i] >= low && stored.row(0)[i] <= high) drawn.row(0)[i] = stored.row(0)[i];
  }
}

enum class Purpose { check, write };

class Comparison {
 public:
  Comparison(const SnapshotFolder& folder, const Manifest& manifest,
             const ImageCompareOptions& options, Purpose purpose)
      : folder_(folder),
        manifest_(manifest),
        specimens_(manifest.recipe),
        options_(options),
        purpose_(purpose) {
    check_compare_options(options);
    if (purpose == Purpose::write) {
      options_ = {.threads = options.threads, .progress = options.progress};
    } else if (manifest.revision != rasterizer_revision()) {
      other_revision_ = true;
      options_.tolerance = std::max(options.tolerance, levels_between_revisions);
    }
  }

  [[nodiscard]] const std::vector<SnapshotSpecimen>& specimens() const { return specimens_.all(); }

  ImageSetDiff run() {
    ImageSetDiff diff{std::vector<ImageChange>(specimens().size()), kept_copy(options_)};
    for_each_task(specimens().size(), options_.threads, options_.progress,
                  [&](std::size_t i) { diff.images[i] = compare(specimens()[i]); });
    std::set<std::string> gone = manifest_.images;
    for (const SnapshotSpecimen& specimen : specimens()) gone.erase(specimen.file);
    for (const std::string& name : gone) {
      const Stored before = stored(name);
      ImageChange change = compare_named(name, before.image, {}, options_);
      change.status = ImageStatus::removed;
      change.diff.equal = false;
      diff.images.push_back(before.error.empty() ? std::move(change)
                                                 : failed_comparison(name, before.error));
    }
    diff.note = note();
    return diff;
  }

 private:
  struct Stored {
    std::optional<Image> image{};
    std::string error{};
  };

  // Updating mends an image that is missing or damaged.
  [[nodiscard]] Stored stored(const std::string& name) const {
    if (!manifest_.images.contains(name) || !folder_.has(name)) return {};
    try {
      ComparedPng png = read_for_comparison(folder_.path_of(name));
      if (png.animation.empty()) return {std::move(png.image)};
      throw Error(ErrorCode::invalid_data, folder_.path_of(name).string(),
                  "it is an animated PNG, and a snapshot's images are still");
    } catch (const Error& error) {
      if (purpose_ == Purpose::check) return {std::nullopt, error.what()};
      if (error.code() == ErrorCode::io) throw;
      return {};
    }
  }

  ImageChange compare(const SnapshotSpecimen& specimen) {
    const TextLayout layout = specimens_.lay_out(specimen);
    if (!layout.missing_characters.empty()) {
      const std::scoped_lock lock(mutex_);
      missing_.insert(layout.missing_characters.begin(), layout.missing_characters.end());
    }
    const auto [before, error] = stored(specimen.file);
    if (!error.empty()) return failed_comparison(specimen.file, error);
    RenderOptions options = specimens_.render_options();
    options.warning = [&, is_new = !before](const std::string& warning) {
      if (specimens_.is_strict() && purpose_ == Purpose::write && is_new)
        throw Error(ErrorCode::invalid_argument, specimen.file, warning);
      const std::scoped_lock lock(mutex_);
      warnings_.insert(warning + ".");
    };
    std::for_each(layout.warnings.begin(), layout.warnings.end(), options.warning);
    const auto is_faked = [&](const GlyphStyle& style) {
      return style.embolden != layout.embolden || style.slant != layout.slant;
    };
    if (std::any_of(layout.styles.begin(), layout.styles.end(), is_faked))
      options.warning(
          "Bold or italic is made up, as a snapshot uses only the fonts that it is given");
    std::optional<Image> after = render_layout(layout, options);
    if (other_revision_ && before)
      accept_other_revision(*before, layout, specimens_.render_options(), *after);
    ImageChange change = compare_named(specimen.file, before, after, options_);
    if (purpose_ == Purpose::write && change.status != ImageStatus::equal)
      folder_.stage(specimen.file, change.after);
    return change;
  }

  [[nodiscard]] std::string note() const {
    std::vector<std::string> sentences(warnings_.begin(), warnings_.end());
    if (other_revision_) {
      sentences.push_back(
          "The snapshot is from rasteriser revision " + std::to_string(manifest_.revision) +
          " and this is " + std::to_string(rasterizer_revision()) +
          ", so differences of up to 2 levels are allowed; update it to compare exactly.");
    }
    if (!missing_.empty()) {
      sentences.push_back(
          "The fonts have no glyph for " + code_point_label(*missing_.begin()) +
          (missing_.size() > 1 ? " and " + std::to_string(missing_.size() - 1) + " more." : "."));
    }
    return join(sentences, " ");
  }

  const SnapshotFolder& folder_;
  const Manifest& manifest_;
  Specimens specimens_;
  ImageCompareOptions options_;
  Purpose purpose_;
  bool other_revision_ = false;
  std::mutex mutex_;
  std::set<char32_t> missing_;
  std::set<std::string> warnings_;
};

std::vector<std::string> lines_in(const std::filesystem::path& file, const std::string& encoding) {
  const std::string text =
      decode_text(system::read_file(file, limits::text_bytes).text(), {encoding, file.string()});
  const std::vector<std::string_view> lines = split(text, "\n");
  if (lines.empty()) throw Error(ErrorCode::invalid_text, file.string(), "it has no text");
  return {lines.begin(), lines.end()};
}

// Returns what the reader should know about the text, if anything.
std::string take_text_file(Manifest& manifest, const SnapshotOptions& options, Purpose purpose) {
  const bool given = !options.text_file.empty();
  if (given) manifest.text_file = options.text_file;
  if (given || !options.text_encoding.empty()) manifest.text_encoding = options.text_encoding;
  const std::filesystem::path file = manifest.text_file;
  if (file.empty()) return "";
  std::error_code ignored;
  if (!given && (system::is_stream(file) || !is_regular_file(file, ignored)))
    return "The text file " + file.string() + " is missing, so the recorded lines are drawn.";
  std::vector<std::string> lines = lines_in(file, manifest.text_encoding);
  const bool edited = lines != manifest.recipe.lines;
  manifest.recipe.lines = std::move(lines);
  // A stream cannot be read again, and JSON holds only UTF-8.
  if (system::is_stream(file) || find_invalid_utf8(absolute(file, ignored).string()))
    manifest.text_file.clear();
  return edited && purpose == Purpose::check
             ? "The lines of " + file.string() + " are not those that were recorded."
             : "";
}

ImageSetDiff write_snapshot(SnapshotFolder& folder, const Manifest& old,
                            const SnapshotOptions& options) {
  Comparison comparison(folder, old, options.compare, Purpose::write);
  Manifest updated{rasterizer_revision(), old.recipe, {}, old.text_file, old.text_encoding};
  for (const SnapshotSpecimen& specimen : comparison.specimens()) {
    if (!old.images.contains(specimen.file) && folder.has(specimen.file)) {
      throw Error(ErrorCode::io, folder.path_of(specimen.file).string(),
                  "it is not the snapshot's, and would be overwritten; move it away");
    }
    updated.images.insert(specimen.file);
  }
  folder.begin_change();
  ImageSetDiff diff = comparison.run();
  folder.commit(updated);
  return diff;
}

ImageSetDiff run_snapshot(SnapshotFolder& folder, Manifest manifest, const SnapshotOptions& options,
                          Purpose purpose) {
  if (!options.fonts.empty()) manifest.recipe.fonts = options.fonts;
  if (options.font_options) manifest.recipe.font_options = *options.font_options;
  const std::string note = take_text_file(manifest, options, purpose);
  ImageSetDiff diff = purpose == Purpose::write
                          ? write_snapshot(folder, manifest, options)
                          : Comparison(folder, manifest, options.compare, purpose).run();
  diff.note = trimmed(note + " " + diff.note);
  return diff;
}

}  // namespace

ImageSetDiff record_snapshot(const std::filesystem::path& folder, const SnapshotRecipe& recipe,
                             const SnapshotOptions& options) {
  SnapshotFolder files(folder);
  if (files.has(manifest_name)) {
    throw Error(ErrorCode::io, folder.string(),
                std::string("it already has a ") + manifest_name +
                    "; update that snapshot, or record in another folder");
  }
  return run_snapshot(files, {rasterizer_revision(), recipe, {}}, options, Purpose::write);
}

ImageSetDiff check_snapshot(const std::filesystem::path& folder, const SnapshotOptions& options) {
  SnapshotFolder files(folder);
  return run_snapshot(files, files.manifest(), options, Purpose::check);
}

ImageSetDiff update_snapshot(const std::filesystem::path& folder, const SnapshotOptions& options) {
  SnapshotFolder files(folder);
  return run_snapshot(files, files.manifest(), options, Purpose::write);
}

}  // namespace batten
