#include "core/scheme/state.h"

#include <cstring>
#include <new>

namespace mixtube {
namespace {

constexpr std::align_val_t cache_line{64};

}  // namespace

State::State(std::size_t size)
    : size_(size), data_(static_cast<double*>(::operator new(bytes(), cache_line))) {
  for (std::size_t i = size; i < stride(); ++i) set(i, {});
}

State::State(const State& other) {
  *this = other;
}

State& State::operator=(const State& other) {
  if (this == &other) return *this;
  if (!other.data_) return *this = State();
  if (!data_ || size_ != other.size_) *this = State(other.size_);
  std::memcpy(data_.get(), other.data_.get(), bytes());
  return *this;
}

bool State::operator==(const State& other) const {
  if (size_ != other.size_) return false;
  for (std::size_t i = 0; i < size_; ++i) {
    if ((*this)[i] != other[i]) return false;
  }
  return true;
}

void State::Release::operator()(double* data) const {
  ::operator delete(data, cache_line);
}

}  // namespace mixtube
