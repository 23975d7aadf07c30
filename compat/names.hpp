// The released names of types that have been renamed. Every installed header includes this one.
#pragma once

namespace evram::model {
struct SensitivityFactor;

using Lever = SensitivityFactor;
}  // namespace evram::model

namespace evram::input {
struct LoggedPeriod;
struct ValueWithUnit;

using Quantity = ValueWithUnit;
using Span = LoggedPeriod;
}  // namespace evram::input

namespace evram::engine {
struct ObservationTime;
class ProgressReporter;
struct ReplicationId;

using Mark = ObservationTime;
using Pulse = ProgressReporter;
using Trial = ReplicationId;
}  // namespace evram::engine

namespace evram::study {
struct BatchRange;
class DesignEvaluator;
struct EvaluationOptions;
class TallyStore;

using Bench = DesignEvaluator;
using Ledger = TallyStore;
using Means = EvaluationOptions;
using Span = BatchRange;
}  // namespace evram::study
