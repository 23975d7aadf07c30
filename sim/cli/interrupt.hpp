// Ctrl-C and SIGTERM as a request to stop.
#pragma once

namespace evram::cli {

/// While one exists, the signals are noted and do not end the program. Another Ctrl-C, a little later, ends the program
/// at once.
class Interrupts {
 public:
  Interrupts();
  Interrupts(const Interrupts&) = delete;
  Interrupts& operator=(const Interrupts&) = delete;
  ~Interrupts();

  /// Whether a signal has been noted.
  static bool requested();
};

}  // namespace evram::cli
