// What libFuzzer calls. A parser may refuse its text, but must not crash, hang or break its contract.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

void try_text(const std::string& text);

inline void require(bool holds) {
  if (!holds) std::abort();
}

// NOLINTNEXTLINE(readability-identifier-naming, misc-definitions-in-headers): libFuzzer's name, once in each program
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  try_text({bytes, bytes + size});
  return 0;
}
