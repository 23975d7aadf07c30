#include "sim/input/keys/parameters_reader.hpp"

#include <algorithm>
#include <map>
#include <memory>
#include <set>

#include "sim/input/keys/distribution_reader.hpp"
#include "sim/input/limits.hpp"
#include "sim/input/text/words.hpp"

namespace evram::input {
namespace {

ValueWithUnit mean_of(const Field& definition) {
  const ValueWithUnit mean = read_distribution(definition).mean;
  definition.warn("this takes the distribution's mean; `evram uncertainty` shows what its spread does");
  return mean;
}

/// Works out each parameter when it is first needed, so that they may be defined in any order.
class Parameters {
 public:
  explicit Parameters(const std::vector<Field>& definitions) {
    for (const Field& definition : definitions) definitions_.emplace(definition.key(), definition);
  }

  ValueWithUnit value(const std::string& name) {
    if (const auto found = values_.find(name); found != values_.end()) return found->second;
    const Field& definition = definitions_.at(name);
    if (!open_.insert(name).second) definition.fail(quote(name) + " is given in terms of itself; give it a value");
    if (std::ssize(open_) > limits::nesting) definition.fail("parameters refer to each other too deeply");
    const ValueWithUnit result = definition.is_map() ? mean_of(definition) : definition.quantity();
    open_.erase(name);
    values_[name] = result;
    return result;
  }

 private:
  std::map<std::string, Field> definitions_;
  std::map<std::string, ValueWithUnit> values_;
  std::set<std::string> open_;  // those being worked out; meeting one again means a cycle
};

}  // namespace

void define_parameters(const std::vector<Field>& definitions, Context& context) {
  for (const Field& definition : definitions) {
    if (!is_parameter_name(definition.key()))
      definition.fail_at_key("start a parameter's name with a letter, and use only letters, digits and _");
    context.parameters.known.push_back(definition.key());
  }
  const auto parameters = std::make_shared<Parameters>(definitions);
  context.parameters.value = [parameters](const std::string& name) { return parameters->value(name); };
  for (const Field& definition : definitions) parameters->value(definition.key());
}

std::vector<model::Uncertain> uncertain_parameters(const Node& document) {
  const Node* section = document.find("parameters");
  if (!section) return {};
  Context context;
  const std::vector<Field> definitions = Field(*section, "parameters", context).entries();
  define_parameters(definitions, context);
  std::vector<model::Uncertain> uncertain;
  for (const Field& definition : definitions)
    if (definition.is_map()) uncertain.push_back(read_distribution(definition).parameter);
  return uncertain;
}

}  // namespace evram::input
