#include <atomic>
#include <chrono>
#include <thread>

#include <gtest/gtest.h>

#include "core/parallel/parallel_for.hpp"
#include "studies/run/cache/serialization.hpp"
#include "studies/run/reference.hpp"
#include "studies/run/schedule/memory.hpp"
#include "studies/run/schedule/scheduler.hpp"
#include "tests/support/expect_error.hpp"

namespace polyrate {
namespace {

TEST(Scheduler, StartsTheLongestFirst) {
  std::vector<int> order;
  std::vector<Job> jobs;
  for (const int seconds : {2, 9, 1, 5}) {
    jobs.push_back({1.0 * seconds, 0, [&order, seconds] { order.push_back(seconds); }});
  }
  run_jobs(jobs, 1, 1);
  EXPECT_EQ(order, (std::vector{9, 5, 2, 1}));
}

TEST(Scheduler, StaysWithinTheBudgetAndRunsAnOversizedJobAlone) {
  constexpr int budget = 10;
  std::atomic<int> in_use = 0;
  std::atomic<int> finished = 0;
  std::vector<Job> jobs;
  for (const int bytes : {6, 3, 7, 25, 4, 6, 1, 9, 5, 5}) {
    jobs.push_back({1, 1.0 * bytes, [&, bytes] {
                      EXPECT_LE(in_use += bytes, std::max(budget, bytes));
                      std::this_thread::sleep_for(std::chrono::milliseconds(3));
                      in_use -= bytes;
                      ++finished;
                    }});
  }
  run_jobs(jobs, 4, budget);
  EXPECT_EQ(finished, 10);
}

TEST(Scheduler, DealsHandsOfAboutEqualCost) {
  const std::vector<double> costs{1, 8, 2, 4, 1};
  EXPECT_EQ(deal(costs, 2), (std::vector{1, 0, 1, 1, 1}));
  EXPECT_EQ(deal(costs, 1000000), (std::vector{3, 0, 2, 1, 4}));
}

TEST(ParallelFor, PassesOnTheErrorThatASerialLoopWould) {
  const auto body = [](int i) {
    if (i % 100 == 37) throw InputError("index " + std::to_string(i) + ".");
  };
  EXPECT_TRUE(refuses([&] { parallel_for(10000, body); }, {"index 37."}));
}

TEST(Serialization, ReadsBackWhatItWroteAndNothingDamaged) {
  CaseResult result{3, 2, std::nullopt, {{4, 10}, {6, 1}}, 0.1, 11, 40, {{1e-300, 2, 3, 4}}, "why"};
  result.seconds["loads"] = 0.5;
  result.picture = {{{0, 0}, {1, 2}}, 1, 2, {1.5F, -2}, {}};
  const std::string bytes = serialize({{7, result}, {9, {}}});
  const CaseResults read = deserialize(bytes).value_or(CaseResults());
  EXPECT_EQ(serialize(read), bytes);
  EXPECT_EQ(read.at(7).cells_by_r, result.cells_by_r);
  EXPECT_EQ(read.at(7).measurements.at(0).value, 1e-300);
  EXPECT_EQ(read.at(7).picture->solution, result.picture->solution);
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    std::string damaged = bytes;
    damaged[i] ^= 4;
    ASSERT_FALSE(deserialize(damaged));
    ASSERT_FALSE(deserialize(bytes.substr(0, i)));
  }
}

TEST(Reference, ItsErrorFollowsFromAGeometricSequence) {
  // Errors 1, 4 and 16.
  EXPECT_DOUBLE_EQ(remaining_error(std::array{3.0, 15.0}, 32), 1);
  // Faster than the scheme's order is luck, and no first gap at all is too.
  EXPECT_DOUBLE_EQ(remaining_error(std::array{3.0, 15.0}, 2), 3);
  EXPECT_GT(remaining_error(std::array{0.0, 15.0}, 4), 0.5);
  EXPECT_EQ(remaining_error({}, 4), HUGE_VAL);
}

TEST(Memory, SizesNeedAUnit) {
  EXPECT_EQ(parse_memory("500M"), 5e8);
  EXPECT_EQ(parse_memory("1.5 gb"), 1.5e9);
  EXPECT_EQ(parse_memory("2KiB"), 2048);
  for (const char* text : {"", "12", "G", "-1G", "infG", "3 gigs"})
    EXPECT_FALSE(parse_memory(text));
}

}  // namespace
}  // namespace polyrate
