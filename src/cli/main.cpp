#include "cli/command.hpp"
#include "cli/start_up.hpp"

int main(int argc, char** argv) {
  using namespace seriatim::cli;
  start_up();
  return static_cast<int>(run_program(argc, argv, [](Command& program) {
    for (const auto add : {add_solve, add_test, add_fuzz, add_prove, add_learn, add_verify, add_generate}) add(program);
    program.footer(
        "Examples:\n"
        "  seriatim solve rooms.csv\n"
        "  seriatim test -- python3 my_learner.py\n"
        "  seriatim fuzz --time 60 -- python3 my_learner.py\n"
        "  seriatim prove -- python3 my_learner.py\n"
        "  seriatim generate ties -n 8 --seed 1 | seriatim solve - --z3\n\n"
        "Exit status: 0 success, 1 a negative verdict, 2 bad usage or input, or past a limit, 3 a fault in Seriatim.\n"
        "`seriatim COMMAND --help` describes a command.");
  }));
}
