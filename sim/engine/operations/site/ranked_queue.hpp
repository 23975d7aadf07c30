// The sessions that wait for a port, by rank and then by ticket. Any of them may leave at any time.
#pragma once

#include <cstdint>
#include <set>
#include <vector>

#include "sim/engine/operations/site/session.hpp"

namespace evram::engine {

/// Most sessions join at one end, and those are kept in a linked list. The rest go in a tree.
class RankedQueue {
 public:
  void clear() {
    nodes_.assign(1, Node());
    out_of_turn_.clear();
  }

  bool is_empty() const { return is_list_empty() && out_of_turn_.empty(); }

  /// The first session's id.
  int front() const {
    if (out_of_turn_.empty()) [[likely]]
      return first().place.session;
    const Place& other = *out_of_turn_.begin();
    return is_list_empty() || other < first().place ? other.session : first().place.session;
  }

  /// Its ticket must be the highest so far.
  void push(const Session& session) {
    const bool is_last = session.rank >= nodes_[nodes_[head].previous].place.rank;
    const int node = make_node(session, session.rank);
    if (is_last) [[likely]] {
      link(node, nodes_[head].previous, head);
    } else {
      out_of_turn_.insert(nodes_[node].place);
    }
  }

  /// Ahead of all others, whatever its rank.
  void push_front(const Session& session) { link(make_node(session, -never), head, nodes_[head].next); }

  void remove(int session) {
    const Node& node = nodes_[session + 1];
    if (node.next == unlinked) [[unlikely]] {
      out_of_turn_.erase(node.place);
      return;
    }
    nodes_[node.previous].next = node.next;
    nodes_[node.next].previous = node.previous;
  }

 private:
  static constexpr int head = 0, unlinked = -1;

  struct Place {
    double rank = -never;
    std::int64_t ticket = 0;
    int session = 0;

    bool operator<(const Place& other) const { return rank != other.rank ? rank < other.rank : ticket < other.ticket; }
  };

  struct Node {
    Place place;
    int previous = head, next = head;
  };

  bool is_list_empty() const { return nodes_[head].next == head; }
  const Node& first() const { return nodes_[nodes_[head].next]; }

  int make_node(const Session& session, double rank) {
    const int node = session.id + 1;
    if (node >= std::ssize(nodes_)) [[unlikely]]
      nodes_.resize(node + 1);
    nodes_[node] = {{rank, session.ticket, session.id}, unlinked, unlinked};
    return node;
  }

  void link(int node, int previous, int next) {
    nodes_[node].previous = previous;
    nodes_[node].next = next;
    nodes_[previous].next = node;
    nodes_[next].previous = node;
  }

  std::vector<Node> nodes_{Node()};  // a ring through the head, and then one for each session
  std::set<Place> out_of_turn_;
};

}  // namespace evram::engine
