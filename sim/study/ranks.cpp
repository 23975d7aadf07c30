#include "sim/study/ranks.hpp"

#include <algorithm>
#include <cstdlib>
#include <exception>
#include <span>
#include <stdexcept>
#include <thread>

#include "sim/study/threads.hpp"

#ifdef EVRAM_WITH_MPI
#include <mpi.h>
#endif

namespace evram::study {
namespace {

int from_environment(const char* name) {
  const char* text = std::getenv(name);
  return text ? static_cast<int>(std::strtol(text, nullptr, 10)) : 0;
}

/// Whether Open MPI's mpirun, or Slurm's `srun --mpi=pmix`, started this process as one of several.
bool is_launched() {
  return from_environment("OMPI_COMM_WORLD_SIZE") > 1 ||
         (std::getenv("PMIX_RANK") != nullptr && from_environment("SLURM_STEP_NUM_TASKS") > 1);
}

#ifdef EVRAM_WITH_MPI

constexpr std::size_t message_limit = 1 << 30;  // bytes: MPI counts in int

Share start() {
  int provided = 0;
  Share share;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &share.index);
  MPI_Comm_size(MPI_COMM_WORLD, &share.count);
  return share;
}

void finish() { MPI_Finalize(); }

void send(std::span<const std::byte> bytes, int rank) {
  for (std::size_t at = 0; at < bytes.size(); at += message_limit)
    MPI_Send(&bytes[at], static_cast<int>(std::min(message_limit, bytes.size() - at)), MPI_BYTE, rank, 0,
             MPI_COMM_WORLD);
}

void receive(std::span<std::byte> bytes, int rank) {
  for (std::size_t at = 0; at < bytes.size(); at += message_limit) {
    MPI_Recv(&bytes[at], static_cast<int>(std::min(message_limit, bytes.size() - at)), MPI_BYTE, rank, 0,
             MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  }
}

#else

Share start() {
  throw std::runtime_error("this evram was built without MPI; install Open MPI and build again, or use --shard");
}

// With one rank, these are never reached.
void finish() {}
void send(std::span<const std::byte>, int) {}
void receive(std::span<std::byte>, int) {}

#endif

template <class List>
void send_list(const List& list, int rank) {
  const std::uint64_t size = list.size();
  send(std::as_bytes(std::span(&size, 1)), rank);
  send(std::as_bytes(std::span(list)), rank);
}

template <class List>
List receive_list(int rank) {
  std::uint64_t size = 0;
  receive(std::as_writable_bytes(std::span(&size, 1)), rank);
  List list(size, typename List::value_type{});
  receive(std::as_writable_bytes(std::span(list)), rank);
  return list;
}

void send_tallies(const TallyStore& tallies, int rank) {
  const std::vector<BatchRange> ranges = tallies.done_spans();
  send_list(ranges, rank);
  for (const BatchRange& range : ranges) send(std::as_bytes(tallies.rows(range)), rank);
}

void receive_tallies(TallyStore& tallies, int rank) {
  for (const BatchRange& range : receive_list<std::vector<BatchRange>>(rank)) {
    if (!tallies.holds(range)) throw std::runtime_error("the ranks read different scenarios; give them one file");
    receive(std::as_writable_bytes(tallies.rows(range)), rank);
    tallies.mark_done(range);
  }
}

}  // namespace

Ranks::Ranks() : Ranks(is_launched()) {}

Ranks::Ranks(bool start_mpi) : started_(start_mpi) {
  if (started_) share_ = start();
}

Ranks::~Ranks() {
  if (started_ && std::uncaught_exceptions() == 0) finish();
}

const Ranks& Ranks::single() {
  static const Ranks ranks(false);
  return ranks;
}

bool Ranks::is_follower() { return is_launched() && from_environment("PMIX_RANK") > 0; }

int Ranks::threads(int asked) const {
  if (asked > 0) return asked;
  const int neighbours = started_ ? from_environment("OMPI_COMM_WORLD_LOCAL_SIZE") : 0;
  if (neighbours < 2) return Threads::cores();
  return std::clamp(static_cast<int>(std::thread::hardware_concurrency()) / neighbours, 1, Threads::cores());
}

std::vector<std::string> Ranks::gather(const std::string& message) const {
  if (!leads()) {
    send_list(message, 0);
    return {};
  }
  std::vector<std::string> messages{message};
  for (int rank = 1; rank < share_.count; ++rank) messages.push_back(receive_list<std::string>(rank));
  return messages;
}

void Ranks::gather(TallyStore& tallies) const {
  if (!leads()) return send_tallies(tallies, 0);
  for (int rank = 1; rank < share_.count; ++rank) receive_tallies(tallies, rank);
}

void Ranks::pool(TallyStore& tallies) const {
  gather(tallies);
  if (!leads()) return receive_tallies(tallies, 0);
  for (int rank = 1; rank < share_.count; ++rank) send_tallies(tallies, rank);
}

std::int64_t Ranks::broadcast(std::int64_t value) const {
  if (!leads()) return receive_list<std::vector<std::int64_t>>(0).at(0);
  for (int rank = 1; rank < share_.count; ++rank) send_list(std::vector{value}, rank);
  return value;
}

}  // namespace evram::study
