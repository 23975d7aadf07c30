// Queues over a fixed set of members, each of which is in one queue at most and may leave from anywhere in it.
#pragma once

#include <cassert>
#include <vector>

namespace evram::engine {

class IndexedQueues {
 public:
  IndexedQueues(int members, int queues) : members_(members), links_(members + queues) {}

  void clear() {
    for (int head = members_; head < static_cast<int>(links_.size()); ++head) links_[head] = {head, head};
  }

  bool is_empty(int queue) const { return links_[members_ + queue].next >= members_; }
  int front(int queue) const { return links_[members_ + queue].next; }
  void push_back(int queue, int member) { insert(member, links_[members_ + queue].previous, members_ + queue); }
  void push_front(int queue, int member) { insert(member, members_ + queue, links_[members_ + queue].next); }

  int pop_front(int queue) {
    assert(!is_empty(queue));
    const int member = front(queue);
    remove(member);
    return member;
  }

  void remove(int member) {
    const auto [previous, next] = links_[member];
    links_[previous].next = next;
    links_[next].previous = previous;
  }

 private:
  struct Link {
    int previous, next;
  };

  void insert(int member, int previous, int next) {
    links_[member] = {previous, next};
    links_[next].previous = member;
    links_[previous].next = member;
  }

  int members_;
  std::vector<Link> links_;  // rings, each through its queue's own link
};

}  // namespace evram::engine
