// Z3 when memory is short.
#pragma once

#include <z3++.h>

#include <new>
#include <string_view>

#include "model/text.hpp"
#include "seriatim/errors.hpp"

namespace seriatim::z3_check {

/// z3::context goes on without the memory that it needs, and crashes, so a trial comes first.
inline z3::context new_context() {
  z3::config settings;
  Z3_context trial = Z3_mk_context_rc(settings);
  if (trial == nullptr) throw std::bad_alloc();
  Z3_del_context(trial);
  return {settings};
}

/// Turns what Z3 throws into what Seriatim throws.
auto asking(const auto& question) try { return question(); } catch (const z3::exception& error) {
  if (std::string_view(error.msg()).find("memory") != std::string_view::npos) throw std::bad_alloc();
  throw InvariantViolation(concat("Z3: ", error.msg()));
}

}  // namespace seriatim::z3_check
