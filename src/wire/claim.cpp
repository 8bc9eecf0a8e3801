#include "wire/claim.hpp"

#include "model/ranking.hpp"
#include "text/json.hpp"
#include "text/json_writer.hpp"
#include "wire/message.hpp"

namespace seriatim::wire {

std::string table_line(const Instance& instance) {
  JsonObject line = to_object(Start{instance.agent_count(), instance.item_count()});
  return line.add("values", json_rows(instance.values())).add("rankings", rankings_of(instance)).line();
}

std::optional<testing::Claim> parse_claim(std::string_view line, const std::string& file, std::size_t line_number,
                                          bool table) {
  const Json object = Json::parse(line, file, line_number);
  if (object.at("type").string() != "result") return std::nullopt;
  const std::optional<Json> matching = object.given("matching");
  const bool has_sequence = object.given("sequence").has_value();
  if (!table && matching && !has_sequence) {
    object.refuse("a result needs a 'sequence'; a 'matching' will do only with --table");
  }
  testing::Claim claim;
  if (table && matching) claim.matching = Matching(matching->ids<Item>());
  if (has_sequence || !matching) claim.sequence = object.at("sequence").ids<Agent>();
  // Learners written before payments were checked may use the key for something that is no list.
  const std::optional<Json> payments = object.given("payments");
  if (payments && (table || payments->kind() == JsonKind::kArray)) claim.payments.emplace(payments->values());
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
