#pragma once

#include <hwy/targets.h>

#include "tests/support/catch.hpp"

/// Runs `test` once on each instruction set that was compiled and that this machine has.
template <class Test>
void on_each_instruction_set(const Test& test) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    INFO(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    test();
  }
  hwy::SetSupportedTargetsForTest(0);
}
