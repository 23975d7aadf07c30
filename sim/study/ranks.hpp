// The processes that mpirun started. Outside mpirun there is one, and MPI is never started.
#pragma once

#include <string>
#include <vector>

#include "sim/study/schedule.hpp"
#include "sim/study/tally_store.hpp"

namespace evram::study {

/// Rank 0 is the leader, which gathers the results. The others are its followers.
class Ranks {
 public:
  /// Starts MPI if mpirun started this process. MPI allows that only once.
  Ranks();
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;

  /// If an exception is on its way out, MPI is left unfinished, which makes mpirun end the other ranks.
  ~Ranks();

  /// This process as the only rank, even under mpirun. It never touches MPI.
  static const Ranks& single();

  Share share() const { return share_; }
  bool leads() const { return share_.index == 0; }

  /// Whether this process is a rank other than the leader. MPI need not have started.
  static bool is_follower();

  /// The threads to use: as many as were asked for, or for 0, this rank's part of the machine's cores.
  int threads(int asked) const;

  /// The leader receives every rank's message, in order of rank. The others receive nothing.
  std::vector<std::string> gather(const std::string& message) const;

  /// Brings what the other ranks have done into the leader's tallies.
  void gather(TallyStore& tallies) const;

  /// Brings what every rank has done into every rank's tallies.
  void pool(TallyStore& tallies) const;

  /// Every rank receives the leader's value.
  std::int64_t broadcast(std::int64_t value) const;

 private:
  explicit Ranks(bool start_mpi);

  Share share_;
  bool started_;
};

}  // namespace evram::study
