// Reading a text as a file, and seeing what was read.
#pragma once

#include <gtest/gtest.h>

#include <sstream>
#include <string>
#include <vector>

#include "model/text.hpp"
#include "problem/reduction.hpp"
#include "seriatim/read.hpp"
#include "support/messages.hpp"
#include "support/scratch.hpp"

namespace seriatim::reading {

inline Problem read(const std::string& text, const ReadingOptions& options = {}) {
  std::istringstream bytes(text);
  return read_problem(bytes, "f", options);
}

/// "a,b|Ann:1,2|Bo:3,x": the model's seats and rows in the file's units. Made-up names are left out.
inline std::string shown(const Problem& whole) {
  if (whole.infeasibility()) return "infeasible: " + whole.infeasibility()->explanation;
  const Reduction problem = Reduction::of(whole).with_single_seats();
  std::vector<Item> seats;
  for (const Item item : problem.item_behind.ids()) {
    if (problem.item_behind[item]) seats.push_back(item);
  }
  std::string text;
  for (const Item seat : seats) text += concat(text.empty() ? "" : ",", problem.model_names[seat]);
  if (text.starts_with("item 0")) text.clear();
  for (const Agent agent : problem.agent_names.ids()) {
    text += text.empty() ? "" : "|";
    if (problem.agent_names[Agent(0)] != "agent 0") text += problem.agent_names[agent] + ':';
    for (const Item seat : seats) {
      const Value& worth = problem.instance().value(agent, seat);
      const Value cell = problem.minimize ? problem.shift - worth : worth - problem.shift;
      text += concat(seat == seats.front() ? "" : ",", problem.forbids && worth == 0 ? "x" : cell.to_decimal());
    }
  }
  return text;
}

/// What was read and then the notes and warnings, or the refusal.
inline std::string verdict_on(const std::string& text, const ReadingOptions& options, bool with_notes) {
  try {
    const Problem problem = read(text, options);
    std::string verdict = shown(problem);
    for (const std::string& note : problem.notes()) verdict += with_notes ? '\n' + note : "";
    for (const std::string& warning : problem.warnings()) verdict += with_notes ? "\nwarning: " + warning : "";
    return verdict;
  } catch (const InputError& error) {
    return concat("refused: ", error.what());
  }
}

inline void expect_table(const std::string& text, const std::string& table, const ReadingOptions& options = {}) {
  EXPECT_EQ(verdict_on(text, options, false), table) << "reading:\n" << text.substr(0, 300);
}

inline void expect_note(const std::string& text, const std::string& part, const ReadingOptions& options = {}) {
  const std::string verdict = verdict_on(text, options, true);
  EXPECT_FALSE(verdict.starts_with("refused")) << verdict;
  EXPECT_TRUE(mentions(verdict, part));
}

inline void expect_refusal(const std::string& text, const std::string& part, const ReadingOptions& options = {}) {
  const std::string verdict = verdict_on(text, options, false);
  EXPECT_TRUE(verdict.starts_with("refused")) << text.substr(0, 300) << "\nwas read as " << verdict.substr(0, 300);
  EXPECT_TRUE(mentions(verdict, part));
}

}  // namespace seriatim::reading
