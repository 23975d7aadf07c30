// Waiting lines over a fixed set of members, each of which stands in one line at most and may leave from anywhere.
#pragma once

#include <vector>

namespace evram::engine {

class IndexedQueues {
 public:
  IndexedQueues(int members, int lines) : members_(members), links_(members + lines) {}

  void clear() {
    for (int head = members_; head < static_cast<int>(links_.size()); ++head) links_[head] = {head, head};
  }

  bool is_empty(int line) const { return links_[members_ + line].next >= members_; }
  int front(int line) const { return links_[members_ + line].next; }
  void push_back(int line, int member) { insert(member, links_[members_ + line].previous, members_ + line); }
  void push_front(int line, int member) { insert(member, members_ + line, links_[members_ + line].next); }

  int pop_front(int line) {
    const int member = front(line);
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
    links_[previous].next = links_[next].previous = member;
  }

  int members_;
  std::vector<Link> links_;  // rings, each through its line's own link
};

}  // namespace evram::engine
