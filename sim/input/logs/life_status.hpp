// Which rows of a log of lives are failures, however that is coded.
#pragma once

#include "sim/input/logs/log_file.hpp"

namespace evram::input {

/// The values of the status column that mean one thing. Where only one list is given, all others mean the other.
struct StatusValues {
  std::vector<std::string> failed, censored;
};

/// For each row, whether it is censored; nothing where its cell does not say.
std::vector<std::optional<bool>> read_censoring(LogFile& log, LogFile::Index column, const StatusValues& given);

}  // namespace evram::input
