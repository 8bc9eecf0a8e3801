// For tests on the text of errors.
#pragma once

#include <gtest/gtest.h>

#include <string>

/// What `action` throws as `Exception`; the test fails if it throws nothing.
template <class Exception>
std::string thrown_by(const auto& action) {
  try {
    action();
  } catch (const Exception& error) {
    return error.what();
  }
  ADD_FAILURE() << "nothing was thrown";
  return "";
}

inline ::testing::AssertionResult mentions(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << '"' << text << "\" lacks \"" << part << '"';
}
