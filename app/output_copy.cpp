#include "app/output_copy.h"

namespace mixtube::app {

OutputCopy::OutputCopy(const std::filesystem::path& folder)
    : scratch_(folder, [this](const std::filesystem::path& path) {
        file_.rdbuf()->pubsetbuf(nullptr, 0);  // A buffer would keep the rest of a write that has failed.
        file_.open(path, std::ios::binary | std::ios::in | std::ios::out | std::ios::trunc);
      }) {}

void OutputCopy::add(std::int64_t stream, std::string_view bytes) {
  pieces_.emplace_back(stream, bytes.size());
  waiting_.append(bytes);
  flush();
}

bool OutputCopy::flush() {
  file_.clear();
  if (!file_.seekp(written_).write(waiting_.data(), std::ssize(waiting_)).flush()) return false;
  written_ += std::ssize(waiting_);
  waiting_.clear();
  return true;
}

void OutputCopy::save(BinaryWriter& checkpoint) {
  const auto require = [](bool is_done) {
    if (is_done) return;
    throw std::system_error(std::make_error_code(std::errc::io_error),
                            "cannot keep a copy of the run's output beside it");
  };
  require(flush() && file_.seekg(0));
  for (const auto& [stream, length] : pieces_) {
    std::string bytes(length, '\0');
    require(file_.read(bytes.data(), std::ssize(bytes)).good());
    checkpoint.write(stream);
    checkpoint.write(bytes);
  }
}

}  // namespace mixtube::app
