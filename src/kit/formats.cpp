#include "kit/formats.hpp"

#include <array>
#include <filesystem>
#include <iomanip>
#include <sstream>

#include "check/optimum/optimum.hpp"
#include "io/common/atomic_file.hpp"
#include "io/common/input_file.hpp"
#include "io/common/instance_json.hpp"
#include "kit/random.hpp"
#include "kit/settings.hpp"
#include "kit/tally.hpp"
#include "model/text.hpp"

namespace seriatim::kit {
namespace {

constexpr int kVersion = 1;
constexpr std::string_view kFailureFormat = "seriatim-failure";
constexpr std::string_view kExpectedFormat = "seriatim-expected-failures";

/// Members or elements that are JSON already.
class Parts {
 public:
  Parts& add(const std::string& json) {
    parts_.push_back(json);
    return *this;
  }
  Parts& add(std::string_view key, const auto& json) { return add(concat(io::json_quote(key), ':', json)); }
  Parts& text(std::string_view key, std::string_view words) { return add(key, io::json_quote(words)); }

  [[nodiscard]] std::string object() const { return concat('{', joined(","), '}'); }
  [[nodiscard]] std::string array() const { return concat('[', joined(","), ']'); }
  [[nodiscard]] std::string tall_object() const { return concat("{\n", joined(",\n"), "\n}"); }
  [[nodiscard]] std::string tall_array() const { return parts_.empty() ? "[]" : concat("[\n", joined(",\n"), "\n]"); }

 private:
  [[nodiscard]] std::string joined(std::string_view separator) const {
    std::string all;
    for (const std::string& part : parts_) all += concat(all.empty() ? "" : separator, part);
    return all;
  }

  std::vector<std::string> parts_;
};

Parts headed(std::string_view format) { return Parts().text("format", format).add("version", kVersion); }

std::string to_json(const Instance& instance) {
  std::ostringstream text;
  text << instance;
  return text.str();
}

std::string play_json(const Instance& instance, const Sequence& sequence) {
  const Matching matching = instance.play(sequence);
  return Parts()
      .add("sequence", index_array(sequence))
      .add("matching", index_array(matching))
      .text("welfare", instance.welfare(matching).to_string())
      .object();
}

std::string best_json(const Instance& instance) {
  return play_json(instance, optimum::best_sequence(instance).sequence);
}

Parts& add_example(Parts& parts, const Counterexample& example) {
  static constexpr std::array kReductions = {"untried", "minimal", "out-of-time", "unrepeated"};
  const Finding& finding = *example.outcome.finding;
  parts.text("verdict", name(finding.verdict)).text("case", example.origin.id).text("cause", finding.cause);
  if (!example.origin.finds.empty()) parts.text("finds", example.origin.finds);
  parts.add("instance", to_json(example.instance));
  parts.text("shrinking", kReductions.at(static_cast<std::size_t>(example.reduction)));
  Parts earlier;
  for (const Instance& instance : example.earlier) earlier.add(to_json(instance));
  if (!example.earlier.empty()) parts.add("earlier", earlier.array());
  if (finding.returned) parts.add("returned", play_json(example.instance, *finding.returned));
  parts.add("best", best_json(example.instance));
  if (finding.twin) parts.add("twin", to_json(*finding.twin));
  Parts exchanges;
  for (const auto& [speaker, line] : example.outcome.exchanges.lines()) {
    exchanges.add(Parts()
                      .text("from", speaker == Exchanges::Speaker::kOracle ? "oracle" : "learner")
                      .text("line", line)
                      .object());
  }
  return parts.add("exchanges", exchanges.array()).text("stderr", example.outcome.diagnostics);
}

std::string surprises_json(const Report& report) {
  const auto verdict_or_pass = [](const std::optional<Verdict>& verdict) { return verdict ? name(*verdict) : "pass"; };
  Parts surprises;
  for (const CaseResult& result : report.results) {
    if (!result.surprising()) continue;
    surprises.add(Parts()
                      .text("case", result.id)
                      .text("verdict", verdict_or_pass(result.verdict))
                      .text("expected", verdict_or_pass(result.expected))
                      .object());
  }
  return surprises.array();
}

std::string queries_json(const Tally& tally) {
  Parts sizes;
  for (const auto& [agents, size] : tally.by_agents) {
    Parts row;
    row.add("agents", agents).add("cases", size.cases).add("total", size.learner.total).add("most", size.learner.most);
    if (size.reference.total > 0) {
      row.add("reference_total", size.reference.total).add("reference_most", size.reference.most);
    }
    sizes.add(row.object());
  }
  return sizes.array();
}

io::Json read_json(const std::string& path) {
  constexpr std::size_t kLargestFile = std::size_t{16} << 20;
  io::InputFile file(path);
  std::string text(kLargestFile + 1, '\0');
  text.resize(static_cast<std::size_t>(file.stream().read(text.data(), std::ssize(text)).gcount()));
  if (text.size() > kLargestFile) throw InputError(file.name(), 0, 0, "the file is larger than the limit of 16 MiB");
  return io::Json::parse(text, file.name());
}

void check_heading(const io::Json& file, std::string_view format) {
  if (file.at("format").string() != format) file.at("format").refuse(concat("expected the format '", format, "'"));
  if (const std::uint64_t version = file.at("version").natural(); version != kVersion) {
    file.at("version").refuse(concat("this is version ", version, ", and only version ", kVersion, " is known"));
  }
}

auto read_setting(const io::Json& setting, const auto& parse) {
  const std::string& text = setting.string();
  try {
    return parse(text);
  } catch (const InputError& error) {
    setting.refuse(io::printable(error.what()));
  }
}

Instance read_instance(const io::Json& object) {
  Instance instance = io::instance_from_json(object);
  if (instance.agent_count() > kMostAgents || instance.item_count() > 2 * kMostAgents) {
    object.refuse(concat("the kit takes up to ", kMostAgents, " agents and ", 2 * kMostAgents, " items"));
  }
  return instance;
}

Verdict read_verdict(const io::Json& word) {
  for (int code = 0; code <= static_cast<int>(Verdict::kCrash); ++code) {
    if (name(static_cast<Verdict>(code)) == word.string()) return static_cast<Verdict>(code);
  }
  word.refuse("there is no verdict " + io::excerpt(word.string()));
}

std::string fingerprint(std::string_view text) {
  std::uint64_t hash = 0;
  for (const char letter : text) hash = Random(hash, static_cast<unsigned char>(letter)).next();
  std::ostringstream digits;
  digits << std::hex << std::setfill('0') << std::setw(8) << (hash >> 32);
  return digits.str();
}

}  // namespace

void write_json_report(std::ostream& out, const Report& report, const std::vector<std::string>& saved) {
  Parts failures;
  for (std::size_t index = 0; index < report.examples.size(); ++index) {
    Parts failure;
    add_example(failure, report.examples[index]);
    if (!saved[index].empty()) failure.text("saved", saved[index]);
    failures.add(failure.object());
  }
  const Tally tally(report);
  out << headed("seriatim-test-report")
             .text("verdict", report.passed() ? "pass" : "fail")
             .add("cases", report.results.size())
             .add("planned", report.planned)
             .add("failures", failures.array())
             .add("unexpected", surprises_json(report))
             .add("expected_failures", tally.expected_failures)
             .add("queries", queries_json(tally))
             .object()
      << '\n';
}

std::string save_failure(const std::string& folder, const Counterexample& example, const Limits& limits) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw InputError(io::printable(folder), 0, 0, error.message());
  std::string instances = to_json(example.instance);
  for (const Instance& instance : example.earlier) instances += to_json(instance);
  const std::string path = std::filesystem::path(folder) /
                           concat(name(example.outcome.finding->verdict), '-', fingerprint(instances), ".json");
  Parts parts = headed(kFailureFormat);
  add_example(parts, example)
      .text("budget", to_text(limits.budget))
      .text("timeout", in_seconds(limits.timeouts.message))
      .text("startup", in_seconds(limits.timeouts.startup));
  io::AtomicFile file(path);
  file << parts.tall_object() << '\n';
  file.commit();
  return path;
}

Replayable read_replayable(const std::string& path) {
  const io::Json file = read_json(path);
  if (file.find("format") == nullptr) {
    const io::Json* const nested = file.find("instance");
    return {.only = {io::printable(path), read_instance(nested != nullptr ? *nested : file)}};
  }
  check_heading(file, kFailureFormat);
  const testing::Budget budget = read_setting(file.at("budget"), parse_budget);
  const Timeouts timeouts{read_setting(file.at("timeout"), parse_seconds),
                          read_setting(file.at("startup"), parse_seconds)};
  Replayable saved{.only = {io::printable(file.at("case").string()), read_instance(file.at("instance"))},
                   .limits = Limits{budget, timeouts}};
  if (const io::Json* const earlier = file.find("earlier")) {
    for (const io::Json& instance : earlier->array()) saved.earlier.push_back(read_instance(instance));
  }
  return saved;
}

ExpectedFailures read_expected_failures(const std::string& path) {
  const io::Json file = read_json(path);
  check_heading(file, kExpectedFormat);
  ExpectedFailures expected;
  for (const io::Json& entry : file.at("failures").members()) {
    if (!is_case_id(entry.key())) entry.refuse("there is no case " + io::excerpt(entry.key()));
    expected[entry.key()] = read_verdict(entry);
  }
  return expected;
}

void write_expected_failures(std::ostream& out, const Report& report) {
  Parts failures;
  for (const CaseResult& result : report.results) {
    if (result.verdict) failures.text(result.id, name(*result.verdict));
  }
  out << headed(kExpectedFormat).add("failures", failures.tall_object()).object() << '\n';
}

void write_vectors(std::ostream& out) {
  Parts cases;
  for (const Case& stored : corpus()) {
    cases.add(Parts()
                  .text("id", stored.id)
                  .text("finds", stored.finds)
                  .text("description", stored.description)
                  .add("instance", to_json(stored.instance))
                  .add("best", best_json(stored.instance))
                  .object());
  }
  out << headed("seriatim-vectors").add("cases", cases.tall_array()).object() << '\n';
}

}  // namespace seriatim::kit
