// Ctrl-C and SIGTERM as a request to stop.
#pragma once

namespace evram::cli {

/// While one exists, the signals are noted. Another Ctrl-C, a little later, ends the program at once.
class Interrupts {
 public:
  Interrupts();
  Interrupts(const Interrupts&) = delete;
  Interrupts& operator=(const Interrupts&) = delete;
  ~Interrupts();

  bool requested() const;
};

}  // namespace evram::cli
