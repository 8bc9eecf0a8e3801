// `seriatim fuzz` for a function in this process, and its mutator for fuzz targets of your own.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

#include "seriatim/testing/conformance.hpp"

namespace seriatim::testing {

/// New cases until one fails: for the campaign's `time` or, without one, as many as its `cases`. There is no climb.
/// `corpus` names a folder that keeps the telling instances for the next run.
Summary fuzz_learner(const LearnerFunction& learner, const Campaign& campaign = {}, const std::string& corpus = {});
TableSummary fuzz_table_solver(const TableSolver& solver, const Campaign& campaign = {},
                               const std::string& corpus = {});

// For libFuzzer and its like. Of `limits`, only `sizes`, `numbers`, `small_integers` and `with.seats` count.

/// The instance that any bytes stand for. Those that mutate_instance() writes are JSON for `seriatim test --replay`.
Instance instance_in(std::span<const std::uint8_t> bytes, const Campaign& limits = {});

/// The body of LLVMFuzzerCustomMutator. It changes the instance in the first `size` bytes of `buffer` by a few small
/// steps, such as making or breaking a tie, and returns its new size.
std::size_t mutate_instance(std::span<std::uint8_t> buffer, std::size_t size, std::uint64_t seed,
                            const Campaign& limits = {});

}  // namespace seriatim::testing
