#include "kit/process/serve.hpp"

#include <unistd.h>

#include <array>
#include <cerrno>
#include <istream>
#include <ostream>

#include "wire/claim.hpp"
#include "wire/wire_oracle.hpp"

namespace seriatim::kit {
namespace {

class WireExaminer final : public testing::Examiner {
 public:
  explicit WireExaminer(wire::WireOracle& oracle) : oracle_(oracle) {}

  [[nodiscard]] std::size_t agent_count() const override { return oracle_.agent_count(); }
  [[nodiscard]] std::size_t item_count() const override { return oracle_.item_count(); }
  [[nodiscard]] std::size_t item_capacity(Item item) const override { return oracle_.item_capacity(item); }
  Answer query(Agent agent, std::span<const Agent> after) override { return oracle_.query(agent, after); }
  void report(const ProxyState& state) override { oracle_.send(state); }
  void charge(const ByAgent<Value>& payments) override { charged = payments; }

  std::optional<ByAgent<Value>> charged;

 private:
  wire::WireOracle& oracle_;
};

/// Reads from one descriptor, and writes to another without delay.
class DescriptorBuffer final : public std::streambuf {
 public:
  DescriptorBuffer(int input, int output) : input_(input), output_(output) {}

 private:
  int_type underflow() override {
    ssize_t received = 0;
    while ((received = read(input_, room_.data(), room_.size())) < 0 && errno == EINTR) {
    }
    if (received <= 0) return traits_type::eof();
    setg(room_.data(), room_.data(), room_.data() + received);
    return traits_type::to_int_type(room_.front());
  }

  std::streamsize xsputn(const char* text, std::streamsize size) override {
    std::streamsize written = 0;
    while (written < size) {
      const ssize_t sent = write(output_, text + written, static_cast<std::size_t>(size - written));
      if (sent < 0 && errno != EINTR) break;
      written += std::max<ssize_t>(sent, 0);
    }
    return written;
  }

  int input_;
  int output_;
  std::array<char, 1 << 16> room_{};
};

}  // namespace

void serve(const Contestant& contestant, std::istream& in, std::ostream& out) {
  wire::WireOracle oracle(in, out, "standard input");
  while (oracle.next_instance(static_cast<bool>(contestant.solve))) {
    WireExaminer examiner(oracle);
    TableClaim claim = contestant.solve ? contestant.solve(oracle.table()) : contestant.learn(examiner);
    if (examiner.charged) claim.payments = std::move(examiner.charged);
    out << wire::claim_line(claim) << std::flush;
  }
}

int serve_as_process(const Contestant& contestant, int input, int output) {
  std::string thrown = "something that is no std::exception";
  try {
    DescriptorBuffer buffer(input, output);
    std::iostream both(&buffer);
    serve(contestant, both, both);
    return 0;
  } catch (const std::exception& error) {
    thrown = error.what();
  } catch (...) {  // NOLINT(bugprone-empty-catch): it is reported below
  }
  DescriptorBuffer errors(-1, STDERR_FILENO);
  std::ostream(&errors) << "uncaught exception: " + thrown + '\n';
  return 1;
}

}  // namespace seriatim::kit
