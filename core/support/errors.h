#pragma once

#include <exception>
#include <stdexcept>
#include <stop_token>
#include <string>

namespace mixtube {

/// Something wrong in what the user gave: a file, a value or a call.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& reason) : std::runtime_error(reason), reason_(reason) {}
  InputError(const std::string& key, const std::string& reason)
      : std::runtime_error(key.empty() ? reason : key + ": " + reason), key_(key), reason_(reason) {}

  /// Where the fault lies, such as `regions[0].theta`; empty if no one key has it.
  const std::string& key() const { return key_; }
  const std::string& reason() const { return reason_; }

 private:
  std::string key_;
  std::string reason_;
};

/// Calls `action`, and puts `source`, such as a file's name, before the message of any InputError.
template <class Action>
auto naming_errors(const std::string& source, Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(source, error.what());
  }
}

/// Thrown out of long work whose stop token was triggered.
struct Cancelled : std::exception {
  const char* what() const noexcept override { return "cancelled"; }
};

inline void throw_if_stopped(const std::stop_token& stop) {
  if (stop.stop_requested()) throw Cancelled();
}

}  // namespace mixtube
