#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <string>
#include <vector>

#include "core/case/scheme.h"
#include "core/support/errors.h"

// These are the checks of the GoogleTest suites. The suites that use Qt Test have theirs in suite.h.
namespace mixtube::test {

/// The message of the InputError that `action` throws; empty if it throws none.
template <class Action>
std::string refusal(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return {};
}

/// A NaN in any of the three numbers is a failure.
inline testing::AssertionResult is_near(const char* what, double actual, double expected, double tolerance) {
  if (std::abs(actual - expected) <= tolerance) return testing::AssertionSuccess();
  return testing::AssertionFailure() << fmt::format("{} is {}, not {} ± {:g}", what, actual, expected,
                                                    tolerance);
}

inline testing::AssertionResult is_relatively_near(const char* what, double actual, double expected,
                                                   double tolerance) {
  return is_near(what, actual, expected, tolerance * std::abs(expected));
}

/// With `method_name`, this instantiates a suite whose parameter is the method.
inline auto every_method() {
  std::vector<Method> all(method_keys.size());
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = static_cast<Method>(i);
  return testing::ValuesIn(all);
}

inline std::string method_name(const testing::TestParamInfo<Method>& row) {
  return std::string(method_keys[static_cast<std::size_t>(row.param)]);
}

}  // namespace mixtube::test

// Like GoogleTest's assertions, these leave the function when they fail, and take a message through <<.
#define CHECK_NEAR(actual, expected, tolerance) \
  ASSERT_TRUE(mixtube::test::is_near(#actual, actual, expected, tolerance))

#define CHECK_RELATIVE(actual, expected, tolerance) \
  ASSERT_TRUE(mixtube::test::is_relatively_near(#actual, actual, expected, tolerance))

#define CHECK_CONTAINS(text, part) ASSERT_THAT(text, testing::HasSubstr(part))
