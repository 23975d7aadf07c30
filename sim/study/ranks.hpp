// The processes that mpirun started. Outside mpirun there is one, and MPI is never started.
#pragma once

#include <string>
#include <vector>

#include "sim/study/schedule.hpp"
#include "sim/study/tally_store.hpp"

namespace evram::study {

class Ranks {
 public:
  Ranks();
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;

  /// If an exception is on its way out, MPI is left unfinished, which makes mpirun end the other ranks.
  ~Ranks();

  Share share() const { return share_; }
  bool leads() const { return share_.index == 0; }

  /// Whether this process is a rank other than the leader. MPI need not have started.
  static bool is_follower();

  /// As many as were asked for; or for 0, this rank's part of the machine's cores.
  int threads(int asked) const;

  /// The leader receives every rank's message, in order of rank. The others receive nothing.
  std::vector<std::string> gather(const std::string& message) const;

  /// Brings what the other ranks have done into the leader's ledger.
  void gather(TallyStore& ledger) const;

  /// Brings what every rank has done into every rank's ledger.
  void pool(TallyStore& ledger) const;

  /// Every rank receives the leader's value.
  std::int64_t broadcast(std::int64_t value) const;

 private:
  Share share_;
  bool started_ = false;
};

}  // namespace evram::study
