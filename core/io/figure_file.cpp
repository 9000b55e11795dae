#include "core/io/figure_file.h"

#include <png.h>

#include <nlohmann/json.hpp>
#include <span>

#include "core/case/case.h"
#include "core/support/encoding.h"
#include "core/support/errors.h"
#include "core/support/files.h"

namespace mixtube {
namespace {

constexpr int signature_bytes = 8;

/// Owns libpng's handles. libpng reports an error by a long jump, so `read` holds nothing with a destructor.
struct PngReader {
  PngReader() = default;
  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;
  ~PngReader() { png_destroy_read_struct(&png, &info, nullptr); }

  static void note(png_structp reader, png_const_charp message) {
    *static_cast<std::string*>(png_get_error_ptr(reader)) = message;
  }
  static void give_up(png_structp reader, png_const_charp message) {
    note(reader, message);
    png_longjmp(reader, 1);
  }

  bool read(std::FILE* file) {
    if (info == nullptr) return false;
    if (setjmp(png_jmpbuf(png)) != 0) return false;
    png_init_io(png, file);
    png_set_sig_bytes(png, signature_bytes);
    png_set_chunk_malloc_max(png, most_figure_text);
    png_set_chunk_cache_max(png, 32);
    png_set_crc_action(png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, reinterpret_cast<png_const_bytep>("IDAT"), 1);
    png_set_read_user_chunk_fn(png, nullptr,
                               [](png_structp /*reader*/, png_unknown_chunkp /*skipped*/) { return 1; });
    png_read_info(png, info);
    png_read_end(png, info);  // other programs move text behind the image
    return true;
  }

  std::string complaint = "there is not enough memory";
  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &complaint, give_up, note);
  png_infop info = png_create_info_struct(png);
};

/// The file's signature has been read.
std::map<std::string, std::string, std::less<>> texts_after_signature(const InputFile& file) {
  PngReader reader;
  const bool whole = reader.read(file.handle());
  png_textp chunks = nullptr;
  const int count = png_get_text(reader.png, reader.info, &chunks, nullptr);
  std::map<std::string, std::string, std::less<>> texts;
  for (const png_text& chunk : std::span(chunks, count)) {
    const bool is_latin1 = chunk.compression < PNG_ITXT_COMPRESSION_NONE;
    texts.emplace(chunk.key, is_latin1 ? to_utf8(chunk.text, "ISO-8859-1").value_or("") : chunk.text);
  }
  if (!whole && !texts.contains(case_keyword)) {
    throw InputError("this PNG is damaged or cut off (" + reader.complaint + ')');
  }
  return texts;
}

}  // namespace

bool starts_like_png(std::string_view bytes) {
  return bytes.starts_with("\x89PNG\r\n\x1A\n");
}

std::map<std::string, std::string, std::less<>> read_png_texts(const std::filesystem::path& path) {
  InputFile file(path);
  if (!starts_like_png(file.read(signature_bytes))) throw InputError("this is not a PNG file");
  return texts_after_signature(file);
}

CaseSource read_case_source(const std::filesystem::path& path) {
  InputFile file(path);
  const std::string start = file.read(signature_bytes);
  if (!starts_like_png(start)) return {start + file.read(limits::file_bytes)};
  const auto texts = texts_after_signature(file);
  const auto text_of = [&](std::string_view keyword) {
    const auto found = texts.find(keyword);
    return found == texts.end() ? std::nullopt : std::optional(found->second);
  };
  if (const auto text = text_of(case_keyword)) return {*text, true, text_of(arrangement_keyword)};
  throw InputError(
      "this PNG holds no case: MixTube did not export it, or another program has since removed its text");
}

std::string as_chunk_text(const std::string& json) {
  const std::string ascii = nlohmann::ordered_json::parse(json).dump(-1, ' ', true);
  return ascii.size() <= limits::file_bytes || json.size() > limits::file_bytes
             ? ascii
             : json;  // the escapes must not make it too long to read
}

}  // namespace mixtube
