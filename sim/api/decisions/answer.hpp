// What lies behind an Answer.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "sim/api/checks.hpp"
#include "sim/api/evram.hpp"
#include "sim/output/page/page.hpp"

namespace evram::api {

/// The two functions own all that they use.
struct AnswerData {
  std::function<output::Page(const View&)> page;
  std::function<std::string()> json;
  std::vector<std::string> scenario_texts;
  std::vector<std::string> warnings;
  InputFiles inputs;
};

}  // namespace evram::api
