#include "core/case/figure_file.h"

#include <png.h>

#include <cstdio>
#include <span>

#include "core/case/case.h"
#include "core/support/encoding.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

/// Owns libpng's handles. libpng reports an error by a long jump, so `read` holds nothing with a destructor.
struct PngReader {
  explicit PngReader(const std::filesystem::path& path) : file(std::fopen(path.c_str(), "rb")) {}
  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;
  ~PngReader() {
    png_destroy_read_struct(&png, &info, nullptr);
    if (file != nullptr) std::fclose(file);
  }

  static void note(png_structp reader, png_const_charp message) {
    *static_cast<std::string*>(png_get_error_ptr(reader)) = message;
  }
  static void give_up(png_structp reader, png_const_charp message) {
    note(reader, message);
    png_longjmp(reader, 1);
  }

  bool read() {
    if (file == nullptr || info == nullptr) return false;
    if (setjmp(png_jmpbuf(png)) != 0) return false;
    png_init_io(png, file);
    png_set_chunk_malloc_max(png, 8 * limits::file_bytes);
    png_set_chunk_cache_max(png, 32);
    png_set_crc_action(png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, reinterpret_cast<png_const_bytep>("IDAT"), 1);
    png_set_read_user_chunk_fn(png, nullptr,
                               [](png_structp /*reader*/, png_unknown_chunkp /*skipped*/) { return 1; });
    png_read_info(png, info);
    png_read_end(png, info);  // other programs move text behind the image
    return true;
  }

  std::FILE* file;
  std::string complaint = "it cannot be opened";
  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &complaint, give_up, note);
  png_infop info = png_create_info_struct(png);
};

}  // namespace

bool starts_like_png(std::string_view bytes) {
  return bytes.starts_with("\x89PNG\r\n\x1A\n");
}

std::map<std::string, std::string, std::less<>> read_png_texts(const std::filesystem::path& path) {
  PngReader reader(path);
  const bool whole = reader.read();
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

}  // namespace mixtube
