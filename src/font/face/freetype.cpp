#include "font/face/freetype.hpp"

#include <array>
#include <cstdlib>
#include <new>
#include <utility>

#include FT_MODULE_H
#include FT_PARAMETER_TAGS_H
#include FT_TRUETYPE_TABLES_H

#include "batten/error.hpp"
#include "font/face/font_file.hpp"
#include "font/face/woff2.hpp"
#include "font/opentype/table_directory.hpp"

namespace batten::font {
namespace {

// FT_Init_FreeType would also apply FREETYPE_PROPERTIES, letting the environment change pixels.
FT_Library new_library() {
  // NOLINTBEGIN(*-no-malloc): FreeType's allocator has the shape of C's.
  static constinit FT_MemoryRec_ memory{
      nullptr, [](FT_Memory, long size) { return std::malloc(static_cast<std::size_t>(size)); },
      [](FT_Memory, void* block) { std::free(block); },
      [](FT_Memory, long, long size, void* block) {
        return std::realloc(block, static_cast<std::size_t>(size));
      }};
  // NOLINTEND(*-no-malloc)
  const system::DeferForks deferred;  // FreeType 2.14's autohinter may load HarfBuzz.
  FT_Library library = nullptr;
  if (FT_New_Library(&memory, &library) != 0) throw std::bad_alloc();
  FT_Add_Default_Modules(library);
  return library;
}

FT_Error close_library(FT_Library library) {
  const system::DeferForks deferred;
  return FT_Done_Library(library);
}

system::SharedBytes for_freetype(const system::SharedBytes& file, int face_index,
                                 const std::string& name) {
  if (file.bytes.empty()) throw Error(ErrorCode::invalid_font, name, describe_non_font(file.bytes));
  if (const auto truncation = describe_truncation(file.bytes, face_index)) {
    throw Error(ErrorCode::invalid_font, name, *truncation);
  }
  return file.text().starts_with("wOF2") ? woff2_for_freetype(file, name) : file;
}

}  // namespace

FreeTypeFace::FreeTypeFace(system::SharedBytes file, int face_index, const std::string& name)
    : file_(std::move(file)),
      opened_(for_freetype(file_, face_index, name)),
      face_index_(face_index),
      name_(name),
      library_(new_library(), close_library) {
  const auto bytes = opened_.bytes;
  const auto open = [&](FT_Long index) {
    // Batten reads sbix itself, and FreeType would hide the outlines of a font that has it.
    FT_Parameter ignore_sbix{FT_PARAM_TAG_IGNORE_SBIX, nullptr};
    FT_Open_Args arguments{};
    arguments.flags = FT_OPEN_MEMORY | FT_OPEN_PARAMS;
    arguments.memory_base = bytes.data();
    arguments.memory_size = static_cast<FT_Long>(bytes.size());
    arguments.num_params = 1;
    arguments.params = &ignore_sbix;
    const FT_Error error = FT_Open_Face(library_.get(), &arguments, index, &face_);
    if (error == 0) return error;
    // Without sbix, a font that has nothing else is no font to FreeType.
    arguments.num_params = 0;
    return FT_Open_Face(library_.get(), &arguments, index, &face_) == 0 ? 0 : error;
  };
  // FreeType reads the bits above these as a named instance.
  const bool plausible = face_index >= 0 && face_index <= 0xFFFF;
  const FT_Error error = plausible ? open(face_index) : FT_Err_Invalid_Argument;
  if (error == 0 && face_index < face_->num_faces) return;

  const FT_Error first_face_error = face_index == 0 ? error : open(0);
  if (first_face_error == 0 && (face_index < 0 || face_index >= face_->num_faces)) {
    throw Error(ErrorCode::not_found, name,
                "there is no face " + std::to_string(face_index) +
                    "; the face index ranges from 0 to " + std::to_string(face_->num_faces - 1));
  }
  const FT_Error cause = first_face_error != 0 ? first_face_error : error;
  // Which error FreeType gives for what is no font at all depends on its version.
  const bool unrecognised = FT_ERROR_BASE(cause) == FT_Err_Unknown_File_Format ||
                            bytes.size() < 256 || !begins_as_font(bytes);
  throw Error(ErrorCode::invalid_font, name,
              unrecognised && !is_plain_sfnt(bytes)
                  ? describe_non_font(bytes)
                  : "the font is damaged: " + describe_freetype_error(cause));
}

TableReader FreeTypeFace::table(std::uint32_t tag) const {
  if (is_plain_sfnt(opened_.bytes)) return find_table(opened_.bytes, face_index_, tag);
  const auto locked = lock();
  const auto [entry, is_new] = unpacked_tables_.try_emplace(tag);
  std::vector<std::uint8_t>& bytes = entry->second;
  FT_ULong size = 0;
  // To FreeType, tags 0 and 1 mean the whole file and its directory.
  if (is_new && tag > 1 && FT_Load_Sfnt_Table(face_, tag, 0, nullptr, &size) == 0) {
    bytes.resize(size);
    if (FT_Load_Sfnt_Table(face_, tag, 0, bytes.data(), &size) != 0) bytes.clear();
  }
  return TableReader(bytes);
}

std::unique_ptr<FreeTypeFace> FreeTypeFace::mended_for_outlines() const {
  const auto has = [this](std::string_view tag) { return !table(table_tag(tag)).empty(); };
  // FreeType 2.12 hides the outlines of a font that has CBDT.
  const bool hides_outlines =
      !FT_IS_SCALABLE(face_) && has("CBLC") && (has("glyf") || has("CFF ") || has("CFF2"));
  // FreeType 2.14 sets the default graphics state only as it runs one of the font-wide programs.
  // Without either, the glyphs' instructions start from zeros, and move points wrongly.
  const unsigned longest_instructions = table(table_tag("maxp")).u16(26);
  const bool lacks_programs =
      longest_instructions > 0 && !has("prep") && !has("fpgm") && has("glyf");
  if (!hides_outlines && !lacks_programs) return nullptr;

  const auto [plain, index] = unpacked();
  system::SharedBytes file = plain;
  const auto replace_file = [&file](std::vector<std::uint8_t> bytes) {
    const auto copy = std::make_shared<const std::vector<std::uint8_t>>(std::move(bytes));
    file = {*copy, copy};
  };
  if (hides_outlines)
    replace_file(hiding_tables(file.bytes, index, {table_tag("CBLC"), table_tag("CBDT")}));
  // Zero is SVTCA, which sets only what is reset before each glyph. FreeType 2.14 takes a font
  // whose program is any shorter for an unhinted one.
  constexpr std::array<std::uint8_t, 8> idle_program{};
  if (lacks_programs) {
    replace_file(hiding_tables(file.bytes, index, {table_tag("prep")}));  // It may be there, empty.
    replace_file(adding_table(file.bytes, index, table_tag("prep"), idle_program));
  }
  return std::make_unique<FreeTypeFace>(file, index, name_);
}

std::unique_ptr<FreeTypeFace> FreeTypeFace::reopened() const {
  const auto [file, index] = unpacked();
  return std::make_unique<FreeTypeFace>(file, index, name_);
}

// FreeType unpacks only the one face of a WOFF2 collection.
std::pair<system::SharedBytes, int> FreeTypeFace::unpacked() const {
  if (is_plain_sfnt(opened_.bytes)) return {opened_, face_index_};
  const auto locked = lock();
  FT_ULong size = 0;
  if (FT_Load_Sfnt_Table(face_, 0, 0, nullptr, &size) != 0) return {opened_, face_index_};
  const auto copy = std::make_shared<std::vector<std::uint8_t>>(size);
  if (FT_Load_Sfnt_Table(face_, 0, 0, copy->data(), &size) != 0) return {opened_, face_index_};
  return {{*copy, copy}, 0};
}

// Setting a size runs the font's own set-up program, so it is done only on a change.
FT_Error FreeTypeFace::set_size(FT_F26Dot6 size) const {
  if (size == size_) return 0;
  const FT_Error error = FT_Set_Char_Size(face_, 0, size, 72, 72);
  size_ = error == 0 ? size : 0;
  return error;
}

// Debian's FreeType has no FT_Error_String; this is the header's documented way to the messages.
std::string describe_freetype_error(FT_Error error) {
#undef FTERRORS_H_
#define FT_ERROR_START_LIST switch (FT_ERROR_BASE(error)) {
#define FT_ERRORDEF(name, value, message) \
  case value:                             \
    return message;
#define FT_ERROR_END_LIST }
#include FT_ERRORS_H
  return "FreeType error " + std::to_string(error);
}

}  // namespace batten::font
