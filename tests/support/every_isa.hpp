#pragma once

#include <string>

#include <gtest/gtest.h>

#include <smalti/renderer.hpp>

namespace smalti::test {

/// The base of a suite whose TEST_Ps run once for each instruction set of this CPU.
class EveryIsa : public testing::TestWithParam<Isa> {
 protected:
  Renderer renderer{{.isa = GetParam()}};
};

}  // namespace smalti::test

/// Runs a suite derived from EveryIsa. Its tests are named like Isa/Suite.Test/avx2.
#define SMALTI_ON_EVERY_ISA(Suite)                                                  \
  INSTANTIATE_TEST_SUITE_P(Isa, Suite, testing::ValuesIn(smalti::supported_isas()), \
                           [](const auto& test) { return std::string(to_string(test.param)); })
