#include "sim/api/decisions/answer.hpp"

#include <utility>

#include "sim/output/files/disk.hpp"
#include "sim/output/page/common.hpp"

namespace evram {

const std::vector<std::string>& Answer::warnings() const { return data_->warnings; }

std::string Answer::text(const View& view) const { return output::to_text(data_->page(view)); }

std::string Answer::json() const { return data_->json(); }

std::string Answer::html(const View& view) const {
  output::Section inputs = output::inputs_section(view.command, data_->scenario_texts);
  if (view.command.empty()) {
    std::erase(inputs.listings, view.command);
    inputs.paragraphs = {"This is the scenario as it was read."};
  }
  output::Page page = data_->page(view);
  page.sections.push_back(std::move(inputs));
  return output::to_html(page);
}

void Answer::save_report(const std::filesystem::path& file, const View& view) const {
  api::check_report_name(file);
  api::check_not_input(file, data_->inputs, " for the report");
  output::save_text(file, html(view));
}

}  // namespace evram
