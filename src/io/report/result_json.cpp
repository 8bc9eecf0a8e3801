#include "io/report/page_data.hpp"
#include "io/report/pool.hpp"

namespace seriatim::io::report {

std::string result_json(const Problem& problem, const Solution& solution, const std::string& title,
                        std::size_t budget) {
  const Outcome outcome = outcome_of(problem, solution.matching, solution.payments);
  Pool pool;
  std::string turns;
  for (const Agent agent : solution.sequence) {
    if (pool.bytes() + turns.size() > budget) break;
    const Outcome::Share& share = outcome.shares[agent];
    const std::size_t item = pool.name(share.column ? problem.column_names[*share.column] : "nothing");
    turns += concat(turns.empty() ? "[" : ",[", pool.name(problem.agent_names[agent]), ',', item, ',',
                    pool.value(share.value));
    if (!outcome.payments.empty()) turns += concat(',', pool.value(outcome.payments[agent]));
    turns += ']';
  }

  std::string json = concat(R"({"title":)", pool.name(title), R"(,"welfare":)", pool.value(outcome.welfare));
  json += concat(R"(,"learner":)", script_quote(name(solution.learner)));
  json += concat(R"(,"minimize":)", problem.minimize ? "true" : "false");
  json += concat(R"(,"agents":)", solution.sequence.size(), R"(,"items":)", problem.column_names.size());
  json += concat(R"(,"queries":")", solution.queries, R"(","queryBound":")", solution.query_bound, '"');
  json += concat(R"(,"checks":)", json_array(solution.checks, script_quote));
  // The sentence can quote a value of any length.
  json += concat(R"(,"reduction":)", script_quote(problem.reduction.substr(0, 2000)));
  return json + concat(R"(,"turns":[)", turns, R"(],"pool":)", pool.json(), '}');
}

}  // namespace seriatim::io::report
