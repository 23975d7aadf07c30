// The subjects that the exact side must say nothing about, because of a feature that no method supports.
#pragma once

#include <map>
#include <string>

#include "sim/exact/submodels/submodel.hpp"
#include "sim/model/features.hpp"

namespace evram::exact {

/// Finds each subject that uses a feature outside supported::by_structure, and each that depends on such a subject.
///
/// Nothing is known of what such a feature does, so every link counts. A fleet and its station depend on each other,
/// and so do a workshop and each of its clients. A station depends on its grid, and a grid depends on nothing.
class UnsupportedSubjects {
 public:
  UnsupportedSubjects(const model::Scenario& scenario, const model::FeatureUse& features);

  /// Throws Unsolved if the subject is one of them. The message names the feature, and the subject that uses it.
  void require_absent(Subject subject) const;

 private:
  std::map<Subject, std::string> notes_;
};

}  // namespace evram::exact
