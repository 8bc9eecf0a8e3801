#include <iostream>
#include <memory>

#include "cli/command.hpp"
#include "cli/learner_option.hpp"
#include "kit/process/serve.hpp"
#include "run/direct_run.hpp"
#include "run/run.hpp"
#include "wire/wire_oracle.hpp"

namespace seriatim::cli {
namespace {

struct LearnArguments {
  LearnerOption learner;
  std::string checks = "full";
  bool states = false;
};

class StateSender final : public paper::Listener {
 public:
  explicit StateSender(wire::WireOracle& oracle) : oracle_(oracle) {}

  void planned(const paper::Proxy& proxy, const paper::Plan& /*plan*/) override {
    oracle_.send(wire::State{proxy.weights, {proxy.rankings.begin(), proxy.rankings.end()}, proxy.known_edges()});
  }

 private:
  wire::WireOracle& oracle_;
};

Exit serve(const LearnArguments& arguments) {
  const Options options{.learner = arguments.learner.chosen(), .checks = arguments.checks == "full"};
  if (arguments.states && options.learner != Learner::kAuto && options.learner != Learner::kPaper) {
    throw InputError("--states needs the paper learner: no other has a proxy graph");
  }
  if (options.learner == Learner::kDirect) {
    const testing::TableSolver solver = [&](const WholeTable& table) { return claim_directly(table, options.checks); };
    kit::serve(kit::Contestant(solver), std::cin, std::cout);
    return Exit::kSuccess;
  }
  wire::WireOracle oracle(std::cin, std::cout, "standard input");
  StateSender sender(oracle);
  Observers observers;
  if (arguments.states) observers.paper.add(sender);
  while (oracle.next_instance()) oracle.send(wire::Result{run(oracle, nullptr, options, observers).sequence});
  return Exit::kSuccess;
}

}  // namespace

void add_learn(Command& program) {
  const auto arguments = std::make_shared<LearnArguments>();
  Command command = program.subcommand("learn", "Be the learner on the wire protocol, for any outside oracle");
  arguments->learner.add_to(command);
  command.choice("--checks", arguments->checks, {"full", "off"}, "Assert the invariants at every step");
  command.flag("--states", arguments->states, "Send the paper learner's proxy graph in each round");
  command.footer(
      "Reads the oracle's lines from standard input and writes its own to standard output:\n"
      R"(  oracle   {"type":"instance","protocol":1,"agents":2,"items":2})"
      "\n"
      R"(  learner  {"type":"query","agent":1,"after":[0]})"
      "\n"
      R"(  oracle   {"type":"answer","item":1,"value":"8"})"
      "\n"
      R"(  learner  {"type":"result","sequence":[0,1]})"
      "\n"
      R"(  oracle   {"type":"end"})"
      "\n\nWith --learner direct it is a solver for `test --table` and `prove --table`.");
  command.action([arguments] { return serve(*arguments); });
}

}  // namespace seriatim::cli
