#include "sim/cli/arguments/shared.hpp"

namespace evram::cli {

CLI::App* add_command(CLI::App& parent, const std::string& name, const std::string& help, const std::string& example) {
  const std::string start = parent.get_parent() ? "evram " + parent.get_name() : "evram";
  return parent.add_subcommand(name, help)->footer("Example:\n  " + start + " " + name + " " + example);
}

CLI::Option* add_text(CLI::App* command, const std::string& name, const std::string& type, std::string& value,
                      const std::string& help) {
  return command->add_option(name, value, help)->type_name(type);
}

CLI::Option* add_repeatable(CLI::App* command, const std::string& name, const std::string& type,
                            std::vector<std::string>& values, const std::string& help) {
  const auto keep = [&values](const CLI::results_t& given) {
    values = given;
    return true;
  };
  return command->add_option(name, keep, help + "; may be repeated")->expected(1)->take_all()->type_name(type);
}

}  // namespace evram::cli
