// Which rows of a log of lives are failures, however that is coded.
#pragma once

#include "sim/input/logs/log_file.hpp"

namespace evram::input {

/// The values of the status column that the user has explained. If only one list is given, every other value means the
/// opposite.
struct StatusValues {
  std::vector<std::string> failed;
  std::vector<std::string> censored;
};

/// For each row, whether it is censored; nothing where its cell does not say.
std::vector<std::optional<bool>> read_censoring(LogFile& log, LogFile::Index column, const StatusValues& given);

}  // namespace evram::input
