#include "core/scheme/state.h"

#include <algorithm>
#include <cstring>
#include <new>

#include "core/support/errors.h"
#include "core/support/system.h"

namespace mixtube {
namespace {

constexpr std::align_val_t cache_line{64};

double* allocate(std::size_t bytes) {
  void* const memory = ::operator new(bytes, cache_line);
  prefer_huge_pages(memory, bytes);
  return static_cast<double*>(memory);
}

}  // namespace

State::State(std::size_t size, const std::stop_token& stop, std::size_t columns)
    : size_(size), room_(padded_size()), columns_(columns), data_(allocate(bytes())) {
  constexpr std::size_t piece = 1 << 16;
  for (std::size_t done = 0; done < columns * stride(); done += piece) {
    throw_if_stopped(stop);
    std::fill_n(data_.get() + done, std::min(piece, columns * stride() - done), 0.0);
  }
}

State State::for_model(const Mixture& mixture, std::size_t size, const std::stop_token& stop,
                       std::size_t columns) {
  State state(size, stop, columns + (mixture.separate_temperatures ? 1 : 0));
  state.has_theta_ratio_ = mixture.separate_temperatures;
  if (state.has_theta_ratio_) std::fill_n(state.theta_ratios(), size, 1.0);
  return state;
}

State State::blank(const std::stop_token& stop) const {
  State state(size_, stop, columns_);
  state.has_theta_ratio_ = has_theta_ratio_;
  return state;
}

State::State(const State& other) {
  *this = other;
}

State& State::operator=(const State& other) {
  if (this == &other) return *this;
  if (!other.data_) return *this = State();
  if (!data_ || room_ != other.room_ || columns_ != other.columns_) {
    *this = State(other.room_, {}, other.columns_);
  }
  size_ = other.size_;
  has_theta_ratio_ = other.has_theta_ratio_;
  std::memcpy(data_.get(), other.data_.get(), bytes());
  return *this;
}

void State::reset(std::size_t size) {
  if (size > room_) {
    size_ = size + size / 8;
    *this = blank();
  }
  size_ = size;
}

bool State::operator==(const State& other) const {
  if (size_ != other.size_ || columns_ != other.columns_) return false;
  for (std::size_t k = 0; k < columns_; ++k) {
    if (!std::equal(column(k), column(k) + size_, other.column(k))) return false;
  }
  return true;
}

void State::Release::operator()(double* data) const {
  ::operator delete(data, cache_line);
}

}  // namespace mixtube
