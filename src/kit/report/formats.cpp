#include "kit/report/formats.hpp"

#include <array>
#include <iomanip>
#include <sstream>

#include "kit/cases/random.hpp"
#include "kit/judge/settings.hpp"
#include "kit/report/coverage.hpp"
#include "kit/report/tally.hpp"
#include "kit/report/text_report.hpp"
#include "model/doubles.hpp"
#include "system/input_file.hpp"
#include "system/output_file.hpp"
#include "text/instance_json.hpp"
#include "text/json_writer.hpp"

namespace seriatim::kit {
namespace {

constexpr int kVersion = 1;
constexpr std::string_view kFailureFormat = "seriatim-failure";
constexpr std::string_view kExpectedFormat = "seriatim-expected-failures";

JsonObject headed(std::string_view format, JsonLayout layout = JsonLayout::kCompact) {
  return JsonObject(layout).add("format", format).add("version", kVersion);
}

RawJson to_json(const WholeTable& table) {
  std::ostringstream text;
  text << table;
  return {text.str()};
}

JsonObject result_json(const WholeTable& table, const TableClaim& result) {
  JsonObject parts;
  if (result.infeasible) return parts.add("infeasible", true);
  if (!result.sequence.empty()) parts.add("sequence", result.sequence);
  parts.add("matching", result.matching);
  if (const std::optional<Value> total = total_of(table, result.matching)) parts.add("welfare", *total);
  return parts;
}

/// The table once more as a person would type it.
JsonArray decimals_json(const WholeTable& table) {
  const auto decimal = [](const WholeTable::Cell& cell) { return RawJson{cell ? double_text(*cell) : "null"}; };
  return json_array(table.agents(), [&](Agent agent) { return json_array(table.values.row(agent), decimal); });
}

JsonObject& add_example(JsonObject& parts, const Counterexample& example) {
  static constexpr std::array kReductions = {"untried", "minimal", "out-of-time", "unrepeated"};
  const Finding& finding = *example.outcome.finding;
  parts.add("verdict", name(finding.verdict)).add("case", example.origin.id).add("cause", finding.cause);
  const bool wrong_answer = finding.verdict == Verdict::kSuboptimal || finding.verdict == Verdict::kUnjustified ||
                            finding.verdict == Verdict::kLemmaViolated;
  if (wrong_answer && !example.origin.finds.empty() && example.earlier.empty())
    parts.add("finds", example.origin.finds);
  parts.add("instance", to_json(example.table));
  if (example.rules.numbers == testing::Numbers::kDouble) parts.add("decimals", decimals_json(example.table));
  parts.add("shrinking", kReductions.at(static_cast<std::size_t>(example.reduction)));
  if (example.flaky) parts.add("flaky", true);
  if (!example.earlier.empty()) parts.add("earlier", json_array(example.earlier, to_json));
  if (finding.returned) parts.add("returned", result_json(example.table, *finding.returned));
  parts.add("best", result_json(example.table, best_result(example.table)));
  if (finding.twin) parts.add("twin", to_json(*finding.twin));
  return add_last_words(parts, example.outcome);
}

JsonArray surprises_json(const Report& report) {
  const auto verdict_or_pass = [](const std::optional<Verdict>& verdict) { return verdict ? name(*verdict) : "pass"; };
  JsonArray surprises;
  for (const CaseResult& result : report.results) {
    if (!result.surprising()) continue;
    surprises.add(JsonObject()
                      .add("case", result.id)
                      .add("verdict", verdict_or_pass(result.verdict))
                      .add("expected", verdict_or_pass(result.expected)));
  }
  return surprises;
}

JsonArray queries_json(const Tally& tally) {
  JsonArray sizes;
  for (const auto& [agents, size] : tally.by_agents) {
    JsonObject row;
    row.add("agents", agents).add("cases", size.cases).add("total", size.learner.total).add("most", size.learner.most);
    if (size.reference.total > 0) {
      row.add("reference_total", size.reference.total).add("reference_most", size.reference.most);
    }
    sizes.add(row);
  }
  return sizes;
}

JsonArray growth_json(const Tally& tally) {
  JsonArray rows;
  for (const auto& [family, sizes] : tally.by_family) {
    for (const auto& [agents, most] : sizes)
      rows.add(JsonObject().add("family", family).add("agents", agents).add("most", most));
  }
  return rows;
}

JsonObject tested_json(const Tally& tally) {
  JsonObject tested;
  tested.add("agents", tally.most_agents).add("extra_items", tally.most_spare_items);
  tested.add("least", tally.numbers.least)
      .add("most", tally.numbers.most)
      .add("denominator", tally.numbers.denominator);
  tested.add("with", to_text(tally.shapes)).add("infeasible", tally.infeasible).add("rounding", tally.rounding);
  return tested.add("sampled", tally.sampled_side).add("payments", tally.charged);
}

/// As pairs of a first and a last.
JsonArray runs_json(const std::set<std::uint64_t>& numbers) {
  std::vector<std::pair<std::uint64_t, std::uint64_t>> runs;
  for (const std::uint64_t number : numbers) {
    if (runs.empty() || runs.back().second + 1 != number) runs.emplace_back(number, number);
    runs.back().second = number;
  }
  return json_array(runs, std::identity());
}

std::set<std::uint64_t> read_runs(const Json& runs) {
  constexpr std::uint64_t kMostSteps = 1'000'000;
  std::set<std::uint64_t> numbers;
  for (const Json& run : runs.array()) {
    if (run.array().size() != 2) run.refuse("expected the first and the last number of a run of cases");
    const std::uint64_t first = (*run.array()).natural(kMostSteps);
    const std::uint64_t last = (*++run.array()).natural(kMostSteps);
    if (last < first || (!numbers.empty() && first <= *numbers.rbegin())) run.refuse("the runs of cases must ascend");
    for (std::uint64_t number = first; number <= last; ++number) numbers.insert(number);
  }
  return numbers;
}

Json read_json(const std::string& path) {
  constexpr std::size_t kLargestFile = std::size_t{64} << 20;
  InputFile file(path);
  return Json::parse(file.whole(kLargestFile), file.name());
}

void check_heading(const Json& file, std::string_view format) {
  if (file.at("format").string() != format) file.at("format").refuse(concat("expected the format '", format, "'"));
  if (const std::uint64_t version = file.at("version").natural(); version != kVersion) {
    file.at("version").refuse(concat("this is version ", version, ", and only version ", kVersion, " is known"));
  }
}

auto read_setting(const Json& setting, const auto& parse) {
  const std::string text = setting.string();
  try {
    return parse(text);
  } catch (const InputError& error) {
    setting.refuse(printable(error.what()));
  }
}

WholeTable read_table(const Json& object, bool whole, bool minimize = false) {
  WholeTable table = table_from_json(object, minimize);
  if (!whole && !is_instance(table)) {
    object.refuse("costs, values below 0, forbidden pairs and more agents than the items have seats need --table");
  }
  if (table.agent_count() > kMostAgents || table.item_count() > 2 * kMostAgents) {
    object.refuse(concat("the kit takes up to ", kMostAgents, " agents and ", 2 * kMostAgents, " items"));
  }
  return table;
}

Verdict read_verdict(const Json& word) {
  for (int code = 0; code <= static_cast<int>(Verdict::kFalseInfeasible); ++code) {
    if (name(static_cast<Verdict>(code)) == word.string()) return static_cast<Verdict>(code);
  }
  word.refuse("there is no verdict " + excerpt(word.string()));
}

}  // namespace

std::string fingerprint(std::string_view text) {
  std::uint64_t hash = 0;
  for (const char letter : text) hash = Random(hash, static_cast<unsigned char>(letter)).next();
  std::ostringstream digits;
  digits << std::hex << std::setfill('0') << std::setw(8) << (hash >> 32);
  return digits.str();
}

JsonObject& add_last_words(JsonObject& parts, const Outcome& outcome) {
  JsonArray exchanges;
  for (const auto& [speaker, line] : outcome.exchanges.lines()) {
    exchanges.add(
        JsonObject().add("from", speaker == Exchanges::Speaker::kOracle ? "oracle" : "learner").add("line", line));
  }
  return parts.add("exchanges", exchanges).add("stderr", outcome.diagnostics);
}

JsonObject failure_json(const Counterexample& example, const std::string& saved) {
  JsonObject failure;
  add_example(failure, example);
  if (!saved.empty()) failure.add("saved", saved);
  return failure;
}

void write_json_report(std::ostream& out, const Report& report, const std::vector<std::string>& saved,
                       const std::string& further) {
  static constexpr std::array kEndings = {"in-order", "out-of-time", "interrupted"};
  JsonArray failures;
  for (std::size_t index = 0; index < saved.size(); ++index)
    failures.add(failure_json(report.examples[index], saved[index]));
  const Tally tally(report);
  const std::string summary = last_line(report);
  JsonObject parts = headed("seriatim-test-report");
  if (report.fuzz_seed) parts.add("seed", concat(*report.fuzz_seed));
  out << parts.add("verdict", report.passed() ? "pass" : "fail")
             .add("cases", report.cases())
             .add("planned", report.planned)
             .add("failures", failures)
             .add("unexpected", surprises_json(report))
             .add("expected_failures", tally.expected_failures)
             .add("queries", queries_json(tally))
             .add("growth", growth_json(tally))
             .add("ending", kEndings.at(static_cast<std::size_t>(report.ending)))
             .add("tested", tested_json(tally))
             .add("left_out", left_out(report))
             .add("further", further)
             .add("summary", summary.substr(0, summary.size() - 1))
             .line();
}

std::string save_failure(const std::string& folder, const Counterexample& example, const Limits& limits) {
  std::string instances = to_json(example.table).text();
  for (const WholeTable& table : example.earlier) instances += to_json(table).text();
  const Rules& rules = limits.rules;
  JsonObject failure = headed(kFailureFormat, JsonLayout::kTall);
  add_example(failure, example).add("budget", to_text(rules.budget));
  failure.add("timeout", in_seconds(limits.timeouts.message)).add("startup", in_seconds(limits.timeouts.startup));
  if (rules.table) failure.add("table", true);
  if (rules.numbers != testing::Numbers::kExact) failure.add("numbers", conformance::name(rules.numbers));
  if (rules.numbers == testing::Numbers::kDouble) failure.add("tolerance", rules.tolerance);
  return save_without_replacing(folder, concat(name(example.outcome.finding->verdict), '-', fingerprint(instances)),
                                failure.line());
}

Replayable read_replayable(const std::string& path, bool table, bool minimize) {
  const Json file = read_json(path);
  if (!file.find("format")) {
    const std::optional<Json> nested = file.find("instance");
    return {.only = {printable(path), read_table(nested.value_or(file), table, minimize)}};
  }
  check_heading(file, kFailureFormat);
  const testing::Budget budget = read_setting(file.at("budget"), parse_budget);
  const Timeouts timeouts{read_setting(file.at("timeout"), parse_seconds),
                          read_setting(file.at("startup"), parse_seconds)};
  if (const std::optional<Json> given = file.find("table")) table = given->boolean() || table;
  Replayable saved{.only = {printable(file.at("case").string()), read_table(file.at("instance"), table)},
                   .limits = Limits{budget, timeouts}};
  Rules& rules = saved.limits->rules;
  rules.table = table;
  if (const std::optional<Json> numbers = file.find("numbers")) rules.numbers = read_setting(*numbers, parse_numbers);
  if (const std::optional<Json> given = file.find("tolerance")) rules.tolerance = read_setting(*given, parse_tolerance);
  if (const std::optional<Json> earlier = file.find("earlier")) {
    for (const Json& instance : earlier->array()) saved.earlier.push_back(read_table(instance, table));
  }
  return saved;
}

Expectations read_expected_failures(const std::string& path) {
  const Json file = read_json(path);
  check_heading(file, kExpectedFormat);
  Expectations expected;
  if (const std::optional<Json> runs = file.find("further_cases")) expected.steps = read_runs(*runs);
  if (const std::optional<Json> rounding = file.find("rounding")) expected.rounding = rounding->boolean();
  for (const Json& entry : file.at("failures").members()) {
    if (!is_case_id(std::string(entry.key()))) entry.refuse("there is no case " + excerpt(entry.key()));
    expected.failures[std::string(entry.key())] = read_verdict(entry);
  }
  return expected;
}

void write_expected_failures(std::ostream& out, const Report& report, Expectations earlier) {
  JsonObject failures(JsonLayout::kTall);
  for (const CaseResult& result : report.results) earlier.failures.erase(result.id);
  for (const auto& [id, verdict] : earlier.failures) failures.add(id, name(verdict));
  for (const CaseResult& result : report.results) {
    if (result.verdict) failures.add(result.id, name(*result.verdict));
    if (result.step) earlier.steps.insert(*result.step);
    earlier.rounding = earlier.rounding || (result.rounds > 0 && !result.step);
  }
  JsonObject file = headed(kExpectedFormat);
  if (!earlier.steps.empty()) file.add("further_cases", runs_json(earlier.steps));
  if (earlier.rounding) file.add("rounding", true);
  out << file.add("failures", failures).line();
}

void write_vectors(std::ostream& out) {
  JsonArray cases(JsonLayout::kTall);
  for (const Case& stored : corpus()) {
    cases.add(JsonObject()
                  .add("id", stored.id)
                  .add("finds", stored.finds)
                  .add("description", stored.description)
                  .add("instance", to_json(stored.table))
                  .add("best", result_json(stored.table, best_result(stored.table))));
  }
  out << headed("seriatim-vectors").add("cases", cases).line();
}

}  // namespace seriatim::kit
