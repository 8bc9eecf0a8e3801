#include "kit/prove/report.hpp"

#include <algorithm>
#include <array>
#include <sstream>

#include "kit/judge/settings.hpp"
#include "kit/report/formats.hpp"
#include "kit/report/junit.hpp"
#include "kit/report/text_report.hpp"
#include "text/json_writer.hpp"

namespace seriatim::kit::prove {
namespace {

struct Explanation {
  std::string_view name;
  std::string_view advice;
};

const Explanation& explain(Reason reason) {
  static constexpr std::array<Explanation, 7> kExplanations = {{
      {"not-symbolic",
       "On an instance with \"symbolic\": true, an answer has an \"unknown\" in place of a \"value\", and the learner\n"
       "  sends a \"compare\" message for each comparison. examples/prove has a number class that does this for "
       "Python,\n"
       "  and one for JavaScript. `seriatim test` needs neither."},
      {"unfollowable", "A proof follows sums, differences, multiples and comparisons of values, and nothing else."},
      {"not-deterministic",
       "A proof needs the same steps in every run: seed what is random afresh for each instance, and keep nothing\n"
       "  from one instance to the next."},
      {"unconfirmed",
       "Either it is not deterministic, or it keeps something from one instance to the next, or it does not compute\n"
       "  with unknowns as it does with numbers. A solver that returns a sequence needs --rankings."},
      {"long-path",
       "A loop whose length depends on the values, such as one that adds a fixed step, has endless paths."},
      {"out-of-time", "Allow more time, use more jobs, or prove smaller sizes."},
      {"solver-gave-up", "Comparisons with smaller coefficients are easier for it."},
  }};
  return kExplanations.at(static_cast<std::size_t>(reason));
}

std::string_view word_for(Status status) {
  static constexpr std::array kWords = {"unknown", "fail", "proved", "not-reached"};
  return kWords.at(static_cast<std::size_t>(status));
}

std::string label(const Size& size) { return concat(size.agents, " x ", size.items()); }

std::string label(const Shard& shard) { return concat(shard.number, '/', shard.count); }

std::string cause_of(const Doubt& doubt) {
  if (doubt.reason == Reason::kNotSymbolic) {
    return "the learner does not seem to speak the symbolic messages: it has sent no comparison, and " + doubt.cause;
  }
  if (doubt.reason != Reason::kUnconfirmed) return doubt.cause;
  return doubt.cause + "; yet in a new run with ordinary numbers it passed";
}

std::string describe_doubt(const Doubt& doubt) {
  const auto& [name, advice] = explain(doubt.reason);
  std::string text = concat(name, ": ", cause_of(doubt), "\n  ", advice, '\n');
  if (!doubt.instances.empty() && doubt.reason != Reason::kNotSymbolic) {
    text += "\n  An instance of that path:\n" + table_text(doubt.instances.front());
  }
  return text + last_words(doubt.outcome);
}

JsonObject doubt_json(const Doubt& doubt) {
  JsonObject parts;
  parts.add("reason", explain(doubt.reason).name).add("cause", cause_of(doubt));
  if (!doubt.instances.empty()) {
    std::ostringstream instance;
    instance << doubt.instances.front();
    parts.add("instance", RawJson{instance.str()});
  }
  return add_last_words(parts, doubt.outcome);
}

std::string size_line(const SizeResult& size, const Shard& shard, bool timed_out) {
  const std::string head = concat("  ", label(size.size), "  ");
  const std::string paths = counted(size.paths, "path");
  if (size.status == Status::kNotReached) return head + "not reached\n";
  if (size.status != Status::kProved) {
    return concat(head, word_for(size.status), " after ", timed_out ? how_far(size) : paths, '\n');
  }
  if (size.size.game.table) return concat(head, shard.count > 1 ? "shard " : "", "proved on ", paths, '\n');
  return concat(head, shard.count > 1 ? "shard " : "", "proved on ", paths, ", with at most ", size.most_queries,
                size.most_queries == 1 ? " query\n" : " queries\n");
}

std::string_view payments_word(const ProofResult& result) {
  return result.charged_on_numbers_only > 0 ? "tested" : result.charged > 0 ? "proved" : "none";
}

/// What a proof covers beyond the paper's model, and what it does not cover.
std::string scope_of(const ProofResult& result) {
  std::string text = result.game.minimize ? "; as costs" : "";
  if (result.game.with != Shapes()) text += "; with " + to_text(result.game.with);
  if (payments_word(result) == "proved") text += "; the payments are Clarke's";
  if (payments_word(result) == "tested") text += "; the payments are only tested, as some results on unknowns had none";
  if (result.overflowed) text += "; but a value beyond 1e308 raises OverflowError";
  return text;
}

std::string verdict_line(const ProofResult& result) {
  const std::string paths = counted(result.paths(), "path");
  if (result.failure) {
    return concat("FAIL: ", name(result.failure->outcome.finding->verdict), ", after ", paths, '\n');
  }
  if (result.doubt) return concat("UNKNOWN: ", explain(result.doubt->reason).name, ", after ", paths, '\n');
  if (result.shard.count == 1)
    return concat("PROVED for all values and tie-breakings at these sizes: ", paths, scope_of(result), '\n');
  return concat("SHARD ", label(result.shard), " PROVED: ", paths, scope_of(result),
                ". The learner is proved only when all ", result.shard.count, " shards are.\n");
}

}  // namespace

std::string text_report(const ProofResult& result, const std::string& replay) {
  std::string text;
  if (result.failure) text += concat(kit::describe(*result.failure), replay, '\n');
  if (result.doubt) text += describe_doubt(*result.doubt) + '\n';
  text += "Agents x items:\n";
  const bool timed_out = result.doubt && result.doubt->reason == Reason::kOutOfTime;
  for (const SizeResult& size : result.sizes) text += size_line(size, result.shard, timed_out);
  return concat(text, '\n', verdict_line(result));
}

std::string json_report(const ProofResult& result, const std::string& saved) {
  JsonArray sizes;
  JsonArray queries;
  for (const SizeResult& size : result.sizes) {
    JsonObject row;
    row.add("agents", size.size.agents).add("items", size.size.items());
    JsonObject entry = JsonObject(row).add("verdict", word_for(size.status)).add("paths", size.paths);
    if (size.status == Status::kUnknown) entry.add("how_far", how_far(size));
    sizes.add(entry);
    if (size.status == Status::kProved) queries.add(row.add("most", size.most_queries));
  }
  JsonArray failures;
  if (result.failure) failures.add(failure_json(*result.failure, saved));
  const std::string summary = verdict_line(result);
  JsonObject report;
  report.add("format", "seriatim-proof-report").add("version", 1).add("verdict", word_for(result.status()));
  report.add("whole", result.status() == Status::kProved && result.shard.count == 1);
  if (result.shard.count > 1) report.add("shard", label(result.shard));
  report.add("paths", result.paths()).add("cases", result.paths());
  report.add("payments", payments_word(result)).add("summary", summary.substr(0, summary.size() - 1));
  report.add("sizes", sizes).add("queries", queries).add("failures", failures);
  if (result.doubt) report.add("unknown", doubt_json(*result.doubt));
  return report.line();
}

void write_junit_report(std::ostream& out, const ProofResult& result) {
  std::vector<JunitCase> cases;
  for (const SizeResult& size : result.sizes) {
    JunitCase& entry = cases.emplace_back();
    entry.group = "seriatim.prove";
    entry.name = label(size.size) + (result.shard.count > 1 ? ", shard " + label(result.shard) : "");
    entry.time = size.time;
    if (size.status == Status::kFail) {
      const Finding& finding = *result.failure->outcome.finding;
      entry.status = JunitCase::Status::kFailure;
      entry.type = name(finding.verdict);
      entry.message = finding.cause;
      entry.body = kit::describe(*result.failure);
    } else if (size.status == Status::kUnknown) {
      entry.status = JunitCase::Status::kError;
      entry.type = explain(result.doubt->reason).name;
      entry.message = cause_of(*result.doubt);
      entry.body = describe_doubt(*result.doubt);
    } else if (size.status == Status::kNotReached) {
      entry.status = JunitCase::Status::kSkipped;
      entry.message = "not reached";
    }
  }
  write_junit(out, "seriatim prove", cases);
}

}  // namespace seriatim::kit::prove
