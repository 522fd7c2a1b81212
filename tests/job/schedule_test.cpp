#include "job/schedule.hpp"

#include <gtest/gtest.h>

namespace smalti::job {
namespace {

constexpr std::size_t gibibyte = std::size_t{1} << 30U;

TEST(Schedule, FramesInFlightFitInTheRoomOfACgroup) {
  const Job job{.size = {4096, 4096}, .outputs = {{Layer::color, NamePattern("a.png")}}, .renderer = {.threads = 64}};
  const std::size_t least_frame_bytes = std::size_t{4096} * 4096 * 8;  // The pixels and the encoder's copy of them.
  const Schedule tight = make_schedule(job, {.installed = 512 * gibibyte, .resident = gibibyte}, 1000, 100'000);
  EXPECT_LE(tight.models_in_flight * tight.frames_in_flight * least_frame_bytes, gibibyte / 2);
  EXPECT_EQ(tight.threads_per_frame, 64);
  const Schedule roomy = make_schedule(job, {.installed = 512 * gibibyte, .resident = 512 * gibibyte}, 1000, 100'000);
  EXPECT_GE(roomy.models_in_flight, 32);
}

TEST(Schedule, ModelsGetAPartOfTheTighterLimit) {
  const std::size_t plenty = 512 * gibibyte;
  EXPECT_LT(model_budget({plenty, gibibyte, plenty}), gibibyte / 2);
  EXPECT_LT(model_budget({plenty, plenty, gibibyte}), gibibyte / 2);
  EXPECT_GT(model_budget({plenty, plenty, plenty}), gibibyte);
}

TEST(Schedule, StacksAndBinsLeaveMostOfACappedAddressSpace) {
  const RendererOptions wanted{.threads = 256};
  const RendererOptions capped = fit_to_address_space(wanted, {.address_space = gibibyte});
  EXPECT_GT(capped.threads, 8);
  EXPECT_LT((static_cast<std::size_t>(capped.threads) << 22U) + capped.bin_budget, gibibyte / 4);
  EXPECT_EQ(fit_to_address_space(wanted, {.address_space = 0}).threads, 1);
  EXPECT_EQ(fit_to_address_space(wanted, {}).threads, wanted.threads);
  EXPECT_EQ(fit_to_address_space(wanted, {}).bin_budget, wanted.bin_budget);
}

TEST(Reservation, IsRefusedPastTheBudgetAndGivenBackAtItsEnd) {
  std::atomic<std::uint64_t> free_bytes = 100;
  {
    Reservation first(free_bytes);
    Reservation second(free_bytes);
    first.grow_to(40);
    first.grow_to(70);
    second.grow_to(30);
    EXPECT_THROW(second.grow_to(31), std::bad_alloc);
    EXPECT_TRUE(second.was_refused());
    EXPECT_FALSE(first.was_refused());
  }
  EXPECT_EQ(free_bytes, 100);
}

}  // namespace
}  // namespace smalti::job
