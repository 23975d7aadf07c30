#include "sim/output/page/page.hpp"

#include <fmt/core.h>

#include <cctype>

#include "sim/output/text/text_table.hpp"

namespace evram::output {
namespace {

constexpr std::string_view style = R"(
*{box-sizing:border-box}
body{margin:0 auto;max-width:62rem;padding:1.5rem 1rem 3rem;color:#1d2329;background:#fff;
font:16px/1.5 system-ui,-apple-system,"Segoe UI",Roboto,Helvetica,Arial,sans-serif;overflow-wrap:anywhere;
-webkit-print-color-adjust:exact;print-color-adjust:exact}
h1{font-size:1.9rem;line-height:1.2;margin:0}
h2{font-size:1.25rem;margin:2.2rem 0 .6rem;padding-top:.8rem;border-top:1px solid #d9dee3;break-after:avoid}
h3{font-size:.95rem;margin:0 0 .3rem}
p{margin:.5rem 0}
.quiet,figcaption{color:#56606a;font-size:.85rem}
.answer{margin:1.2rem 0;padding:.6rem 1.1rem;background:#eef5fa;border-left:4px solid #0072b2}
.answer p:first-child{font-size:1.15rem;font-weight:600}
.figures{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(20rem,100%),1fr));gap:1.2rem 2.5rem}
figure{margin:.4rem 0;min-width:0;max-width:30rem;break-inside:avoid}
figure>svg{display:block;width:100%;height:auto}
.wide{grid-column:1/-1;max-width:none}
.scroll{overflow-x:auto}
.scroll>svg{display:block}
svg text{font-size:12px;fill:#39424b}
.legend{display:flex;flex-wrap:wrap;gap:.1rem 1rem;margin:.3rem 0;padding:0;list-style:none;font-size:.85rem}
.legend svg{margin-right:.35rem;vertical-align:-1px}
table{border-collapse:collapse;margin:.8rem 0;min-width:100%;font-size:.88rem;font-variant-numeric:tabular-nums;
overflow-wrap:normal}
th,td{padding:.25rem .9rem .25rem .3rem;text-align:left;vertical-align:top;border-bottom:1px solid #e6eaee}
td span{white-space:nowrap}
thead th{vertical-align:bottom;border-bottom:2px solid #aab3bc}
tbody th{padding-top:.7rem}
tr{break-inside:avoid}
.dense table{font-size:.72rem}.dense th,.dense td{padding-right:.4rem}
.marked{background:#eef5fa;font-weight:600}
pre{padding:.7rem;background:#f4f6f8;font-size:.78rem;white-space:pre-wrap}
@media screen and (max-width:40rem){table{font-size:.75rem}th,td{padding-right:.3rem}td span{white-space:normal}}
@media print{body{max-width:none;padding:0;font-size:10pt}.figures{grid-template-columns:1fr 1fr}
.scroll{overflow:visible}.scroll>svg{max-width:100%;height:auto}table{font-size:8pt}}
)";

/// A per cent sign stays on the line of its number, and a long path may break between its steps.
std::string prose(const std::string& text) {
  std::string html = escape(text);
  for (std::size_t at = 0; (at = html.find(" %", at)) != std::string::npos;) html.replace(at, 1, "&nbsp;");
  for (std::size_t at = 1; at + 1 < html.size(); ++at)
    if ((html[at] == '.' || html[at] == '/') && std::islower(html[at - 1] & 0xFF) && std::islower(html[at + 1] & 0xFF))
      html.insert(at + 1, "<wbr>");
  return html;
}

std::string elements(const std::vector<std::string>& texts, std::string_view tag, std::string_view attributes = "") {
  std::string html;
  for (const std::string& text : texts)
    html += fmt::format("<{0}{1}>{2}</{0}>", tag, attributes, tag == "pre" ? escape(text) : prose(text));
  return html;
}

/// A crowded table may put an interval under its estimate, but breaks neither.
std::string cells(const std::vector<std::string>& texts) {
  std::string html;
  for (const std::string& text : texts) {
    std::string cell = text.find(' ') == std::string::npos ? prose(text) : "<span>" + escape(text) + "</span>";
    if (const std::size_t bracket = cell.find(" ("); bracket != std::string::npos)
      cell.replace(bracket, 1, "</span> <span>");
    html += "<td>" + cell + "</td>";
  }
  return html;
}

std::string to_html(const Table& table) {
  std::string html = fmt::format("<div class=\"scroll{}\"><table><thead><tr>{}</tr></thead><tbody>\n",
                                 table.head.size() > 6 ? " dense" : "", elements(table.head, "th"));
  for (int i = 0; i < std::ssize(table.rows); ++i) {
    const auto& row = table.rows[i];
    html += fmt::format(
        "<tr{}>{}</tr>\n", i == table.marked ? " class=\"marked\"" : "",
        row.size() == 1 ? elements(row, "th", fmt::format(" colspan=\"{}\"", table.head.size())) : cells(row));
  }
  return html + "</tbody></table></div>\n";
}

std::string to_html(const Figure& figure) {
  std::string legend;
  for (const Figure::Key& key : figure.legend) legend += fmt::format("<li>{}{}</li>", key.mark, escape(key.label));
  return fmt::format("<figure{}><h3>{}</h3>{}{}{}</figure>\n", figure.wide ? " class=\"wide\"" : "",
                     escape(figure.title), figure.wide ? "<div class=\"scroll\">" + figure.svg + "</div>" : figure.svg,
                     legend.empty() ? "" : "<ul class=\"legend\">" + legend + "</ul>",
                     figure.caption.empty() ? "" : elements({figure.caption}, "figcaption"));
}

std::string to_html(const Section& section) {
  std::string html = "<section>" + elements({section.title}, "h2") + elements(section.paragraphs, "p") + "\n";
  std::string figures;
  for (const Figure& figure : section.figures) figures += to_html(figure);
  if (!figures.empty()) html += "<div class=\"figures\">" + figures + "</div>\n";
  for (const Table& table : section.tables) html += to_html(table);
  return html + elements(section.listings, "pre") + elements(section.notes, "p", " class=\"quiet\"") + "</section>\n";
}

std::string to_text(const Table& table) {
  TextTable text;
  for (int i = -1; i < std::ssize(table.rows); ++i) {
    std::vector<std::string> row = i < 0 ? table.head : table.rows[i];
    if (table.marked >= 0) row.front().insert(0, i == table.marked ? "> " : "  ");
    text.add(row);
  }
  return text.text();
}

}  // namespace

std::string escape(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    const bool special = std::string_view("&<>\"'").find(c) != std::string_view::npos;
    special ? safe += fmt::format("&#{};", static_cast<int>(c)) : safe += c;
  }
  return safe;
}

std::string to_text(const Page& page) {
  std::string text = page.title + "\n" + wrap(page.subtitle) + "\n" + wrap_all(page.answer);
  for (const Section& section : page.sections) {
    if (section.tables.empty()) continue;
    text += "\n" + section.title + "\n" + wrap_all(section.paragraphs);
    for (const Table& table : section.tables) text += to_text(table);
    if (!section.notes.empty()) text += "\n" + wrap_all(section.notes);
  }
  return text;
}

std::string to_html(const Page& page) {
  std::string sections;
  for (const Section& section : page.sections)
    if (!section.empty()) sections += to_html(section);
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none';style-src 'unsafe-inline';img-src data:">
<link rel="icon" href="data:,"><title>{0}</title><style>{1}</style></head>
<body><h1>{0}</h1><p class="quiet">{2}</p>
<div class="answer">{3}</div>
{4}<p class="quiet">Made by evram {5}.</p></body></html>
)",
                     escape(page.title), style, escape(page.subtitle), elements(page.answer, "p"), sections,
                     EVRAM_VERSION);
}

}  // namespace evram::output
