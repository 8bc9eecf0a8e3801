#include "wire/claim.hpp"

#include "model/ranking.hpp"
#include "text/json.hpp"
#include "text/json_writer.hpp"
#include "wire/message.hpp"

namespace seriatim::wire {

std::string table_line(const Instance& instance) {
  JsonObject line;
  line.add("type", "instance").add("protocol", kProtocol);
  line.add("agents", instance.agent_count()).add("items", instance.item_count());
  return line.add("values", json_rows(instance.values())).add("rankings", rankings_of(instance)).line();
}

std::optional<testing::Claim> parse_claim(std::string_view line, const std::string& file, std::size_t line_number,
                                          bool table) {
  const Json object = Json::parse(line, file, line_number);
  if (object.at("type").string() != "result") return std::nullopt;
  const auto given = [&](std::string_view key) {
    const std::optional<Json> member = object.find(key);
    return member && member->kind() != JsonKind::kNull;
  };
  if (!table && given("matching") && !given("sequence")) {
    object.refuse("a result needs a 'sequence'; a 'matching' will do only with --table");
  }
  testing::Claim claim;
  const bool matches = table && given("matching");
  if (matches) claim.matching = Matching(object.at("matching").ids<Item>());
  if (!matches || given("sequence")) claim.sequence = object.at("sequence").ids<Agent>();
  // Learners written before payments were checked may use the key for something that is no list.
  if (given("payments") && (table || object.at("payments").kind() == JsonKind::kArray)) {
    claim.payments.emplace(object.at("payments").values());
  }
  return claim;
}

std::string claim_line(const testing::Claim& claim) {
  JsonObject line;
  line.add("type", "result");
  if (!claim.sequence.empty() || claim.matching.empty()) line.add("sequence", claim.sequence);
  if (!claim.matching.empty()) line.add("matching", claim.matching);
  if (claim.payments) line.add("payments", claim.payments);
  return line.line();
}

}  // namespace seriatim::wire
